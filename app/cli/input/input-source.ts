import { isCutShort, type ByteRequest, type ByteSource } from '../../engine/input/byte-source.ts';
import type { Finding } from '../../engine/read/problems/problem.ts';
import { codeOf, reasonOf } from '../failure.ts';
import { STANDARD_INPUT } from './inputs.ts';
import { openFile, openPipe } from './sources.ts';

/** How often a waiting read is hurried. A line from a slow pipe waits one to two such intervals for more data. */
const HURRY_MS = 400;

/**
 * The bytes of one input. A read error counts as the end of the file and is kept in `fault`, so that the file's output
 * stays well formed and the other files are still read.
 */
export class InputSource implements ByteSource {
  /** Whether someone watches the output, so that the lines of a slow pipe are read as they come. */
  isFollowed = false;
  /** It is no option of the command, since other users of a machine can see those. */
  readonly password = process.env.GRIDPICK_PASSWORD;
  /** A slow pipe gave its first lines before there was a full sample for detection; see `short-sample.ts`. */
  hasShortSample = false;
  private readonly source: ByteSource | undefined;
  private error: unknown;
  private hasBytes = false;

  /** By path, the pipes that were sampled for a suggested layout and still hold the bytes read so far. */
  private static readonly kept = new Map<string, InputSource>();

  static open(path: string): InputSource {
    const source = InputSource.kept.get(path) ?? new InputSource(path);
    InputSource.kept.delete(path);
    return source;
  }

  private constructor(path: string) {
    const onBreak = (error: unknown) => (this.error ??= error);
    this.source = this.guarded(() =>
      path === STANDARD_INPUT ? openPipe(() => process.stdin, onBreak) : openFile(path, onBreak),
    );
  }

  /** Reading failed before the first byte, so there is no point in reporting missing fields. */
  get isUnreadable(): boolean {
    return this.error !== undefined && !this.hasBytes;
  }

  get fault(): Finding | undefined {
    const { error } = this;
    if (error === undefined) return;
    const code = 'not-text';
    const extent = this.hasBytes ? 'The file is read only in part' : 'The file cannot be read';
    if (!codeOf(error)?.startsWith('Z_')) return { code, message: `${extent}: ${reasonOf(error)}.` };
    const damage = codeOf(error) === 'Z_BUF_ERROR' ? 'cut short' : `damaged (${reasonOf(error)})`;
    return { code, message: `${extent}: its gzip data is ${damage}.`, hint: 'Get a whole copy of the file.' };
  }

  read(request: ByteRequest): Uint8Array | Promise<Uint8Array> {
    const noted = (bytes: Uint8Array) => {
      this.hasBytes ||= bytes.length > 0;
      this.hasShortSample ||= request.offset === 0 && isCutShort(bytes);
      return bytes;
    };
    const bytes = this.guarded(() => this.source?.read(request)) ?? new Uint8Array(0);
    if (!(bytes instanceof Promise)) return noted(bytes);
    const timer =
      this.isFollowed && request.mayBeShort ? setInterval(() => this.source?.hurry?.(), HURRY_MS) : undefined;
    return bytes.then(noted).finally(() => clearInterval(timer));
  }

  /** Call this instead of `close`, and the next `open` of this path returns this source. */
  keepFor(path: string): void {
    InputSource.kept.set(path, this);
  }

  async close(): Promise<void> {
    await this.source?.close?.();
  }

  private guarded<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
      this.error ??= error;
    }
  }
}

import { isCutShort, type ByteRequest, type ByteSource } from '../../engine/input/byte-source.ts';
import type { Finding } from '../../engine/read/problems/problem.ts';
import { codeOf, reasonOf } from '../failure.ts';
import { STANDARD_INPUT } from './inputs.ts';
import { openFile, openPipe } from './sources.ts';

/** Lines of a slow pipe wait between one and two of these for more to come. */
const HURRY_MS = 400;

/** A file that cannot be read ends there, with a fault, so that its output is still well formed and other files go on. */
export class InputSource implements ByteSource {
  /** Whether someone watches the output, so that the lines of a slow pipe are read as they come. */
  isFollowed = false;
  /** Its first lines were given before there was a full sample to detect anything from. */
  hasShortSample = false;
  private readonly source: ByteSource | undefined;
  private error: unknown;
  private hasBytes = false;

  /** Pipes that have been looked into, and still hold what they gave. */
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

  /** It gave nothing, so there is no use in saying what it lacks. */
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

  /** In place of closing it: the next to open this path gets it. */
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

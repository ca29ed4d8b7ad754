import type { Finding } from '../engine/read/problem.ts';
import type { ByteRequest, ByteSource } from '../engine/text/source.ts';
import { codeOf, reasonOf } from './failure.ts';
import { STANDARD_INPUT } from './inputs.ts';
import { openFile, openStream } from './sources.ts';

/** A file that cannot be read ends there, with a fault, so that its output is still well formed and other files go on. */
export class InputSource implements ByteSource {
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
      path === STANDARD_INPUT ? openStream(process.stdin, onBreak) : openFile(path, onBreak),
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
      return bytes;
    };
    const bytes = this.guarded(() => this.source?.read(request)) ?? new Uint8Array(0);
    return bytes instanceof Promise ? bytes.then(noted) : noted(bytes);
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

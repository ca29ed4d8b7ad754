// What `parse` and `check` share: going through the files in order, on one thread or several.
import { availableParallelism } from 'node:os';
import { plural } from '../../engine/layout/message.ts';
import { EXIT } from '../failure.ts';
import { nameOf, unpackedSize, type Input } from '../input/inputs.ts';
import type { SecondFileOptions } from '../input/second-files.ts';
import { addEscapes, noteEscapes, type Escapes } from '../output/escapes.ts';
import { Progress } from '../output/progress.ts';
import { Reporter } from '../output/report.ts';
import type { Channel, FileReader, Outcome } from './file-reader.ts';

export interface BatchOptions extends SecondFileOptions {
  strict?: boolean;
  jobs?: number;
}

/** The files that a run reads beside its inputs. A folder's listing skips them, and no output may replace them. */
export const toolsOf = ({ layout = [], converters, with: second }: BatchOptions & { layout?: string[] }) => [
  ...layout,
  ...(converters ? [converters] : []),
  ...(second?.values() ?? []),
];

/** Below this much work, starting threads costs more than they save. */
const WORTH_THREADS = 2 ** 22;
const BYTES_A_FILE_COSTS = 2 ** 12;

/** Reads one file, with its output going to `write`. */
type ReadNext = (write: Channel['write']) => Promise<Outcome>;

export class Batch {
  readonly progress: Progress;
  readonly reporter: Reporter;
  /** Set once `--strict` has met an error. */
  isStopped = false;
  status = EXIT.ok;
  readonly escapes: Escapes = { count: 0 };
  private readonly reader: FileReader;
  private readonly files: Input[];
  private readonly threads: number;

  constructor(reader: FileReader, files: Input[], { jobs, problems }: BatchOptions) {
    const bytes = files.reduce((sum, { size }) => sum + size, 0);
    const isWorthThreads = jobs !== undefined || bytes + files.length * BYTES_A_FILE_COSTS > WORTH_THREADS;
    this.reader = reader;
    this.files = files;
    // A pipe can be read only by the main thread.
    this.threads = isWorthThreads && !Number.isNaN(bytes) ? Math.min(jobs ?? availableParallelism(), files.length) : 1;
    this.progress = new Progress({
      files: files.length,
      bytes: files.reduce((sum, input) => sum + unpackedSize(input), 0),
    });
    this.reporter = new Reporter(problems, this.progress);
  }

  noteError(): void {
    this.status = EXIT.badData;
    this.isStopped = this.reader.request.strict;
  }

  /** Calls `visit` for each file in order, and `after` once all are read. `visit` must call `read` exactly once. */
  async forEach(visit: (input: Input, read: ReadNext) => Promise<void>, after?: () => Promise<void>): Promise<void> {
    const { reader, reporter, progress } = this;
    const pool =
      this.threads > 1 ? new (await import('./pool.ts')).Pool(reader.request, this.files, this.threads) : undefined;
    try {
      for (const [index, input] of this.files.entries()) {
        await visit(input, async (write) => {
          const channel: Channel = {
            write,
            problem: (problem, kind) => reporter.problem(nameOf(input), problem, kind),
            progress: (offset) => progress.show(offset),
          };
          const outcome = await (pool ? pool.next(channel) : reader.read(input, channel));
          reporter.omit(outcome.omitted);
          addEscapes(this.escapes, outcome.escapes);
          if (outcome.counts.error > 0) this.noteError();
          return outcome;
        });
        const left = this.files.length - index - 1;
        if (this.isStopped && left > 0) reporter.note(`--strict stopped here, with ${plural(left, 'file')} not read`);
        if (this.isStopped) break;
        progress.finishFile(input.size);
      }
      await pool?.close();
      await after?.();
    } finally {
      noteEscapes(reporter, this.escapes, '--formulas keep');
      reporter.finish();
      await pool?.close();
    }
  }
}

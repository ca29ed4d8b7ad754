// Reads files on worker threads, and hands their results on in the order of the files.
import { open, rm } from 'node:fs/promises';
import { Worker } from 'node:worker_threads';
import type { Problem, ProblemKind } from '../../engine/read/problems/problem.ts';
import { Failure, failure, reasonOf } from '../failure.ts';
import type { Input } from '../input/inputs.ts';
import { removeAtExit, scratchPath } from '../system/temporary.ts';
import type { Channel, Outcome, Request } from './file-reader.ts';

/** What a worker sends back for one file. Output too large for memory waits in a file. */
export interface FileResult {
  size: number;
  outcome: Outcome;
  problems: [Problem, ProblemKind][];
  overflow: string | undefined;
  bytes: Uint8Array<ArrayBuffer>;
}

/** The results of a batch of files. After a `failure`, the remaining files have no result. */
export interface Answer {
  results: FileResult[];
  failure?: string;
}

export interface WorkerData {
  request: Request;
  /** The temporary folder for output too large for memory. The first worker that needs it creates it. */
  folder: string;
  /** A counter in shared memory for the progress bar, since a worker sends no message until its batch is done. */
  bytesRead: Float64Array;
}

const BATCH_BYTES = 2 ** 20;
const PROGRESS_MS = 100;

export class Pool {
  private readonly workers: Worker[];
  private idle: Worker[];
  private readonly batches: Input[][];
  /** A promise for each batch that has been sent and not yet handed on. */
  private readonly sent: Promise<Answer>[] = [];
  private readonly bytesRead: Float64Array[];
  private readonly chunk = new Uint8Array(BATCH_BYTES);
  private bytesHandedOn = 0;
  private answer: Answer = { results: [] };

  constructor(request: Request, files: Input[], size: number) {
    const folder = scratchPath();
    removeAtExit(folder);
    this.bytesRead = Array.from({ length: size }, () => new Float64Array(new SharedArrayBuffer(8)));
    this.workers = this.bytesRead.map((bytesRead) => {
      const workerData: WorkerData = { request, folder, bytesRead };
      const worker = new Worker(new URL(/* @vite-ignore */ './pool-worker.js', import.meta.url), { workerData });
      // A worker that fails between batches is given no more work.
      return worker.on('error', () => (this.idle = this.idle.filter((other) => other !== worker)));
    });
    this.idle = [...this.workers];
    this.batches = inBatches(files, Math.min(64, Math.ceil(files.length / (4 * size)))).reverse();
    this.send();
  }

  /** Waits for the next file's result, and passes its problems and output to `channel`. */
  async next(channel: Channel): Promise<Outcome> {
    while (this.answer.results.length === 0) {
      if (this.answer.failure !== undefined) throw new Failure(this.answer.failure);
      this.answer = await this.nextAnswer(channel);
      this.send();
    }
    const { size, outcome, problems, overflow, bytes } = this.answer.results.shift()!;
    this.bytesHandedOn += size;
    problems.forEach((problem) => channel.problem(...problem));
    if (overflow) await this.replay(overflow, channel);
    if (bytes.length > 0) await channel.write(bytes);
    return outcome;
  }

  async close(): Promise<void> {
    this.batches.length = 0;
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private async replay(path: string, channel: Channel): Promise<void> {
    const file = await open(path);
    try {
      for (let size; (size = (await file.read(this.chunk)).bytesRead) > 0;)
        await channel.write(this.chunk.subarray(0, size));
    } finally {
      await file.close();
    }
    await rm(path);
  }

  private async nextAnswer({ progress }: Channel): Promise<Answer> {
    const bytesAhead = () => this.bytesRead.reduce((sum, [bytes = 0]) => sum + bytes, -this.bytesHandedOn);
    const timer = setInterval(() => progress?.(bytesAhead()), PROGRESS_MS);
    try {
      return (await this.sent.shift()) ?? stopped('no thread is left');
    } finally {
      clearInterval(timer);
    }
  }

  /** Keeps the workers busy, but no more than a few batches ahead of the output. */
  private send(): void {
    while (this.idle.length > 0 && this.batches.length > 0 && this.sent.length < 4 * this.workers.length) {
      const [worker, batch] = [this.idle.pop()!, this.batches.pop()!];
      const answer = new Promise<Answer>((resolve) => {
        const onError = (error: Error) => resolve(stopped(reasonOf(error)));
        const onExit = (status: number) => resolve(stopped(`it exited with status ${status}`));
        worker
          .once('error', onError)
          .once('exit', onExit)
          .once('message', (answer: Answer) => {
            worker.off('error', onError).off('exit', onExit);
            this.idle.push(worker);
            this.send();
            resolve(answer);
          });
      });
      this.sent.push(answer);
      worker.postMessage(batch);
    }
  }
}

const stopped = (reason: string): Answer => ({
  results: [],
  failure: failure('gridpick', `a reading thread stopped: ${reason}`).message,
});

/** Small files are sent in batches, since a message to a worker costs about as much as reading such a file. */
function inBatches(files: Input[], mostFiles: number): Input[][] {
  const batches: Input[][] = [];
  let bytes = Infinity;
  for (const file of files) {
    if (!(bytes < BATCH_BYTES) || batches.at(-1)!.length >= mostFiles) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)!.push(file);
    bytes += file.size;
  }
  return batches;
}

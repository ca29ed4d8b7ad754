// Reads files on worker threads, and hands their results on in the order of the files.
import { createReadStream, rmSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import type { Problem } from '../engine/read/problem.ts';
import { failure, reasonOf } from './failure.ts';
import type { Channel, Outcome, Request } from './file-reader.ts';
import type { Input } from './inputs.ts';
import { scratchFolder } from './temporary.ts';

/** What a worker sends back for one file. Output too large for memory waits in a file. */
export interface Parcel {
  outcome: Outcome;
  problems: Problem[];
  overflow: string | undefined;
  bytes: Uint8Array;
}

export interface WorkerData {
  request: Request;
  folder: string;
}

const BATCH_BYTES = 2 ** 20;

export class Pool {
  private readonly workers: Worker[];
  private readonly idle: Worker[];
  private readonly batches: Input[][];
  /** A promise for each batch that has been sent and not yet handed on. */
  private readonly sent: Promise<Parcel[]>[] = [];
  private parcels: Parcel[] = [];

  constructor(request: Request, files: Input[], size: number) {
    const workerData: WorkerData = { request, folder: scratchFolder() };
    this.workers = Array.from(
      { length: size },
      () => new Worker(new URL(/* @vite-ignore */ './pool-worker.js', import.meta.url), { workerData }),
    );
    this.idle = [...this.workers];
    this.batches = inBatches(files, Math.min(64, Math.ceil(files.length / (4 * size)))).reverse();
    this.send();
  }

  /** Plays the next file's results into a channel. */
  async next(channel: Channel): Promise<Outcome> {
    if (this.parcels.length === 0) {
      this.parcels = await this.sent.shift()!;
      this.send();
    }
    const { outcome, problems, overflow, bytes } = this.parcels.shift()!;
    problems.forEach((problem) => channel.problem(problem));
    if (overflow) {
      for await (const chunk of createReadStream(overflow, { highWaterMark: BATCH_BYTES }))
        await channel.write(chunk as Uint8Array);
      rmSync(overflow);
    }
    if (bytes.length > 0) await channel.write(bytes);
    return outcome;
  }

  async close(): Promise<void> {
    this.batches.length = 0;
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  /** Keeps the workers busy, but no more than a few batches ahead of the output. */
  private send(): void {
    while (this.idle.length > 0 && this.batches.length > 0 && this.sent.length < 4 * this.workers.length) {
      const [worker, batch] = [this.idle.pop()!, this.batches.pop()!];
      const answer = new Promise<Parcel[]>((resolve, reject) => {
        const onError = (error: Error) => reject(failure(batch[0]!.path, reasonOf(error)));
        worker.once('error', onError).once('message', (parcels: Parcel[]) => {
          worker.off('error', onError);
          this.idle.push(worker);
          this.send();
          resolve(parcels);
        });
      });
      // It is awaited in its turn; until then a failure must not count as unhandled.
      answer.catch(() => {});
      this.sent.push(answer);
      worker.postMessage(batch);
    }
  }
}

/** Small files travel together, since a message costs about as much as reading one. */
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

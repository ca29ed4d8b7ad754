// Long work stops itself: every few milliseconds it lets the worker's messages in, and ends if a newer job has come.
import type { Work } from '../engine/infer/work.ts';
import { blobSource, runOnSource, type Steps } from '../engine/input/byte-source.ts';

import { documentOf } from './documents.ts';

const SLICE_MS = 10;

class Superseded extends Error {}

/**
 * Lets the page's messages in. That needs a `MessageChannel` task: a resolved promise or `scheduler.yield()` runs
 * first.
 */
export function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

/** Runs work on a file to its end. `onPause` hears how far into the file it is, and may throw to stop it. */
export function runJob<T>(file: Blob, steps: Steps<T>, onPause?: (offset: number) => unknown): Promise<T> {
  let due = performance.now() + SLICE_MS;
  return runOnSource(steps, { ...blobSource(file), document: () => documentOf(file) }, ({ offset }) => {
    if (performance.now() < due) return;
    return pause().then(async () => {
      await onPause?.(offset);
      due = performance.now() + SLICE_MS;
    });
  });
}

/** Runs jobs of which only the newest matters: starting a job stops the one before. */
export class Lane {
  private newest = 0;

  /** Gives undefined if a newer job came first. */
  async run<T>(file: Blob, steps: Steps<T>, onPause?: (offset: number) => unknown): Promise<T | undefined> {
    const own = ++this.newest;
    try {
      const result = await runJob(file, steps, async (offset) => {
        if (own === this.newest) await onPause?.(offset);
        if (own !== this.newest) throw new Superseded();
      });
      return own === this.newest ? result : undefined;
    } catch (error) {
      if (error instanceof Superseded) return undefined;
      throw error;
    }
  }

  stop(): void {
    this.newest++;
  }
}

/** Runs inference to its end, unless `signal` stops it between two steps. */
export async function runWork<T>(work: Work<T>, signal: AbortSignal): Promise<T | undefined> {
  for (let due = performance.now() + SLICE_MS; !signal.aborted;) {
    const step = work.next();
    if (step.done) return step.value;
    if (performance.now() < due) continue;
    await pause();
    due = performance.now() + SLICE_MS;
  }
}

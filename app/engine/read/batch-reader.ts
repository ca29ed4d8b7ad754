// The async iterator that `records` and `readCells` give.
import { answer, type ByteRequest, type ByteSource, type Steps } from '../input/byte-source.ts';
import { NO_PROBLEMS, type Problem, type ProblemSink } from './problems/problem.ts';
import { Batch } from './sinks/batch.ts';

interface SignalLike {
  readonly aborted: boolean;
  throwIfAborted(): void;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export interface StreamOptions {
  /** Hears of every problem, no later than the item that it is about. */
  onProblem?: (problem: Problem) => void;
  /** An `AbortSignal`: the loop then throws its reason, and the source is closed. */
  signal?: SignalLike;
}

/** For `for await`. Leaving the loop early closes the source. */
export interface Reader<T> extends AsyncIterableIterator<T> {
  /** The items given so far. */
  readonly recordsRead: number;
  /** The line on which the last of them ends; once the loop is through, all the lines that were read. */
  readonly linesRead: number;
}

/** It adds the items to the batch, and in the end gives the number of lines read. */
type Work<T> = (batch: Batch<T>, problems: ProblemSink) => Steps<number>;

/** Hands out the items of one page after another. An async generator would cost a round of promises for each. */
export class BatchReader<T> implements Reader<T> {
  recordsRead = 0;
  linesRead = 0;
  private readonly source: ByteSource;
  private readonly steps: Steps<number>;
  private readonly signal: SignalLike | undefined;
  private step: IteratorResult<ByteRequest, number> | undefined = undefined;
  private readonly batch = new Batch<T>();
  private position = 0;
  private isClosed = false;
  private filling: Promise<void> | undefined = undefined;

  constructor(source: ByteSource, { onProblem, signal }: StreamOptions, work: Work<T>) {
    this.source = source;
    this.steps = work(this.batch, onProblem ? { accepts: () => true, add: onProblem } : NO_PROBLEMS);
    this.signal = signal;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T, undefined>> {
    const isAtHand = this.position < this.batch.items.length && !this.signal?.aborted;
    return isAtHand ? Promise.resolve(this.take()) : this.nextOfNewBatch();
  }

  private async nextOfNewBatch(): Promise<IteratorResult<T, undefined>> {
    try {
      this.signal?.throwIfAborted();
      while (this.position === this.batch.items.length && !this.isClosed) {
        await (this.filling ??= this.fill().finally(() => (this.filling = undefined)));
      }
    } catch (error) {
      // Not awaited: a source that hangs in a read would hang in its closing too.
      this.return().catch(() => {});
      throw error;
    }
    return this.position === this.batch.items.length ? { done: true, value: undefined } : this.take();
  }

  private take(): IteratorResult<T, undefined> {
    this.recordsRead++;
    this.linesRead = Math.max(this.linesRead, this.batch.lines[this.position]!);
    return { done: false, value: this.batch.items[this.position++]! };
  }

  async return(): Promise<IteratorResult<T, undefined>> {
    this.batch.clear();
    this.position = 0;
    if (!this.isClosed) {
      this.isClosed = true;
      await this.source.close?.();
    }
    return { done: true, value: undefined };
  }

  private async fill(): Promise<void> {
    this.batch.clear();
    this.position = 0;
    this.step ??= this.steps.next();
    if (this.step.done) {
      this.linesRead = this.step.value;
      await this.return();
      return;
    }
    this.signal?.throwIfAborted();
    const bytes = await unlessAborted(answer(this.source, this.step.value), this.signal);
    if (!this.isClosed) this.step = this.steps.next(bytes);
  }
}

async function unlessAborted<T>(work: T | Promise<T>, signal: SignalLike | undefined): Promise<T> {
  if (!signal) return work;
  let onAbort!: () => void;
  const aborted = new Promise<void>((resolve) => signal.addEventListener('abort', (onAbort = resolve)));
  await Promise.race([work, aborted]).finally(() => signal.removeEventListener('abort', onAbort));
  signal.throwIfAborted();
  return work;
}

// The library's calls that give one item at a time, from a source of any size.
import {
  blobSource,
  memorySource,
  type BlobLike,
  type ByteRequest,
  type ByteSource,
  type Steps,
} from '../input/byte-source.ts';
import { openRows } from '../input/open.ts';
import type { RowSource } from '../input/row-source.ts';
import { StreamSource } from '../input/stream-source.ts';
import { readLayout } from '../layout/read-layout.ts';
import type { Layout } from '../layout/schema/layout.ts';
import type { Row } from '../split/rows/row.ts';
import { evaluate } from './evaluate.ts';
import { readGrid } from './grid.ts';
import { inputBytes, planOf, type ColumnsOptions, type Input } from './parse.ts';
import { NO_PROBLEMS, type Problem, type ProblemSink } from './problems/problem.ts';
import type { Raw } from './scope.ts';
import { ListSink, selectList } from './sinks/list.ts';
import { objectMakerOf } from './sinks/objects.ts';

/** The part of a `ReadableStream` that is needed. */
interface StreamLike {
  getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array }>; cancel(): Promise<void> };
}

/** Text, bytes, a `Blob`, a `ReadableStream`, or an async iterable of bytes such as a Node stream. */
export type Source = Input | BlobLike | StreamLike | AsyncIterable<Uint8Array>;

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

export interface RecordsOptions extends ColumnsOptions, StreamOptions {}

/** For `for await`. Leaving the loop early closes the source. */
export interface Reader<T> extends AsyncIterableIterator<T> {
  /** The items given so far. */
  readonly recordsRead: number;
  /** The line on which the last of them ends; once the loop is through, all the lines that were read. */
  readonly linesRead: number;
}

/**
 * Reads the records of one list as they come, holding no more than the layout makes necessary.
 * @throws {LayoutError} if the layout is faulty, or `select` names no list.
 */
export function records<T = Record<string, unknown>>(
  layout: Layout,
  source: Source,
  options: RecordsOptions = {},
): Reader<T> {
  const plan = planOf(layout, options);
  const list = selectList(plan, options.select);
  return new BatchReader<T>(source, options, function* (give, problems) {
    let rowSource: RowSource | undefined;
    const make = list.value ? undefined : objectMakerOf(list);
    const sink = new ListSink(list, [], (item, _scope, last) => give((make ? make(item as Raw[]) : item) as T, last));
    sink.finish(
      yield* evaluate(plan, {
        sink,
        problems,
        fileName: options.fileName,
        onOpen: (reading) => (rowSource = reading.rowSource),
      }),
    );
    return rowSource!.known.lines;
  });
}

/**
 * Reads the rows of a file as text, under a layout's split and less the rows that it skips or ignores. With no layout,
 * the encoding and the split are detected.
 */
export function readCells(layout: Layout | undefined, source: Source, options: StreamOptions = {}): Reader<string[]> {
  const settings = layout && readLayout(layout);
  return new BatchReader<string[]>(source, options, function* (give, problems) {
    const rowSource = yield* openRows(settings ?? {}, { detect: !settings });
    yield* readGrid(rowSource, problems, give);
    return rowSource.known.lines;
  });
}

type Work<T> = (give: (item: T, last: Row | undefined) => void, problems: ProblemSink) => Steps<number>;

/** Hands out the items of one page after another. An async generator would cost a round of promises for each. */
class BatchReader<T> implements Reader<T> {
  recordsRead = 0;
  linesRead = 0;
  private readonly source: ByteSource;
  private readonly steps: Steps<number>;
  private readonly signal: SignalLike | undefined;
  private step: IteratorResult<ByteRequest, number> | undefined;
  private items: T[] = [];
  private lines: number[] = [];
  private position = 0;
  private isClosed = false;
  private filling: Promise<void> | undefined;

  constructor(source: Source, { onProblem, signal }: StreamOptions, work: Work<T>) {
    const give = (item: T, last: Row | undefined) => {
      this.items.push(item);
      this.lines.push(last?.lastLine ?? 0);
    };
    this.source = toByteSource(source);
    this.steps = work(give, onProblem ? { accepts: () => true, add: onProblem } : NO_PROBLEMS);
    this.signal = signal;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T, undefined>> {
    const isAtHand = this.position < this.items.length && !this.signal?.aborted;
    return isAtHand ? Promise.resolve(this.take()) : this.nextOfNewBatch();
  }

  private async nextOfNewBatch(): Promise<IteratorResult<T, undefined>> {
    try {
      this.signal?.throwIfAborted();
      while (this.position === this.items.length && !this.isClosed) {
        await (this.filling ??= this.fill().finally(() => (this.filling = undefined)));
      }
    } catch (error) {
      // Not awaited: a source that hangs in a read would hang in its closing too.
      this.return().catch(() => {});
      throw error;
    }
    return this.position === this.items.length ? { done: true, value: undefined } : this.take();
  }

  private take(): IteratorResult<T, undefined> {
    this.recordsRead++;
    this.linesRead = Math.max(this.linesRead, this.lines[this.position]!);
    return { done: false, value: this.items[this.position++]! };
  }

  async return(): Promise<IteratorResult<T, undefined>> {
    [this.items, this.position] = [[], 0];
    if (!this.isClosed) {
      this.isClosed = true;
      await this.source.close?.();
    }
    return { done: true, value: undefined };
  }

  private async fill(): Promise<void> {
    [this.items, this.lines, this.position] = [[], [], 0];
    this.step ??= this.steps.next();
    if (this.step.done) {
      this.linesRead = this.step.value;
      await this.return();
      return;
    }
    this.signal?.throwIfAborted();
    const bytes = await unlessAborted(this.source.read(this.step.value), this.signal);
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

function toByteSource(source: Source): ByteSource {
  if (typeof source === 'string' || ArrayBuffer.isView(source)) return memorySource(inputBytes(source));
  if ('getReader' in source) {
    const reader = source.getReader();
    const chunks = {
      next: () => reader.read(),
      return: () => reader.cancel().then(() => ({ done: true })),
    } as AsyncIterator<Uint8Array>;
    return new StreamSource({ [Symbol.asyncIterator]: () => chunks });
  }
  return Symbol.asyncIterator in source ? new StreamSource(source) : blobSource(source);
}

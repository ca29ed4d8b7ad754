// The library's calls that give one item at a time, from a source of any size.
import { blobSource, memorySource, type BlobLike, type ByteSource, type Steps } from '../input/byte-source.ts';
import { openRows } from '../input/open.ts';
import { StreamSource } from '../input/stream-source.ts';
import { readLayout } from '../layout/read-layout.ts';
import type { Layout } from '../layout/schema/layout.ts';
import { BatchReader, type Reader, type StreamOptions } from './batch-reader.ts';
import { evaluateRows } from './evaluate.ts';
import { readGrid } from './grid.ts';
import type { ColumnsOptions } from './parse.ts';
import { inputBytes, prepare, type Input, type Prepared } from './prepare.ts';
import type { ProblemSink } from './problems/problem.ts';
import { BatchSink } from './sinks/batch.ts';
import { selectList } from './sinks/list.ts';
import { keepSpecimens } from './specimens.ts';

/** The part of a `ReadableStream` that is needed. */
interface StreamLike {
  getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array }>; cancel(): Promise<void> };
}

/** Text, bytes, an opened document, a `Blob`, a `ReadableStream`, or an async iterable of bytes such as a Node stream. */
export type Source = Input | BlobLike | StreamLike | AsyncIterable<Uint8Array>;

export interface RecordsOptions extends ColumnsOptions, StreamOptions {}

export function records<T = Record<string, unknown>>(
  layout: Layout,
  source: Source,
  options: RecordsOptions = {},
): Reader<T> {
  const prepared = prepare(layout, options);
  const list = selectList(prepared.plan, options.select);
  return new BatchReader<T>(toByteSource(source), options, (batch, problems) =>
    recordSteps(prepared, new BatchSink(list, batch), problems, options.fileName),
  );
}

function* recordSteps(
  { plan, reportInputs }: Prepared,
  sink: BatchSink,
  problems: ProblemSink,
  fileName: string | undefined,
): Steps<number> {
  reportInputs(problems);
  const rowSource = yield* openRows(plan.layout);
  sink.finish(yield* evaluateRows(plan, rowSource, { sink, problems, fileName }));
  keepSpecimens();
  return rowSource.known.lines;
}

/**
 * Reads the rows of a file as text, under a layout's split and less the rows that it skips or ignores. With no layout,
 * the encoding and the split are detected.
 */
export function readCells(layout: Layout | undefined, source: Source, options: StreamOptions = {}): Reader<string[]> {
  const settings = layout && readLayout(layout);
  return new BatchReader<string[]>(toByteSource(source), options, function* (batch, problems) {
    const rowSource = yield* openRows({ ...settings, fields: [] }, { detect: !settings });
    yield* readGrid(rowSource, settings ?? {}, problems, (cells, row) => batch.add(cells, row));
    return rowSource.known.lines;
  });
}

export function toByteSource(source: Source): ByteSource {
  if (typeof source === 'string' || ArrayBuffer.isView(source) || 'kind' in source)
    return memorySource(inputBytes(source));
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

// The first lines of a slow pipe are read before there are 64 KB to detect a separator, columns or an encoding from.
// Once there are, this repeats the detection and reports any difference, so that timing never silently changes a
// result.
import { runOnSource, type ByteSource, type Steps } from '../../engine/input/byte-source.ts';
import { openRows } from '../../engine/input/open.ts';
import type { RowSource } from '../../engine/input/row-source.ts';
import { SAMPLE_BYTES } from '../../engine/input/text/file.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { reportOnFile, type ProblemSink } from '../../engine/read/problems/problem.ts';
import { rowTexts } from '../../engine/split/cutter.ts';
import { IGNORED, placeOf, SKIPPED, type Row } from '../../engine/split/rows/row.ts';

/** The byte offset at which to run the check. By then all the bytes that it needs have arrived. */
export const CHECKED_AT = 3 * SAMPLE_BYTES;

/** `early` is the RowSource that was opened on the short sample. */
export async function checkShortSample(
  early: RowSource,
  layout: Layout,
  source: ByteSource,
  problems: ProblemSink,
): Promise<void> {
  const patient: ByteSource = { read: (request) => source.read({ ...request, mayBeShort: false }) };
  const wanted = await runOnSource(firstRows(layout), patient);
  const rows = await runOnSource(early.rows(0, wanted.length), source);
  const misread = rows.find((row, index) => cellsOf(row, early) !== wanted[index]);
  if (!misread) return;
  const message =
    "The pipe's first lines came alone, and were too few to tell how it is cut or encoded. Rows are misread from here on.";
  const hint =
    'Give the layout an "encoding", and a "split" with its "separator" or "widths". Or save the data to a file first.';
  reportOnFile(problems, { code: 'ambiguous', message, hint }, placeOf(misread));
}

function* firstRows(layout: Layout): Steps<string[]> {
  const rowSource = yield* openRows(layout);
  return (yield* rowSource.page(0)).allRows().map((row) => cellsOf(row, rowSource));
}

const cellsOf = (row: Row, { cutter }: RowSource) =>
  row.flags & (SKIPPED | IGNORED) ? '' : JSON.stringify(rowTexts(row, cutter));

// A file's rows as they are cut, with no fields.
import type { Steps } from '../input/byte-source.ts';
import type { RowSettings, RowSource } from '../input/row-source.ts';
import { rowTexts } from '../split/cutter.ts';
import { IGNORED, SKIPPED, type Row } from '../split/rows/row.ts';
import { refusalOfFile } from './choose.ts';
import { withPlaces } from './problems/places.ts';
import { describeDefect } from './problems/findings.ts';
import { reportOnFile, type ProblemSink } from './problems/problem.ts';

/** Gives the cells of each row that is neither skipped nor ignored. A blank line is one empty cell. */
export function* readGrid(
  rowSource: RowSource,
  settings: RowSettings,
  sink: ProblemSink,
  onRow: (cells: string[], row: Row) => void,
): Steps<void> {
  const problems = withPlaces(sink, rowSource);
  const refusal = refusalOfFile(rowSource, settings);
  if (refusal) return reportOnFile(problems, refusal);
  for (let number = 0, row = 0; row < (rowSource.total?.rows ?? Infinity); number++) {
    const page = yield* rowSource.page(number, rowSource.offsetOf(row));
    for (const defect of page.defects) reportOnFile(problems, ...describeDefect(defect, rowSource.encoding()));
    for (; row < page.next.row; row++) {
      const found = page.row(row);
      if (found.flags & (SKIPPED | IGNORED)) continue;
      const cells = rowTexts(found, rowSource.cutter);
      onRow(cells.length > 0 ? cells : [''], found);
    }
  }
  if (rowSource.sections && rowSource.lastDefect) reportOnFile(problems, ...describeDefect(rowSource.lastDefect));
}

// A file's rows as they are cut, with no fields.
import type { Steps } from '../input/byte-source.ts';
import type { RowSource } from '../input/row-source.ts';
import { rowTexts } from '../split/cutter.ts';
import { IGNORED, SKIPPED, type Row } from '../split/rows/row.ts';
import { describeDefect } from './problems/findings.ts';
import { reportOnFile, type ProblemSink } from './problems/problem.ts';

/** Gives the cells of each row that is neither skipped nor ignored. A blank line is one empty cell. */
export function* readGrid(
  rowSource: RowSource,
  problems: ProblemSink,
  onRow: (cells: string[], row: Row) => void,
): Steps<void> {
  if (rowSource.unreadable) return reportOnFile(problems, { code: 'not-text', message: rowSource.unreadable });
  for (let number = 0, row = 0; !rowSource.total; number++) {
    const page = yield* rowSource.page(number, rowSource.offsetOf(row));
    for (const defect of page.defects) reportOnFile(problems, ...describeDefect(defect, rowSource.encoding()));
    for (; row < page.next.row; row++) {
      const found = page.row(row);
      if (found.flags & (SKIPPED | IGNORED)) continue;
      const cells = rowTexts(found, rowSource.cutter);
      onRow(cells.length > 0 ? cells : [''], found);
    }
  }
}

// A file's rows as they are cut, with no fields.
import type { Steps } from '../input/byte-source.ts';
import type { TextRows } from '../input/text/rows.ts';
import { rowTexts } from '../split/cells.ts';
import { IGNORED, SKIPPED, type Row } from '../split/rows/row.ts';
import { describeFault } from './problems/findings.ts';
import type { ProblemSink } from './problems/problem.ts';
import { reportOnFile } from './run.ts';

/** Gives the cells of each row that is neither skipped nor ignored. A blank line is one empty cell. */
export function* readGrid(
  rowSource: TextRows,
  problems: ProblemSink,
  onRow: (cells: string[], row: Row) => void,
): Steps<void> {
  if (rowSource.text.notText) return reportOnFile(problems, { code: 'not-text', message: rowSource.text.notText });
  for (let number = 0, row = 0; !rowSource.total; number++) {
    const page = yield* rowSource.page(number, rowSource.offsetOf(row));
    for (const fault of page.faults) reportOnFile(problems, ...describeFault(fault, rowSource.encoding()));
    for (; row < page.next.row; row++) {
      const found = page.row(row);
      if (found.flags & (SKIPPED | IGNORED)) continue;
      const cells = rowTexts(found, rowSource.cutter);
      onRow(cells.length > 0 ? cells : [''], found);
    }
  }
}

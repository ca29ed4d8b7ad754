// Records of one column or several. Each reads all the rows of the block, so the block stays loaded until the last.
import type { Row } from '../../split/rows/row.ts';
import { headerAbove, withRows, withStrip } from '../place/area.ts';
import { RowCursor, type Block } from '../place/block.ts';
import { isWide } from '../place/edges.ts';
import { tooFew } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Walk } from '../scope.ts';
import { keeping, type Task } from '../task.ts';
import { beginRecord, endRecord, watchRecord, type ReadFields } from './record.ts';
import { checkWidth } from './values.ts';

export function* walkColumns(run: Run, walk: Walk, size: number, readFields: ReadFields): Task {
  const { plan, area } = walk;
  const isFilled: boolean[] = [];
  const wide = new Map<number, Row>();
  const block: Block = { at: (number, window) => wide.get(number) ?? area.block.at(number, window) };
  let widest: Row | undefined;
  let [first, last]: (Row | undefined)[] = [];
  const rows = new RowCursor(run.window, area.block, area.start);
  for (let row; (row = rows.take() ?? (yield* rows.wait(area.start)));) {
    if (area.isBlank(row)) continue;
    const strip = area.strip(row);
    if (isWide(strip)) wide.set(row.number, row);
    if (!widest || strip.count > isFilled.length) widest = row;
    for (let index = 0; index < strip.count; index++)
      isFilled[index] ||= strip.isFilled(index) || !!headerAbove(area, row, strip.from(index));
    [first, last] = [first ?? row, row];
  }
  if (!first || !widest) return;
  checkWidth(run, walk, widest, area.strip(widest));
  for (; walk.cell < isFilled.length && walk.index < walk.limit; walk.cell += size) {
    const column = walk.cell;
    if (!isFilled.slice(column, column + size).includes(true)) continue;
    const record = beginRecord(run, walk, first, area.start);
    const found = isFilled.length - column;
    record.isShort = found < size;
    if (record.isShort && walk.width === undefined)
      run.report(
        tooFew('too-few-cols', 'cell', size, found),
        { plan, scope: record },
        widest.origin(widest.end, widest.end),
      );
    const strip = (row: Row) => area.strip(row).from(column).limit(size);
    const columns = withStrip(withRows(area, block, area.start), strip, { isBlank: area.isBlank, labelRow: undefined });
    // One row of columns under a header, as in a cross-table, has nothing in it that could be left.
    if (first !== last || size > 1 || !area.header) watchRecord(run, record, columns, { end: last!.number + 1 });
    yield* keeping(readFields(run, plan, record, columns), () => area.start);
    endRecord(run, walk, record.values, last, record);
  }
}

// The fast reader for the splits that have no loop of their own here, such as `pattern` and `aligned`: the cutter finds
// the cells, and the rest of the general path is left out.
import { Cells } from '../../split/cells.ts';
import { opensWithText } from '../../split/cutter.ts';
import type { Row } from '../../split/rows/row.ts';
import type { Run } from '../run.ts';
import type { Raw } from '../scope.ts';
import { cellReaderOf, type CellReader } from './cell.ts';
import { RecordBuilder } from './record-builder.ts';
import type { RowShape } from './row-shape.ts';
import type { FastReader } from './rows.ts';

export class CutCells implements FastReader {
  private readonly shape: RowShape;
  private readonly cellReaders: (CellReader | undefined)[];
  private readonly record: RecordBuilder;
  private readonly cells = new Cells();

  constructor(shape: RowShape) {
    this.shape = shape;
    this.record = new RecordBuilder(shape.list, shape.itemForm);
    this.cellReaders = shape.fields.map((plan) => plan && cellReaderOf(plan));
  }

  read(run: Run, row: Row): Raw {
    const { cells, cellReaders, record } = this;
    const { cutter, isWholeRow, accounted } = this.shape;
    if (!opensWithText(row, cutter)) return undefined;
    cells.clear();
    cutter.cut(row, row.start, row.end, cells);
    if (cells.count < cellReaders.length || (isWholeRow && cells.count > cellReaders.length)) return undefined;
    for (let column = 0; accounted && column < cells.count; column++)
      if (!cells.isEmpty(column) && !accounted.has(column)) return undefined;
    for (let column = 0; column < cellReaders.length; column++) {
      const reader = cellReaders[column];
      if (reader && !record.add(run, reader, cutter, row, cells.start(column), cells.end(column), cells.flags(column)))
        return undefined;
    }
    return record.finish(row);
  }
}

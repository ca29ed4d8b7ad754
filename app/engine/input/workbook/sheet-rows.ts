// From the rows that a sheet stores to those that it shows: with the blank ones between them, and all of one width.
import { damaged, type Cell, type DocumentRow, type RowOrProgress } from '../document/document.ts';

export const MAX_ROWS = 2 ** 24;
export const MAX_COLUMNS = 2 ** 14;
/** A sheet does not say how wide it is, so its first rows tell. Below them, a wider row widens those that follow. */
const ROWS_FOR_WIDTH = 1000;
const HIDDEN = { isHidden: true };

export interface StoredRow {
  /** From 0. */
  index: number;
  cells: (Cell | undefined)[];
  isHidden?: boolean;
}

/** From 0, and with the last row and column. */
export interface Merge {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** A merged cell has its value at its top left. Some programs keep the values that it hides, which are left out. */
export function* sheetRows(stored: Iterable<StoredRow | number>, merges: Merge[] = []): Iterable<RowOrProgress> {
  const coming = merges.toSorted((a, b) => b.top - a.top);
  const waiting: DocumentRow[] = [];
  let [open, next, width] = [[] as Merge[], 0, 0];
  const widened = () => waiting.splice(0).map((row) => ((row.width = width), row));
  for (const row of stored) {
    if (typeof row === 'number') {
      yield row;
      continue;
    }
    const { index, cells, isHidden } = row;
    while ((coming.at(-1)?.top ?? Infinity) <= index) open.push(coming.pop()!);
    if (open.length > 0) open = open.filter(({ bottom }) => bottom >= index);
    for (const { top, left, bottom, right } of open) {
      cells.fill(undefined, top === index ? left + 1 : left, right + 1);
      if (cells[left]) cells[left] = spanning(cells[left], bottom - top + 1);
    }
    cells.length = cells.findLastIndex(Boolean) + 1;
    if (cells.length === 0) continue;
    if (!(index >= next && index < MAX_ROWS)) throw damaged('workbook', `row ${index + 1} is out of order`);

    width = Math.max(width, cells.length);
    for (; next <= index; next++) {
      waiting.push(next < index ? { cells: [] } : { cells, detail: isHidden ? HIDDEN : undefined });
      if (next >= ROWS_FOR_WIDTH) yield* widened();
    }
  }
  yield* widened();
}

export const spanning = (cell: Cell | undefined, rowsSpanned: number) =>
  cell && rowsSpanned > 1 ? { ...cell, detail: { ...cell.detail, rowsSpanned } } : cell;

export function setCell(cells: StoredRow['cells'], column: number, cell: Cell | undefined): void {
  if (!cell) return;
  if (!(column >= 0 && column < MAX_COLUMNS)) throw damaged('workbook', 'a cell lies outside its sheet');
  while (cells.length < column) cells.push(undefined);
  cells[column] = cell;
}

// A cell that is merged downwards shows one value for several rows, but a workbook stores it only in the first.
import type { Taken } from '../samples/trial.ts';

function rowsSpanned({ row, start }: Taken): number {
  return row.own?.detailOf(row.own.columnAt(start - row.start + 1))?.rowsSpanned ?? 1;
}

/** Whether a column has empty cells, and each lies under a merged one. Filling down would give any other a wrong value. */
export function isMergedDown(column: Taken[]): boolean {
  let [mergedUntil, hasEmpty] = [0, false];
  for (const cell of column) {
    if (cell.end > cell.start) mergedUntil = cell.row.number + rowsSpanned(cell);
    else if (cell.row.number < mergedUntil) hasEmpty = true;
    else return false;
  }
  return hasEmpty;
}

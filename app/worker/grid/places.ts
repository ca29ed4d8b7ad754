// Converts between a row's byte offsets, its characters and its cells.
import type { RowSource } from '../../engine/input/row-source.ts';
import { cutRow, type Cutter } from '../../engine/split/cutter.ts';
import type { Row } from '../../engine/split/rows/row.ts';
import type { LineAt, Range } from '../protocol.ts';

export const lineAt = ({ sections }: RowSource, { line }: Row): LineAt => sections?.locate(line) ?? { line };

/** How many characters of a row stand before an offset. */
export const characterAt = (row: Row, offset: number) => [...row.text(row.start, offset)].length;

/** The bytes of a range of characters. */
export function bytesOf(row: Row, { left, right }: Pick<Range, 'left' | 'right'>): [start: number, end: number] {
  const start = row.advance(row.start, left);
  return [start, row.advance(start, right - left)];
}

/** The index of the first cell that does not end before this offset, or the number of cells if there is none. */
export function columnAt(row: Row, cutter: Cutter, offset: number): number {
  const cells = cutRow(row, cutter);
  let [low, high] = [0, cells.count];
  while (low < high) {
    const middle = (low + high) >> 1;
    const endsBefore =
      cells.end(middle) < offset ||
      (cells.end(middle) === offset &&
        middle + 1 < cells.count &&
        cells.start(middle + 1) === offset &&
        !cells.isEmpty(middle));
    if (endsBefore) low = middle + 1;
    else high = middle;
  }
  return low;
}

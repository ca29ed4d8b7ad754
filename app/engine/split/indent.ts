// How far a row is indented, for outlines.

import { blankAt, continuesCharacter, skipBlanks, TAB } from '../text/bytes.ts';
import { QUOTED } from './cells.ts';
import { cutRow, type Cutter } from './cutter.ts';
import type { Row } from './rows/row.ts';
import { Strip } from './strip.ts';

/** An empty cell indents more than any number of blanks. */
const CELL_WIDTH = 2 ** 30;

/** A tab moves on to the next multiple of 8. */
function widthOf(bytes: Uint8Array, start: number, end: number): number {
  let width = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === TAB) width += 8 - (width % 8);
    // A form feed begins a new page, and takes no room on it.
    else if (bytes[at] !== 0x0c && !continuesCharacter(bytes[at]!)) width++;
  }
  return width;
}

export const isIndented = ({ bytes, start, end }: Row) =>
  start < end && bytes[start] !== 0x0c && blankAt(bytes, start) > 0;

/** The index of the first cell that has more than blanks, or the strip's count. */
export function firstFilled({ bytes }: Row, strip: Strip): number {
  const { cells } = strip;
  const hasText = (column: number) => skipBlanks(bytes, cells.start(column), cells.end(column)) < cells.end(column);
  let index = 0;
  while (index < strip.count && !(strip.has(index) && hasText(strip.column(index)))) index++;
  return index;
}

/** With a `strip` that starts further right, the indent is that of its own first text. */
export function indentOf(row: Row, cutter: Cutter, strip?: Strip): number {
  const { bytes, start, end } = row;
  const isDelimited = cutter.separator !== undefined;
  if (!isDelimited && !strip?.column(0)) return widthOf(bytes, start, skipBlanks(bytes, start, end));
  strip ??= new Strip(cutRow(row, cutter));
  const index = firstFilled(row, strip);
  if (!strip.has(index)) return Infinity;
  const { cells } = strip;
  const column = strip.column(index);
  const text = skipBlanks(bytes, cells.start(column), cells.end(column));
  if (!isDelimited) return widthOf(bytes, start, text);
  // The split has trimmed the blanks that open an unquoted cell.
  let from = cells.start(column);
  while (!(cells.flags(column) & QUOTED) && from > start && bytes[from - 1] === 0x20) from--;
  return index * CELL_WIDTH + widthOf(bytes, from, text);
}

// What every split can do, and the helpers that cut a row with one. Each split has its own file in `cutters/`.
import { findBytes, skipBlanks, toBytes } from '../text/bytes.ts';
import { Cells, ESCAPED, QUOTED } from './cells.ts';
import type { PlainForm } from './cutters/plain-form.ts';
import type { Row } from './rows/row.ts';

/** A split, ready to run. It keeps no state, so any number of readers may share it. */
export interface Cutter {
  /** Adds the cells of this byte range of the row to `cells`. */
  cut(row: Row, from: number, to: number, cells: Cells): void;
  /** Characters that a blank row may have, such as the commas of `,,,`. Undefined if it may have any. */
  readonly marks: string | undefined;
  /** Whether a label is a whole cell, as under `delimited` and `pair`, and not just the first words of its row. */
  readonly hasLabelCells?: boolean;
  /** Its cells are flagged as `KEY` or `VALUE`, and a label is only ever a key. */
  readonly hasKeys?: boolean;
  /** A cell may be in quotes or brackets, and so hold blanks. */
  readonly enclosesWords?: boolean;
  /** What sets two cells apart if `continues` chains their rows. By default a blank. */
  readonly between?: string;
  /** Whether an empty text cell is null. */
  isEmptyNull?(isQuoted: boolean): boolean;
  unescape?(text: string, isQuoted: boolean): string;
  readonly quote?: string | null;
  readonly separator?: string;
  readonly plainForm?: PlainForm;
  /** The first character and the length of a column, if every row has it there. */
  charsOf?(column: number): [number, number] | undefined;
  /** Every run of blanks ends a cell, so a text of several words is several cells and no cell is empty. */
  readonly cutsWords?: boolean;
  /** Only for a split whose columns are worked out for each table. Gives the cutter for this one. */
  forTable?(table: TableSample): Cutter;
}

/** The top of a table, from which its columns can be worked out. */
export interface TableSample {
  header: Row;
  /** The offset in `header` at which the names start. */
  from: number;
  /** The row just below the names, which may be a ruler. */
  below: Row | undefined;
  /** Up to `TABLE_SAMPLE_ROWS` rows of the body that are not blank. */
  rows: Row[];
  /** The headers that fields ask for, as `wholeKey` gives them. They tell which words are one name. */
  names: Iterable<string>;
}

export const TABLE_SAMPLE_ROWS = 1000;

export function cutRange(row: Row, cutter: Cutter, from: number, to: number): Cells {
  const cells = new Cells();
  cutter.cut(row, from, to, cells);
  return cells;
}

export function cutRow(row: Row, cutter: Cutter): Cells {
  if (row.cutBy !== cutter) {
    row.cells = cutRange(row, cutter, row.start, row.end);
    row.cutBy = cutter;
  }
  return row.cells!;
}

export function cellText(row: Row, cutter: Cutter, cells: Cells, index: number): string {
  const text = row.text(cells.start(index), cells.end(index));
  const flags = cells.flags(index);
  return flags & ESCAPED && cutter.unescape ? cutter.unescape(text, (flags & QUOTED) !== 0) : text;
}

export function rowTexts(row: Row, cutter: Cutter): string[] {
  const cells = cutRow(row, cutter);
  return Array.from({ length: cells.count }, (_, index) => cellText(row, cutter, cells, index));
}

/** A row is blank if all its cells are empty, unless it is a lone `""`. */
export function isBlank(row: Row, cutter: Cutter): boolean {
  return !opensWithText(row, cutter) && hasOnlyEmptyCells(row, cutter);
}

/** Nearly every row starts with something that can only be text, and needs no cutting to show that it is not blank. */
export function opensWithText({ bytes, start, end }: Row, { marks }: Cutter): boolean {
  const first = skipBlanks(bytes, start, end);
  return first < end && bytes[first]! < 0x80 && marks !== undefined && !hasCode(marks, bytes[first]!);
}

function hasCode(text: string, code: number): boolean {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) === code) return true;
  return false;
}

function hasOnlyEmptyCells(row: Row, cutter: Cutter): boolean {
  if (skipBlanks(row.bytes, row.start, row.end) === row.end) return true;
  const cells = cutRow(row, cutter);
  if (cells.failed || (cells.count === 1 && cells.flags(0) & QUOTED)) return false;
  for (let index = 0; index < cells.count; index++) {
    const end = cells.end(index);
    if ((cells.flags(index) & QUOTED ? cells.start(index) : skipBlanks(row.bytes, cells.start(index), end)) < end)
      return false;
  }
  return true;
}

/** For the splits that know no quotes: where a range ends once its comment is left out. */
export function commentFinder(comment: string | undefined): (row: Row, from: number, to: number) => number {
  if (comment === undefined) return (_row, _from, to) => to;
  const mark = toBytes(comment);
  return (row, from, to) => findBytes(row.bytes, from, to, mark);
}

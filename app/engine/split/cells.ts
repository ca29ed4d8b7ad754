import { dropBlanks, findBytes, skipBlanks, toBytes } from '../text/bytes.ts';
import type { PlainForm } from './cutters/plain-form.ts';
import type { Row } from './rows/row.ts';

/** Flags of a cell. */
export const QUOTED = 1;
/** Its bytes are not its text: the cutter must take out escapes. */
export const ESCAPED = 2;

/** A plain array is quicker to make, but for the millions of cells that a row may have it would fill the heap. */
const MAX_IN_ARRAY = 2 ** 12;

/** The cells of a row, as byte ranges. No text is made until it is asked for. */
export class Cells {
  count = 0;
  /** The row failed the split's pattern. */
  failed = false;
  private data: number[] | Int32Array = [];
  private room = MAX_IN_ARRAY;

  push(start: number, end: number, flags = 0): void {
    if (this.count === this.room) this.grow();
    const at = 3 * this.count++;
    this.data[at] = start;
    this.data[at + 1] = end;
    this.data[at + 2] = flags;
  }

  clear(): void {
    this.count = 0;
    this.failed = false;
  }

  pushTrimmed(bytes: Uint8Array, start: number, end: number, flags = 0): void {
    start = skipBlanks(bytes, start, end);
    this.push(start, dropBlanks(bytes, start, end), flags);
  }

  start(index: number): number {
    return this.data[3 * index]!;
  }

  end(index: number): number {
    return this.data[3 * index + 1]!;
  }

  flags(index: number): number {
    return this.data[3 * index + 2]!;
  }

  isEmpty(index: number): boolean {
    return this.start(index) === this.end(index);
  }

  private grow(): void {
    this.room *= 2;
    const data = new Int32Array(3 * this.room);
    data.set(this.data);
    this.data = data;
  }
}

/** A split, ready to run. It keeps no state, so any number of readers may share it. */
export interface Cutter {
  /** Adds the cells of this byte range of the row to `cells`. */
  cut(row: Row, from: number, to: number, cells: Cells): void;
  /** Characters that may stand in a row without filling a cell. Undefined if any may. */
  readonly marks: string | undefined;
  /** Under `delimited` and `pair`, a label is a cell. */
  readonly hasLabelCells?: boolean;
  /** Whether an empty text cell is null. */
  isEmptyNull?(isQuoted: boolean): boolean;
  unescape?(text: string, isQuoted: boolean): string;
  readonly quote?: string | null;
  readonly separator?: string;
  readonly plainForm?: PlainForm;
  /** The first character and the length of a column, if every row has it there. */
  charsOf?(column: number): [number, number] | undefined;
}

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

import { dropBlanks, skipBlanks } from '../text/bytes.ts';

/** Flags of a cell. */
export const QUOTED = 1;
/** Its bytes are not its text: the cutter must take out escapes. */
export const ESCAPED = 2;
/** In a row of several pairs. */
export const KEY = 4;
export const VALUE = 8;
/** In a workbook, where the text is made from a stored value and has just one reading. */
export const STORED_NUMBER = 16;
export const STORED_MOMENT = 32;
export const STORED_BOOLEAN = 64;
/** A stored number that is shown in hundredths. */
export const PERCENTAGE = 128;
/** The text is an error such as `#DIV/0!`. */
export const FAILED = 256;
/** The text is a formula whose result was not saved. */
export const UNCALCULATED = 512;
export const STORED = STORED_NUMBER | STORED_MOMENT | STORED_BOOLEAN | FAILED | UNCALCULATED;

/**
 * Past this many cells they move to a typed array. A plain array is quicker to make, but millions of cells would fill
 * the heap.
 */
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

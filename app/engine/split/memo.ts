// What was last made of short cells, found by their bytes. Codes, flags and dates repeat: a hit spares their reading, and
// records then share one string, which the garbage collector need not move for each.
import type { Content } from './rows/row.ts';

const LONGEST = 12;
const FIRST_BITS = 4;
const MAX_BITS = 12;
const MIX = 0x9e3779b1 | 0;
/** For each of three words and each length of a cell, the bits that belong to the cell. */
const MASKS = Int32Array.from(
  { length: 48 },
  (_, at) => 256 ** Math.max(0, Math.min(4, (at % 16) - 4 * (at >> 4))) - 1,
);

export class Memo<Value> {
  private bits = 0;
  /** Three words and a length for each place. */
  private keys = new Int32Array(0);
  private values: (Value | undefined)[] = [];
  /** Falls with each miss. At zero the table grows, and in the end is given up: the cells do not repeat. */
  private credit = 0;
  /** Where the cell that was last sought belongs; -1 if it is not to be kept. */
  private place = -1;

  find({ bytes, words }: Content, start: number, end: number): Value | undefined {
    const length = end - start;
    this.place = -1;
    if (length > LONGEST || start + LONGEST > bytes.length || (this.credit <= 0 && !this.grow())) return undefined;
    const { keys } = this;
    const first = words.getInt32(start, true) & MASKS[length]!;
    const second = words.getInt32(start + 4, true) & MASKS[length + 16]!;
    const third = words.getInt32(start + 8, true) & MASKS[length + 32]!;
    const place = Math.imul(Math.imul(Math.imul(first, MIX) ^ second, MIX) ^ third, MIX) >>> (32 - this.bits);
    const at = 4 * (this.place = place);
    if (keys[at] === first && keys[at + 1] === second && keys[at + 2] === third && keys[at + 3] === length) {
      if (this.bits === MAX_BITS && this.credit < keys.length) this.credit++;
      return this.values[place];
    }
    keys[at] = first;
    keys[at + 1] = second;
    keys[at + 2] = third;
    keys[at + 3] = length;
    this.credit--;
    return (this.values[place] = undefined);
  }

  /** Keeps the value of the cell that was last sought. */
  keep(value: Value): Value {
    if (this.place >= 0) this.values[this.place] = value;
    return value;
  }

  private grow(): boolean {
    if (this.bits === MAX_BITS) return false;
    this.bits += FIRST_BITS;
    this.keys = new Int32Array(4 << this.bits);
    this.values = new Array<Value | undefined>(1 << this.bits).fill(undefined);
    this.credit = 2 << this.bits;
    return true;
  }
}

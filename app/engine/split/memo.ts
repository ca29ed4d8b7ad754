// A hash table from the bytes of a short cell to its value. Codes, flags and dates repeat: a hit spares reading the cell
// again, and lets many records share one string, which makes less work for the garbage collector.
import type { Content } from './rows/row.ts';

const LONGEST = 12;
const FIRST_BITS = 4;
const MAX_BITS = 12;
const MIX = 0x9e3779b1 | 0;
/**
 * A cell is read as three 32-bit words. For each word and each length of a cell, these are the bits that belong to the
 * cell.
 */
const MASKS = Int32Array.from(
  { length: 48 },
  (_, at) => 256 ** Math.max(0, Math.min(4, (at % 16) - 4 * (at >> 4))) - 1,
);

export class Memo<Value> {
  private bits = 0;
  /** Four numbers for each entry: the three words of its cell, and its length. */
  private keys = new Int32Array(0);
  private values: (Value | undefined)[] = [];
  /**
   * The misses that are still allowed. At zero the table grows; at full size it is switched off, since the cells do not
   * repeat.
   */
  private credit = 0;
  /** The entry of the cell that `find` last looked for; -1 if that cell is not to be kept. */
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

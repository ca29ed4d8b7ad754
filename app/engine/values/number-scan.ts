// Reads `-123` or `-123.45` straight from the bytes. Up to 15 digits and their power of ten are exact doubles, so the one
// division rounds as `Number()` does. Any other number is left to the general reader.

const MAX_DIGITS = 15;

const MINUS = 0x2d;
const ZERO = 0x30;

export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export class NumberScan {
  /** Where the last scan stopped, and whether what lies before that was such a number. */
  end = 0;
  isSure = false;
  hasMark = false;

  /** `mark` is the byte of the decimal mark, or -1 if none may be assumed. */
  read(bytes: Uint8Array, start: number, limit: number, mark: number): number {
    const first = start < limit && bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let at = first;
    let digit = 0;
    for (; at < limit && (digit = bytes[at]! - ZERO) >>> 0 <= 9; at++) digits = digits * 10 + digit;
    let count = at - first;
    if ((this.hasMark = at < limit && digit === mark - ZERO)) {
      const fraction = ++at;
      for (; at < limit && (digit = bytes[at]! - ZERO) >>> 0 <= 9; at++) digits = digits * 10 + digit;
      count += at - fraction;
      if (count <= MAX_DIGITS) digits /= POWERS_OF_TEN[at - fraction]!;
    }
    this.end = at;
    // An integer has no -0, and a number has.
    this.isSure = count > 0 && count <= MAX_DIGITS && (first === start || digits !== 0);
    return first === start ? digits : -digits;
  }
}

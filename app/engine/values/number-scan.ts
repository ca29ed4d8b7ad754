// Reads `-123` or `-123.45` straight from the bytes. Up to 15 digits and their power of ten are exact doubles, so the one
// division rounds as `Number()` does. Any other number is left to the general reader.

const MAX_DIGITS = 15;
/** So many digits fit in 32 bits, in which they are summed faster than in a double. */
const MAX_SHORT_DIGITS = 9;

const MINUS = 0x2d;
const ZERO = 0x30;

export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export class NumberScan {
  /** Where the last number ended, or -1 if there was none that a scan can read. */
  end = 0;
  hasMark = false;

  /** `mark` is the byte of the decimal mark, or -1 if none may be assumed. */
  read(bytes: Uint8Array, start: number, limit: number, mark: number): number {
    const first = bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let fraction = -1;
    let at = first;
    for (; at < limit; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit >>> 0 <= 9) digits = (Math.imul(digits, 10) + digit) | 0;
      else if (digit === mark - ZERO && fraction < 0) fraction = at + 1;
      else break;
    }
    const hasMark = (this.hasMark = fraction >= 0);
    const count = hasMark ? at - first - 1 : at - first;
    let number = count > MAX_SHORT_DIGITS ? sumOfDigits(bytes, first, at) : digits;
    // A minus before a zero is left to the general reader: it counts in a number, and not in an integer.
    this.end = count > 0 && count <= MAX_DIGITS && (first === start || number !== 0) ? at : -1;
    if (hasMark && count <= MAX_DIGITS) number /= POWERS_OF_TEN[at - fraction]!;
    return first === start ? number : -number;
  }
}

/** It passes over the decimal mark, which lies below the digits in ASCII. */
function sumOfDigits(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) if (bytes[at]! >= ZERO) sum = sum * 10 + (bytes[at]! - ZERO);
  return sum;
}

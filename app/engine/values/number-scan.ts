// Reads `-123` or `-123.45` straight from the bytes. Up to 15 digits and their power of ten are exact doubles, so the one
// division rounds as `Number()` does. Any other number is left to the general reader.
import { ZERO } from '../text/bytes.ts';

const MAX_DIGITS = 15;
/** So many digits fit in 32 bits, in which they are summed faster than in a double. */
const MAX_SHORT_DIGITS = 9;

const MINUS = 0x2d;

export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export class NumberScan {
  /** Where the last number ended, or -1 if there was none that a scan can read. */
  end = 0;
  hasMark = false;

  /** `mark` is the byte of the decimal mark, or -1 if none may be assumed. */
  read(bytes: Uint8Array, start: number, limit: number, mark: number): number {
    const first = bytes[start] === MINUS ? start + 1 : start;
    let digits = 0;
    let digit = 0;
    let at = first;
    for (; at < limit && (digit = bytes[at]! - ZERO) >>> 0 <= 9; at++) digits = (Math.imul(digits, 10) + digit) | 0;
    let count = at - first;
    let places = 0;
    if ((this.hasMark = at < limit && digit === mark - ZERO)) {
      const fraction = ++at;
      for (; at < limit && (digit = bytes[at]! - ZERO) >>> 0 <= 9; at++) digits = (Math.imul(digits, 10) + digit) | 0;
      count += places = at - fraction;
    }
    this.end = -1;
    if (count === 0 || count > MAX_DIGITS) return 0;
    // The plus tells V8 that this is a number, which it can then keep unboxed.
    const whole = count > MAX_SHORT_DIGITS ? +sumOfDigits(bytes, first, at) : digits;
    // A minus before a zero is left to the general reader: it counts in a number, and not in an integer.
    if (first === start || whole !== 0) this.end = at;
    const number = places === 0 ? whole : whole / POWERS_OF_TEN[places]!;
    return first === start ? number : -number;
  }
}

/** It passes over the decimal mark, which lies below the digits in ASCII. */
function sumOfDigits(bytes: Uint8Array, start: number, end: number): number {
  let sum = 0;
  for (let at = start; at < end; at++) if (bytes[at]! >= ZERO) sum = sum * 10 + (bytes[at]! - ZERO);
  return sum;
}

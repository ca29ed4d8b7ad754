// Finds where a line ends, four bytes at a time, and notes on the way whether the line needs a closer look.
import { CR, LF, wordsOf } from '../../text/bytes.ts';

const EACH_BYTE = 0x01010101;
const TOP_BITS = 0x80808080 | 0;

/** The bytes around plain quoted cells. Each is -1 if there is none. */
export interface PlainQuoting {
  quote: number;
  separator: number;
}

export class LineScan {
  /** Of the last line: whether it may hold a byte past ASCII. */
  mayBeWide = false;
  /** Whether it has a quote that is not part of a plain quoted cell: one that fills its cell, and is closed in the line. */
  hasOddQuote = false;
  private readonly bytes: Uint8Array;
  private readonly words: DataView;
  private readonly quote: number;
  private readonly separator: number;
  private readonly quotes: number;

  constructor(bytes: Uint8Array, { quote, separator }: PlainQuoting) {
    this.bytes = bytes;
    this.words = wordsOf(bytes);
    this.quote = quote;
    this.separator = separator;
    this.quotes = Math.imul(quote < 0 ? LF : quote, EACH_BYTE);
  }

  /** The offset of the first line end from `start` on, else the length of the bytes. */
  lineEnd(start: number): number {
    const { bytes, quote, separator } = this;
    this.mayBeWide = this.hasOddQuote = false;
    let isInside = false;
    let at = this.nextStop(start);
    for (; at < bytes.length; at = this.nextStop(at + 1)) {
      const byte = bytes[at]!;
      if (byte === LF || byte === CR) break;
      if (byte !== quote) continue;
      const isLast = at + 1 === bytes.length;
      if (isInside && !isLast && bytes[at + 1] === quote) {
        at++;
        continue;
      }
      const beside = isInside ? (isLast ? LF : bytes[at + 1]!) : at === start ? LF : bytes[at - 1]!;
      if (separator < 0 || (beside !== separator && beside !== LF && beside !== CR)) this.hasOddQuote = true;
      isInside = !isInside;
    }
    if (isInside) this.hasOddQuote = true;
    return at;
  }

  /** The next byte that may be a line end or a quote. */
  private nextStop(at: number): number {
    const { bytes, words, quotes } = this;
    let passed = 0;
    for (const last = bytes.length - 4; at <= last; at += 4) {
      const word = words.getInt32(at, true);
      passed |= word;
      // A byte borrows its top bit if it is less than what is taken from it. The first test holds for 10 to 15 but 11.
      const stops = ((((word ^ 0x0e0e0e0e) - 0x05050505) | ((word ^ quotes) - EACH_BYTE)) & ~word & TOP_BITS) | 0;
      if (stops === 0) continue;
      if (passed & TOP_BITS) this.mayBeWide = true;
      return at + ((31 - Math.clz32(stops & -stops)) >> 3);
    }
    if (passed & TOP_BITS || (at < bytes.length && bytes[at]! >= 0x80)) this.mayBeWide = true;
    return at;
  }
}

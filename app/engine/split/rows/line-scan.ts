// Finds where lines end, and notes on the way whether a line needs a closer look. It searches the page's masked text,
// since the host's `indexOf` on a string is several times as fast as a loop over the bytes.
import { MASK } from '../../text/bytes.ts';
import type { Content } from './row.ts';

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
  private readonly text: string;
  private readonly quote: number;
  private readonly quoteText: string;
  private readonly separator: number;
  /** Where the last search found each of these, or the length of the text. A search is made only once that is passed. */
  private lf = -1;
  private cr = -1;
  private wide = -1;
  private nextQuote: number;

  constructor({ bytes, masked }: Content, { quote, separator }: PlainQuoting) {
    this.bytes = bytes;
    this.text = masked;
    this.quote = quote;
    this.quoteText = String.fromCharCode(quote);
    this.separator = separator;
    this.nextQuote = quote < 0 ? bytes.length : -1;
  }

  /** The offset of the first line end from `start` on, else the length of the bytes. `start` must never go back. */
  lineEnd(start: number): number {
    if (this.lf < start) this.lf = this.find('\n', start);
    if (this.cr < start) this.cr = this.find('\r', start);
    if (this.wide < start) this.wide = this.find(MASK, start);
    if (this.nextQuote < start) this.nextQuote = this.find(this.quoteText, start);
    const end = Math.min(this.lf, this.cr);
    this.mayBeWide = this.wide < end;
    this.hasOddQuote = this.nextQuote < end && !this.hasOnlyPlainQuotes(start, end);
    return end;
  }

  private find(character: string, from: number): number {
    const at = this.text.indexOf(character, from);
    return at < 0 ? this.text.length : at;
  }

  private hasOnlyPlainQuotes(start: number, end: number): boolean {
    const { bytes, quote, separator } = this;
    if (separator < 0) return false;
    let isInside = false;
    for (let at = this.nextQuote; at < end; at = this.nextQuote = this.find(this.quoteText, at + 1)) {
      if (isInside && at + 1 < end && bytes[at + 1] === quote) at++;
      else if (isInside ? at + 1 < end && bytes[at + 1] !== separator : at > start && bytes[at - 1] !== separator)
        return false;
      else isInside = !isInside;
    }
    return !isInside;
  }
}

// CSV and similar formats. One loop both finds where a row with quotes ends and cuts a known row into cells, so the two
// cannot disagree. A quote counts only if it opens its cell and is closed at the cell's end. Any other quote is plain
// text, so that a stray one cannot swallow the rows below.
import type { Split } from '../../layout/schema/layout.ts';
import { afterLineEnd, blankAt, CR, dropBlanks, hasAt, LF, skipBlanks, toBytes } from '../../text/bytes.ts';
import { ESCAPED, QUOTED, type Cells } from '../cells.ts';
import type { Cutter } from '../cutter.ts';
import type { PlainQuoting } from '../rows/line-scan.ts';
import type { Row } from '../rows/row.ts';
import { delimitedForm, type PlainForm } from './plain-form.ts';

/** The search for a row's end, in bytes that may stop short of it. */
export interface RowScan {
  isAtFileEnd: boolean;
  /** Found so far: the line ends inside the row, and the quotes that did not count. */
  extraLines: number;
  faults: { code: 'stray-quote' | 'unclosed-quote'; offset: number }[];
}

export const INCOMPLETE = -1;
const NOT_CLOSED = -2;
/** The most stray quotes that are reported for one row. A huge row may hold millions. */
const MAX_STRAY_QUOTES = 1000;

/** Visible ASCII, which cannot be part of a blank, not even of a no-break space. */
const isBare = (byte: number) => byte > 0x20 && byte < 0x80;

export class DelimitedCutter implements Cutter {
  readonly hasLabelCells = true;
  readonly marks: string | undefined;
  readonly separator: string;
  readonly quote: string | null;
  /** Whether cells can be quoted, so that a row may span several lines. */
  readonly hasQuotedCells: boolean;
  readonly plainForm: PlainForm | undefined;
  /** Its `separator` is -1 unless the dialect has a one-byte separator, ordinary quotes, no escape and no comment. */
  readonly plainQuoting: PlainQuoting;
  private readonly split: Split & { by: 'delimited' };
  private readonly separatorBytes: Uint8Array;
  private readonly comment: Uint8Array | undefined;
  private readonly longestMark: number;
  private readonly quoteByte: number;
  private readonly escapeByte: number;
  /** The bytes at which an unquoted cell needs a closer look. */
  private readonly isSpecial = new Uint8Array(256);
  /** Extra results of `closingQuote`: the cell's flags, and the number of line ends inside the quotes. */
  private quotedFlags = 0;
  private quotedLines = 0;

  constructor(split: Split & { by: 'delimited' }, separator: string) {
    const { quote = '"', comment, strictQuotes } = split;
    const escape = split.escape === quote ? null : split.escape;
    this.split = split;
    this.separator = separator;
    this.quote = quote;
    this.hasQuotedCells = quote !== null && !split.ignoreQuotes;
    this.marks = strictQuotes ? undefined : separator + (quote ?? '') + (comment ?? '');
    this.separatorBytes = toBytes(separator);
    this.comment = comment === undefined ? undefined : toBytes(comment);
    this.longestMark = Math.max(this.separatorBytes.length, this.comment?.length ?? 0);
    this.quoteByte = this.hasQuotedCells ? quote!.charCodeAt(0) : -1;
    this.escapeByte = escape?.charCodeAt(0) ?? -1;
    const lone =
      this.separatorBytes.length === 1 && !strictQuotes && !split.ignoreQuotes ? this.separatorBytes[0]! : -1;
    const odd = [this.escapeByte, this.comment?.[0] ?? -1].filter((byte) => byte >= 0);
    this.plainQuoting = { quote: this.quoteByte, separator: odd.length === 0 ? lone : -1 };
    this.plainForm = lone < 0 ? undefined : delimitedForm(split, lone, this.quoteByte, odd);
    const special = [
      LF,
      CR,
      this.separatorBytes[0],
      this.comment?.[0],
      this.escapeByte,
      strictQuotes ? this.quoteByte : -1,
    ];
    for (const byte of special) if (byte !== undefined && byte >= 0) this.isSpecial[byte] = 1;
  }

  cut(row: Row, from: number, to: number, cells: Cells): void {
    this.walk(row.bytes, from, to, cells, undefined);
  }

  /** The offset of the line end that ends the row, or `INCOMPLETE`. */
  rowEnd(bytes: Uint8Array, start: number, scan: RowScan): number {
    return this.walk(bytes, start, bytes.length, undefined, scan);
  }

  isEmptyNull(isQuoted: boolean): boolean {
    const { emptyIsNull = 'both' } = this.split;
    return emptyIsNull === 'both' || emptyIsNull === (isQuoted ? 'quoted' : 'unquoted');
  }

  unescape(raw: string, isQuoted: boolean): string {
    const { quote, separator } = this;
    const { strictQuotes, keepCR = true } = this.split;
    if (isQuoted && keepCR && this.plainQuoting.separator >= 0) return raw.replaceAll(quote! + quote!, () => quote!);
    let text = '';
    let isInside = isQuoted;
    let from = 0;
    const drop = (at: number) => {
      if (isInside || !strictQuotes) text += raw.slice(from, at);
      from = at + 1;
    };
    for (let at = 0; at < raw.length; at++) {
      const [character, next] = [raw[at]!, raw[at + 1]];
      const isEscape =
        raw.charCodeAt(at) === this.escapeByte &&
        (next === quote || next === character || raw.startsWith(separator, at + 1));
      if (isEscape || (isInside && character === quote && next === quote)) drop(at++);
      else if (strictQuotes && character === quote) {
        drop(at);
        isInside = !isInside;
      }
    }
    drop(raw.length);
    return keepCR ? text : text.replace(/\r\r\n|\r\n?/g, '\n');
  }

  private walk(
    bytes: Uint8Array,
    from: number,
    to: number,
    cells: Cells | undefined,
    scan: RowScan | undefined,
  ): number {
    const { isSpecial, separatorBytes, quoteByte } = this;
    const { trim = true, strictQuotes } = this.split;
    const lone = this.plainForm?.separator ?? -1;
    for (let at = from; ; at += separatorBytes.length) {
      const start = at;
      // Most cells have no quote and nothing to trim, and end at a separator of one byte.
      if (lone >= 0 && at < to && isBare(bytes[at]!) && bytes[at] !== quoteByte) {
        while (at < to && !isSpecial[bytes[at]!]) at++;
        if (at < to && bytes[at] === lone && isBare(bytes[at - 1]!)) {
          cells?.push(start, at, 0);
          continue;
        }
        at = start;
      }
      let isQuoted = false;
      let flags = 0;
      const open = trim && (bytes[at]! <= 0x20 || bytes[at] === 0xc2) ? this.skipPadding(bytes, at, to) : at;
      if (open < to && bytes[open] === quoteByte && !strictQuotes) {
        const close = this.closingQuote(bytes, open, to, scan);
        if (close === INCOMPLETE) return INCOMPLETE;
        const end = close < 0 ? to : this.skipPadding(bytes, close + 1, to);
        isQuoted = close >= 0 && this.endsCell(bytes, end, to);
        // The bytes may stop inside the separator that would end the cell.
        if (!isQuoted && scan && !scan.isAtFileEnd && end + this.longestMark > to) return INCOMPLETE;
        if (isQuoted) {
          cells?.push(open + 1, close, this.quotedFlags);
          if (scan) scan.extraLines += this.quotedLines;
          at = end;
        } else if (close < 0 || this.quotedLines > 0) scan?.faults.push({ code: 'unclosed-quote', offset: open });
        else if (scan && scan.faults.length < MAX_STRAY_QUOTES) scan.faults.push({ code: 'stray-quote', offset: open });
      }
      let [firstQuote, lastQuote] = [-1, -1];
      while (!isQuoted) {
        while (at < to && !isSpecial[bytes[at]!]) at++;
        if (this.endsCell(bytes, at, to, scan !== undefined)) break;
        if (bytes[at] === this.escapeByte && this.isEscapable(bytes, at + 1, to)) {
          flags = ESCAPED;
          at++;
        } else if (bytes[at] === quoteByte) {
          // Only under `strictQuotes`, where quotes may open anywhere in a cell.
          const close = this.closingQuote(bytes, at, to, scan);
          if (close === INCOMPLETE) return INCOMPLETE;
          if (close < 0) scan?.faults.push({ code: 'unclosed-quote', offset: at });
          else {
            if (firstQuote < 0) firstQuote = at;
            if (scan) scan.extraLines += this.quotedLines;
            at = lastQuote = close;
          }
        }
        at++;
      }
      if (cells && !isQuoted) {
        if (!strictQuotes) this.pushUnquoted(bytes, start, at, flags, cells);
        else if (firstQuote < 0) cells.push(at, at);
        else cells.push(firstQuote + 1, lastQuote, QUOTED | ESCAPED);
      }
      if (at < to && hasAt(bytes, at, to, separatorBytes)) continue;
      while (scan && at < to && bytes[at] !== LF && bytes[at] !== CR) at++;
      return scan && at >= to && !scan.isAtFileEnd ? INCOMPLETE : at;
    }
  }

  private pushUnquoted(bytes: Uint8Array, start: number, end: number, flags: number, cells: Cells): void {
    if (this.split.trim !== false) {
      start = skipBlanks(bytes, start, end);
      end = dropBlanks(bytes, start, end);
    }
    if (this.split.ignoreQuotes) {
      const quote = this.quote?.charCodeAt(0);
      if (start < end && bytes[start] === quote) start++;
      if (start < end && bytes[end - 1] === quote && bytes[end - 2] !== this.escapeByte) end--;
    }
    cells.push(start, end, flags);
  }

  private endsCell(bytes: Uint8Array, at: number, to: number, atLineEnd = true): boolean {
    if (at >= to || hasAt(bytes, at, to, this.separatorBytes)) return true;
    if (bytes[at] === LF || bytes[at] === CR) return atLineEnd;
    return this.comment !== undefined && hasAt(bytes, at, to, this.comment);
  }

  /** Skips blanks, but stops at a separator, which may itself be a tab or a space. */
  private skipPadding(bytes: Uint8Array, at: number, to: number): number {
    for (let size; at < to && (size = blankAt(bytes, at)) > 0 && !hasAt(bytes, at, to, this.separatorBytes);)
      at += size;
    return at;
  }

  private isEscapable(bytes: Uint8Array, at: number, to: number): boolean {
    if (at >= to) return false;
    return (
      bytes[at] === this.quote?.charCodeAt(0) ||
      bytes[at] === this.escapeByte ||
      hasAt(bytes, at, to, this.separatorBytes)
    );
  }

  /** The next quote that is neither doubled nor escaped. */
  private closingQuote(bytes: Uint8Array, open: number, to: number, scan: RowScan | undefined): number {
    const { quoteByte, escapeByte } = this;
    const mostLines = scan ? (this.split.multilineLimit ?? 10_000) - 1 - scan.extraLines : Infinity;
    this.quotedFlags = QUOTED;
    this.quotedLines = 0;
    for (let at = open + 1; at < to; at++) {
      const byte = bytes[at];
      if (byte === quoteByte) {
        if (at + 1 >= to || bytes[at + 1] !== quoteByte) return at;
      } else if (byte === LF || byte === CR) {
        if (++this.quotedLines > mostLines) return scan && at + 2 >= to && !scan.isAtFileEnd ? INCOMPLETE : NOT_CLOSED;
        if (this.split.keepCR === false) this.quotedFlags |= ESCAPED;
        at = afterLineEnd(bytes, at) - 1;
        continue;
      } else if (byte !== escapeByte || !this.isEscapable(bytes, at + 1, to)) continue;
      this.quotedFlags |= ESCAPED;
      at++;
    }
    return scan && !scan.isAtFileEnd ? INCOMPLETE : NOT_CLOSED;
  }
}

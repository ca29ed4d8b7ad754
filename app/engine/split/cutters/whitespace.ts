import type { Split } from '../../layout/schema/layout.ts';
import { blankAt, hasAt, isDigit, SPACE, TAB, toBytes } from '../../text/bytes.ts';
import { ESCAPED, QUOTED, type Cells } from '../cells.ts';
import type { Cutter } from '../cutter.ts';
import type { Row } from '../rows/row.ts';
import { pairAt, pairsOf, partnersIn, type Pair } from './brackets.ts';
import { spacedForm, type PlainForm } from './plain-form.ts';

export class WhitespaceCutter implements Cutter {
  readonly cutsWords = true;
  readonly marks: string;
  readonly quote: string | null;
  readonly plainForm: PlainForm | undefined;
  readonly enclosesWords: boolean;
  readonly between: string;
  private readonly pairs: Pair[];
  private readonly gap: number;
  private readonly limit: number;
  private readonly also: Uint8Array[];
  private readonly comment: Uint8Array | undefined;
  private readonly quoteByte: number;
  /** The bytes at which a cell may end; at any other the loop goes straight on. */
  private readonly mayEnd = new Uint8Array(256);

  constructor({
    gap = 1,
    limit = Infinity,
    also = '',
    quote = null,
    brackets = '',
    comment,
  }: Split & { by: 'whitespace' }) {
    this.marks = also + (quote ?? '') + brackets + (comment ?? '');
    this.pairs = pairsOf(brackets);
    this.enclosesWords = quote !== null || brackets !== '';
    this.between = gap === 1 ? ' ' : gap < 10 ? ' '.repeat(gap) : '\t';
    this.quote = quote;
    this.gap = gap;
    this.limit = limit;
    this.also = [...also].map(toBytes);
    this.comment = comment === undefined ? undefined : toBytes(comment);
    this.quoteByte = quote?.charCodeAt(0) ?? -1;
    this.plainForm =
      gap === 1 && limit === Infinity ? spacedForm([...this.marks].map((mark) => toBytes(mark)[0]!)) : undefined;
    for (const character of ` \t\v\f\0\r\n\u00a0${also}${comment ?? ''}`) this.mayEnd[toBytes(character)[0]!] = 1;
  }

  cut({ bytes }: Row, from: number, to: number, cells: Cells): void {
    const { mayEnd, pairs } = this;
    let at = from;
    let partners: Map<number, number> | undefined;
    for (let count = 1; ; count++) {
      for (let size; at < to && (size = this.blankAt(bytes, at, to)) > 0;) at += size;
      if (at >= to || this.hasComment(bytes, at, to)) return;
      const close = bytes[at] === this.quoteByte ? this.closingQuote(bytes, at, to) : -1;
      if (close >= 0 && (count < this.limit || this.isLast(bytes, close + 1, to))) {
        cells.push(at + 1, close, QUOTED | ESCAPED);
        at = close + 1;
        continue;
      }
      const pair = pairs.length > 0 && pairAt(bytes, at, to, pairs);
      const partner = pair ? (partners ??= partnersIn(bytes, at, to, pairs)).get(at) : undefined;
      if (pair && partner && (count < this.limit || this.isLast(bytes, partner + pair.close.length, to))) {
        cells.push(at + pair.open.length, partner, QUOTED);
        at = partner + pair.close.length;
        continue;
      }

      const start = at;
      let end: number;
      do {
        at++;
        while (at < to && !mayEnd[bytes[at]!]) at++;
        end = at;
        if (bytes[at] === SPACE && this.gap === 1 && count < this.limit) break;
        at = this.resume(bytes, at, to, count >= this.limit);
      } while (at >= 0);
      cells.push(start, end);
      at = end;
    }
  }

  unescape(text: string): string {
    return text.replaceAll(`${this.quote}${this.quote}`, this.quote!);
  }

  /** Where the cell goes on after whatever stands at `at`; -1 if it ends there. */
  private resume(bytes: Uint8Array, at: number, to: number, takesRest: boolean): number {
    if (at >= to) return -1;
    if (groupsThousands(bytes, at, to)) return at + 1;
    let [blanks, hasTab] = [0, false];
    for (let size; at < to && (size = this.blankAt(bytes, at, to)) > 0; at += size) {
      hasTab ||= bytes[at] === TAB;
      if ((++blanks >= this.gap || hasTab) && !takesRest) return -1;
    }
    return at >= to || this.hasComment(bytes, at, to) ? -1 : at;
  }

  /** The byte length of the blank at `at`, or 0. Line ends count too, since a delimited row may hold some. */
  private blankAt(bytes: Uint8Array, at: number, to: number): number {
    const byte = bytes[at]!;
    // A comment's mark may begin with a blank.
    if (!this.mayEnd[byte] || this.hasComment(bytes, at, to)) return 0;
    if (byte === 0x20 || byte === 0x0a || byte === 0x0d) return 1;
    return blankAt(bytes, at) || (this.also.find((also) => hasAt(bytes, at, to, also))?.length ?? 0);
  }

  private hasComment(bytes: Uint8Array, at: number, to: number): boolean {
    return this.comment !== undefined && hasAt(bytes, at, to, this.comment);
  }

  private isLast(bytes: Uint8Array, at: number, to: number): boolean {
    return this.resume(bytes, at, to, true) < 0;
  }

  /** A quote counts only if it is closed at the end of its cell. */
  private closingQuote(bytes: Uint8Array, open: number, to: number): number {
    for (let at = open + 1; at < to; at++) {
      if (bytes[at] !== this.quoteByte) continue;
      if (at + 1 < to && bytes[at + 1] === this.quoteByte) at++;
      else return at + 1 === to || this.blankAt(bytes, at + 1, to) > 0 || this.hasComment(bytes, at + 1, to) ? at : -1;
    }
    return -1;
  }
}

/** Whether `at` is a no-break space used as a thousands separator: after a digit, and before exactly three more. */
function groupsThousands(bytes: Uint8Array, at: number, to: number): boolean {
  if (bytes[at] !== 0xc2 || bytes[at + 1] !== 0xa0 || at + 5 > to) return false;
  return [-1, 2, 3, 4].every((step) => isDigit(bytes[at + step])) && (at + 5 === to || !isDigit(bytes[at + 5]));
}

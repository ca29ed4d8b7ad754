// Tells unread rows that are data from titles, rulers, page footers and prose. It serves a layout that was guessed, where
// nobody has said which part of the file is wanted.
import type { Cutter } from '../../split/cutter.ts';
import type { Row } from '../../split/rows/row.ts';
import { isFurniture, totalsLabelIn } from '../problems/lookalike.ts';
import { areAlike, hasValues, kindsOf } from './likeness.ts';

const MAX_BYTES_SEEN = 400;
/** Up to five words, then `:` or `=`, then a value. A colon inside a clock or an address is none. */
const LABELLED = /^[^\p{L}\d]{0,4}\p{L}[^\s:=]*(?: +[^\s:=]+){0,4}?\s*(?:=|(?<!\d):(?!\/\/)|:\s)[\s,;"]*([^\s,;"].*)/u;
/** A title and its subtitle may be alike, so rows of text alone need a third. */
const MIN_RUN = { values: 2, text: 3 };

/** Five words in a row, with single blanks, most of them in small letters. */
function isProse(text: string): boolean {
  const sentences = text.match(/(?:\p{L}[\p{L}'’-]*[,.;]? ){4,}\p{L}+/gu) ?? [];
  return sentences.some((words) => (words.match(/ \p{Ll}/gu)?.length ?? 0) >= 3);
}

export class UnreadData {
  private readonly cutter: Cutter;
  private alike: { first: Row; kinds: string; count: number } | undefined;
  private hasFound = false;

  constructor(cutter: Cutter) {
    this.cutter = cutter;
  }

  /** Takes the unread rows in order. Gives the row at which data begins, once for each run of them. */
  find(row: Row, startsRun: boolean): Row | undefined {
    if (startsRun) [this.alike, this.hasFound] = [undefined, false];
    const found = this.hasFound ? undefined : this.dataUpTo(row);
    this.hasFound ||= !!found;
    return found;
  }

  private dataUpTo(row: Row): Row | undefined {
    const { cutter, alike } = this;
    if (isFurniture(row) || totalsLabelIn(row, cutter) === 'alone') return;
    const text = row.text(row.start, row.advance(row.start, MAX_BYTES_SEEN));
    const value = LABELLED.exec(text)?.[1];
    if (value !== undefined && !isProse(value)) return row;
    const kinds = kindsOf(row, cutter);
    const isTable = !cutter.cutsWords && kinds.replaceAll(' ', '').length > 1;
    // A line of a log ends in a sentence, but opens with a value.
    if (!isTable && !hasValues(kinds.slice(0, 1)) && isProse(text)) return void (this.alike = undefined);
    const opensAlike = (other: string) => hasValues(kinds.slice(0, 1)) && kinds.slice(0, 2) === other.slice(0, 2);
    if (!alike || !(areAlike(kinds, alike.kinds, cutter) || opensAlike(alike.kinds)))
      return void (this.alike = { first: row, kinds, count: 1 });
    return ++alike.count >= MIN_RUN[hasValues(kinds) || isTable ? 'values' : 'text'] ? alike.first : undefined;
  }
}

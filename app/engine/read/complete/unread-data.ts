// Decides whether unread rows are data, or only titles, rulers, page footers and prose. This is for a guessed layout,
// where nobody has said which part of the file is wanted.
import type { Cutter } from '../../split/cutter.ts';
import type { Row } from '../../split/rows/row.ts';
import { isFurniture, totalsLabelIn } from '../problems/lookalike.ts';
import { areAlike, hasValues, kindsOf } from './likeness.ts';

const MAX_CHARACTERS_SEEN = 400;
/** Up to five words, then `:` or `=`, then a value. The colon in `12:30` or `http://` does not count. */
const LABELLED = /^[^\p{L}\d]{0,4}\p{L}[^\s:=]*(?: +[^\s:=]+){0,4}?\s*(?:=|(?<!\d):(?!\/\/)|:\s)[\s,;"]*([^\s,;"].*)/u;
/** How many similar rows in a run count as data. Rows of text need three, since a title and a subtitle may be alike. */
const MIN_RUN = { values: 2, text: 3 };

/** Five words in a row, with single blanks, most of them in small letters. */
function isProse(text: string): boolean {
  const sentences = text.match(/(?:\p{L}[\p{L}'’-]*[,.;]? ){4,}\p{L}+/gu) ?? [];
  return sentences.some((words) => (words.match(/ \p{Ll}/gu)?.length ?? 0) >= 3);
}

export class UnreadData {
  private readonly cutter: Cutter;
  private alike: { first: Row; kinds: string; count: number } | undefined = undefined;
  private hasFound = false;

  constructor(cutter: Cutter) {
    this.cutter = cutter;
  }

  /** Call with each unread row in order. Returns the row at which data begins, at most once for each run. */
  find(row: Row, startsRun: boolean): Row | undefined {
    if (startsRun) [this.alike, this.hasFound] = [undefined, false];
    const found = this.hasFound ? undefined : this.dataUpTo(row);
    this.hasFound ||= !!found;
    return found;
  }

  private dataUpTo(row: Row): Row | undefined {
    const { cutter, alike } = this;
    if (isFurniture(row) || totalsLabelIn(row, cutter) === 'alone') return;
    const text = row.text(row.start, row.advance(row.start, MAX_CHARACTERS_SEEN));
    const value = LABELLED.exec(text)?.[1];
    if (value !== undefined && !isProse(value)) return row;
    const kinds = kindsOf(row, cutter);
    const isTable = !cutter.cutsWords && kinds.replaceAll(' ', '').length > 1;
    // Prose is no data, unless it opens with a number or a date, as a line of a log does.
    if (!isTable && !hasValues(kinds.slice(0, 1)) && isProse(text)) return void (this.alike = undefined);
    const opensAlike = (other: string) => hasValues(kinds.slice(0, 1)) && kinds.slice(0, 2) === other.slice(0, 2);
    if (!alike || !(areAlike(kinds, alike.kinds, cutter) || opensAlike(alike.kinds)))
      return void (this.alike = { first: row, kinds, count: 1 });
    return ++alike.count >= MIN_RUN[hasValues(kinds) || isTable ? 'values' : 'text'] ? alike.first : undefined;
  }
}

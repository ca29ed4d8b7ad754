// A match for "rows like this one".

import { PAGE_NUMBER_ANYWHERE, PAGE_NUMBER_AT_END } from '../layout/describe/words.ts';
import type { Match } from '../layout/schema/layout.ts';
import { isPageHead, isTotal } from '../read/problems/lookalike.ts';
import type { Selection } from './example.ts';
import { hasLetter, type Line } from './line.ts';
import { escaped, isSteady, meets, openingWords } from './phrases.ts';
import { isTotalsLine, totalsMatch } from './totals.ts';

const wordsOf = ({ text }: Line): string[] =>
  text
    .slice(0, 300)
    .replace(/\S*\d\S*/g, '')
    .match(/\p{L}+/gu) ?? [];

/** Whether two lines are of one kind: two rulers, two page heads, or the same words around other values. */
export function areKin(a: Line, b: Line): boolean {
  if (a.isMarks || b.isMarks) return a.isMarks && b.isMarks && a.text.trim()[0] === b.text.trim()[0];
  const words = wordsOf(a).join();
  return (
    a.text.trim() === b.text.trim() ||
    (isPageHead(a.text) && isPageHead(b.text)) ||
    (words !== '' && words === wordsOf(b).join())
  );
}

/** Tells the lines that are kin to one, or are records like it that share one of its rarer words, such as `Pending`. */
export function likenessTo(model: Line, all: Line[]): (line: Line) => boolean {
  const isRare = (col: number) => all.filter(({ cells }) => cells[col] === model.cells[col]).length <= all.length / 2;
  const telling = [...model.kinds].flatMap((kind, col) => (kind === 'a' && isRare(col) ? col : []));
  return (line) =>
    areKin(line, model) || (line.kinds === model.kinds && telling.some((col) => line.cells[col] === model.cells[col]));
}

/** The lines that have the cells of this one, and open with the same kind of thing. */
const recordsLike = (line: Line, all: Line[]) =>
  all.filter(
    ({ cells, kinds }) => cells.length === line.cells.length && kinds[0] === line.kinds[0] && kinds.includes('9'),
  );

/** One word in a record, such as `Pending`, stands for the records that have it in that column, unless most of them do. */
export function pointedCellMatch(line: Line, all: Line[], { ranges: [range], isText }: Selection): Match | undefined {
  const [col, is] = [range!.left, line.cells[range!.left]];
  if (isText || range!.right !== col + 1 || line.kinds[col] !== 'a' || isTotal(is!)) return undefined;
  const records = recordsLike(line, all);
  const having = all.filter(({ cells }) => cells[col] === is);
  const isTelling = having.length < records.length / 2 && having.every((one) => records.includes(one));
  return isTelling ? { ...(col > 0 && { col }), is: is! } : undefined;
}

/** A match for all the rows of a file that are like one, where nothing is known of which are data. */
export function matchAmong(line: Line, all: Line[]): Match | undefined {
  const others = all.filter((other) => !other.isBlank && !areKin(other, line));
  const own = new Set(wordsOf(line));
  // A title that is printed again with a word added is told by that word, whichever title it is.
  const original = others.find(
    (other) =>
      wordsOf(other).length > 1 && wordsOf(other).length < own.size && wordsOf(other).every((word) => own.has(word)),
  );
  const added = original && [...own].filter((word) => !wordsOf(original).includes(word));
  if (added?.length === 1) return { contains: added[0]! };
  const match = matchLike(
    line,
    others.sort((a, b) => Number(b.kinds.includes('9')) - Number(a.kinds.includes('9'))),
  );
  return typeof match === 'object' && 'not' in match ? line.text.trim() : match;
}

/** The line's words, with anything in place of those that hold digits. */
function withAnyValues({ text }: Line): Match {
  const words = text.trim().split(/\s+/, 12);
  return { pattern: `^\\s*${words.map((word) => (isSteady(word) ? escaped(word) : '\\S+')).join('\\s+')}` };
}

/** A row that is skipped raises no problem, so a total is told by its whole label, and column titles by two words. */
export function matchToSkip(line: Line, data: Line[]): Match | undefined {
  const model = data[0];
  const total = model && isTotalsLine(line, model) ? totalsMatch(line, model) : undefined;
  const isTitles = /^a{2,}$/.test(line.kinds) && !isPageHead(line.text);
  const narrow = total ?? (isTitles ? openingWords(line, 2).join(' ') : undefined);
  return narrow && meets(narrow)(line) && !data.some(meets(narrow)) ? narrow : matchLike(line, data);
}

/** The most general match that a line meets and none of `others` does. */
export function matchLike(line: Line, others: Line[]): Match | undefined {
  if (line.isBlank) return { blank: true };
  const opening = openingWords(line, 6);
  const words = line.text
    .trim()
    .split(/[\s,;|]+/, 20)
    .filter((word) => hasLetter(word) && isSteady(word) && word.length > 2);
  const [model] = others;
  const lacks = model
    ? [...model.kinds].flatMap((kind, col) => (kind === '9' && line.kinds[col] !== '9' ? col : []))
    : [];
  const candidates: Match[] = [
    ...(isPageHead(line.text) ? [PAGE_NUMBER_AT_END, PAGE_NUMBER_ANYWHERE] : []),
    // One short word is too easily the start of a row of data in the next file.
    ...opening
      .map((_, index) => opening.slice(0, index + 1).join(' '))
      .filter((lead, index) => lead.length > 3 || index === opening.length - 1),
    // A word that may stand anywhere would also meet a payee who has it in their name.
    ...(line.cutter.separator && line.kinds.includes('9') && recordsLike(line, others).length > 0
      ? line.cells.flatMap((is, col) => (col > 0 && line.kinds[col] === 'a' ? { col, is } : [])).reverse()
      : []),
    ...words.map((contains) => ({ contains })),
    ...lacks.slice(0, 3).map((col) => ({ not: { col, type: 'number' as const } })),
    ...[1, 2, 3]
      .map((length) => ({ chars: [0, length] as [number, number], is: line.textAt({ start: 0, end: length }) }))
      .filter(() => line.cells.length === 1),
    // A number may open a row as its type. Any other, and a date, is a value that other rows will have too.
    ...line.cells
      .slice(0, 8)
      .flatMap((is, col) => (is === '' || (!isSteady(is) && (col > 0 || /\d\W\d/.test(is))) ? [] : { col, is })),
    ...(words.length > 0 && /\d/.test(line.text) ? [withAnyValues(line)] : []),
    line.text.trim().slice(0, 200),
  ];
  return candidates.find((match) => {
    const test = meets(match);
    return test(line) && !others.some(test);
  });
}

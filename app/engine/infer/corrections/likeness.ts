// A match for "rows like this one".

import type { Match } from '../../layout/schema/layout.ts';
import { isPageHead, isTotal } from '../../read/problems/lookalike.ts';
import { testsToLeaveOut, type Test } from '../candidates/matches.ts';
import type { Line } from '../lines/line.ts';
import { escaped, meets } from '../lines/phrases.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import type { Selection } from '../selection/selected.ts';
import { isSteady } from '../lines/tokens.ts';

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
  return matchToSkip(line, others);
}

/** The line's words, with anything in place of those that hold digits. */
function withAnyValues({ text }: Line): Match {
  const words = text.trim().split(/\s+/, 12);
  return { pattern: `^\\s*${words.map((word) => (isSteady(word) ? escaped(word) : '\\S+')).join('\\s+')}` };
}

/** The cheapest match that a line meets and none of `others` does. */
export function matchToSkip(line: Line, others: Line[]): Match | undefined {
  const model = others.find(({ kinds }) => kinds.includes('9')) ?? others[0];
  const byWords = testsToLeaveOut(line, model).filter(
    ({ match }) => typeof match === 'string' || !('type' in match || 'indented' in match),
  );
  // A word that may stand anywhere would also meet a payee who has it in their name.
  const isRecord = line.cutter.separator !== undefined && recordsLike(line, others).length > 0;
  const cost = ({ match, cost: own }: Test) =>
    own + (isRecord && typeof match === 'object' && 'contains' in match ? WEIGHTS.match.dataWords : 0);
  const tests = [
    ...byWords.map((test) => ({ ...test, cost: cost(test) })),
    ...(wordsOf(line).length > 0 && /\d/.test(line.text)
      ? [{ match: withAnyValues(line), cost: WEIGHTS.match.shape }]
      : []),
  ];
  return byCost(tests).find(({ match }) => meets(match)(line) && !others.some(meets(match)))?.match;
}

// The ways in which a selection can be carried on, the sturdiest first.

import { HOLDS_A_DIGIT, WORDS_ALONE } from '../layout/describe/words.ts';
import type { Field, Match } from '../layout/schema/layout.ts';
import { shareOf } from '../split/detect/sample.ts';
import type { Example, Rule } from './example.ts';
import type { Frame } from './frame.ts';
import { hasLetter, type Line } from './line.ts';
import { isCountName, sideOf } from './names.ts';
import { anyOf, meets, openingWords } from './phrases.ts';
import { hasColumns, isRegular, type Run } from './runs.ts';
import { isTotalsLine, totalsMatch } from './totals.ts';

export const JUST_THE_SELECTION = 'selection';

/** A small number equals a length by chance too often, unless its name speaks for it. */
const MIN_TELLING = 5;

/** The earlier field that holds this size. Of several, rows are mostly stated before columns. */
function countOf(frame: Frame, size: number, side: 'rows' | 'cols'): { name: string; isSure: boolean } | undefined {
  const equal = frame.counts.filter(({ value }) => value === size && size > 0);
  const fitting = equal.filter(({ name }) => sideOf(name) === side);
  const neutral = equal.filter(({ name }) => !sideOf(name));
  const countLike = neutral.filter(({ name }) => isCountName(name));
  const [best] = [fitting, countLike, neutral, equal].filter(({ length }) => length > 0);
  const name = best?.at(side === 'rows' ? Math.max(0, best.length - 2) : -1)?.name;
  return name === undefined
    ? undefined
    : {
        name,
        isSure:
          size >= MIN_TELLING ||
          !!frame.outer ||
          (size > 1 && isCountName(name)) ||
          (size > 2 && frame.counts.length < 3),
      };
}

/** For a list along one row. */
export function reachesAcross({ frame, lines: [line], cols }: Example): Rule[] {
  const first = cols[0]!;
  const kind = line!.kinds[first]!;
  const alike = line!.kinds.slice(first).search(kind === '9' ? /[^9 ]|$/ : /$/);
  const count = countOf(frame, alike, 'cols');
  const wrapped = wrappedCount(frame, line!, first);
  const end = line!.cells[first + alike];
  const until: Match | undefined = end && !/\d/.test(end) ? { is: end } : undefined;
  return [
    ...(wrapped ? [{ id: 'wrap', keys: { cols: { count: wrapped }, wrap: true } }] : []),
    ...(count?.isSure && alike >= cols.length
      ? [{ id: 'count', keys: { cols: { count: count.name }, ...(first === 0 && !end && { wrap: true }) } }]
      : []),
    ...(until && alike >= cols.length ? [{ id: 'until', keys: { cols: { until } } }] : []),
    { id: 'rest', keys: { cols: 'rest' } },
    { id: JUST_THE_SELECTION, keys: { cols: cols.length } },
  ];
}

/** The count of a list that goes on in the lines of numbers below. */
function wrappedCount(frame: Frame, line: Line, first: number): string | undefined {
  let total = line.width - first;
  for (let next = frame.beside(line, 1); next && /^9+$/.test(next.kinds); next = frame.beside(next, 1))
    total += next.width;
  return total > line.width - first ? countOf(frame, total, 'cols')?.name : undefined;
}

/** `across` is the width of a matrix; undefined for lists and tables. */
export function reachesDown({ frame, cols, isWholeLines }: Example, run: Run, across: Field['cols']): Rule[] {
  const { lines, skips } = run;
  const length = lines.length + frame.excerpt.leftOut(lines[0]!.number, lines.at(-1)!.number);
  const common = { ...(across !== undefined && { cols: across }), ...(skips.length > 0 && { skip: anyOf(skips) }) };
  const rule = (id: string, rows: Field['rows'], more?: Partial<Field>): Rule => ({
    id,
    keys: { rows, ...common, ...more },
  });
  const ends = endings(frame, run).map(([id, rows]) => rule(id, rows));
  const count = countOf(frame, length, 'rows');
  const isWide = across === 'rest' && isRegular(lines);
  const width = isWide ? countOf(frame, lines[0]!.width - cols[0]!, 'cols') : undefined;
  // With both sides counted, it does not matter where the next file breaks its lines.
  const counted = count
    ? [
        rule(
          'count',
          { count: count.name },
          width && { cols: { count: width.name }, ...(cols[0] === 0 && { wrap: true }) },
        ),
      ]
    : [];
  const broken = across === 'rest' && isWholeLines && !(count && width) ? brokenLines(frame, lines) : [];
  const list = across === 'rest' && cols[0] === 0 && !count && !width ? listOfColumns(frame, lines) : undefined;
  const listed = list ? [rule('listed', ends[0]!.keys.rows, { cols: { count: list.name }, wrap: true })] : [];
  // Of two fields that hold the same number, either may be the count.
  const isOpen =
    !width &&
    frame.counts.filter(({ value }) => value === length).length > 1 &&
    !frame.outer &&
    !/^(rest|numbers)$/.test(ends[0]!.id);
  const isCountFirst =
    count?.isSure &&
    !isOpen &&
    (across !== 'rest' || isWide || isNumbered(lines, 0) || !run.end || /^9+$/.test(run.end.kinds));
  const rules = isCountFirst ? [...counted, ...ends] : [ends[0]!, ...counted, ...ends.slice(1)];
  return [...broken, ...rules.toSpliced(list?.isSure ? 0 : 1, 0, ...listed)];
}

/**
 * The earlier list that has a record for each value of a row. Its length may be equal by chance, unless the rows run over
 * several lines, or their titles are its records.
 */
export function listOfColumns(frame: Frame, lines: Line[]): { name: string; isSure: boolean } | undefined {
  const some = lines.slice(0, 500);
  if (!some.every(({ kinds }) => /^9+$/.test(kinds)) || isNumbered(some, 0) || some.every(({ width }) => width === 1))
    return undefined;
  const list = frame.rowLists.findLast(({ keys: { length } }) => {
    const left = some.reduce((taken, { width }) => (taken + width > length ? NaN : (taken + width) % length), 0);
    return length >= MIN_TELLING && (left === 0 || (left > 0 && some.length < lines.length));
  });
  if (!list) return undefined;
  const titles = frame.filledBeside(lines[0]!, -1)?.cells.filter(hasLetter) ?? [];
  const isTitled = shareOf(list.keys, (key) => titles.some((title) => key.startsWith(title))) > 0.5;
  return {
    name: list.name,
    isSure: isTitled || (!isRegular(some) && some.length > 2 && some[0]!.width < list.keys.length),
  };
}

/** Rows that open with 1, 2, 3. */
export function isNumbered(lines: Line[], col: number): boolean {
  const firsts = lines.slice(0, 20).map((line) => Number(line.cells[col]));
  return firsts.length > 2 && firsts.every((value, index) => value === firsts[0]! + index);
}

const headingMark = (line: Line | undefined) => line && /^([~*$@[])\p{L}/u.exec(line.text)?.[1];

function endings(frame: Frame, { lines, end, isPaged }: Run): [id: string, rows: Field['rows']][] {
  const some = lines.slice(0, 2000);
  const hasBlanks =
    !!isPaged ||
    (frame.indexOf(lines.at(-1)!) - frame.indexOf(lines[0]!) >= lines.length &&
      frame.lines.slice(frame.indexOf(lines[0]!), frame.indexOf(lines.at(-1)!)).some(({ isBlank }) => isBlank));
  const closing = end?.isBlank ? frame.filledBeside(end, 1) : end;
  const ends: [string, Field['rows']][] = [];
  const blank = () => hasBlanks || ends.push(['blank', { until: { blank: true } }]);
  if (end?.isBlank) blank();
  // Headings that open with one mark may come in any order.
  const mark = headingMark(closing);
  const above = frame.lines.slice(0, frame.indexOf(lines[0]!)).slice(-3);
  if (mark && above.some((line) => headingMark(line) === mark) && !some.some(meets(mark)))
    ends.push(['mark', { until: mark }]);
  // The next file may go on with another section, or have a closing word that this one lacks.
  if (frame.split.by === 'whitespace' && some.every(({ kinds }) => kinds.includes('9')) && !isPaged) {
    if (!closing && !hasBlanks) ends.push(['numbers', { while: HOLDS_A_DIGIT }]);
    else if (closing && hasLetter(closing.text) && !/\d/.test(closing.text))
      ends.push(['words', { until: WORDS_ALONE }]);
  }
  if (closing) {
    const words = [2, 4]
      .map((most) =>
        openingWords(closing, most)
          .join(' ')
          .replace(/^([^\p{L}\d]+) .*/u, '$1'),
      )
      .find((one) => one && !some.some(meets(one)));
    const typed = [...lines[0]!.kinds].flatMap((_, col) => (some.every(({ kinds }) => kinds[col] === '9') ? col : []));
    const lacking = typed.find((col) => closing.kinds[col] !== '9' && !/[-/:]./.test(lines[0]!.cells[col]!.slice(1)));
    const width = Math.max(...some.map((line) => line.width));
    // Words must open the row, and so would not meet one that opens with an empty cell.
    const col = closing.cells.findIndex(Boolean);
    const opening = words && col > 0 && closing.cutter.separator ? { col, is: closing.cells[col]! } : words;
    const until = (isTotalsLine(closing, lines[0]!) && totalsMatch(closing, lines[0])) || opening;
    const byWords = () => until && ends.push(['word', { until }]);
    // A label or a prompt may be another in the next file.
    const isSteady = !/[@$#>\d]/.test(words?.slice(1) ?? '') && (hasColumns(frame) || !/[:=]\s*\S/.test(closing.text));
    if (isSteady) byWords();
    if (lacking !== undefined)
      ends.push([
        'while',
        { while: hasBlanks ? [{ col: lacking, type: 'number' }, { blank: true }] : { col: lacking, type: 'number' } },
      ]);
    else if (closing.kinds[width] === '9') ends.push(['wider', { until: { col: width, type: 'number' } }]);
    if (closing.width === 1 && some.every(({ kinds }) => kinds.length > 1 && kinds[1] !== ' '))
      ends.push(['filled', { while: { not: { col: 1, is: '' } } }]);
    if (!isSteady) byWords();
    if (some.every(({ indent }) => indent > 0) && closing.indent === 0)
      ends.push(['indent', { while: { pattern: '^\\s' } }]);
  }
  ends.push(['rest', 'rest']);
  if (!end) blank();
  return ends;
}

/** A drag from the first of some wrapped values to the last covers only as many columns as its last line has. */
export function wrappedSelection({ frame, lines, cols }: Example): Rule[] {
  const endsShort =
    lines.length > 1 && cols[0] === 0 && lines.at(-1)!.width === cols.length && lines[0]!.width > cols.length;
  return endsShort ? brokenLines(frame, lines) : [];
}

/** Values whose lines are broken anywhere are as many as one count, or as two make. */
function brokenLines(frame: Frame, lines: Line[]): Rule[] {
  const values = lines.reduce((sum, line) => sum + line.width, 0);
  const counts = frame.counts.filter(({ value }) => value > 1);
  if (!lines.every(({ kinds }) => /^9+$/.test(kinds)) || isNumbered(lines, 0)) return [];
  for (const rows of counts.toSorted((a, b) => Number(sideOf(b.name) === 'rows') - Number(sideOf(a.name) === 'rows'))) {
    const cols = counts.findLast(({ value }) => value * rows.value === values && rows.value !== lines.length);
    if (cols) return [{ id: 'wrap', keys: { rows: { count: rows.name }, cols: { count: cols.name }, wrap: true } }];
  }
  const all = counts.findLast(({ value }) => value === values && values >= MIN_TELLING);
  return all ? [{ id: 'wrap', keys: { cols: { count: all.name }, wrap: true } }] : [];
}

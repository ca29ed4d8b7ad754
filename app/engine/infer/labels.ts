// The words beside a value that tell what it is.

import type { Field } from '../layout/schema/layout.ts';
import { WhitespaceCutter } from '../split/cutters/whitespace.ts';
import { shareOf } from '../split/detect/sample.ts';
import { anchorsAbove } from './anchors.ts';
import type { Rule } from './example.ts';
import type { Frame } from './frame.ts';
import { hasLetter, isClosed, overlap, type Line } from './line.ts';
import { isSteady, labelInWord, meets, openingWords } from './phrases.ts';
import { isMarked } from './runs.ts';

const WORDS = new WhitespaceCutter({ by: 'whitespace' });
const MAX_WORDS = 8;
const MAX_LOOSE_WORDS = 3;

/** The label rules for a cell, the sturdiest first. The evaluator will tell which of them lead to it. */
export function labelsOf(frame: Frame, line: Line, col: number, isOneCell: boolean): Rule[] {
  if (frame.split.by === 'pattern') return byFirstGroup(frame, line, col);
  const found =
    frame.split.by === 'delimited' || frame.split.by === 'pair'
      ? inCells(frame, line, col)
      : frame.split.by === 'whitespace'
        ? inWords(frame, line, col, isOneCell)
        : [];
  const own = isOneCell && !found.some(({ id }) => id === 'closed') ? labelInWord(line.cells[col] ?? '') : undefined;
  const rules = [
    ...gluedTag(frame, line, col),
    ...(own ? inOwnCell(frame, line, col, own) : []),
    ...(isOneCell && !own ? underOwnSplit(frame, line, col) : []),
    ...found,
  ];
  // Where the same label stands in an earlier section, its heading tells them apart.
  const [best] = rules;
  const sections =
    best?.keys.label && !frame.isRow
      ? anchorsAbove(frame, line, 200)
          .filter(({ isHeading }) => isHeading)
          .slice(0, 2)
      : [];
  const below = sections.map(({ words }) => ({
    ...best!,
    id: 'section',
    keys: { row: { find: words, offset: 1 }, ...best!.keys },
  }));
  const isSectioned =
    sections[0] &&
    (/^\s*\[.*\]\s*$/.test(sections[0].line.text) ||
      (isMarked(sections[0].line) && !frame.outer && recurs(frame, line, best!)));
  return isSectioned ? [...below, ...rules] : [...rules, ...below];
}

/** A pattern cuts whole rows, and not what follows a label. */
function byFirstGroup(frame: Frame, line: Line, col: number): Rule[] {
  const [is = ''] = line.cells;
  const isKey = col > 0 && hasLetter(is) && !frame.isRow && !frame.isRead(line, line.spans[0]);
  return isKey ? [{ id: 'key', keys: { row: { find: { col: 0, is } }, col }, title: is }] : [];
}

function recurs(frame: Frame, line: Line, { keys: { label } }: Rule): boolean {
  return (
    typeof label === 'string' &&
    frame.lines
      .slice(0, 5000)
      .some((other) => other !== line && other.cells[0] === line.cells[0] && meets(label)(other))
  );
}

/** In a record whose every line is a capital and then its value. */
export function gluedTag(frame: Frame, line: Line, col: number): Rule[] {
  const lines = frame.lines.filter((one) => !one.isBlank && !one.isMarks);
  if (!frame.outer || col > 0 || lines.length < 3 || !lines.every(({ text }) => /^\p{Lu}\S/u.test(text))) return [];
  const areGlued =
    shareOf(lines, ({ text }) => /^\p{Lu}(\p{Lu}\p{Ll}|[-+]?\d)/u.test(text)) >= 0.6 &&
    new Set(lines.map(({ text }) => text[0])).size > 2;
  const tag = line.text[0]!;
  return areGlued && frame.split.by === 'whitespace'
    ? [
        {
          id: 'closed',
          keys: { row: { find: { chars: [0, 1], is: tag } }, chars: [1] },
          title: `tag ${tag}`,
          words: [`in the row that opens with “${tag}”`],
        },
      ]
    : [];
}

/** A line that is no row of the table is read word by word, whatever cuts the table. */
function underOwnSplit(frame: Frame, line: Line, col: number): Rule[] {
  const words = line.under(WORDS);
  const inCell = words.spans.flatMap((span, at) => (line.spans[col] && overlap(span, line.spans[col]) ? at : []));
  const isLoneCell = frame.split.by === 'delimited' && line.width === 1 && /^a+9$/.test(words.kinds);
  const isLabelled = frame.split.by === 'aligned' && !frame.isRow && words.cells.slice(0, inCell.at(-1)).some(isClosed);
  if (!isLoneCell && !isLabelled) return [];
  const at = isLoneCell ? words.width - 1 : (inCell.find((one) => isClosed(words.cells[one - 1] ?? '')) ?? inCell[0]!);
  const join = words.kinds[at] !== '9' && inCell.at(-1)! + 1 === words.width ? { join: ' ' } : {};
  return inWords(frame, words, at, true).map((one) => ({
    ...one,
    keys: { ...one.keys, split: { by: 'whitespace' }, ...join },
  }));
}

const byRemark = (contains: string, col: number): Rule => ({
  id: 'remark',
  keys: { row: { find: { contains } }, ...(col > 0 && { col }) },
  title: contains,
});

const rule = (id: string, label: Field['label'], title: string, col = 0): Rule => ({
  id,
  keys: { label, ...(col > 0 && { col }) },
  title,
});

function inOwnCell(frame: Frame, line: Line, col: number, own: string): Rule[] {
  const opening = openingWords(line, MAX_WORDS).join(' ');
  const isLeading =
    col === 0 ||
    (frame.split.by === 'whitespace' && opening.endsWith(own) && line.kinds.slice(0, col).replace(/[a.]/g, '') === '');
  const label = col === 0 ? own : opening;
  const rules = [...(isLeading ? [rule('own', label, label)] : []), rule('own inside', { contains: own }, own)];
  return frame.split.by === 'whitespace' || frame.split.by === 'none' || frame.split.by === 'delimited'
    ? rules
    : rules.map((one) => ({ ...one, keys: { ...one.keys, split: { by: 'none' } } }));
}

function inCells(frame: Frame, line: Line, col: number): Rule[] {
  const isLabel = (at: number) => hasLetter(line.cells[at]!) && !frame.isRead(line, line.spans[at]);
  const lefts = line.cells.slice(0, col).flatMap((_, at) => (isLabel(at) ? at : []));
  // Cells alternate between label and value, unless a colon says which is which.
  const nearest =
    lefts.findLast((at) => isClosed(line.cells[at]!)) ??
    lefts.findLast((at) => at === lefts[0] || (at === col - 1 && (at - lefts[0]!) % 2 === 0));
  const ats = [...new Set([nearest, lefts.at(-1), lefts[0]])].filter((at) => at !== undefined);
  const id = (at: number) => (frame.split.by === 'pair' || isClosed(line.cells[at]!) ? 'closed' : 'label');
  const right = line.cells[col + 1] ?? '';
  return [
    ...ats.map((at) => rule(id(at), line.cells[at]!, line.cells[at]!, col - at - 1)),
    ...(line.kinds[col] === '9' && hasLetter(right) && !/\d/.test(right)
      ? [rule('before', { before: right }, right)]
      : []),
  ];
}

function inWords(frame: Frame, line: Line, col: number, isOneCell: boolean): Rule[] {
  const { cells, spans, kinds } = line;
  const isWord = (at: number) =>
    at >= 0 &&
    at < cells.length &&
    !frame.isRead(line, spans[at]) &&
    (isSteady(cells[at]!) || (kinds[at] === 'c' && isClosed(cells[at]!))) &&
    !labelInWord(cells[at]!);
  const isBreak = (at: number) =>
    /[,;]$/.test(cells[at - 1]!) || (spans[at]!.start - spans[at - 1]!.end > 1 && hasLetter(cells[at]!));
  const text = (first: number, end: number) =>
    cells
      .slice(first, end)
      .join(' ')
      .replace(/ ([:=])$/, '$1');
  const rules: Rule[] = [];

  // The nearest label ends here: at a colon, or else at the last word.
  const closer = cells.slice(0, col).findLastIndex((cell, at) => isClosed(cell) && isWord(at));
  let end = col;
  while (end > 0 && !(isWord(end - 1) && (hasLetter(cells[end - 1]!) || isClosed(cells[end - 1]!)))) end--;
  const follows =
    closer >= 0 &&
    !cells.slice(closer + 1, end).some((cell, at) => /[,;]$/.test(cell) || kinds[closer + 1 + at] === '9');
  if (follows) end = closer + 1;
  const isDashed = end === 1 && col > 1 && cells[1] === '-';
  if (isDashed) end = 2;
  const closes = isDashed || (end > 0 && isClosed(cells[end - 1]!));
  const isInLabel = (at: number) =>
    isWord(at) ||
    (closes &&
      closer === cells.findIndex(isClosed) &&
      kinds[0] === 'a' &&
      /^\(?\d{1,2}\)?$/.test(cells[at]!) &&
      at === end - 2);
  let first = end;
  while (
    first > 0 &&
    end - first < MAX_WORDS &&
    isInLabel(first - 1) &&
    (first === end || !isClosed(cells[first - 1]!))
  )
    first--;
  const opensPhrase = col > 0 && (/[,;]$/.test(cells[col - 1]!) || /^\([^)]*$/.test(cells[col]!));
  const id = closes ? 'closed' : 'label';
  if (first < end && hasLetter(text(first, end))) {
    let inner = end - 1;
    while (
      inner > first &&
      (!hasLetter(text(inner, end)) || (!isBreak(inner) && (closes || end - inner < MAX_LOOSE_WORDS)))
    )
      inner--;
    // After another label, the first words are its value.
    if (inner === first && first > 0 && isClosed(cells[first - 1]!))
      inner = Math.max(first, end - (hasLetter(cells[end - 1]!) ? 1 : 2));
    while (!hasLetter(cells[inner]!)) inner++;
    const isOnePhrase = !cells.slice(0, end - 1).some((cell) => /[,;]$/.test(cell));
    const leading = first === 0 ? [rule(id, text(0, end), text(0, end), col - end)] : [];
    // With no colon, the words before the last may be another label and its value.
    const isLastEnough = !closes && end - inner > 2 && cells[end - 1]!.length > 3;
    const inside = [
      ...(isLastEnough ? [end - 1] : []),
      inner,
      Math.max(first, inner - 1),
      ...(closes ? [] : [end - 1]),
    ].map((from) => rule(id, { contains: text(from, end) }, text(Math.max(from, inner), end), col - end));
    rules.push(...(isOnePhrase ? [...leading, ...inside] : [...inside, ...leading]));
  }

  let last = col + 1;
  while (isWord(last) && last - col <= MAX_LOOSE_WORDS && (last === col + 1 || !isBreak(last))) last++;
  const words = text(col + 1, last).replace(/[,;.)]$/, '');
  if (isOneCell && kinds[col] === '9' && hasLetter(words) && !/[,;]$/.test(cells[col]!) && !isClosed(words)) {
    const before = rule('before', { before: words }, words);
    if (opensPhrase || (end < col && !closes)) rules.unshift(before);
    else rules.push(before);
  }

  // In some files the labels stand in a column at the right.
  const tail = spans.findLastIndex((span, at) => at > col && span.start - spans[at - 1]!.end > 3);
  const standsInColumn = (other: Line | undefined) =>
    !!other?.spans.some(({ start }) => start === spans[tail]?.start) && !/^9+$/.test(other.kinds);
  const tailWords = text(tail, tail + 4);
  const isTailLabel =
    tail > 0 &&
    hasLetter(tailWords) &&
    !frame.isRow &&
    !closes &&
    !kinds.slice(tail).includes('9') &&
    [1, -1].some((step) => standsInColumn(frame.beside(line, step))) &&
    kinds.length - tail + (frame.beside(line, 1)?.kinds === kinds ? 0 : 1) > 1;
  if (isTailLabel) rules.splice(first < end ? rules.length : 0, 0, byRemark(tailWords, col));

  // A remark at the end of a row names all the values before it.
  const remark = kinds.search(/[a.][^9]*$/);
  if (remark > col && /^9+$/.test(kinds.slice(0, remark)) && hasLetter(text(remark, remark + 3)))
    rules.splice(remark === 1 ? rules.length : 0, 0, byRemark(text(remark, remark + 4), col));
  return rules;
}

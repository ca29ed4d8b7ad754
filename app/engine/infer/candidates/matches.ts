// The tests by which a row can be told from others, each with its cost. Words that are probably values cost most.
import { escapeRegExp, uniqBy } from 'es-toolkit';
import {
  HOLDS_A_DIGIT,
  LONE_INTEGER,
  PAGE_NUMBER_ANYWHERE,
  PAGE_NUMBER_AT_END,
  WORDS_ALONE,
} from '../../layout/describe/words.ts';
import type { Match } from '../../layout/schema/layout.ts';
import { isPageHead } from '../../read/problems/lookalike.ts';
import { hasLetter, overlap, type Line, type Span } from '../lines/line.ts';
import { keyOfMatch, meets, openingWords, ownPattern } from '../lines/phrases.ts';
import { hasDigits, isSteady, kindOfText } from '../lines/tokens.ts';
import { isTotalsLine, totalsMatch } from '../lines/totals.ts';
import { slotsOf } from '../patterns/slots.ts';
import { tagLength } from '../patterns/tags.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';

export interface Test {
  match: Match;
  cost: number;
}

const { match: BITS } = WEIGHTS;
const MAX_OPENING_WORDS = 6;
const MAX_INNER_WORDS = 14;
const ENDS_IN_AMOUNT = ownPattern('\\d[.,]\\d\\d\\s*$');

/** What it costs to rely on these characters of a line being the same in the next file. */
export function wordsCost(line: Line, span: Span): number {
  const text = line.plain.slice(span.start, span.end);
  const words = text.split(/\s+/);
  const slots = slotsOf(line);
  const label = slots.find(({ labelStart, label }) =>
    overlap(span, { start: labelStart, end: labelStart + label.length }),
  );
  const isWholeLabel = !!label?.isExplicit && span.end >= label.labelStart + label.label.length;
  const isLabelAlone = isWholeLabel && span.start >= label.labelStart && span.end <= label.start;
  const isData =
    !isLabelAlone &&
    (!words.every(isSteady) ||
      line.tokens.some((token) => token.kind === 'moment' && overlap(token, span)) ||
      slots.some((slot) => slot.end > slot.start && overlap(slot, span)));
  const isWholeLine = text.length >= line.plain.replace(/^\W+|\W+$/g, '').length;
  const isShort = !hasLetter(text) || (words.length === 1 && text.length < 4);
  return (
    BITS.words +
    BITS.word * words.length +
    (/\w[,;)] /.test(text) && !isWholeLine ? BITS.looseWords : 0) +
    (isData
      ? BITS.dataWords * Math.max(1, words.filter((word) => !isSteady(word)).length)
      : isWholeLabel || isWholeLine
        ? 0
        : BITS.looseWords + (isShort ? BITS.shortWords : 0))
  );
}

/** Ever more of the words that a line opens with. A label that shares its word with the value ends at its mark. */
export function openingsOf(line: Line): Span[] {
  const [slot] = slotsOf(line);
  const cell = line.cutter.separator === undefined || line.cells.length < 2 ? undefined : line.spans[0];
  const start = Math.max(line.indent, cell?.start ?? 0);
  const limit = cell ? cell.end : Infinity;
  const labelEnd = slot && slot.label && slot.labelStart < slot.start ? slot.labelStart + slot.label.length : Infinity;
  const closed = labelEnd + (/^\s*(:=|[:=])/.exec(line.plain.slice(labelEnd, limit))?.[0].length ?? 0);
  const ends = line.tokens
    .slice(0, MAX_OPENING_WORDS)
    .map(({ end }) => Math.min(end, limit, slot?.isExplicit ? closed : Infinity));
  // A ruler is as long as what it underlines, and a sign such as `#` may touch the word after it.
  const marks = /^[^\p{L}\p{N}\s"]{1,3}/u.exec(line.plain.slice(start, limit))?.[0].length;
  const all = [
    ...(marks ? [start + marks] : []),
    ...(line.isMarks ? [] : ends),
    ...(closed <= limit && closed < Infinity ? [closed] : []),
  ];
  return [...new Set(all)].filter((end) => end > start).map((end) => ({ start, end }));
}

export const textAt = ({ plain }: Line, { start, end }: Span) => plain.slice(start, end).replace(/\s+/g, ' ');

/** As a pattern, with any digits for its digits and any letters for its letters. */
export const shapePattern = (text: string) =>
  (text.match(/[\da-f]*\d[\da-f]*(?!\p{L})|\p{L}+|\d+|\s+|./giu) ?? [])
    .map((part) =>
      /^\d+$/.test(part)
        ? '\\d+'
        : /\d/.test(part)
          ? '\\w+'
          : hasLetter(part)
            ? '[\\p{L}\\p{M}]+'
            : /\s/.test(part)
              ? '\\s+'
              : escapeRegExp(part),
    )
    .join('');

const known = new WeakMap<Line, Test[]>();

/** The tests that a line meets, the cheapest first. */
export function testsFor(line: Line): Test[] {
  if (!known.has(line)) {
    const all = line.isBlank
      ? [{ match: { blank: true }, cost: BITS.blank }]
      : [...byWords(line), ...byCells(line), ...byShape(line)];
    known.set(
      line,
      uniqBy(byCost(all), ({ match }) => keyOfMatch(match)),
    );
  }
  return known.get(line)!;
}

/** A supplier may be called Ida Page, and have a number beside her. */
export const pageMatch = (heads: Line[]) =>
  heads.every(meets(PAGE_NUMBER_AT_END)) ? PAGE_NUMBER_AT_END : PAGE_NUMBER_ANYWHERE;

function byWords(line: Line): Test[] {
  const opening = openingsOf(line).map((span) => ({ match: textAt(line, span), cost: wordsCost(line, span) }));
  const words = [...line.plain.matchAll(/\p{L}[\p{L}\p{N}_]*/gu)]
    .slice(0, MAX_INNER_WORDS)
    .map(({ 0: text, index }) => ({ start: index, end: index + text.length }));
  const pairs = words
    .slice(1)
    .flatMap(({ start, end }, at) => (start - words[at]!.end === 1 ? { start: words[at]!.start, end } : []));
  const labels = slotsOf(line)
    .slice(0, MAX_INNER_WORDS)
    .flatMap(({ label, labelStart }) => (label ? { start: labelStart, end: labelStart + label.length } : []));
  const inner = [...labels, ...words, ...pairs].map((span) => ({
    match: { contains: textAt(line, span) },
    cost: BITS.inside + wordsCost(line, span),
  }));
  const page = isPageHead(line.text) ? [{ match: pageMatch([line]), cost: BITS.words }] : [];
  return [...page, ...opening, ...inner].filter(({ match }) => meets(match)(line));
}

function byCells(line: Line): Test[] {
  const { cells, cutter } = line;
  if (cells.length === 0) return [];
  if (cells.length === 1 && !cutter.cutsWords && !cutter.hasLabelCells)
    return [1, 2, 3].map((length) => ({
      match: { chars: [0, length], is: line.plain.slice(0, length).trim() },
      cost: BITS.cell + length,
    }));
  // A file may have more columns of names before its figures.
  const columns = [
    0,
    ...(cells.length > 1 && cells[0] === '' ? [-1] : []),
    ...[...cells.slice(0, 8).keys()].slice(1),
    ...(cells.length > 1 ? [-1] : []),
  ];
  return columns.flatMap((col) => {
    const text = cells.at(col)!;
    const kind = kindOfText(text);
    const place = WEIGHTS.rule.column * Math.log2(1 + Math.abs(col)) * 0.5;
    const typed = (['number', 'date', 'datetime', 'time'] as const).find(
      (type) => hasDigits(kind) && meets({ col, type })(line),
    );
    const span = line.spans.at(col)!;
    const isValue = cutter.cutsWords
      ? line.tokens.some((token) => hasDigits(token.kind) && overlap(token, span))
      : col !== 0 && text !== '' && cells[0] !== '';
    const isTag = (isSteady(text) && !isValue) || (col === 0 && !cutter.cutsWords && /^\d{1,3}$/.test(text));
    return [
      ...(typed ? [{ match: { col, type: typed }, cost: BITS.type + place }] : []),
      ...(text.length < 60 && (col > 0 || !cutter.cutsWords || hasDigits(kind))
        ? [
            {
              match: { ...(col !== 0 && { col }), is: text },
              cost: BITS.cell + place + (!isTag ? BITS.dataWords : cutter.cutsWords || hasDigits(kind) ? BITS.cell : 0),
            },
          ]
        : []),
    ];
  });
}

function byShape(line: Line): Test[] {
  const { tokens, plain, indent } = line;
  const [first, second] = tokens;
  const shaped = (pattern: string, more = 0) => ({
    match: ownPattern(pattern),
    cost: BITS.shape + more + WEIGHTS.rule.patternCharacter * pattern.length,
  });
  const lead = indent > 0 ? '^\\s*' : '^';
  const glued = /^\p{L}+(?=[-_]?\d)/u.exec(first?.text ?? '')?.[0];
  const inner = tokens
    .slice(1, 10)
    .filter(({ kind, text }) => hasDigits(kind) && /\d\W\w/.test(text) && text.length < 30);
  return [
    { match: { indented: indent > 0 }, cost: BITS.indent },
    ...(/\d/.test(plain)
      ? [{ match: HOLDS_A_DIGIT, cost: BITS.digits }]
      : hasLetter(plain)
        ? [{ match: WORDS_ALONE, cost: BITS.type }]
        : []),
    ...(/^\s*\d+\s*$/.test(plain) ? [{ match: LONE_INTEGER, cost: BITS.type }] : []),
    ...(indent > 0
      ? [
          shaped(
            `^${plain.slice(0, indent).replace(/ {2,}|\t+/g, (run) => `${run[0] === ' ' ? ' ' : '\\t'}{${run.length}}`)}\\S`,
          ),
        ]
      : []),
    ...(first && hasDigits(first.kind) && first.text.length < 40
      ? [shaped(lead + shapePattern(/^.{1,12}?\d+\W|^.*/.exec(first.text)![0])), shaped(`${lead}\\S*\\d`, 0.5)]
      : []),
    ...(/^\p{Lu}(\p{Lu}\p{Ll}|[-+]?\d|\p{Ll})/u.test(plain)
      ? [{ match: { chars: [0, 1] as [number, number], is: plain[0]! }, cost: BITS.shape + BITS.cell }]
      : []),

    ...(glued ? [shaped(`${lead}${glued}[-_]?\\d`, 1)] : []),
    ...(first && /^\d/.test(first.text) ? [shaped(`${lead}\\d`)] : []),
    ...(first && tokens.length < 12
      ? [shaped(`${lead}\\S+${second ? `(\\s+\\S+){${plain.trim().split(/\s+/).length - 1}}` : ''}\\s*$`, 1)]
      : []),
    ...(tokens.length > 2 ? [shaped(`^\\s*\\S+(\\s+\\S+){${Math.min(tokens.length, 6) - 1}}`, 1.5)] : []),
    ...(/\d[.,]\d\d\s*$/.test(plain) ? [{ match: ENDS_IN_AMOUNT, cost: BITS.type }] : []),
    ...inner.map(({ text }) => shaped(shapePattern(text), 1)),
    ...[...new Set(plain.match(/[:=|@/(]/g))].map((mark) => ({ match: { contains: mark }, cost: BITS.shape })),
  ];
}

/** For a row that is looked for among all others. */
export const testsToFind = (line: Line): Test[] =>
  byCost(
    testsFor(line).map((test) =>
      typeof test.match === 'object' && 'indented' in test.match ? { ...test, cost: test.cost + BITS.vague } : test,
    ),
  );

export const isByWords = (match: Match) =>
  typeof match === 'string' || 'contains' in match || ('is' in match && match.is !== '');

export const negated = ({ match, cost }: Test): Test => ({
  match: typeof match === 'object' && 'indented' in match ? { indented: !match.indented } : { not: match },
  cost: cost + BITS.not,
});

/** The cheapest test that all of `lines` meet and none of `others` does. With `areData`, their words are values. */
export function testTelling(lines: Line[], others: Line[], areData = false): Test | undefined {
  const lacking = others[0]
    ? testsFor(others[0]).filter(({ match }) => typeof match === 'object' && ('type' in match || 'pattern' in match))
    : [];
  const all = byCost([
    ...testsFor(lines[0]!).map((test) =>
      areData && isByWords(test.match) ? { ...test, cost: test.cost + 2 * BITS.dataWords } : test,
    ),
    ...lacking.map(negated).map((one) => ({ ...one, cost: one.cost + BITS.dataWords })),
  ]);
  return all.find(({ match }) => {
    const test = meets(match);
    return lines.every(test) && !others.some(test);
  });
}

/**
 * The tests for a row that a list is to leave out, of which `model` is an item. Such a row raises no problem, so a total
 * is told by its whole label, and column titles by two words: a payee may be called Total Marine.
 */
export function testsToLeaveOut(line: Line, model: Line | undefined): Test[] {
  const total = model && isTotalsLine(line, model) ? totalsMatch(line, model) : undefined;
  const titles =
    /^a{2,}$/.test(line.kinds) && !isPageHead(line.text) && line.cutter.cutsWords
      ? openingWords(line, 2).join(' ')
      : undefined;
  // In `Checked by Ann`, the last words are the likeliest to change.
  const opening =
    !total && openingWords(line).length > 2 && !isPageHead(line.text) ? openingWords(line, 2).join(' ') : undefined;
  const narrow = [total, titles ?? opening].flatMap((match) =>
    match && meets(match)(line) ? { match, cost: BITS.words } : [],
  );
  return [...narrow, ...testsFor(line)];
}

/** In a file of unbroken lines, the first characters tell a row's type: one, or as many as tell the types apart. */
export function leadingTag(line: Line, lines: Line[]): Match | undefined {
  const length = tagLength(lines);
  const is = line.plain.slice(0, length).trim();
  return is === '' ? undefined : { chars: [0, length], is };
}

// The ways to take one value out of its row: by a label, a column or characters, and as a part of its cell.
import { escapeRegExp, uniqBy } from 'es-toolkit';
import { plural } from '../../layout/message.ts';
import type { Field } from '../../layout/schema/layout.ts';
import type { Split } from '../../layout/schema/rows.ts';
import { asList } from '../../layout/tree.ts';
import { cutRow, type Cutter } from '../../split/cutter.ts';
import { compileLabel } from '../../split/label.ts';
import { Strip } from '../../split/strip.ts';
import { wholeKey } from '../../text/words.ts';
import { hasLetter, type Line, type Span } from '../lines/line.ts';
import type { Sample } from '../lines/sample.ts';
import { cutterOf, SPLITS } from '../lines/splits.ts';
import { hasDigits, isSteady, kindOfText } from '../lines/tokens.ts';
import { slotsOf } from '../patterns/slots.ts';
import type { Context } from '../samples/context.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { openingsOf, shapePattern, textAt, wordsCost } from './matches.ts';

export type CutKeys = Pick<Field, 'split' | 'label' | 'col' | 'chars' | 'cols' | 'join' | 'convert'>;

export interface Cut {
  keys: CutKeys;
  cost: number;
  /** The words that a name can be made from. */
  title?: string;
  /** Which part of its cell it takes, in plain words. */
  words?: string;
  /** Of a pattern over the whole row: what stands before the value, the value, and what follows it. */
  parts?: [string, string, string];
}

/** `absent` if the row lacks the label or the cell, and `unmatched` if the text fails its pattern. */
export type Reading = Span | 'absent' | 'unmatched';

const { rule: BITS } = WEIGHTS;
const MAX_LABEL_WORDS = 4;

/** What the evaluator would take from a row, without the cost of a whole layout. */
export function readerOf(keys: CutKeys): (line: Line, sample: Sample) => Reading {
  const own = keys.split && cutterOf(keys.split);
  const header = typeof keys.col === 'object' ? keys.col : undefined;
  const find = keys.label === undefined ? undefined : compileLabel(keys.label);
  const step = keys.convert?.[0];
  const pattern = step && 'extract' in step ? new RegExp(step.extract, 'du') : undefined;
  return (line, { names }) => {
    const cutter = own ?? line.cutter;
    const col = header && columnUnder(header, names ?? []);
    if (col === -1) return 'absent';
    const span = keys.chars
      ? charsIn(line, keys.chars)
      : cellsIn(
          line,
          find ? find(line.row, cutter)?.strip : new Strip(cutRow(line.row, cutter)),
          header ? { ...keys, col } : keys,
        );
    if (!span || !pattern || span.start === span.end) return span ?? 'absent';
    return narrowed(line, span, pattern) ?? 'unmatched';
  };
}

function columnUnder({ header, nth = 1 }: Exclude<CutKeys['col'], number | undefined>, names: string[]): number {
  const keys = asList(header).map(wholeKey);
  return names.flatMap((name, col) => (keys.includes(wholeKey(name)) ? col : [])).at(nth > 0 ? nth - 1 : nth) ?? -1;
}

export function byHeader(names: string[], col: number, keys = names.map(wholeKey)): Pick<Field, 'col'> {
  if (!keys[col]) return { col };
  const isTwin = keys.indexOf(keys[col]) !== keys.lastIndexOf(keys[col]);
  const header = /.:$/.test(names[col]!) ? [names[col]!, names[col]!.slice(0, -1)] : names[col]!;
  return { col: { header, ...(isTwin && { nth: keys.slice(0, col + 1).filter((key) => key === keys[col]).length }) } };
}

const textOfSpan = (line: Line, span: Span) =>
  line.plain.includes('\ufffd') ? line.textAt(span) : line.plain.slice(span.start, span.end);

/** The part of a span that the pattern's group takes. */
export function narrowed(line: Line, span: Span, pattern: RegExp): Span | undefined {
  const text = textOfSpan(line, span);
  const found = pattern.exec(text)?.indices;
  const inUnits = found?.[1] ?? found?.[0] ?? [];
  const [start, end] =
    text.length === span.end - span.start ? inUnits : inUnits.map((at) => [...text.slice(0, at)].length);
  return start === undefined ? undefined : withoutBlanks(line, span.start + start, span.start + end!);
}

export function withoutBlanks({ plain }: Line, start: number, end: number): Span {
  while (start < end && /\s/.test(plain[start] ?? '')) start++;
  while (start < end && /\s/.test(plain[end - 1] ?? '')) end--;
  return { start, end };
}

const charsIn = (line: Line, [start, length = Infinity]: number[]) =>
  withoutBlanks(line, Math.min(start!, line.plain.length), Math.min(start! + length, line.plain.length));

function cellsIn(line: Line, whole: Strip | undefined, { col = 0, cols, join, label }: CutKeys): Span | undefined {
  const strip = whole?.from(col as number);
  if (!strip?.has(0)) return strip && label !== undefined && col === 0 ? { start: 0, end: 0 } : undefined;
  if (typeof cols === 'number' && !strip.has(cols - 1)) return undefined;
  const last = join === undefined ? 0 : typeof cols === 'number' ? cols - 1 : Math.max(0, strip.filledCount - 1);
  let first = 0;
  while (first < last && strip.cells.isEmpty(strip.column(first))) first++;
  return line.spanOf(strip.cells.start(strip.column(first)), strip.cells.end(strip.column(last)));
}

export const isSpan = (reading: Reading, { start, end }: Span) =>
  typeof reading === 'object' &&
  (start === end ? reading.start === reading.end : reading.start === start && reading.end === end);

/** The cuts that take just this span of the line, the cheapest first. `isBroad` adds those by a regular expression. */
export function cutsFor(
  { split, roles }: Pick<Context, 'split' | 'roles'>,
  line: Line,
  span: Span,
  isBroad = true,
  names?: string[],
): Cut[] {
  const { cutter } = line;
  // The lines that are like this one may have shown a label that it does not show alone.
  const slot = roles
    .get(line.row)
    ?.slots.find(
      ({ start, label, labelStart }) => start === span.start && label && labelStart > line.indent && labelStart < start,
    );
  const shown =
    slot && !slotsOf(line).some(({ labelStart }) => labelStart === slot.labelStart)
      ? [
          {
            keys: { label: { contains: slot.label } },
            cost: BITS.innerLabel + WEIGHTS.match.words + WEIGHTS.match.looseWords,
            title: slot.label,
          },
        ]
      : [];
  const anchors = [{ keys: {}, cost: 0 }, ...shown, ...labelsFor(line, span)];
  const byCells = splitsFor(split, line, span, !!names).flatMap((own) =>
    anchors.flatMap((anchor) => {
      const keys: CutKeys = { ...own.keys, ...anchor.keys };
      return inCells(line, span, keys, keys.split ? cutterOf(keys.split) : cutter).map((cut) => ({
        keys: { ...keys, ...cut.keys },
        cost: own.cost + anchor.cost + cut.cost,
        title: (anchor as Cut).title,
        words: cut.words,
      }));
    }),
  );
  const own = slotsOf(line).find(
    (slot) =>
      slot.start === span.start &&
      slot.label &&
      !/\d/.test(line.plain.slice(slot.labelStart + slot.label.length, slot.start)),
  );
  const all = [...byCells, ...byCharacters(line, span), ...(isBroad ? byPattern(line, span) : [])];
  const hasLabel =
    !!own ||
    slotsOf(line).some((slot) => slot.label && slot.labelStart < span.start && slot.labelStart === line.indent);
  for (const cut of hasLabel && !names ? all : [])
    if ((cut.keys.label === undefined || (own && cut.keys.col)) && cut.keys.split !== SPLITS.none)
      cut.cost += BITS.unusedLabel;

  // Between separators, a cell is where it is whatever it and its neighbours hold.
  const isInCell =
    cutter.separator !== undefined &&
    line.width > 1 &&
    line.spans.some(({ start, end }) => start <= span.start && span.end <= end);
  for (const cut of isInCell ? all : []) if (cut.keys.split || cut.keys.chars) cut.cost += BITS.otherSplit;
  // In a table, a field with no place of its own would take the column that its name heads.
  const placed = !names
    ? all
    : all.map((cut) => {
        const { split: own, label, chars, col = 0 } = cut.keys;
        if (label !== undefined || chars) return cut;
        if (own || Number(col) < 0) return { ...cut, keys: { ...cut.keys, col } };
        const cost = cut.cost - BITS.column * Math.log2(1 + Number(col));
        return { keys: { ...cut.keys, ...byHeader(names, Number(col)) }, cost, title: names[Number(col)] };
      });
  return uniqBy(byCost(placed), ({ keys }) => JSON.stringify(keys));
}

function splitsFor(usual: Split, { plain }: Line, { start, end }: Span, isInTable: boolean): Cut[] {
  const own = (split: Split, cost: number): Cut[] =>
    JSON.stringify(split) === JSON.stringify(usual) ? [] : [{ keys: { split }, cost }];
  const [before, after] = [plain.slice(0, start).trimEnd().at(-1), plain.slice(end)];
  const marks = [...new Set([before, after.trimStart()[0]])].filter(
    (mark) => mark && /[|;,:*^~]/.test(mark),
  ) as string[];
  // The value may end at a mark, or at the next word.
  const stop = /^\s*[^\p{L}\p{N}\s]|^ \p{L}+(?= |$)/u.exec(after)?.[0];
  const comment = stop && (hasLetter(stop) ? `${stop}${after.length > stop.length ? ' ' : ''}` : stop.slice(-2));
  const [closer] = /\.{2,}\s*$/.exec(plain.slice(0, start)) ?? [];
  return [
    ...(usual.by === 'aligned' && !isInTable ? [] : [{ keys: {}, cost: 0 }]),
    ...own(SPLITS.words, usual.by === 'aligned' && !isInTable ? 0 : BITS.split),
    ...(/\S(\s\s|\t)\s*\S/.test(plain) ? own(SPLITS.gaps, BITS.split + BITS.restOfRow) : []),
    ...(before === '"' && after[0] === '"' ? own(SPLITS.quoted, BITS.split) : []),
    ...(/^[[(]$/.test(before ?? '')
      ? own({ by: 'whitespace', brackets: before === '(' ? '()' : '[]' }, BITS.ownSplit)
      : []),
    ...(before === '=' && /=.*=/.test(plain) ? own(SPLITS.pairs, BITS.split) : []),
    ...(closer ? own(SPLITS.none, BITS.split) : []),
    ...marks.flatMap((separator) => own({ by: 'delimited', separator }, BITS.ownSplit + (separator === ':' ? 1 : 0))),
    ...(comment ? own({ by: 'whitespace', comment }, BITS.ownSplit + (hasLetter(comment) ? BITS.ownSplit : 0)) : []),
  ];
}

/** The words before the span, from the line's start or from further on, and the words after it. */
function labelsFor(line: Line, span: Span): Cut[] {
  const slots = slotsOf(line).filter(({ label, labelStart }) => label && labelStart + label.length <= span.start);
  const own = slots.at(-1);
  const ownEnd = own ? own.labelStart + own.label.length : 0;
  const title = (words: Span) => (own && words.end >= ownEnd && words.start < ownEnd ? own.label : textAt(line, words));
  const opening = openingsOf(line)
    .filter(({ end }) => end <= span.start)
    .map((words): Cut => ({ keys: { label: textAt(line, words) }, cost: wordsCost(line, words), title: title(words) }));
  const words = [...line.plain.slice(0, span.start).matchAll(/[\p{L}\p{N}][-\p{L}\p{N}_./']*(?<![-./])\)?/gu)].map(
    ({ 0: text, index }) => ({ text, start: index, end: index + text.length }),
  );
  const last = words.findLastIndex(({ text }) => hasLetter(text) && isSteady(text));
  const closedAt = (end: number) => end + (/^\s*[:=]/.exec(line.plain.slice(end, span.start))?.[0].length ?? 0);
  const inner = [
    ...(own ? [{ start: own.labelStart, end: closedAt(ownEnd) }] : []),
    ...words
      .slice(Math.max(0, last + 1 - MAX_LABEL_WORDS), last + 1)
      .map(({ start }) => ({ start, end: closedAt(words[last]!.end) })),
    ...words
      .slice(0, Math.max(0, last))
      .slice(-3)
      .filter(({ text }) => hasLetter(text) && isSteady(text)),
  ].map((at): Cut => {
    // Part of a label is more likely to stand in another label too.
    const isPart = own && at.start > own.labelStart && at.start < ownEnd;
    // Within a long value, the word right before a number names it.
    const namesNumber =
      /^\s?$/.test(line.plain.slice(at.end, span.start)) &&
      /^\p{L}+$/u.test(textAt(line, at)) &&
      kindOfText(textAt(line, span)) === 'number';
    const cost =
      BITS.innerLabel +
      Math.min(
        wordsCost(line, at),
        namesNumber ? WEIGHTS.match.words + WEIGHTS.match.looseWords + WEIGHTS.match.shortWords : Infinity,
      ) +
      (isPart ? WEIGHTS.match.shortWords + WEIGHTS.match.word * MAX_LABEL_WORDS : 0);
    return { keys: { label: { contains: textAt(line, at) } }, cost, title: title(at) };
  });
  const following = /^\s*(\p{L}[-\p{L}()/]*)(?: (\p{L}+))?(?: (\p{L}+))?/u.exec(line.plain.slice(span.end));
  const named = slotsOf(line).find((slot) => slot.start === span.start && slot.labelStart > slot.start);
  const before = (following?.slice(1).filter(Boolean) ?? []).map((_, count, all): Cut => {
    const text = all.slice(0, count + 1).join(' ');
    const cost =
      BITS.labelBefore +
      WEIGHTS.match.words +
      (named?.label === text ? 0 : WEIGHTS.match.looseWords + (named ? 0 : WEIGHTS.match.shortWords));
    return { keys: { label: { before: text } }, cost, title: text };
  });
  return [...opening, ...inner, ...before];
}

function inCells(line: Line, span: Span, { label }: CutKeys, cutter: Cutter): Cut[] {
  const strip =
    label === undefined ? new Strip(cutRow(line.row, cutter)) : compileLabel(label)(line.row, cutter)?.strip;
  if (!strip) return [];
  const cells = Array.from({ length: Math.max(0, Math.min(strip.count, 5000)) }, (_, at) =>
    line.spanOf(strip.cells.start(strip.column(at)), strip.cells.end(strip.column(at))),
  );
  const isEmpty = span.start === span.end;
  if (isEmpty && label !== undefined && strip.filledCount === 0)
    return [{ keys: cutter.cutsWords ? { join: ' ' } : {}, cost: 0 }];
  const first = cells.findIndex(({ start, end }) =>
    isEmpty ? start === span.start : start <= span.start && end > span.start,
  );
  const last = isEmpty ? first : cells.findIndex(({ end }) => end >= span.end);
  if (first < 0 || last < first) return [];
  const isBefore = typeof label === 'object' && 'before' in label;
  const [isAtEnd, count] = [last + 1 >= strip.filledCount, last - first + 1];
  const text = textAt(line, span);
  const kind = kindOfText(text);
  const ofWords = cutter.cutsWords && cutter.between === ' ';
  const isStopped = isAtEnd && line.plain.slice(cells[last]!.end).trim() !== '';
  const isClosed = /^\s+[|;!#]/.test(line.plain.slice(span.end));
  const mayGrow =
    ofWords && (isAtEnd || isClosed) && kind !== 'number' && !isBefore && (label !== undefined || kind === 'word');
  const reaches: Cut[] = [
    ...(count === 1 ? [{ keys: {}, cost: mayGrow ? BITS.oneWord : 0 }] : []),
    ...(isAtEnd && !isBefore && (ofWords || count > 1)
      ? [{ keys: { join: cutter.separator ?? ' ' }, cost: BITS.restOfRow + (cutter.separator ? BITS.part : 0) }]
      : []),
    ...(count > 1 && cutter.cutsWords && !isStopped
      ? [{ keys: { cols: count, join: ' ' }, cost: kind === 'moment' ? BITS.restOfRow : BITS.fixedWords }]
      : []),
  ];
  // Words that lie between are likely to be more or fewer in the next row.
  const wordsIn = (some: Span[]) =>
    ofWords ? some.filter((cell) => kindOfText(textAt(line, cell)) === 'word').length : 0;
  const distance = (some: Span[]) =>
    BITS.column * Math.log2(1 + some.length + wordsIn(some)) * (label === undefined ? 1 : 1.5);
  // Some programs pad the cells between a label and its value, and not always alike.
  const isAlone =
    label !== undefined &&
    !isBefore &&
    first > 0 &&
    isAtEnd &&
    count === 1 &&
    cells.slice(0, first).every(({ start, end }) => start === end);
  if (isAlone && cells[first]!.start === span.start && cells[first]!.end === span.end)
    return [{ keys: { join: ' ' }, cost: BITS.restOfRow }];

  const places: Cut[] = [
    {
      keys: first > 0 ? { col: first } : {},
      cost:
        distance(cells.slice(0, first)) +
        (label !== undefined && wordsIn(cells.slice(0, first)) > 0 ? BITS.oneWord : 0),
    },
    ...(first > 0 && cells.length - first <= 8
      ? [
          {
            keys: { col: first - cells.length },
            cost:
              BITS.fromEnd +
              distance(cells.slice(last + 1)) +
              (label !== undefined && /, /.test(line.plain.slice(0, span.start)) ? BITS.fixedWords : 0),
          },
        ]
      : []),
  ];
  const parts = partsOf(
    textOfSpan(line, { start: cells[first]!.start, end: span.start }),
    text,
    textOfSpan(line, { start: span.end, end: cells[last]!.end }),
  );
  return places.flatMap((place) =>
    reaches.flatMap((reach) =>
      parts.map((part) => ({
        keys: { ...place.keys, ...reach.keys, ...part.keys },
        cost: place.cost + reach.cost + part.cost,
        words: part.words,
      })),
    ),
  );
}

const inClass = (mark: string) => mark.replace(/[\\\]^[-]/g, '\\$&');
const extracting = (extract: string, cost: number): Cut => ({
  keys: { convert: [{ extract }] },
  cost: cost + BITS.patternCharacter * extract.length,
});

/** The ways to take a text from between the rest of its cell. */
export function partsOf(before: string, text: string, after: string): Cut[] {
  if (before + after === '') return [{ keys: {}, cost: 0 }];
  const isMark = (character: string | undefined) => character !== undefined && !/[\p{L}\p{M}\p{N}]/u.test(character);
  const [open, close] = [[...before.trimEnd()].at(-1) ?? before.at(-1), [...after.trimStart()][0]].map((mark, side) =>
    isMark(mark) ? mark : side ? after[0] : before.at(-1),
  );
  const leads = !open
    ? ['^']
    : /^[\s.]+$/.test(before)
      ? ['^[\\s.]*']
      : !isMark(open)
        ? [`^${shapePattern(before)}`, `^.{${before.length}}`]
        : [
            ...(before.length === 1 ? [`^${escapeRegExp(open)}?`] : []),
            `^${`[^${inClass(open)}]*${escapeRegExp(open)}?`.repeat(Math.min(6, before.split(open).length - 1))}`,
            `^.*${escapeRegExp(open)}`,
          ];
  const bodies = !close
    ? ['(.*)']
    : !isMark(close)
      ? [`(${shapePattern(text)})`, '(\\d*)', `(.{${text.length}})`]
      : [
          `([^${inClass(close)}]*${/^\s/.test(after) && close !== ' ' ? `[^${inClass(close)}\\s]` : ''})`,
          `(.*?)${/^\s/.test(after) ? '\\s*' : ''}${escapeRegExp(after.trim())}${after.trim().length === 1 ? '?' : ''}$`,
          `(.*)${escapeRegExp(close)}`,
          '([-\\d.]*)',
        ];
  const shown = (mark: string) => (/\s/.test(mark) ? 'a blank' : `“${mark}”`);
  const from = (lead: string) =>
    !open || lead === '^[\\s.]*'
      ? ''
      : isMark(open)
        ? ` after ${lead.startsWith('^.*') ? 'the last ' : ''}${shown(open)}`
        : ` from character ${before.length + 1}`;
  const what = (body: string) =>
    /^\((\\d|\[-)/.test(body) ? 'the number' : /^\(\.\{/.test(body) ? plural(text.length, 'character') : 'the text';
  const upTo = (body: string) =>
    isMark(close) && what(body) === 'the text'
      ? ` up to ${body.startsWith('([') ? '' : 'the last '}${shown(close!)}`
      : '';
  return leads.flatMap((lead, first) =>
    bodies.map((body, second) => ({
      ...extracting(
        lead + (/\s$/.test(before) && !lead.endsWith('.]*') ? '\\s*' : '') + body,
        BITS.part + 0.3 * (first + second),
      ),
      words: what(body) + from(lead) + upTo(body),
    })),
  );
}

/** The span with the blanks into which its value may grow: to the left for a number, and to the right for a text. */
function byCharacters(line: Line, { start, end }: Span): Cut[] {
  const { plain } = line;
  const [left, right] = [
    plain.slice(0, start).trimEnd().length,
    end + (/^\s*/.exec(plain.slice(end))?.[0].length ?? 0),
  ];
  const isLast = right >= plain.length;
  const isNumber = kindOfText(plain.slice(start, end)) === 'number';
  // Where single blanks part the words, a longer word moves all that follow.
  const isFlowing = start > 0 && /\S \S/.test(plain.slice(0, end)) && !/\S\s\s/.test(plain);
  const starts = [...new Set([isNumber ? Math.max(left, start - 6) : start, start, left])];
  const ends = [
    ...new Set([isNumber || right === end ? end : isLast ? Infinity : right - 1, end, isLast ? Infinity : right]),
  ];
  return starts.flatMap((from, first) =>
    ends.map((to, second): Cut => ({
      keys: { chars: to === Infinity ? [from] : [from, Math.max(1, to - from)] },
      cost: BITS.characters + (isFlowing ? BITS.otherSplit : 0) + 0.2 * (first + second),
    })),
  );
}

/** A regular expression over the whole row, of what stands before the value, the value's shape, and what follows it. */
function byPattern(line: Line, span: Span): Cut[] {
  const [before, text, after] = [
    line.plain.slice(0, span.start),
    line.plain.slice(span.start, span.end),
    line.plain.slice(span.end),
  ];
  const general = (part: string) =>
    (part.match(/\s+|\S+/g) ?? [])
      .map((word) =>
        /\s/.test(word)
          ? '\\s+'
          : isSteady(word)
            ? escapeRegExp(word)
            : word.replace(/\d+|\D+/g, (run) => (/\d/.test(run) ? '\\d+' : escapeRegExp(run))),
      )
      .join('');
  const context = (pattern: RegExp, from: string, cost: number) => {
    const found = pattern.exec(from)?.[0];
    return found && found.length < 50 ? [{ text: general(found), cost }] : [];
  };
  const previous = /(\S+)(\s+)$/.exec(before);
  const lefts = [
    ...(before.trim() === ''
      ? [{ text: '^\\s*', cost: 0 }]
      : /\s$/.test(before)
        ? [{ text: '(?:^|\\s)', cost: 0.5 }]
        : []),
    ...context(/[^\p{L}\p{N}\s]\s*$/u, before, 0.5),
    ...context(/\p{L}+[^\p{L}\p{N}]*$/u, before, 0),
    ...context(/\p{L}+\s+\p{L}+[^\p{L}\p{N}]*$/u, before, 0),
    ...(previous && hasDigits(kindOfText(previous[1]!))
      ? [{ text: `${shapePattern(previous[1]!.slice(-12))}\\s+`, cost: 1 }]
      : []),
    ...(/\s\s$/.test(before) ? [{ text: '\\s\\s', cost: 1 }] : []),
  ];
  const rights = [
    ...(after.trim() === '' ? [{ text: '\\s*$', cost: 0 }] : []),
    ...(/^(\s|$)/.test(after) ? [{ text: '(?:\\s|$)', cost: 0.2 }] : []),
    ...(/^(\s\s|\s*$)/.test(after) ? [{ text: '(?:\\s\\s|\\s*$)', cost: 0.4 }] : []),
    ...context(/^\s*[^\p{L}\p{N}\s]/u, after, 0.3),
    ...context(/^[^\p{L}\p{N}]*\p{L}+/u, after, 0.3),
    ...(/^\s+\d/.test(after) ? [{ text: '\\s+\\d', cost: 1 }] : []),
    ...(/^\s+\S+\s*$/.test(after) ? [{ text: '\\s+\\S+\\s*$', cost: 1 }] : []),
  ];
  const bodies = [
    ...(/\s/.test(text) ? [] : ['\\S+', '[^\\s,;]+']),
    '\\S.*?',
    ...(text.length < 50 && /\d/.test(text) ? [shapePattern(text)] : []),
  ];
  return lefts.flatMap((left) =>
    rights.flatMap((right) =>
      bodies.map((body) => {
        const { keys, cost } = extracting(`${left.text}(${body})${right.text}`, BITS.pattern + left.cost + right.cost);
        return {
          keys: { split: SPLITS.none, ...keys },
          cost,
          words: 'the text that stands between the same words or marks',
          parts: [left.text, body, right.text] as Cut['parts'],
        };
      }),
    ),
  );
}

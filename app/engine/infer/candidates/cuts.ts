// The ways to take one value out of its row: by a label, a column or characters, and as a part of its cell.
import { uniqBy } from 'es-toolkit';
import type { Split } from '../../layout/schema/rows.ts';
import { cutRow, type Cutter } from '../../split/cutter.ts';
import { compileLabel } from '../../split/label.ts';
import { Strip } from '../../split/strip.ts';
import { hasLetter, type Line, type Span } from '../lines/line.ts';
import { cutterOf, SPLITS } from '../lines/splits.ts';
import { isSteady, kindOfText } from '../lines/tokens.ts';
import { slotsOf } from '../patterns/slots.ts';
import type { Context } from '../samples/context.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { byHeader, textOfSpan, type Cut, type CutKeys } from './cut.ts';
import { openingsOf, textAt, wordsCost } from './matches.ts';
import { byPattern, partsOf } from './patterns.ts';

const { rule: BITS } = WEIGHTS;
const MAX_LABEL_WORDS = 4;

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
  const all = [
    ...byCells,
    ...(line.row.own ? [] : byCharacters(line, span)),
    ...(isBroad ? byPattern(line, span) : []),
  ];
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

function splitsFor(usual: Split, { plain, row }: Line, { start, end }: Span, isInTable: boolean): Cut[] {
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
  const hasNoColumns = usual.by === 'aligned' && !isInTable && !row.own;
  return [
    ...(hasNoColumns ? [] : [{ keys: {}, cost: 0 }]),
    ...own(SPLITS.words, hasNoColumns ? 0 : BITS.split),
    ...(/\S(\s\s|\t)\s*\S/.test(plain) ? own(SPLITS.gaps, BITS.split + BITS.restOfRow) : []),
    ...(before === '"' && after[0] === '"' ? own(SPLITS.quoted, BITS.split) : []),
    ...(/^[[(]$/.test(before ?? '')
      ? own({ by: 'whitespace', brackets: before === '(' ? '()' : '[]' }, BITS.ownSplit)
      : []),
    ...(before === '=' && /=.*=/.test(plain) ? own(SPLITS.pairs, BITS.split) : []),
    ...(closer ? own(SPLITS.none, BITS.split) : []),
    // In a workbook or a PDF, any separator gives the file's own cells.
    ...(row.own ? [] : marks).flatMap((separator) =>
      own({ by: 'delimited', separator }, BITS.ownSplit + (separator === ':' ? 1 : 0)),
    ),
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

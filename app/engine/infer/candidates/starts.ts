// The ways to tell the row at which a field starts: by its own words, by words above it, by another field, or by its number.
import type { Field, Match } from '../../layout/schema/layout.ts';
import { isPageHead } from '../../read/problems/lookalike.ts';
import { hasLetter, type Line } from '../lines/line.ts';
import { meets } from '../lines/phrases.ts';
import { indexAt, type Sample } from '../lines/sample.ts';
import { slotsOf } from '../patterns/slots.ts';
import type { Context } from '../samples/context.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { steadyTitle } from './list-title.ts';
import { isByWords, testsToFind } from './matches.ts';

export interface Start {
  keys: Pick<Field, 'row'>;
  cost: number;
  /** The index of the line at which it starts, or -1. */
  indexIn(sample: Sample): number;
  /** The heading that a name can be made from. */
  title?: string;
}

const { rule: BITS } = WEIGHTS;
const MAX_ROWS_TO_ANCHOR = 8;
const MAX_ROWS_TO_SECTION = 300;
const MAX_TESTS = 3;
/** Words further to the right are the upper part of some column's name. */
const MAX_TITLE_INDENT = 40;

export const AT_TOP: Start = { keys: {}, cost: 0, indexIn: () => 0 };

export function finding(find: Match, cost: number, offset = 0, nth = 1): Start {
  const test = meets(find);
  return {
    keys: { row: { find, ...(nth !== 1 && { nth }), ...(offset !== 0 && { offset }) } },
    cost,
    indexIn({ lines }) {
      let left = nth;
      const index = nth < 0 ? lines.findLastIndex(test) : lines.findIndex((line) => test(line) && --left === 0);
      return index < 0 ? -1 : index + offset;
    },
  };
}

const hasValues = (line: Line) => slotsOf(line).some(({ start, end }) => end > start);

/** The cheapest tests that find a line first, or else one that finds it as the nth. */
function findings(
  { lines }: Sample,
  index: number,
  offset: number,
  cost: number,
  isWanted: (match: Match) => boolean,
): Start[] {
  const tests = testsToFind(lines[index]!).filter(({ match }) => isWanted(match));
  const above = lines.slice(0, index);
  const found: Start[] = [];
  for (const test of tests.slice(0, 25))
    if (found.length < MAX_TESTS && !above.some(meets(test.match)))
      found.push(finding(test.match, cost + test.cost, offset));
  const [best] = tests;
  const earlier = best && index < 5000 ? above.filter(meets(best.match)).length : 0;
  return best && earlier > 0
    ? [...found, finding(best.match, cost + best.cost + BITS.nth, offset, earlier + 1)]
    : found;
}

/** What it costs to count on a line of the sample: the title of a file, and a line that a field reads, may be data. */
function doubtOf(context: Context, sample: Sample, index: number, isAnchor = true): number {
  const line = sample.lines[index]!;
  const isTitle =
    context.isFile &&
    sample.lines.slice(0, index).every(({ isBlank }) => isBlank) &&
    !hasValues(line) &&
    !/[:\]]\s*$/.test(line.plain);
  const isRead = context
    .readIn(sample.file, line)
    .some(({ start }) => line.spanOf(start, start).start <= line.indent + 1);
  const isData = isRead || (context.roles.get(line.row)?.kind === 'row' && isAnchor && hasLetter(line.plain));
  return isData ? 2 * WEIGHTS.match.dataWords : isTitle || isPageHead(line.text) ? WEIGHTS.match.dataWords / 2 : 0;
}

/** `isList` is for a list, which passes over blank rows by itself. */
export function startsAt(context: Context, sample: Sample, line: Line, isList = false): Start[] {
  const { lines } = sample;
  const index = indexAt(lines, line.number);
  const filled = lines.findLastIndex((one, at) => at < index && !one.isBlank);
  const remark = isList ? [] : byRemark(sample, index);
  if (index === 0 || (isList && filled < 0))
    return [...remark, AT_TOP, ...findings(sample, index, 0, BITS.anchor, () => true)];

  const anchors = lines.slice(Math.max(0, index - MAX_ROWS_TO_ANCHOR), index).flatMap((above, at, all) => {
    const offset = all.length - at;
    if (above.isBlank) return [];
    // A row with values is as likely to be followed by more rows like it, or by none.
    const between = all.slice(at).filter((one) => !one.isMarks && hasValues(one)).length;
    const cost =
      BITS.anchor + BITS.offset * (Math.log2(offset) + 1.5 * between) + doubtOf(context, sample, index - offset);
    const title =
      all.slice(at + 1).some((one) => !one.isBlank && !one.isMarks) ||
      hasValues(above) ||
      !hasLetter(above.plain) ||
      above.tokens.length > 5 ||
      above.indent > MAX_TITLE_INDENT
        ? undefined
        : steadyTitle(context, above);
    // A header of numbers or dates has no words to find it by.
    const isWanted = (match: Match) => isByWords(match) || (offset === 1 && !hasLetter(above.plain) && !above.isMarks);
    return findings(sample, index - offset, offset, cost, isWanted)
      .slice(0, 2)
      .map((start) => ({ ...start, title }));
  });
  // The first row of a list has the next file's data, so only its shape may find it.
  const own = findings(
    sample,
    index,
    0,
    BITS.anchor / 2 + doubtOf(context, sample, index, false),
    (match) => !isList || !isByWords(match),
  );
  return byCost([
    ...remark,
    ...own,
    ...anchors,
    ...byNeighbour(context, sample, lines[filled]),
    ...byNumber(context, sample, index),
  ]);
}

/** Values may be named by a remark after them, as in `3 4 ! cells across`. That is their label, and better than any place. */
function byRemark({ lines }: Sample, index: number): Start[] {
  const title = /^[^\p{L}]*\d\S*\s+(?:[!#;:%-]|\/\/)\s*(\p{L}[^\d(]{2,60}?)\s*(?:[\d(].*)?$/u.exec(
    lines[index]!.plain,
  )?.[1];
  const start = title === undefined ? undefined : { ...finding({ contains: title }, -WEIGHTS.match.words), title };
  return start?.indexIn({ file: 0, lines }) === index ? [start] : [];
}

/** By the line's number alone. */
export function fixedStarts(context: Context, sample: Sample, line: Line): Start[] {
  const index = indexAt(sample.lines, line.number);
  return index === 0 ? [] : byNumber(context, sample, index).slice(0, 1);
}

function byNumber(context: Context, { file, lines }: Sample, index: number): Start[] {
  const excerpt = context.files[file]!;
  const all = excerpt.under(context.layout).lines;
  const [first, own] = [lines[0]!.number, lines[index]!.number];
  const row = indexAt(all, own) - indexAt(all, first) + excerpt.leftOut(first, own);
  const lastOf = (all: Line[]) => all.findLastIndex(({ isBlank }) => !isBlank);
  return [
    {
      keys: { row },
      cost: BITS.fixedLine + (context.isFile ? BITS.lineOfFile : 0) + BITS.lineNumber * Math.log2(index),
      indexIn: (sample) => (index < sample.lines.length ? index : -1),
    },
    ...(index === lastOf(lines)
      ? [{ keys: { row: -1 }, cost: BITS.lastLine, indexIn: (sample: Sample) => lastOf(sample.lines) }]
      : []),
  ];
}

function byNeighbour(context: Context, sample: Sample, above: Line | undefined): Start[] {
  const name = above && context.readIn(sample.file, above).at(-1)?.path[context.path.length];
  const lastRow = (one: Sample) => context.readBy(name!, one).reduce((most, { row }) => Math.max(most, row.number), -1);
  if (name === undefined || !context.names.includes(name) || lastRow(sample) !== above!.number) return [];
  const indexIn = (one: Sample) => {
    const last = lastRow(one);
    return last < 0 ? -1 : one.lines.findIndex(({ number, isBlank }) => number > last && !isBlank);
  };
  return [{ keys: { row: { after: name } }, cost: BITS.after, indexIn }];
}

/** The lines that a line stands under: less indented ones, headings, and the first of its paragraph. The nearest first. */
export function headingsOver({ lines }: Sample, line: Line): Line[] {
  const index = indexAt(lines, line.number);
  const headings: Line[] = [];
  let depth = line.tokens[0]?.left ?? 0;
  let hasPlain = false;
  for (let at = index - 1; at >= Math.max(0, index - MAX_ROWS_TO_SECTION) && headings.length < 3; at--) {
    const above = lines[at]!;
    if (above.isBlank || above.isMarks) continue;
    const { left } = above.tokens[0]!;
    const isPlain: boolean = !hasPlain && left <= depth && (!hasValues(above) || (lines[at - 1]?.isBlank ?? true));
    if (left < depth || isPlain) headings.push(above);
    [depth, hasPlain] = [Math.min(depth, left), hasPlain || isPlain];
  }
  return headings;
}

/** For a label or a list that is looked for only below a heading. */
export function sectionsOver(context: Context, sample: Sample, line: Line): Start[] {
  return headingsOver(sample, line).flatMap((heading, distance) => {
    const index = indexAt(sample.lines, heading.number);
    const cost = BITS.anchor + distance * BITS.offset + doubtOf(context, sample, index);
    return findings(sample, index, 1, cost, isByWords);
  });
}

// Finds the records of several lines that come again, by the roles of their lines. The outermost come first.
import { groupBy, memoize } from 'es-toolkit';
import type { Field } from '../../layout/schema/layout.ts';
import { isPageHead } from '../../read/problems/lookalike.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { groupingsAt, GroupModel, type Grouping } from '../candidates/groups.ts';
import { leadingTag, testTelling } from '../candidates/matches.ts';
import { startsAt } from '../candidates/starts.ts';
import { isNumbers, type Line } from '../lines/line.ts';
import { meets } from '../lines/phrases.ts';
import { indexAt, type Sample } from '../lines/sample.ts';
import { hasOpeningLabel } from '../patterns/slots.ts';
import { isUnbroken } from '../patterns/tags.ts';
import type { Context } from '../samples/context.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { hasPages } from './noise.ts';
import { runsOverPages } from './printed.ts';
import type { Roles } from './roles.ts';

export interface GroupRecord extends Sample {
  outer: Sample;
}

export interface Groups {
  keys: Partial<Field>;
  /** The lines of each record, of all the samples. */
  records: GroupRecord[];
  cost: number;
  counted?: Grouping['counted'];
  /** What its records save by being alike, which the cost takes in. */
  saving: number;
}

const MAX_OPENINGS = 60;
const MAX_ROWS_BELOW_PAGE_HEAD = 6;
const MAX_FURTHER_OPENINGS = 1;

/** The first list of records that pays for itself among the lines that are still free. */
export function firstGroups(context: Context, roles: Roles, isFree: (line: Line) => boolean): Groups | undefined {
  const keyOf = (line: Line) => (isFree(line) ? roles.get(line.row)?.key : undefined);
  const openingOf = (line: Line) => openingKey(line, keyOf(line));
  const tried = new Set<string>();
  let [found, further] = [undefined as Groups | undefined, 0];
  for (const sample of context.samples.slice(0, 20)) {
    const { lines } = sample;
    const lastAt = new Map(lines.map((line, index) => [openingOf(line), index]));
    for (let index = context.isFile ? 0 : 1; index < lines.length && tried.size < MAX_OPENINGS; index++) {
      const [line, key] = [lines[index]!, openingOf(lines[index]!)];
      const isInRun = key && roles.get(line.row)!.kind === 'row' && (index > 1 || !isNumbers(line));
      if (!key || tried.has(key) || isInRun || headsPage(context, sample, line)) continue;
      if (found && (found.keys.each !== 'paragraph' || line.number > found.records[1]!.lines[0]!.number)) return found;
      // A record is followed by another, so it or a line just below it must come again.
      const comesAgain = (at: number) =>
        !!lines[at] &&
        !!keyOf(lines[at]) &&
        lines
          .slice(at + 1, lastAt.get(openingOf(lines[at]))! + 1)
          .some((one) => openingOf(one) !== openingOf(lines[at]!) || one.isBlank);

      if (
        !isNumbers(line) &&
        !comesAgain(index) &&
        !(isSetOff(lines, index) && (comesAgain(index + 1) || comesAgain(index + 2)))
      )
        continue;
      tried.add(key);
      const [best] = byCost(
        groupingsAt(lines, index)
          .filter(({ counted }) => counted || roles.get(line.row)!.kind !== 'row')
          .flatMap((grouping) => judgedGroups(context, sample, line, grouping, keyOf, isFree) ?? []),
      );
      // A title above the first record may seem to open it. The line below that opens about as many is the better guess.
      if (
        best &&
        best.cost < 0 &&
        (!found ||
          (best.cost < found.cost && Math.abs(best.records.length - found.records.length) <= context.samples.length))
      )
        found = best;
      if (found && ++further > MAX_FURTHER_OPENINGS) return found;
    }
    if (found) return found;
  }
}

/** Column titles come again on each page, which is no record. */
function headsPage({ files, layout, roles }: Context, { file }: Sample, line: Line): boolean {
  const above = files[file]!.under(layout).rows.slice(Math.max(0, line.number - MAX_ROWS_BELOW_PAGE_HEAD), line.number);
  if (roles.get(line.row)!.kind === 'header' && runsOverPages(roles.get(line.row)!.run)) return true;
  const page = above.findLastIndex((row) => isPageHead(row.text()));
  return roles.get(line.row)!.kind === 'header' && page >= 0 && above.slice(page + 1).every((row) => !roles.has(row));
}

/** A line that opens a block with a keyword may have any words after it. */
const openingKey = (line: Line, key: string | undefined) =>
  key?.startsWith('label') && !hasOpeningLabel(line) && line.tokens[0]!.kind === 'word'
    ? `label ${line.tokens[0]!.text.toLowerCase()}`
    : key;

/** A blank row or a ruler stands above it, or a ruler or more indent below. */
function isSetOff(lines: Line[], index: number): boolean {
  const [above, line, below] = [lines[index - 1], lines[index]!, lines[index + 1]];
  return (
    !above ||
    above.isBlank ||
    above.isMarks ||
    (!!below && !below.isBlank && (below.isMarks || below.indent > line.indent))
  );
}

/** The records of a grouping that begins at `first`, if the sample has several, or the user has `selected` one. */
export function judgedGroups(
  context: Context,
  sample: Sample,
  first: Line,
  grouping: Grouping,
  keyOf: (line: Line) => string | undefined,
  isFree: (line: Line) => boolean,
  selected?: Line[],
): Groups | undefined {
  const index = indexAt(sample.lines, first.number);
  const least = selected ? 1 : 2;
  // A rule that finds its records anywhere may meet a title above them too.
  const { each } = grouping.keys;
  const opener = typeof each === 'object' && 'startsAt' in each ? each.startsAt : undefined;
  const isAlone =
    grouping.isSought &&
    !(
      opener &&
      typeof opener === 'object' &&
      'indented' in opener &&
      sample.lines.slice(0, index).some((line) => !line.isBlank && meets(opener)(line))
    );
  const start = isAlone
    ? undefined
    : startsAt(context, sample, first, true).find(
        (one) =>
          sample.lines.slice(one.indexIn(sample), index).every(({ isBlank }) => isBlank) &&
          one.indexIn(sample) <= index,
      );
  if (!isAlone && !start) return;
  if (grouping.counted) {
    const records = context.samples.flatMap((outer) =>
      grouping
        .recordsIn(outer.lines, Math.max(0, start!.indexIn(outer)))
        .map((lines) => ({ file: outer.file, lines, outer })),
    );
    const saving = WEIGHTS.row.max * records.length;
    return records.length > 0
      ? {
          keys: { ...start!.keys, ...grouping.keys },
          records,
          counted: grouping.counted,
          cost: grouping.cost + start!.cost - saving,
          saving,
        }
      : undefined;
  }

  const model = new GroupModel();
  const keysOf = (record: Line[]) =>
    record.flatMap((line, at) => (at === 0 ? openingKey(line, keyOf(line)) || 'other' : keyOf(line) || []));
  const opening = openingKey(first, keyOf(first));
  const recurs = memoize(
    (key: string | undefined) =>
      context.samples
        .slice(0, 20)
        .flatMap(({ lines }) => lines)
        .filter((line) => openingKey(line, keyOf(line)) === key).length > 1,
  );
  // Where records open with a keyword, one that opens with another is of another list.
  const isForeign = (line: Line) => {
    const key = openingKey(line, keyOf(line));
    return (
      key !== opening &&
      [key, opening].every((one) => /^(label|tag|words) /.test(one ?? '')) &&
      recurs(opening) &&
      (!key!.startsWith('words') || recurs(key))
    );
  };
  const isOutline = (sample.lines[index + 1]?.indent ?? 0) > first.indent;
  const opensBlock = (line: Line, at: number, record: Line[]) =>
    at > 0 &&
    isOutline &&
    !line.isMarks &&
    line.indent <= first.indent &&
    (record[at + 1]?.indent ?? 0) > line.indent &&
    openingKey(line, keyOf(line)) !== opening &&
    /^\p{Ll}/u.test(line.plain);
  let [saving, closer] = [0, undefined as Line | undefined];
  const records: GroupRecord[] = [];
  for (const one of [sample, ...context.samples.filter((other) => other !== sample)]) {
    const from = start?.indexIn(one) ?? 0;
    const all = from < 0 ? [] : grouping.recordsIn(one.lines, from);
    if (one === sample && (all[0]?.[0] !== first || all.length < least)) return;
    // What follows the last record seems to lie in it, and a list may end before rules such as `paragraph` do.
    let [best, sum] = [{ saving: 0, count: 0, last: [] as Line[] }, 0];
    const firstKeys = new Set(keysOf(all[0] ?? []));
    for (const [nth, whole] of all.entries()) {
      if (!whole.every(isFree) && !isFree(whole[0]!)) break;
      const isSelectedLast = nth === all.length - 1 && whole[0] === selected?.[0] && selected!.length > 1;
      const record = isSelectedLast
        ? whole.filter(({ number }) => number <= selected!.at(-1)!.number)
        : nth > 0 && nth === all.length - 1
          ? withoutTrailer(
              whole,
              (line) =>
                model.has(keyOf(line) ?? '') &&
                !(model.comesOnce(keyOf(line)!) && whole.find((other) => keyOf(other) === keyOf(line)) !== line),
              !!context.roles.get(first.row)?.tag,
            )
          : whole;
      const strangers = nth > 0 ? record.filter(opensBlock).length : 0;
      const inner = new Set(keysOf(record).slice(1));
      const isAlike = [...inner].filter((key) => firstKeys.has(key)).length > Math.max(2, 0.7 * inner.size);
      const own = model.add(keysOf(record), isSetOff(one.lines, indexAt(one.lines, record[0]!.number)));
      const bits = (!isAlike && isForeign(record[0]!) ? -WEIGHTS.group.shared : own) - WEIGHTS.group.shared * strangers;
      const { kind, run } = context.roles.get(record[0]!.row) ?? {};
      const cutsRun = least > 1 && kind === 'row' && run!.rows[0]!.row !== record[0]!.row;
      sum += cutsRun ? -WEIGHTS.row.max : nth > 0 ? bits : 0;
      if (
        sum >= best.saving ||
        grouping.isSought ||
        (best.count === nth && openingKey(record[0]!, keyOf(record[0]!)) === opening)
      )
        best = { saving: sum, count: nth + 1, last: record };
    }
    const kept = [...all.slice(0, Math.max(0, best.count - 1)), ...(best.count > 0 ? [best.last] : [])];
    if (one === sample && kept.length < least) return;
    saving += best.saving;
    for (const lines of kept) records.push({ file: one.file, lines, outer: one });
    const isOpen = grouping.keys.each !== 'indent' || !grouping.isSought;
    if (isOpen)
      closer ??= one.lines.find(
        (line) => line.number > (best.last.at(-1)?.number ?? Infinity) && !line.isBlank && !line.isMarks,
      );
  }
  // Paragraphs of several kinds that take turns are the parts of longer records.
  const kinds = Object.values(groupBy(records, ({ lines: [line] }) => `.${openingKey(line!, keyOf(line!))}`)).filter(
    ({ length }) => length > 1,
  );
  const keysIn = (some: GroupRecord[]) => new Set(some.flatMap(({ lines }) => keysOf(lines).slice(1)));
  const takeTurns = kinds.length > 1 && shareOf([...keysIn(kinds[0]!)], (key) => keysIn(kinds[1]!).has(key)) < 0.5;
  if (least > 1 && each === 'paragraph' && takeTurns) return;

  // Headings that each sample has once, in words of their own, open sections and not the records of a list.
  const headingsIn = (one: Sample) =>
    records.filter(({ outer }) => outer === one).map(({ lines }) => lines[0]!.plain.trim());
  const headings = headingsIn(sample);
  const areSections =
    least > 1 &&
    new Set(headings).size === headings.length &&
    context.samples.length > 1 &&
    shareOf(context.samples.slice(0, 20), (one) => one === sample || headingsIn(one).join() === headings.join()) > 0.9;
  if (areSections && !headings.some((text) => /\d/.test(text))) return;

  const inside = records.flatMap(({ lines }) => lines);
  const tag =
    closer && isUnbroken(closer) && context.roles.get(closer.row)?.tag
      ? leadingTag(closer, context.fileSample(0).lines)
      : undefined;
  const until = tag ? { match: tag, cost: 0 } : closer && testTelling([closer], inside.slice(0, 3000));
  const isEnded = until && until.cost < WEIGHTS.match.dataWords;
  if (closer && !isEnded && !grouping.isSought) return;
  const isAbove = isEnded && sample.lines.slice(0, index).some(meets(until.match));
  const keys = {
    ...(isAbove && opener && !start ? { row: { find: opener } } : start?.keys),
    ...(isEnded && { rows: { until: until.match } }),
    ...grouping.keys,
  };
  const isByShape = typeof each === 'string' || 'rows' in each!;
  const risk = isByShape && hasPages(context, sample.file) ? WEIGHTS.pageBreak * records.length : 0;
  return { keys, records, cost: grouping.cost + (start?.cost ?? 0) + risk - saving, saving };
}

/** Without the lines at its end that no other record has, if a blank row or less indent sets them off. */
function withoutTrailer(record: Line[], isKnown: (line: Line) => boolean, isTagged: boolean): Line[] {
  const known = record.findLastIndex((line, at) => at === 0 || isKnown(line));
  if (isTagged) return record.slice(0, known + 1);
  const isApart = (line: Line, at: number) =>
    at > known &&
    !line.isMarks &&
    (line.number > record[at - 1]!.number + 1 || record[at - 1]!.isMarks || line.indent < record[at - 1]!.indent);
  const end = record.findIndex(isApart);
  return end < 0 ? record : record.slice(0, end);
}

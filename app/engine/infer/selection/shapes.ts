// What a selection can become, and the candidates for each shape.

import { range, uniqBy } from 'es-toolkit';
import { withKeys } from '../../layout/edit/edits.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { roundFields, seriesFields } from '../candidates/table.ts';
import { overlap } from '../lines/line.ts';
import { isTyped, kindOfText } from '../lines/tokens.ts';
import { saysTotal } from '../lines/totals.ts';
import { hasOpeningLabel } from '../patterns/slots.ts';
import { byCost, clamp, WEIGHTS } from '../score/weights.ts';
import { seriesIn } from '../structure/headers.ts';
import { runsOverPages } from '../structure/printed.ts';
import { isLog, type Run } from '../structure/runs.ts';
import { groupField } from '../suggest/fields.ts';
import { nameFrom, Names } from '../types/names.ts';
import type { Candidate, ShapeId } from './candidate.ts';
import { columnCandidates } from './column.ts';
import { groupCandidates, type Grouped } from './groups.ts';
import { labelledRows } from './labelled-rows.ts';
import { Listing } from './listing.ts';
import { Selected, type Range } from './selected.ts';
import { matrixCandidates, tableCandidates, textCandidates } from './tables.ts';
import { acrossCandidates, valueCandidates } from './values.ts';

export interface Shape {
  id: ShapeId;
  /** What is left to say about the selection, once this shape is known. */
  cost: number;
  candidates(): Candidate[];
}

const { shape: BITS } = WEIGHTS;
const MAX_GROUP_LINES = 500;

const shape = (id: ShapeId, cost: number, candidates: Shape['candidates']): Shape => ({ id, cost, candidates });
const likelyIf = (isLikely: boolean, cost = 0) => (isLikely ? cost : BITS.unlikely);

/** The likeliest first. */
export function shapesOf(selected: Selected): Shape[] {
  const { context, lines } = selected;
  const line = firstLineOf(selected);
  const across = lines.length === 1 || context.isRow ? shapesInOneRow(selected, line) : [];
  return uniqBy(byCost([...across, ...(context.isRow ? [] : shapesDown(selected, line))]), ({ id }) => id);
}

/** What is selected in the first line. */
function firstLineOf(selected: Selected) {
  const { context, first, isWholeLines, selection } = selected;
  const spans = selected.spansIn(first);
  const cells = selection.isText ? first.spans.filter((cell) => spans.some((span) => overlap(cell, span))) : spans;
  const kinds = cells.slice(0, 100).map((span) => kindOfText(first.textAt(span)));
  const role = isWholeLines && !context.isRow ? context.roles.get(first.row) : undefined;
  const areApart = selection.ranges.length > 1;
  const isOneToken =
    !!first.cutter.cutsWords &&
    first.tokens.some((token) => cells.every(({ start, end }) => token.start <= start && end <= token.end));
  return {
    areApart,
    isOneCell: selected.isPartOfCell || (!areApart && cells.length <= 1),
    /** Several numbers, or several dates. */
    isSeries:
      !areApart && !isOneToken && isTyped(kinds[0]) && kinds.every((kind) => kind === kinds[0] || kind === 'empty'),
    isWholeRow: role?.kind === 'row',
    isTaggedRow: context.split.by === 'none' && !!role?.tag,
  };
}

type FirstLine = ReturnType<typeof firstLineOf>;

function shapesInOneRow(
  selected: Selected,
  { areApart, isOneCell, isSeries, isWholeRow, isTaggedRow }: FirstLine,
): Shape[] {
  if (isOneCell) return [shape('value', likelyIf(!isTaggedRow), () => valueCandidates(selected))];

  const isInTable = !!selected.sample.names;
  const object = shape('object', isInTable ? 0 : likelyIf(!isWholeRow, BITS.object), () =>
    objectCandidates(selected, cellsOf(selected)),
  );
  if (areApart) return [object];
  const areWords = !!selected.inGrid(selected.first).cutter.cutsWords && !isWholeRow;
  return [
    shape('value', likelyIf(areWords, BITS.joined), () => valueCandidates(selected)),
    shape('list', likelyIf(isSeries && !isInTable), () => acrossCandidates(selected)),
    object,
  ];
}

function shapesDown(
  selected: Selected,
  { areApart, isOneCell, isSeries, isWholeRow, isTaggedRow }: FirstLine,
): Shape[] {
  const { context, lines, first, isWholeLines, isPartOfCell } = selected;
  const listing = new Listing(selected);
  const { run, holdsNumbers } = listing;
  const { cutting, columns = [] } = (!isPartOfCell && listing.cutting(true)) || {};
  const isBound = !!cutting?.isBound;
  const isOneColumn =
    isPartOfCell ||
    !!selected.skewedCorners ||
    (isWholeLines
      ? run.rows.every(({ width }) => width === 1) && context.split.by !== 'none'
      : lines.every((line) => selected.spansIn(line).length <= 1));

  // One line alone stands for a list if it is its header, or all of one of its rows.
  const isHeader = run.header?.number === first.number && !isSeries && !isOneCell;
  const isOneOfRows = isWholeRow && run.rows.length > 2 && (context.split.by === 'none' || (!isSeries && !isOneCell));
  const down = likelyIf(lines.length > 1 || isHeader || isOneOfRows || isTaggedRow, -BITS.joined);

  const series = seriesIn(cutting?.columns.map(({ title }) => title) ?? []);
  const isInSeries = !isOneColumn && columns.length > 0 && columns.every(({ first: col }) => series.includes(col));
  const isTitled = !isInSeries && columns.some(({ title }) => title !== '');
  const isMisnamed = isTitled && !isBound && holdsNumbers && listing.isRetitled;
  const isNamed = isTitled && !isMisnamed;
  const areBareNumbers = holdsNumbers && !isNamed;
  const byPlace = down + BITS.unbound + BITS.records;

  const shapes: Shape[] = [];
  const labelled = !isPartOfCell && (lines.length > 1 || (isWholeLines && !isOneCell)) && labelledRows(selected);
  if (labelled) shapes.push(shape('records', -BITS.joined, labelled));
  if (isBound)
    shapes.push(
      shape('table', down + (isNamed || listing.isSeriesAlone ? 0 : BITS.unnamed), () =>
        tableCandidates(listing, 'table'),
      ),
    );
  else if (lines.length > 1 && !isPartOfCell)
    shapes.push(shape('table', down + 2 * BITS.unlikely, () => tableCandidates(new Listing(selected, true), 'table')));

  if (isOneColumn) {
    const unread = run.wrapped.length + run.leading.length > 0 ? BITS.unbound / 2 : 0;
    shapes.push(shape('list', down + BITS.unbound + unread, () => columnCandidates(listing)));
  }
  if (!isPartOfCell) {
    const asNumbers = areBareNumbers && !isOneColumn ? clamp(listing.recordsCost, BITS.records) : 0;
    shapes.push(
      shape('records', byPlace + (isMisnamed ? BITS.records : asNumbers), () => tableCandidates(listing, 'records')),
    );
  }
  if (!isOneColumn && !areApart)
    shapes.push(shape('matrix', byPlace + likelyIf(areBareNumbers), () => matrixCandidates(listing)));
  if (!isOneColumn && cutting && (seriesFields(cutting, run.rows, columns) ?? roundFields(cutting, run.rows, columns)))
    shapes.push(shape('series', down + BITS.unlikely, () => tableCandidates(listing, 'series')));
  if (isWholeLines && lines.length > 1)
    shapes.push(shape('value', !isBound && isProse(run) ? down : 2 * BITS.unlikely, () => textCandidates(listing)));

  const groups = isWholeLines && lines.length < MAX_GROUP_LINES ? groupCandidates(selected) : [];
  if (groups[0])
    shapes.push(
      shape('groups', down + groupsCost(selected, run, groups[0]), () =>
        groups.map((one) => withInnerFields(selected, one)),
      ),
    );
  return shapes;
}

const isProse = ({ rows, delimited }: Run) =>
  !delimited &&
  rows.every(({ tokens }) => tokens.every(({ kind, isPadded }) => !isTyped(kind) && !isPadded)) &&
  new Set(rows.map(({ width }) => width)).size > 1;

/** Rows that are all alike are a table, even where some of their values come round again. */
function groupsCost(
  { context, lines, sample }: Selected,
  run: Run,
  { records, misfits, keys, counted }: Grouped,
): number {
  if (counted && misfits === 0) return -BITS.joined;
  // Titles that each page of a PDF repeats do not open a record.
  if (runsOverPages(run) && run.header && lines[0]!.number >= run.header.number) return 2 * BITS.unlikely;
  const roles = lines.filter(({ isMarks }) => !isMarks).map(({ row }) => context.roles.get(row));
  const isInRun =
    roles.every((role) => role?.run && role.run === roles[0]!.run) &&
    (isLog(run) || run.wrapped.every(({ number }) => number > lines.at(-1)!.number));
  const isTitled =
    roles.slice(1).every((role) => role?.run && role.run === roles.at(-1)!.run) && !!roles.at(-1)?.run?.header;
  const areAlike =
    lines.every(({ shape }) => shape === lines[0]!.shape) &&
    !roles.some((role) => role?.tag && role.key !== roles[0]!.key) &&
    !lines.every(hasOpeningLabel) &&
    !(keys.each === 'paragraph' && !/\d/.test(lines[0]!.plain));
  const isOneOfMany = records.filter(({ outer }) => outer === sample).length > 1;
  const isTable =
    !!run.header &&
    run.header.number >= lines[0]!.number &&
    run.rows.some(({ number }) => number === lines.findLast((line) => !saysTotal(line))?.number);
  const comesAgain = records.some(
    ({ lines: [line] }) => line !== lines[0] && line!.plain.trim() === lines[0]!.plain.trim(),
  );
  const isTitledTable = isTable && run.header!.number > lines[0]!.number;
  if (
    (isTable && !(isOneOfMany && (comesAgain || isTitledTable))) ||
    lines.length === 1 ||
    isInRun ||
    areAlike ||
    (isTitled && !isOneOfMany)
  )
    return BITS.unlikely;
  return misfits > 0 && !isOneOfMany
    ? BITS.unlikely
    : misfits > 0 && (isTitled || misfits > lines.length)
      ? BITS.unlikely
      : isOneOfMany || roles.some((role) => role?.kind === 'values')
        ? -BITS.joined
        : BITS.unlikely;
}

/** The fields are made only for the candidate that is chosen. */
function withInnerFields({ context }: Selected, grouped: Grouped): Candidate {
  return {
    ...grouped,
    fields: () =>
      (context.split.by === 'none'
        ? undefined
        : groupField(context, context.roles, grouped, context.counts)[0]?.keys) ?? { fields: [] },
  };
}

const cellsOf = ({ selection, first }: Selected): Range[] =>
  selection.ranges.flatMap(({ left, right }) => {
    const rows = { top: first.number, bottom: first.number + 1 };
    const marked = first.spans.filter((span) => overlap(span, { start: left, end: right }) && span.end > span.start);
    return selection.isText
      ? marked.map(({ start, end }) => ({ ...rows, left: start, right: end }))
      : range(left, Math.min(right, left + 100, first.cells.length)).map((col) => ({
          ...rows,
          left: col,
          right: col + 1,
        }));
  });

/** An object with a field for each range, which is the one that it would get alone. */
export function objectCandidates({ context, sample, selection }: Selected, ranges: Range[]): Candidate[] {
  const areApart = ranges.some(({ top }) => top !== ranges[0]!.top);
  const names = new Names();
  const fields = ranges.flatMap((one) => {
    const part = Selected.in(context, sample, { ...selection, ranges: [one] });
    const isOneLine = part?.lines.length === 1 && !areApart;
    const [best] = !part ? [] : isOneLine ? valueCandidates(part) : shapesOf(part)[0]!.candidates();
    return best
      ? withKeys<Field>(
          { name: names.take(nameFrom(best.title ?? '') ?? 'value') },
          { ...best.keys, ...best.fields?.() },
        )
      : [];
  });
  return fields.length > 0 ? [{ keys: { fields }, cost: 0, taken: () => [], fits: () => undefined }] : [];
}

// What a selection can become, and the candidates for each shape.

import { range, uniqBy } from 'es-toolkit';
import { withKeys } from '../../layout/edit/edits.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { roundFields, seriesFields } from '../candidates/table.ts';
import { overlap } from '../lines/line.ts';
import { isTyped, kindOfText } from '../lines/tokens.ts';
import { hasOpeningLabel } from '../patterns/slots.ts';
import { byCost, clamp, WEIGHTS } from '../score/weights.ts';
import { seriesIn } from '../structure/headers.ts';
import { isLog, type Run } from '../structure/runs.ts';
import { groupField } from '../suggest/fields.ts';
import { nameFrom, Names } from '../types/names.ts';
import type { Candidate, ShapeId } from './candidate.ts';
import { groupCandidates, type Grouped } from './groups.ts';
import { labelledRows } from './labelled-rows.ts';
import { Selected, type Range } from './selected.ts';
import { Listing } from './tables.ts';
import { acrossCandidates, valueCandidates } from './values.ts';

export interface Shape {
  id: ShapeId;
  /** What is left to say about the selection, once this shape is known. */
  cost: number;
  candidates(): Candidate[];
}

const { shape: BITS } = WEIGHTS;

/** The likeliest first. */
export function shapesOf(selected: Selected): Shape[] {
  const { context, lines, first, isWholeLines, selection } = selected;
  const spans = selected.spansIn(first);
  const cells = selection.isText ? first.spans.filter((cell) => spans.some((span) => overlap(cell, span))) : spans;
  const isOneCell = selected.isPartOfCell || (selection.ranges.length === 1 && cells.length <= 1);
  const shape = (id: ShapeId, cost: number, candidates: Shape['candidates']) => ({ id, cost, candidates });

  const kinds = cells.slice(0, 100).map((span) => kindOfText(first.textAt(span)));
  const areApart = selection.ranges.length > 1;
  const isWholeRow = isWholeLines && !context.isRow && context.roles.get(first.row)?.kind === 'row';
  const isTaggedRow =
    isWholeLines &&
    context.split.by === 'none' &&
    !context.isRow &&
    !!context.roles.get(first.row)?.key.startsWith('tag ');
  const isOneWord =
    first.tokens.some((token) => cells.every(({ start, end }) => token.start <= start && end <= token.end)) &&
    first.cutter.cutsWords;
  const isSeries =
    !areApart && !isOneWord && kinds.every((kind) => kind === kinds[0] || kind === 'empty') && isTyped(kinds[0]);
  const inOneRow =
    lines.length > 1 && !context.isRow
      ? []
      : isOneCell
        ? [shape('value', isTaggedRow ? BITS.unlikely : 0, () => valueCandidates(selected))]
        : [
            ...(areApart
              ? []
              : [
                  shape(
                    'value',
                    selected.inGrid(first).cutter.cutsWords && !isWholeRow ? BITS.joined : BITS.unlikely,
                    () => valueCandidates(selected),
                  ),
                ]),
            ...(areApart
              ? []
              : [
                  shape('list', isSeries && !selected.sample.names ? 0 : BITS.unlikely, () =>
                    acrossCandidates(selected),
                  ),
                ]),
            shape('object', selected.sample.names ? 0 : isWholeRow ? BITS.unlikely : BITS.object, () =>
              objectCandidates(selected, cellsOf(selected)),
            ),
          ];
  if (context.isRow) return byCost(inOneRow);

  const listing = new Listing(selected);
  const { run, holdsNumbers } = listing;
  const { cutting, columns = [] } = (!selected.isPartOfCell && listing.cutting(true)) || {};
  const isOneColumn =
    selected.isPartOfCell ||
    !!selected.skewedCorners ||
    (isWholeLines
      ? run.rows.every(({ width }) => width === 1) && context.split.by !== 'none'
      : lines.every((line) => selected.spansIn(line).length <= 1));
  const isHeader = lines.length === 1 && run.header?.number === first.number && !isSeries;
  const isRow = context.roles.get(first.row)?.kind === 'row' && run.rows.length > 2;
  const down =
    lines.length > 1 ||
    (!isOneCell && (isHeader || (isWholeLines && isRow && !isSeries))) ||
    (isWholeLines && context.split.by === 'none' && (isRow || isTaggedRow))
      ? -BITS.joined
      : BITS.unlikely;

  const titles = cutting?.columns.map(({ title }) => title) ?? [];
  const series = seriesIn(titles);
  const isInSeries = columns.length > 0 && columns.every(({ first: col }) => series.includes(col)) && !isOneColumn;
  const isTitled = columns.some(({ title }) => title !== '') && !isInSeries;
  const isMisnamed = isTitled && !cutting?.isBound && holdsNumbers && listing.isRetitled;
  const isNamed = isTitled && !isMisnamed;
  const isProse =
    isWholeLines &&
    !run.delimited &&
    lines.length > 1 &&
    !cutting?.isBound &&
    run.rows.every(({ tokens }) => tokens.every(({ kind, isPadded }) => !isTyped(kind) && !isPadded)) &&
    new Set(run.rows.map(({ width }) => width)).size > 1;
  const hasParts = run.wrapped.length + run.leading.length > 0;
  const groups = isWholeLines && lines.length < MAX_GROUP_LINES ? groupCandidates(selected) : [];

  const labelled = selected.isPartOfCell || (isOneCell && lines.length === 1) ? undefined : labelledRows(selected);

  const inRows = [
    labelled && (lines.length > 1 || isWholeLines) && shape('records', -BITS.joined, labelled),
    (cutting?.isBound || (lines.length > 1 && !selected.isPartOfCell)) &&
      shape(
        'table',
        down + (!cutting?.isBound ? 2 * BITS.unlikely : isNamed || listing.isSeriesAlone ? 0 : BITS.unnamed),
        () => (cutting?.isBound ? listing : new Listing(selected, true)).table('table'),
      ),
    isOneColumn && shape('list', down + BITS.unbound + (hasParts ? BITS.unbound / 2 : 0), () => listing.list()),
    !selected.isPartOfCell &&
      shape(
        'records',
        down +
          BITS.unbound +
          BITS.records +
          (isMisnamed
            ? BITS.records
            : holdsNumbers && !isOneColumn && !isNamed
              ? clamp(listing.recordsCost, BITS.records)
              : 0),
        () => listing.table('records'),
      ),
    !isOneColumn &&
      !areApart &&
      shape('matrix', down + BITS.unbound + BITS.records + (holdsNumbers && !isNamed ? 0 : BITS.unlikely), () =>
        listing.matrix(),
      ),
    !isOneColumn &&
      !!cutting &&
      !!(seriesFields(cutting, run.rows, columns) ?? roundFields(cutting, run.rows, columns)) &&
      shape('series', down + BITS.unlikely, () => listing.table('series')),
    isWholeLines && lines.length > 1 && shape('value', isProse ? down : 2 * BITS.unlikely, () => listing.text()),
    groups.length > 0 &&
      shape('groups', down + groupsCost(selected, run, groups[0]!), () =>
        groups.map((one) => withInnerFields(selected, one)),
      ),
  ].filter((one) => !!one);
  return uniqBy(byCost([...inOneRow, ...inRows]), ({ id }) => id);
}

const MAX_GROUP_LINES = 500;

/** Rows that are all alike are a table, even where some of their values come round again. */
function groupsCost(
  { context, lines, sample }: Selected,
  run: Run,
  { records, misfits, keys, counted }: Grouped,
): number {
  if (counted && misfits === 0) return -BITS.joined;
  const roles = lines.filter(({ isMarks }) => !isMarks).map(({ row }) => context.roles.get(row));
  const isInRun =
    roles.every((role) => role?.run && role.run === roles[0]!.run) &&
    (isLog(run) || run.wrapped.every(({ number }) => number > lines.at(-1)!.number));
  const isTitled =
    roles.slice(1).every((role) => role?.run && role.run === roles.at(-1)!.run) && !!roles.at(-1)?.run?.header;
  const areAlike =
    lines.every(({ shape }) => shape === lines[0]!.shape) &&
    !roles.some((role) => role?.key.startsWith('tag ') && role.key !== roles[0]!.key) &&
    !lines.every(hasOpeningLabel) &&
    !(keys.each === 'paragraph' && !/\d/.test(lines[0]!.plain));
  const isOneOfMany = records.filter(({ outer }) => outer === sample).length > 1;
  const isTable =
    !!run.header &&
    run.header.number >= lines[0]!.number &&
    run.rows.some(({ number }) => number === lines.at(-1)!.number);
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

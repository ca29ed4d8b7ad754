// Reads a block whose first row has been found: its header, how far it reaches, and then its values, fields or records.
import { endsAtMatch, type FieldPlan } from '../plan/plan.ts';
import type { Row } from '../split/rows/row.ts';
import { joinTexts } from '../values/steps.ts';
import { BelowWatch, suspectNextRows } from './complete/below.ts';
import { Totals } from './complete/totals.ts';
import { newAccumulator } from './formulas/summaries.ts';
import { readItems } from './lists/items.ts';
import { Outline } from './lists/outline.ts';
import type { ReadFields } from './lists/record.ts';
import { suspectRestOfRow, WrappedBlock } from './lists/wrap.ts';
import { underHeader, wholeRows, withRows, type Area } from './place/area.ts';
import { afterRows, Bounded, NO_ROWS } from './place/block.ts';
import { fromLeftEdge, keepingWideStrips, toRightEdge } from './place/edges.ts';
import { countsItems, reachDown, reportTooFew, type Counts } from './place/extent.ts';
import { bindHeader, cutterForTable, findHeaderRows } from './place/header.ts';
import type { FirstRow } from './place/start.ts';
import { withReorderedHeaders } from './place/table-rows.ts';
import { missingCell, missingRow } from './problems/findings.ts';
import type { Run } from './run.ts';
import { Walk, type Raw, type Target } from './scope.ts';
import { keeping, type Task } from './task.ts';
import { readMadeValue, settled } from './value/value.ts';

interface Placement {
  /** The enclosing area, cut by the field's own split, from the field's first row on. */
  placed: Area;
  first: FirstRow;
  counts: Counts;
}

export function* readBlock(run: Run, target: Target, placement: Placement, readFields: ReadFields): Task<Raw> {
  const { plan, scope } = target;
  const { placed, first, counts } = placement;
  const { table, records } = plan;
  const { tracksEnds } = run.reading.plan;
  const cellsInItem = records?.kind === 'columns' && plan.cols.kind === 'counted' ? records.size : 1;
  const width = counts.cols === undefined ? undefined : counts.cols * cellsInItem;
  let area = betweenEdges(plan, placed, first, width);
  if (plan.shape !== 'object' && tracksEnds) scope.reach(plan, first.number - 1);
  if (plan.rows.kind === 'none' && plan.value && !plan.wraps && !hasFirstCell(run, target, area, first, width))
    return null;

  const headerRows = table ? yield* findHeaderRows(run, plan, area) : NO_HEADER;
  const top = headerRows.length > 0 ? headerRows.at(-1)!.number + 1 : first.number;

  const rowCount = countsItems(plan) ? undefined : counts.rows;
  // A table finds no header only if all its rows are blank, and the search has gone past them.
  const isEmpty = (!!table?.height && headerRows.length === 0) || run.deadEnds.has(plan, 'items', placed, top);
  const body = withRows(area, isEmpty ? NO_ROWS : area.block, top);
  const { area: reached, bounded } = reachDown(run, plan, body, rowCount, first);
  area = reached;

  if (placed.cutter.forTable && (table || plan.split)) {
    const cutter = yield* cutterForTable(run, plan, area, first, headerRows);
    if (cutter) area = withRows(betweenEdges(plan, wholeRows(placed, cutter), first, width), area.block, top);
  }
  if (table) {
    const header = bindHeader(run, plan, scope, area, headerRows);
    const mayDropHeader = records?.kind === 'row' && !area.isWrapped && (plan.skip || plan.only);
    const block = header.isForeign ? NO_ROWS : mayDropHeader ? withReorderedHeaders(area, header) : area.block;
    area = underHeader(withRows(area, block, top), header);
    if (header.isForeign) return (yield* readContents(run, target, area, { width }, readFields)).value;
  }

  const limit = countsItems(plan) ? counts.rows : undefined;
  const read = plan.wraps && !plan.value ? readWrappedFields : readContents;
  const outline = plan.tracksIndents ? new Outline(placed.block, top) : undefined;
  const { value, walk } = yield* read(run, target, area, { limit, width, outline }, readFields);
  if (walk?.index === 0 && hasSoughtToTheEnd(plan, counts)) run.deadEnds.add(plan, 'items', placed, top);
  if (bounded) {
    while (!bounded.hasEnded(run.window)) yield bounded.untested;
    reportTooFew(run, target, 'row', rowCount, bounded.filled, bounded.lastFilled ?? headerRows[0]);
    if (plan.shape === 'object' && bounded.lastFilled && tracksEnds) scope.reach(plan, bounded.lastFilled.number);
  }
  const hasRowsBelow = !placed.isWrapped && (!bounded || endsAtMatch(plan.rows) || bounded.filled === rowCount);
  if (run.coverage && walk && !walk.area.isWrapped && hasRowsBelow) {
    const below = bounded?.end ?? walk.row;
    if (plan.isComplete === undefined) yield* suspectNextRows(run, walk, placed, below);
    else if (plan.isComplete && mayGoOnBelow(walk, !!bounded))
      run.coverage.watches.push(new BelowWatch(run, walk, placed, below));
  }
  return value;
}

const NO_HEADER: Row[] = [];

function betweenEdges(plan: FieldPlan, area: Area, { label }: FirstRow, width: number | undefined): Area {
  const left = fromLeftEdge(plan, area, label);
  const both = plan.wraps ? left : toRightEdge(plan, left, width);
  return plan.records?.kind === 'columns' ? keepingWideStrips(both) : both;
}

/** Whether a list has ended before its enclosing block does. Never for values along one row, as in `SIZES: 1 2 3`. */
function mayGoOnBelow({ plan, scope, joined, index, limit }: Walk, isBounded: boolean): boolean {
  if (joined || scope.plan.records?.kind === 'row') return false;
  if (plan.rows.kind === 'none' && !plan.records) return plan.wraps || !plan.label;
  return isBounded || index >= limit;
}

/** Whether a list that has no item must have looked for one in every row below its start. */
function hasSoughtToTheEnd({ wraps, table, label, split, records, rows }: FieldPlan, counts: Counts): boolean {
  if (
    wraps ||
    table ||
    label ||
    split ||
    records?.kind === 'columns' ||
    endsAtMatch(rows) ||
    rows.kind === 'indented' ||
    counts.rows === 0
  )
    return false;
  return records ? rows.kind !== 'fixed' || records.kind === 'row' : rows.kind !== 'none';
}

/** A list along one row may start just past the row's last cell, but no further out. Reports it if it does. */
function hasFirstCell(run: Run, target: Target, area: Area, { row }: FirstRow, width: number | undefined): boolean {
  const { plan, scope } = target;
  const strip = row && area.strip(row);
  if (strip ? strip.count >= 0 || strip.cells.failed || area.header?.isRagged || width === 0 : !width) return true;
  if (scope.isShort || plan.isOptional) return false;
  if (row && strip) run.report(missingCell(strip.first, strip.cells.count), target, strip.place(0, row));
  else run.report(missingRow(plan), target, scope.outer && scope.line);
  return false;
}

interface ListSettings {
  /** The number of items that a count asks for, and that of the cells in a row. */
  limit?: number;
  width?: number;
  outline?: Outline;
}

function* readContents(
  run: Run,
  target: Target,
  area: Area,
  { limit, width, outline }: ListSettings,
  readFields: ReadFields,
): Task<{ value: Raw; walk: Walk | undefined }> {
  const { plan, scope } = target;
  const { records, join } = plan;
  if (plan.shape === 'object') {
    yield* readFields(run, plan, scope, area);
    return { value: true, walk: undefined };
  }
  const walk = new Walk(plan, scope, area, run.streams(plan));
  walk.limit = limit ?? Infinity;
  walk.width = width;
  walk.outline = outline;
  if (plan.summaries.length > 0) walk.accumulators = plan.summaries.map(newAccumulator);
  if (join !== undefined) walk.joined = { texts: [] };
  const goesDown = records ? records.kind !== 'columns' : plan.rows.kind !== 'none' && !walk.joined;
  const mayHaveTotals = goesDown && !plan.wraps && !area.isWrapped && plan.summed.length > 0;
  const totals = run.coverage && plan.isComplete && mayHaveTotals ? new Totals(run, walk) : undefined;
  walk.totals = totals;
  yield* readItems(run, walk, readFields);
  totals?.finish();
  walk.accumulators?.forEach((one, index) => scope.ownNotes.gathered.set(plan.summaries[index]!, one));
  const noun = records ? 'record' : plan.cols.kind === 'none' ? 'value' : 'row';
  reportTooFew(run, target, noun, width === 0 ? 0 : limit, walk.index, walk.last);
  if (!walk.joined) return { value: walk.result, walk };
  return { value: yield* readJoined(run, target, walk, join), walk };
}

function readJoined(run: Run, target: Target, { joined, area, row }: Walk, between: string | undefined): Task<Raw> {
  const { texts, place } = joined!;
  if (place && target.plan.notesPlace) target.scope.ownNotes.places.set(target.plan.slot, place);
  const origin = { place, line: place?.row.line ?? target.scope.line, separator: area.cutter.separator };
  return settled(() => readMadeValue(run, target, joinTexts(texts, between), origin), row);
}

/** For `wrap` with `fields`. They are placed in rows that are laid out anew, and that are numbered from 0. */
function* readWrappedFields(
  run: Run,
  target: Target,
  area: Area,
  { limit, width }: ListSettings,
  readFields: ReadFields,
): ReturnType<typeof readContents> {
  const { plan, scope } = target;
  const wrapped = new WrappedBlock(run, plan, area, width);
  const countsRecords = plan.records && plan.records.kind !== 'columns' && plan.rows.kind === 'counted';
  const rowCount = countsRecords ? undefined : limit;
  const bounded =
    rowCount === undefined ? undefined : new Bounded(wrapped, 0, afterRows(rowCount), wrapped.area.isBlank);
  if (bounded && rowCount === 0) bounded.end = 0;
  // `wrap` numbers its rows anew. So the fields in it note their last rows apart from those of the enclosing record.
  const inner = scope.withOwnEnds();
  const lastRead = () => inner.ends![plan.slot] ?? -1;
  const keep = (row: number) => wrapped.release(Math.min(row, Math.max(0, lastRead())));
  const rows = withRows(wrapped.area, bounded ?? wrapped, 0);
  const task = readContents(run, { plan, scope: inner }, rows, { limit: bounded ? undefined : limit }, readFields);
  const contents = yield* keeping(task, keep);
  while (bounded && !bounded.hasEnded(run.window)) yield keep(bounded.untested);
  if (bounded) reportTooFew(run, target, 'row', rowCount, bounded.filled, bounded.lastFilled);
  scope.hasError ||= inner.hasError;
  scope.hasBadCount ||= inner.hasBadCount;
  const end = wrapped.endOf(bounded?.lastFilled?.number ?? lastRead());
  if (end && limit !== undefined && !endsAtMatch(plan.cols)) suspectRestOfRow(run, target, area, end);
  const last = end?.row;
  if (last)
    for (const field of plan.shape === 'object' ? [plan, ...plan.flatFields] : [plan]) scope.reach(field, last.number);
  return contents;
}

// Reads a block that has been placed: its header, how far it reaches, and then its values, fields or records.
import { hasColumnRecords } from '../layout/tree.ts';
import type { FieldPlan } from '../plan/plan.ts';
import { ALIGNED_SAMPLE_ROWS, AlignedCutter, ruledNames } from '../split/cutters/aligned.ts';
import type { Row } from '../split/rows/row.ts';
import { joinTexts } from '../values/steps.ts';
import { BelowWatch, suspectNextRows } from './complete/below.ts';
import { Totals } from './complete/totals.ts';
import { readFields } from './field.ts';
import { recordWalker } from './lists/records.ts';
import { walkAcross, walkDown } from './lists/values.ts';
import { suspectRestOfRow, walkWrapped, WrappedBlock } from './lists/wrap.ts';
import { fromLeftEdge, keepingWideStrips, toRightEdge, wholeRows, withRows, type Area } from './place/area.ts';
import { afterRows, Bounded, RowCursor } from './place/block.ts';
import { countsItems, reachDown, reportTooFew, type Counts } from './place/extent.ts';
import { askedNames, bindHeader, findHeaderRows } from './place/header.ts';
import type { Start } from './place/start.ts';
import { withReorderedHeaders } from './place/table-rows.ts';
import { END } from './place/window.ts';
import { missingCell, missingRow } from './problems/findings.ts';
import type { Run, Target } from './run.ts';
import type { Raw } from './scope.ts';
import { keeping, type Task } from './task.ts';
import { readMadeValue, settled } from './value/value.ts';
import { Walk } from './walk.ts';

interface Placement {
  /** The enclosing area under the field's split, from the field's first row on. */
  placed: Area;
  start: Start;
  counts: Counts;
}

export function* readBlock(run: Run, target: Target, { placed, start, counts }: Placement): Task<Raw> {
  const { plan, scope } = target;
  const { field } = plan;
  const width = counts.cols === undefined ? undefined : counts.cols * (plan.counts.cols ? columnsInRecord(plan) : 1);
  const across = (area: Area) => {
    const left = fromLeftEdge(plan, area, start.label);
    const whole = field.wrap ? left : toRightEdge(plan, left, width);
    return hasColumnRecords(field) ? keepingWideStrips(whole) : whole;
  };
  let area = across(placed);
  if (plan.shape !== 'object' && run.reading.plan.tracksEnds) scope.reach(plan, start.number - 1);
  if (field.rows === undefined && !field.fields && !field.wrap && !hasFirstCell(run, target, area, start, width))
    return null;

  const headerRows = field.header ? yield* findHeaderRows(run, plan, area) : [];
  const top = headerRows.length > 0 ? headerRows.at(-1)!.number + 1 : start.number;
  const isChosen = start.label || (typeof field.row === 'object' && 'find' in field.row && !field.row.offset);
  const rowCount = countsItems(plan) ? undefined : counts.rows;
  // With no header there is no row that is not blank, and the search has gone past the rest.
  const isEmpty = (field.header && headerRows.length === 0) || run.deadEnds.has(plan, 'items', placed, top);
  const body = withRows(area, isEmpty ? NO_ROWS : area.block, top);
  const { area: reached, bounded } = reachDown(run, plan, body, rowCount, isChosen ? start.number : undefined);
  area = reached;

  if (placed.cutter instanceof AlignedCutter && (field.header || field.split)) {
    // The header is yet to be read, so it must not count as passed.
    const sample = yield* keeping(sampleRows(run, area), (row) => headerRows[0]?.number ?? row);
    const head = headerRows[0] ?? sample.shift();
    const from = head && (head.number === start.number && start.label ? start.label.end : head.start);
    const cutter =
      head &&
      placed.cutter.under(
        head,
        from!,
        sample,
        new Set([...askedNames(plan), ...ruledNames(head, headerRows[1] ?? sample[0])]),
      );
    if (cutter) area = withRows(across(wholeRows(placed, cutter)), area.block, top);
  }
  if (field.header) {
    const header = bindHeader(run, plan, scope, area, headerRows);
    const mayHideHeader = field.each === 'row' && !area.isWrapped && (field.skip ?? field.only) !== undefined;
    const block = header.isForeign ? NO_ROWS : mayHideHeader ? withReorderedHeaders(area, header) : area.block;
    area = { ...area, header, block };
    if (header.isForeign) return (yield* readContents(run, target, area, { limit: undefined, width })).value;
  }

  const limit = countsItems(plan) ? counts.rows : undefined;
  const { value, walk } = yield* (field.wrap && field.fields ? readWrappedFields : readContents)(run, target, area, {
    limit,
    width,
  });
  if (walk?.index === 0 && hasSoughtToTheEnd(plan, counts)) run.deadEnds.add(plan, 'items', placed, top);
  if (bounded) {
    yield* bounded.finish(run);
    reportTooFew(run, target, 'row', rowCount, bounded.filled, bounded.lastFilled ?? headerRows[0]);
    if (plan.shape === 'object' && bounded.lastFilled && run.reading.plan.tracksEnds)
      scope.reach(plan, bounded.lastFilled.number);
  }
  const hasRowsBelow = !placed.isWrapped && (!bounded || plan.tests.rows || bounded.filled === rowCount);
  if (run.coverage && walk && !walk.area.isWrapped && hasRowsBelow) {
    const below = bounded?.end ?? walk.row;
    if (plan.isComplete === undefined) yield* suspectNextRows(run, walk, placed, below);
    else if (plan.isComplete && mayGoOnBelow(walk, !!bounded))
      run.coverage.watches.push(new BelowWatch(run, walk, placed, below));
  }
  return value;
}

/** Whether a list has ended before its enclosing block does. One along a labelled row goes on only with its label. */
function mayGoOnBelow({ plan: { field }, scope, joined, index, limit }: Walk, isBounded: boolean): boolean {
  if (joined || scope.plan.field.each === 'row') return false;
  if (field.rows === undefined && !field.each) return !!field.wrap || field.label === undefined;
  return isBounded || index >= limit;
}

const NO_ROWS: Area['block'] = { at: () => END };

/** Whether a list that has no item must have looked for one in every row below its start. */
function hasSoughtToTheEnd({ field, tests }: FieldPlan, counts: Counts): boolean {
  const isPlain = !field.wrap && !field.header && !field.label && !field.split && !hasColumnRecords(field);
  if (!isPlain || tests.rows || counts.rows === 0) return false;
  return field.each ? typeof field.rows !== 'number' || field.each === 'row' : field.rows !== undefined;
}

function columnsInRecord({ field: { each } }: FieldPlan): number {
  return typeof each === 'object' && 'cols' in each ? each.cols : 1;
}

/** A list along one row may start just past its last cell, but no further out. */
function hasFirstCell(run: Run, target: Target, area: Area, { row }: Start, width: number | undefined): boolean {
  const { plan, scope } = target;
  const strip = row && area.strip(row);
  if (strip ? strip.count >= 0 || strip.cells.failed || area.header?.isRagged || width === 0 : !width) return true;
  if (scope.isShort || plan.isOptional) return false;
  if (row && strip) run.report(missingCell(strip.first, strip.cells.count), target, strip.place(0, row));
  else run.report(missingRow(plan.field), target, scope.outer && scope.line);
  return false;
}

function* sampleRows(run: Run, area: Area): Task<Row[]> {
  const rows = new RowCursor(run, area.block, area.start);
  const sample: Row[] = [];
  for (let row; sample.length < ALIGNED_SAMPLE_ROWS && (row = rows.take() ?? (yield* rows.wait(area.start)));) {
    if (!area.isBlank(row)) sample.push(row);
  }
  return sample;
}

interface Size {
  /** The items that a count asks for, and the cells in a row. */
  limit: number | undefined;
  width: number | undefined;
}

function* readContents(
  run: Run,
  target: Target,
  area: Area,
  { limit, width }: Size,
): Task<{ value: Raw; walk?: Walk }> {
  const { plan, scope } = target;
  const { field } = plan;
  if (plan.shape === 'object') {
    yield* readFields(run, plan, scope, area);
    return { value: true };
  }
  const body = field.each
    ? recordWalker(field)
    : field.wrap
      ? walkWrapped
      : field.rows === undefined
        ? walkAcross
        : walkDown;
  const walk = new Walk(plan, scope, area, body, run.streams(plan));
  walk.limit = limit ?? Infinity;
  walk.width = width;
  if (field.join !== undefined) walk.joined = { texts: [] };
  const goesDown = field.each ? !hasColumnRecords(field) : field.rows !== undefined && !walk.joined;
  if (run.coverage && plan.isComplete && goesDown && !field.wrap && !area.isWrapped && plan.summed.length > 0)
    walk.totals = new Totals(walk);
  yield* walk.run(run);
  walk.totals?.finish(run);
  reportTooFew(
    run,
    target,
    field.each ? 'record' : field.cols === undefined ? 'value' : 'row',
    width === 0 ? 0 : limit,
    walk.index,
    walk.last,
  );
  if (!walk.joined) return { value: walk.result, walk };
  const { texts, place } = walk.joined;
  const origin = { place, line: place?.row.line ?? scope.line, separator: area.cutter.separator };
  return {
    value: yield* settled(() => readMadeValue(run, target, joinTexts(texts, field.join), origin), walk.row),
    walk,
  };
}

/** The fields are placed in rows that `wrap` lays out, and which are numbered on their own. */
function* readWrappedFields(
  run: Run,
  target: Target,
  area: Area,
  { limit, width }: Size,
): Task<{ value: Raw; walk?: Walk }> {
  const { plan, scope } = target;
  const wrapped = new WrappedBlock(run, plan, area, width);
  const rowCount = plan.field.each && plan.counts.rows && !hasColumnRecords(plan.field) ? undefined : limit;
  const bounded =
    rowCount === undefined ? undefined : new Bounded(wrapped, 0, afterRows(rowCount), wrapped.area.isBlank);
  if (bounded && rowCount === 0) bounded.end = 0;
  // The fields' ends would be in the wrong numbers for the enclosing record, so they are kept apart.
  const inner = Object.assign(Object.create(scope) as typeof scope, { ends: [] as (number | undefined)[] });
  const lastRead = () => inner.ends[plan.slot] ?? -1;
  const task = function* () {
    const contents = yield* readContents(run, { plan, scope: inner }, withRows(wrapped.area, bounded ?? wrapped, 0), {
      limit: bounded ? undefined : limit,
      width: undefined,
    });
    if (bounded) yield* bounded.finish(run);
    return contents;
  };
  const contents = yield* keeping(task(), (row) => wrapped.release(Math.min(row, Math.max(0, lastRead()))));
  if (bounded) reportTooFew(run, target, 'row', rowCount, bounded.filled, bounded.lastFilled);
  scope.hasError ||= inner.hasError;
  scope.hasBadCount ||= inner.hasBadCount;
  const end = wrapped.endOf(bounded?.lastFilled?.number ?? lastRead());
  if (end && limit !== undefined && !plan.tests.cols) suspectRestOfRow(run, target, area, end);
  const last = end?.row;
  if (last)
    for (const field of plan.shape === 'object' ? [plan, ...plan.flatFields] : [plan]) scope.reach(field, last.number);
  return contents;
}

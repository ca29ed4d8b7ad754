// The evaluator's core: finds where each field's block starts, and reads it as the field's shape says.
import { picksHeaders, type FieldPlan } from '../plan/plan.ts';
import { watchLabel, watchNextCell } from './complete/beside.ts';
import { readBlock } from './contents.ts';
import { runChecks } from './formulas/checks.ts';
import { readCalculated } from './formulas/value.ts';
import { readItems } from './lists/items.ts';
import { wholeRows, withRows, type Area } from './place/area.ts';
import { RowCursor } from './place/block.ts';
import { fromLeftEdge } from './place/edges.ts';
import { readCounts } from './place/extent.ts';
import { lacksSheet, onOwnSheet, rowsOfSheet } from './place/sheets.ts';
import { findFirstRow, type FirstRow } from './place/start.ts';
import { missingLabel, missingRow } from './problems/findings.ts';
import { NO_PROBLEMS } from './problems/problem.ts';
import { NO_SINK, type Run } from './run.ts';
import type { Raw, Scope, Walk } from './scope.ts';
import { keeping, together, type Task } from './task.ts';
import { readCell, readFirstRowCell, withoutColumn } from './value/cell.ts';
import { NEEDS_LOOKAHEAD } from './value/format-choices.ts';
import { readMade } from './value/made.ts';
import { readParts } from './value/parts.ts';
import { standIn } from './value/value.ts';

/** Reads the fields of an object or a record, side by side. */
export function* readFields(run: Run, holder: FieldPlan, scope: Scope, area: Area): Task {
  const first = new RowCursor(run.window, area.block, area.start).take();
  let waiting: Task[] | undefined;
  let strip;
  for (const plan of holder.children) {
    // Outside a list, a complete field must also watch the text beside it, which only `readPlaced` does.
    const value =
      plan.fast.kind === 'first-row' && first && !(plan.isComplete && !scope.outer)
        ? readFirstRowCell(run, plan, scope, area, first, (strip ??= area.strip(first)))
        : NEEDS_LOOKAHEAD;
    if (value !== NEEDS_LOOKAHEAD) scope.values[plan.slot] = value;
    else {
      const task = (run.sink.needsTwoPasses?.(plan) ? readTwice : readField)(run, plan, scope, area);
      if (!task.next().done) (waiting ??= []).push(task);
    }
  }
  if (waiting) yield* together(waiting);
}

export function readRoot(run: Run, scope: Scope): Task {
  const { plan, rowSource } = run.reading;
  const file = wholeRows(
    { block: rowsOfSheet(rowSource, plan.layout.sheet), start: 0, header: undefined, isWrapped: false },
    rowSource.cutter,
  );
  return readFields(run, plan.root, scope, file);
}

/** Goes on with a list from a checkpoint. */
export const resumeList = (run: Run, walk: Walk) => readItems(run, walk, readFields);

/** Once for the fields that depend on it, and again for the sink when that has those fields. */
function* readTwice(run: Run, plan: FieldPlan, scope: Scope, area: Area): Task {
  const silent = run.with({ sink: { ...NO_SINK, streams: (list) => run.sink.streams(list) } });
  yield* keeping(readField(silent, plan, scope, area), () => area.start);
  yield* readField(run.with({ problems: NO_PROBLEMS, coverage: undefined }), plan, scope, area);
}

function* readField(run: Run, plan: FieldPlan, scope: Scope, outer: Area): Task {
  const own = plan.parts?.text ?? plan;
  const isOnSheet = run.reading.isWorkbook && !plan.parent!.parent;
  const area = isOnSheet ? onOwnSheet(run, plan, outer) : outer;
  const { source } = own;
  let value;
  if (isOnSheet && lacksSheet(run, { plan: own, scope })) value = source.kind === 'found' ? false : absent(own);
  else if (source.kind === 'found') value = yield* isFound(run, own, scope, area);
  else if (own.left.kind === 'header' && area.header?.columns[own.id] === undefined) value = withoutColumn(own, scope);
  else if (source.kind === 'cells') value = yield* readPlaced(run, own, scope, area);
  else if (source.kind === 'formula') value = yield* readCalculated(run, own, scope, source);
  else value = yield* readMade(run, { plan: own, scope }, source, area);

  if (plan.parts && value !== null) {
    yield* readParts(run, { plan, scope }, String(value), area, readFields);
    value = true;
  }
  if (plan.shape === 'object' && value === null) {
    const isBad = scope.isBad(plan);
    for (const inner of plan.flatFields) {
      scope.values[inner.slot] = null;
      if (isBad) scope.markBad(inner);
    }
  } else if (plan.shape === 'object' && plan.checks.length > 0) {
    while (!scope.hasAll(plan.needs)) yield Infinity;
    runChecks(run, plan, scope);
  }
  scope.values[plan.slot] = value;
}

function* isFound(run: Run, plan: FieldPlan, scope: Scope, outer: Area): Task<boolean> {
  const { left, chars } = plan;
  if (left.kind === 'header' && outer.header?.columns[plan.id] === undefined) return false;
  const cutter = run.reading.ownCutter(plan);
  const whole = cutter ? wholeRows(outer, cutter) : outer;
  const first = yield* findFirstRow(run, plan, scope, whole);
  if (typeof first === 'string' || !first.row) return false;
  if (left.kind !== 'offset' && !chars) return true;
  return fromLeftEdge(plan, withRows(whole, whole.block, first.number), first.label)
    .strip(first.row)
    .isFilled(0);
}

/** The value of a field whose place is not there. */
const absent = (plan: FieldPlan): Raw => (plan.isOptional && plan.shape === 'value' ? standIn(plan.value!) : null);

function* readPlaced(run: Run, plan: FieldPlan, scope: Scope, outer: Area): Task<Raw> {
  const cutter = run.reading.ownCutter(plan);
  const whole = cutter ? wholeRows(outer, cutter) : outer;
  const first = yield* findFirstRow(run, plan, scope, whole);
  if (typeof first === 'string' || (!first.row && !mayBeEmpty(plan))) {
    if (!plan.isOptional && !scope.isShort) {
      const finding = first === 'missing-label' ? missingLabel(plan) : missingRow(plan);
      run.report(finding, { plan, scope }, scope.outer && scope.line);
    }
    return absent(plan);
  }
  const isStreamed = plan.shape !== 'object' && run.streams(plan);
  while (!scope.hasAll(plan.needs) || (isStreamed && run.sink.holdsBack?.(plan, scope))) yield first.number;
  // A lookahead may never reach those values, and needs no formula's result.
  while (!run.isLookahead && !scope.hasAll(plan.outerNeeds)) yield first.number;
  const counts = readCounts(run, plan, scope);
  if (!counts) return absent(plan);
  const placed = withRows(whole, whole.block, first.number);
  const area = fromLeftEdge(plan, placed, first.label);
  if (plan.isOptional && isOutside(plan, area, first, counts.rows)) return absent(plan);
  // Inside a list, the record watches for what its fields leave.
  if (run.coverage && plan.isComplete && !scope.outer && !outer.isWrapped) {
    if (first.label && plan.value) watchLabel(run, { plan, scope }, whole, first);
    const isInOneRow = plan.shape === 'value' && plan.rows.kind === 'none' && !plan.wraps;
    const count = plan.join === undefined ? 1 : counts.cols;
    if (isInOneRow && first.row && count) watchNextCell(run.coverage, { plan, scope }, area, first.row, count);
  }
  if (plan.shape !== 'value' || plan.join !== undefined)
    return yield* readBlock(run, { plan, scope }, { placed, first, counts }, readFields);
  const row = first.row!;
  let value;
  while ((value = readCell(run, plan, scope, area, row, area.strip(row), 0)) === NEEDS_LOOKAHEAD) yield row.number;
  return value;
}

/** A list may start just past the last row. */
const mayBeEmpty = ({ shape, rows }: FieldPlan) => shape !== 'object' && (shape !== 'value' || rows.kind !== 'none');

/** Whether a block that asks for rows or columns starts where there are none. */
function isOutside(plan: FieldPlan, area: Area, { row }: FirstRow, rowCount: number | undefined): boolean {
  if (!row) return (rowCount ?? 0) > 0;
  const { shape, records, left, rows, cols } = plan;
  const isAcross = shape === 'object' || records?.kind === 'columns' || (cols.kind !== 'none' && rows.kind === 'none');
  const namesColumn = left.kind === 'offset' || (left.kind === 'header' && !left.isOwnName);
  if (!isAcross || !namesColumn || picksHeaders(plan) || area.isBlank(row)) return false;
  const strip = area.strip(row);
  return strip.count <= 0 && !strip.cells.failed;
}

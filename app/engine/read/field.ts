// The evaluator's heart: place a field's block, then read it as its shape says.
import { hasColumnRecords, isNumeric, picksColumns, readsNoCell } from '../layout/tree.ts';
import type { FieldPlan } from '../plan/plan.ts';
import { joinTexts } from '../values/steps.ts';
import { watchLabel, watchNextCell } from './complete/beside.ts';
import { readBlock } from './contents.ts';
import { fromLeftEdge, wholeRows, withRows, type Area } from './place/area.ts';
import { RowCursor } from './place/block.ts';
import { readCounts } from './place/extent.ts';
import { headerAbove } from './place/header.ts';
import { findStart, type Start } from './place/start.ts';
import { missingLabel, missingRow } from './problems/findings.ts';
import { NO_PROBLEMS } from './problems/problem.ts';
import { NO_SINK, type Run } from './run.ts';
import type { Raw, Scope } from './scope.ts';
import { keeping, together, type Task } from './task.ts';
import { readCell, readPlainCell } from './value/cell.ts';
import { NEEDS_LOOKAHEAD } from './value/format-choices.ts';
import { readMadeValue, settled, standIn } from './value/value.ts';

/** Reads the fields of an object or a record, side by side. */
export function* readFields(run: Run, holder: FieldPlan, scope: Scope, area: Area): Task {
  const first = new RowCursor(run, area.block, area.start).take();
  const tasks: Task[] = [];
  let strip;
  for (const plan of holder.children) {
    const value =
      plan.isPlain && first && !(plan.isComplete && !scope.outer)
        ? readPlainCell(run, plan, scope, area, first, (strip ??= area.strip(first)))
        : NEEDS_LOOKAHEAD;
    if (value !== NEEDS_LOOKAHEAD) scope.values[plan.slot] = value;
    else {
      const task = run.sink.needsTwoPasses?.(plan)
        ? readTwice(run, plan, scope, area)
        : readField(run, plan, scope, area);
      if (!task.next().done) tasks.push(task);
    }
  }
  if (tasks.length > 0) yield* together(tasks);
}

/** First for the fields that follow from it, then, when the sink has those, for the sink. */
function* readTwice(run: Run, plan: FieldPlan, scope: Scope, area: Area): Task {
  yield* keeping(
    readField(run.with({ sink: { ...NO_SINK, streams: (list) => run.sink.streams(list) } }), plan, scope, area),
    () => area.start,
  );
  yield* readField(run.with({ problems: NO_PROBLEMS, coverage: undefined }), plan, scope, area);
}

function* readField(run: Run, plan: FieldPlan, scope: Scope, outer: Area): Task {
  const value = readsNoCell(plan.field)
    ? yield* readFact(run, plan, scope, outer)
    : yield* readPlaced(run, plan, scope, outer);
  if (value === null && plan.shape === 'object') for (const { slot } of plan.flatFields) scope.values[slot] = null;
  scope.values[plan.slot] = value;
}

/** The value of a field whose place is not there. */
const absent = (plan: FieldPlan): Raw => (plan.isOptional && plan.shape === 'value' ? standIn(plan.value!) : null);

const lacksHeader = (plan: FieldPlan, { header }: Area) =>
  plan.headers.length > 0 && header?.columns[plan.id] === undefined;

function* readPlaced(run: Run, plan: FieldPlan, scope: Scope, outer: Area): Task<Raw> {
  if (lacksHeader(plan, outer)) return absent(plan);
  const cutter = run.reading.ownCutter(plan);
  const whole = cutter ? wholeRows(outer, cutter) : outer;
  const start = yield* findStart(run, plan, scope, whole);
  if (typeof start === 'string' || (!start.row && !mayBeEmpty(plan))) {
    const finding = start === 'missing-label' ? missingLabel(plan.field) : missingRow(plan.field);
    if (!plan.isOptional && !scope.isShort) run.report(finding, { plan, scope }, scope.outer && scope.line);
    return absent(plan);
  }
  const awaited = plan.shape !== 'object' && run.streams(plan) ? (run.sink.waitsFor?.(plan) ?? []) : [];
  while (!scope.hasAll(plan.needs) || !scope.hasAll(awaited)) yield start.number;

  const counts = readCounts(run, plan, scope);
  if (!counts) return absent(plan);
  const placed = withRows(whole, whole.block, start.number);
  const area = fromLeftEdge(plan, placed, start.label);
  if (plan.isOptional && isOutside(plan, area, start, counts.rows)) return absent(plan);
  // Inside a list, the record answers for what its fields leave.
  const coverage = plan.isComplete && !scope.outer && !outer.isWrapped ? run.coverage : undefined;
  if (coverage && start.label && !plan.field.fields) watchLabel(run, { plan, scope }, whole, start);
  if (coverage && plan.shape === 'value' && start.row && plan.field.rows === undefined && !plan.field.wrap) {
    const count = plan.field.join === undefined ? 1 : counts.cols;
    if (count) watchNextCell(coverage, { plan, scope }, area, start.row, count);
  }
  if (plan.shape !== 'value' || plan.field.join !== undefined)
    return yield* readBlock(run, { plan, scope }, { placed, start, counts });
  const row = start.row!;
  return yield* settled(() => readCell(run, plan, scope, area, row, area.strip(row), 0), row.number);
}

/** A list may start just past the last row. */
const mayBeEmpty = ({ shape, field }: FieldPlan) =>
  shape !== 'object' && (shape !== 'value' || field.rows !== undefined);

/** Whether a block that asks for rows or columns starts where there are none. */
function isOutside({ field, shape }: FieldPlan, area: Area, { row }: Start, rowCount: number | undefined): boolean {
  if (!row) return (rowCount ?? 0) > 0;
  const isAcross =
    shape === 'object' || hasColumnRecords(field) || (field.cols !== undefined && field.rows === undefined);
  return (
    isAcross &&
    field.col !== undefined &&
    !picksColumns(field) &&
    !area.isBlank(row) &&
    area.strip(row).count <= 0 &&
    !area.strip(row).cells.failed
  );
}

/** `from` and `template`. */
function* readFact(run: Run, plan: FieldPlan, scope: Scope, area: Area): Task<Raw> {
  const { from, type } = plan.field;
  if (lacksHeader(plan, area)) return absent(plan);
  let text: string | undefined =
    from === 'file' ? (run.reading.fileName ?? '') : from === 'line' ? String(scope.line) : String(scope.index);
  if (from === 'header') {
    const row = yield* new RowCursor(run, area.block, area.start).wait();
    text = (row && headerAbove(area, row, fromLeftEdge(plan, area, undefined).strip(row))) ?? '';
  }
  while (!scope.hasAll(plan.needs)) yield Infinity;
  let isMadeNumber = false;
  if (plan.template) {
    const parts = plan.template.map((part) => (typeof part === 'string' ? part : scope.valueOf(part)?.toString()));
    const isAllNull =
      plan.template.some((part) => typeof part !== 'string') &&
      plan.template.every((part, index) => typeof part === 'string' || parts[index] === undefined);
    text = isAllNull ? '' : joinTexts(parts)?.trim();
    const isOwnPoint = (part: string | FieldPlan) =>
      typeof part === 'string' ? !plan.value!.options.decimalMark : isNumeric(part.value!.options.type);
    isMadeNumber = plan.template.some((part, index) => isOwnPoint(part) && parts[index]?.includes('.'));
  }
  const value = yield* settled(
    () => readMadeValue(run, { plan, scope }, text, { place: undefined, line: scope.line, isMadeNumber }),
    Infinity,
  );
  const isNumber = (from === 'line' || from === 'index') && type === undefined && value === text;
  return isNumber ? Number(value) : value;
}

// How a record begins and ends, whatever `each` says and whichever path reads it, and which records stay.
import type { FieldPlan } from '../../plan/plan.ts';
import type { Row } from '../../split/rows/row.ts';
import { BAD } from '../../values/operand.ts';
import { RecordWatch } from '../complete/record.ts';
import { SpanRecord } from '../fast/span-record.ts';
import { meetsWhere, runChecks } from '../formulas/checks.ts';
import { addDropped, addRecord } from '../formulas/summaries.ts';
import { calculate } from '../formulas/value.ts';
import type { Area } from '../place/area.ts';
import { duplicateKey, MISSING_KEY } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import { Scope, type Raw, type Walk } from '../scope.ts';
import { objectMakerOf } from '../sinks/objects.ts';
import type { Task } from '../task.ts';

/** `readFields` of `field.ts`. The two call each other, so it is passed in to avoid a circle of imports. */
export type ReadFields = (run: Run, holder: FieldPlan, scope: Scope, area: Area) => Task;

/** `resumesAt` is the row from which a checkpoint would read this record again. */
export function beginRecord(run: Run, walk: Walk, first: Row, resumesAt = first.number): Scope {
  run.beginItem(walk, resumesAt);
  walk.first ??= first;
  return new Scope(walk.plan, walk.scope, walk.index, first.line, walk);
}

/** In a complete list, watches a record for text that its fields leave. `bounds.end` is the row past it, once known. */
export function watchRecord(run: Run, record: Scope, area: Area, bounds: { end: number }): void {
  const { plan } = record;
  if (plan.isComplete && !area.isWrapped)
    run.coverage?.watches.push(new RecordWatch(run, { plan, scope: record }, area, bounds));
}

/** A fast path has only the values of a record, and no `record` scope: one is made here if anything needs it. */
export function endRecord(run: Run, walk: Walk, values: Raw, last: Row | undefined, record?: Scope): void {
  const { plan } = walk;
  if (last) {
    walk.last = last;
    if (run.reading.plan.tracksEnds || walk.area.isWrapped) walk.scope.reach(plan, last.number);
  }
  const isTested = testsRecords(plan) || plan.hasFormulas || record?.hasError;
  run.endItem(walk, values, !isTested || stays(run, walk, record ?? fastRecord(run, walk, values, last!), last));
}

/** Whether `endRecord` needs all the values of each record. Formulas need only those that they name. */
export const testsRecords = ({ check, key }: FieldPlan) => check !== undefined || key !== undefined;

function fastRecord(run: Run, walk: Walk, item: Raw, row: Row): Scope {
  const { plan } = walk;
  const values = item instanceof SpanRecord ? item.values : (item as Raw[]);
  const record = (walk.fastRecord ??= new Scope(plan, walk.scope, 0, 0, walk)).reuse(values, walk.index, row.line);
  if (plan.fast.kind === 'row-records')
    for (const field of plan.fast.formulas) values[field.slot] = calculate(run, field, record);
  return record;
}

function stays(run: Run, walk: Walk, record: Scope, last: Row | undefined): boolean {
  const { plan, accumulators, before } = walk;
  const isWanted = !plan.where || meetsWhere(run, record);
  if (!isWanted) run.reading.hasFiltered = true;
  if (isWanted && plan.checks.length > 0)
    runChecks(run, plan, record, plan.records!.kind === 'row' && last?.line === record.line ? last : undefined);
  if (isWanted && plan.check) runCheck(run, record);
  for (const field of plan.remembered) before[field.slot] = record.isBad(field) ? BAD : record.values[field.slot];

  const isDropped = record.hasError && run.reading.plan.dropsBadRecords;
  const isKept = isWanted && !isDropped && (!plan.key || hasNewKey(run, walk, record));
  if (accumulators && (isWanted || record.hasError))
    accumulators.forEach((one, index) => (isKept ? addRecord : addDropped)(one, plan.summaries[index]!, plan, record));
  return isKept;
}

function runCheck(run: Run, record: Scope): void {
  const { plan } = record;
  let message;
  try {
    message = plan.check!(objectMakerOf(plan)(record.values) as never);
  } catch (error) {
    message = error instanceof Error ? error.message : String(error);
  }
  if (typeof message === 'string') run.report({ code: 'failed-check', message }, { plan, scope: record }, record.line);
}

function hasNewKey(run: Run, walk: Walk, record: Scope): boolean {
  const target = { plan: walk.plan.key!, scope: record };
  const key = record.valueOf(target.plan)?.toString();
  if (key !== undefined && walk.isNew(walk.plan, key)) return true;
  if (key !== undefined) run.report(duplicateKey(key), target, record.line);
  else if (!record.hasError) run.report(MISSING_KEY, target, record.line);
  return false;
}

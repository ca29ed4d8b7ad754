// How a record begins and ends, whatever `each` says and whichever path reads it, and which records stay.
import type { FieldPlan } from '../../plan/plan.ts';
import type { Row } from '../../split/rows/row.ts';
import { RecordWatch } from '../complete/record.ts';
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
  const isTested = testsRecords(plan) || record?.hasError;
  run.endItem(walk, values, !isTested || stays(run, walk, record ?? scopeWith(values as Raw[], walk, last!)));
}

/** Whether `endRecord` looks at the values of each record. */
export const testsRecords = ({ check, key }: FieldPlan) => check !== undefined || key !== undefined;

function scopeWith(values: Raw[], walk: Walk, row: Row): Scope {
  const record = new Scope(walk.plan, walk.scope, walk.index, row.line, walk);
  record.values = values;
  return record;
}

function stays(run: Run, walk: Walk, record: Scope): boolean {
  if (walk.plan.check) runCheck(run, record);
  if (record.hasError && run.reading.plan.dropsBadRecords) return false;
  return !walk.plan.key || hasNewKey(run, walk, record);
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

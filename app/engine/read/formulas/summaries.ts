// Feeds the items of a list to the accumulators of `SUM` and its kind, and passes an inner list's on to the outer one.

import type { FieldPlan, Summary } from '../../plan/plan.ts';
import { Accumulator } from '../../values/accumulator.ts';
import { BAD } from '../../values/operand.ts';

/** The part of a `Scope` that is needed. */
interface Holder {
  valueOf(field: FieldPlan): unknown;
  isBad(field: FieldPlan): boolean;
  gathered(summary: Summary, depth: number): Accumulator;
}

export const newAccumulator = ({ kind, type }: Summary) => new Accumulator(kind, type);

/** A row of a matrix, or a cell that `splitAt` has cut, counts as its values. */
export function addValues(accumulator: Accumulator, summary: Summary, value: unknown): void {
  if (!Array.isArray(value)) accumulator.add(summary.read(value));
  else for (const part of value) addValues(accumulator, summary, part);
}

export function addField(accumulator: Accumulator, summary: Summary, holder: Holder): void {
  const value = holder.valueOf(summary.field);
  if (value === undefined || holder.isBad(summary.field)) accumulator.add(BAD);
  else addValues(accumulator, summary, value);
}

export function addRecord(accumulator: Accumulator, summary: Summary, list: FieldPlan, record: Holder): void {
  const depth = summary.lists.indexOf(list) + 1;
  if (depth < summary.lists.length) accumulator.absorb(record.gathered(summary, depth));
  else if (summary.field === list) accumulator.add(true);
  else addField(accumulator, summary, record);
}

/** A record that `"onError": "skip"` drops is in no sum. But if the summed value is what was bad, the sum is unknown. */
export function addDropped(accumulator: Accumulator, summary: Summary, list: FieldPlan, record: Holder): void {
  const own = newAccumulator(summary);
  addRecord(own, summary, list, record);
  accumulator.failure ??= own.failure;
}

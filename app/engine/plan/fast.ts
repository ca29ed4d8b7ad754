// Which fields have a fast path. Each rule lists the forms that its path knows, so a new form goes the general way.
import type { FastPath, FieldPlan } from './plan.ts';

export function planFastPath(plan: FieldPlan): FastPath {
  if (isInFirstRow(plan)) return { kind: 'first-row' };
  const isFastCell = ({ fast, value }: FieldPlan) => fast.kind === 'first-row' && value!.fastCell;
  if (plan.records?.kind === 'row' && plan.children.length > 0 && plan.children.every(isFastCell))
    return { kind: 'row-records' };
  if (plan.shape === 'matrix' && plan.value!.fastCell?.isScanned) return { kind: 'number-rows' };
  return { kind: 'none' };
}

function isInFirstRow({ shape, source, split, start, label, chars, left, join, needs }: FieldPlan): boolean {
  const isOneCell = shape === 'value' && source.kind === 'cells' && join === undefined;
  const isSought = split !== undefined || start.kind !== 'top' || label !== undefined;
  const hasOwnColumn = left.kind !== 'offset' || (left.columns >= 0 && chars === undefined);
  return isOneCell && !isSought && hasOwnColumn && needs.length === 0;
}

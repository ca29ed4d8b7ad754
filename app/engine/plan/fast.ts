// Which fields have a fast path. Each rule lists the forms that its path knows, so a new form goes the general way.
import type { FastPath, FieldPlan } from './plan.ts';

export function planFastPath(plan: FieldPlan): FastPath {
  if (isInFirstRow(plan)) return { kind: 'first-row' };
  const isFastCell = ({ fast, value }: FieldPlan) => fast.kind === 'first-row' && value!.fastCell;
  if (plan.records?.kind === 'row') {
    const cells = plan.children.filter(isFastCell);
    const formulas = plan.children.filter(
      ({ source, value }) => value && source.kind === 'formula' && !source.readsText,
    );
    if (cells.length > 0 && cells.length + formulas.length === plan.children.length)
      return { kind: 'row-records', cells, formulas };
  }
  if (plan.shape === 'matrix' && plan.value!.fastCell?.isScanned) return { kind: 'number-rows' };
  return { kind: 'none' };
}

function isInFirstRow({ shape, source, split, sheet, start, label, chars, left, join, needs }: FieldPlan): boolean {
  const isOneCell = shape === 'value' && source.kind === 'cells' && join === undefined;
  const isSought = (split ?? sheet) !== undefined || start.kind !== 'top' || label !== undefined;
  const hasOwnColumn = left.kind !== 'offset' || (left.columns >= 0 && chars === undefined);
  return isOneCell && !isSought && hasOwnColumn && needs.length === 0;
}

// `after`: where an earlier field ended.
import { isInside, startsAfter, type FieldPlan } from '../../plan/plan.ts';
import type { Scope } from '../scope.ts';
import type { Task } from '../task.ts';
import type { Area } from './area.ts';

/**
 * The last row that `earlier` read, once it has finished. If it read none, that of the field before it counts, and so
 * on; -1 if none did. `plan` is the field that waits for it.
 */
export function* lastRowOf(earlier: FieldPlan, plan: FieldPlan, scope: Scope, area: Area): Task<number> {
  const holder = scope.holding(earlier);
  const mayStepBack = 'offset' in plan.start && plan.start.offset < 0;
  const needsOnlyRowsBelow = !mayStepBack && isInside(earlier, plan.parent!);
  for (;;) {
    // In a chain of fields that each follow the last, the first that waits keeps the rows for all of them.
    if (needsOnlyRowsBelow && isWaitingForPrevious(earlier, plan, holder)) yield Infinity;
    else {
      let [field, isKnown]: [FieldPlan | undefined, boolean] = [earlier, true];
      for (; field; field = fieldBefore(field, holder.plan)) {
        isKnown &&= holder.values[field.slot] !== undefined;
        if (holder.ends?.[field.slot] !== undefined) break;
      }
      const end = field ? holder.ends![field.slot]! : -1;
      if (isKnown) return end;
      // Wrapped records tell their end only when they finish, and it may lie above `end`.
      yield needsOnlyRowsBelow && !followsWrappedFields(earlier, holder.plan)
        ? Math.max(area.start, end + 1)
        : area.start;
    }
  }
}

function isWaitingForPrevious(earlier: FieldPlan, plan: FieldPlan, { values }: Scope): boolean {
  const { previous } = earlier;
  const isChained = previous && startsAfter(earlier) === previous && earlier.parent === plan.parent;
  return !!isChained && values[earlier.slot] === undefined && values[previous.slot] === undefined;
}

/** The sibling before a field, or else the one before the nearest object around it, within one record. */
function fieldBefore(field: FieldPlan, owner: FieldPlan): FieldPlan | undefined {
  return field.previous ?? (field.parent === owner ? undefined : fieldBefore(field.parent!, owner));
}

function followsWrappedFields(earlier: FieldPlan, owner: FieldPlan): boolean {
  let field: FieldPlan | undefined = earlier;
  while (field && !(field.wraps && !field.value)) field = fieldBefore(field, owner);
  return field !== undefined;
}

// Tells whether a file gave any data. One of another kind, such as an error page, gives only empty lists and nulls.
import { isList } from '../../layout/tree.ts';
import { isInside, type FieldPlan, type Plan } from '../../plan/plan.ts';
import type { Sink } from '../run.ts';
import type { Scope } from '../scope.ts';

/**
 * Watches the items that go to a sink. The function that it gives tells whether `written`, the part of the result that
 * is output, has a record: an item of a list, or where it holds no list, a value from the file.
 */
export function watchRecords(plan: Plan, written: FieldPlan, sink: Sink): (root: Scope) => boolean {
  const parts = plan.fields.filter((field) => field === written || isInside(field, written));
  const lists = parts.filter(({ node }) => isList(node));
  // A part that is not streamed by itself reaches the sink inside the records around it, so those count too.
  const around = isList(written.node) && !written.isHeld ? [] : plan.fields.filter((field) => isInside(written, field));
  const counted = new Set([...lists, ...around]);
  const item = sink.item.bind(sink);
  let hasItem = false;
  sink.item = (list, value, scope, last) => {
    hasItem ||= counted.has(list);
    item(list, value, scope, last);
  };
  return ({ values }) =>
    hasItem ||
    (lists.length > 0 ? lists : parts).some(({ owner, slot, source, value }) => {
      if (owner !== plan.root || source.kind !== 'cells') return false;
      const found = values[slot] ?? null;
      if (Array.isArray(found)) return found.length > 0;
      return lists.length === 0 && !!value && found !== null && found !== value.options.default;
    });
}

// Adding a check to a layout, and trying many at once.

import { changeField } from '../../layout/edit/edits.ts';
import type { Check, Layout } from '../../layout/schema/layout.ts';
import { fieldTree, nodeAt, type FieldPath } from '../../layout/tree.ts';
import type { CheckResult } from '../../read/problems/check-tally.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { Outcome } from './outcome.ts';

const checksAt = (layout: Layout, holder: FieldPath) => nodeAt(fieldTree(layout), holder)!.field.checks ?? [];

/** A check that is there already is not added again. */
export function withChecks(layout: Layout, holder: FieldPath, ...checks: Check[]): Layout {
  const old = checksAt(layout, holder);
  const added = checks.filter(({ formula }) => !old.some((one) => one.formula === formula));
  return changeField(layout, holder, { checks: [...old, ...added] });
}

/** How each of these checks would fare, from one reading. */
export function tried(
  excerpt: Excerpt,
  layout: Layout,
  holder: FieldPath,
  checks: Check[],
): (CheckResult & { check: Check })[] {
  const { checks: results } = new Outcome(excerpt, changeField(layout, holder, { checks }));
  return results
    .filter(({ field }) => field.join('\n') === holder.join('\n'))
    .map((result) => ({ ...result, check: checks[result.index]! }));
}

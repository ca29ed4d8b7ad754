import { readLayout } from '../engine/layout/read-layout.ts';
import { refusalOf } from '../engine/read/evaluate.ts';
import { compilePlan, withoutConverters, type Plan } from '../engine/read/plan.ts';
import { Sheet } from '../engine/split/sheet.ts';
import type { Steps } from '../engine/text/source.ts';
import type { LayoutInUse } from './protocol.ts';

export type Candidate = { id: string; plan: Plan };

export const compile = (layouts: LayoutInUse[]): Candidate[] =>
  layouts.map(({ id, layout }) => ({ id, plan: compilePlan(readLayout(layout), withoutConverters(layout)) }));

/** As the command chooses: the first layout whose `when` the file meets. If there is none, the last tells why. */
export function* choose(candidates: Candidate[]): Steps<Candidate & { sheet: Sheet; isMet: boolean }> {
  for (let index = 0; ; index++) {
    const { id, plan } = candidates[index]!;
    const sheet = yield* Sheet.open(plan.layout);
    const isMet = !(yield* refusalOf(plan, sheet));
    if (isMet || index === candidates.length - 1) return { id, plan, sheet, isMet };
  }
}

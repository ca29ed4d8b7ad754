import type { FieldPlan } from '../../plan/plan.ts';
import type { Area } from './area.ts';

type Search = 'row' | 'label' | 'items';

/**
 * Searches that went to the end of their block in vain. Under `each: "fit"` every record searches the same block, and
 * from further down a search can only fail again: without this, each record would go through all the later ones.
 */
export class DeadEnds {
  private readonly known: Partial<Record<Search, Pick<Area, 'block' | 'cutter'> & { from: number }>>[] = [];

  has(plan: FieldPlan, search: Search, { block, cutter }: Area, from: number): boolean {
    const end = this.known[plan.id]?.[search];
    return end !== undefined && end.block === block && end.cutter === cutter && end.from <= from;
  }

  add(plan: FieldPlan, search: Search, { block, cutter }: Area, from: number): void {
    (this.known[plan.id] ??= {})[search] = { block, cutter, from };
  }
}

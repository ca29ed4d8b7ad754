import type { FieldPlan } from '../../plan/plan.ts';
import type { Cutter } from '../../split/cutter.ts';
import type { ItemForm } from '../run.ts';

/** What a fast reader expects of the cells in a row. */
export interface RowShape {
  list: FieldPlan;
  cutter: Cutter;
  /** By column. It has a gap for each column that no field reads. */
  fields: (FieldPlan | undefined)[];
  /** No cell may follow those columns, as in a table under a header. */
  isWholeRow: boolean;
  /** For a complete list, the only columns that may be filled. */
  accounted: Set<number> | undefined;
  itemForm: ItemForm;
  /** The values will stay in memory, so it pays to make one string of a short text that comes again. */
  sharesTexts: boolean;
}

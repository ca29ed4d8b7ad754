import { isNumeric } from '../layout/tree.ts';
import type { FieldPlan } from './plan.ts';

/** The first few columns are enough to recognise a row of totals, and a matrix may have thousands. */
const MAX_COLUMNS = { records: 24, matrix: 4 };

const holdsNumbers = ({ value, source }: FieldPlan) =>
  isNumeric(value?.options.type) && (source.kind === 'cells' || source.kind === 'template');

/** Where a list's items keep their numbers: slots of a record, places in a row of a matrix, or 0 for a plain list. */
export function summedPlaces(list: FieldPlan): number[] {
  if (list.shape === 'records') {
    const fields = list.flatFields.filter((field) => field.shape === 'value' && holdsNumbers(field));
    return fields.slice(0, MAX_COLUMNS.records).map(({ slot }) => slot);
  }
  const count = !holdsNumbers(list) ? 0 : list.shape === 'matrix' ? MAX_COLUMNS.matrix : 1;
  return Array.from({ length: count }, (_, index) => index);
}

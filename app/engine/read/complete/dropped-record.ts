// A block that `only` or `skip` drops may be a record all the same, whose first word was renamed or whose indent changed.
import type { Cutter } from '../../split/cutter.ts';
import { placeOf, type Row } from '../../split/rows/row.ts';
import { droppedRecord } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Walk } from '../scope.ts';
import { watchPlace } from './beside.ts';

/** One row in common proves little, as many kinds of block have a `description`. */
const MIN_LABELLED_ROWS = 2;

/** Takes the rows under a dropped block's first row, and objects if the top ones have the labels of the list's fields. */
export function droppedRecordCheck(run: Run, { plan, scope }: Walk, cutter: Cutter) {
  const labels = plan.isComplete ? plan.children.flatMap(({ label }) => label ?? []) : [];
  let labelled = 0;
  let isAlike = labels.length > 0;
  return (row: Row) => {
    isAlike &&= labels.some(({ find }) => find(row, cutter));
    if (isAlike && ++labelled === MIN_LABELLED_ROWS && run.coverage)
      watchPlace(run.coverage, { plan, scope }, placeOf(row), droppedRecord(plan.name));
  };
}

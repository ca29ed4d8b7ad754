// Counts how the checks of a layout fare in one file.

import type { CheckCounts } from '../../layout/proof.ts';
import type { FieldPath } from '../../layout/tree.ts';
import type { CheckPlan, Plan } from '../../plan/plan.ts';

export interface CheckResult extends CheckCounts {
  name: string;
  /** The field that has the check, and its place among that field's checks. */
  field: FieldPath;
  index: number;
  /** The first failure. */
  first: { message: string; line: number | undefined; place?: string } | undefined;
}

export class CheckTally {
  readonly results: CheckResult[];

  constructor({ checks }: Plan) {
    this.results = checks.map((check) => {
      const { name, holder } = check;
      return {
        name,
        field: holder.node.path,
        index: holder.checks.indexOf(check),
        held: 0,
        failed: 0,
        notMade: 0,
        first: undefined,
      };
    });
  }

  of({ id }: CheckPlan): CheckResult {
    return this.results[id]!;
  }
}

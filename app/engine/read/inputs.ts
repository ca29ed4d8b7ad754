// Reads a second file, whose values the formulas of a layout can name.
import type { Steps } from '../input/byte-source.ts';
import { layoutError } from '../layout/error.ts';
import { nearest } from '../layout/nearest.ts';
import type { Layout } from '../layout/schema/layout.ts';
import type { FieldPlan, InputValues, Plan } from '../plan/plan.ts';
import { evaluate } from './evaluate.ts';
import type { ProblemSink } from './problems/problem.ts';
import type { Sink } from './run.ts';
import type { Raw } from './scope.ts';

const KEEPS_ALL: Sink = { streams: () => false, item() {} };

/** `plan` is that of the second file's own layout. A file that cannot be read gives no values, and a problem. */
export function* readInput(plan: Plan, problems?: ProblemSink, fileName?: string): Steps<InputValues> {
  const root = yield* evaluate(plan, { sink: KEEPS_ALL, problems, fileName });
  const values = new Map(root ? plan.fields.map(({ path }) => [path, [] as unknown[]]) : []);
  function gather(owner: FieldPlan, record: Raw[]): void {
    for (const field of owner.flatFields) {
      const [raw = null, own] = [record[field.slot], values.get(field.path)!];
      if (field.records) {
        for (const inner of (raw ?? []) as Raw[][]) {
          own.push(true);
          gather(field, inner);
        }
      } else if (field.shape === 'value' || raw !== null) for (const value of [raw].flat(3)) own.push(value);
    }
  }
  if (root) gather(plan.root, root.values);
  return values;
}

/**
 * `howToGive` words the remedy for an input that is left out.
 * @throws {LayoutError} unless `given` has the names of all the inputs of these layouts, and no others.
 */
export function requireInputs(layouts: Layout[], given: string[], howToGive: (name: string) => string): void {
  const wanted = [...new Set(layouts.flatMap(({ inputs = {} }) => Object.keys(inputs)))];
  const faults = [
    ...given.flatMap((name) => {
      const hint = wanted.length > 0 ? `; did you mean "${nearest(name, wanted)}"?` : '';
      return wanted.includes(name) ? [] : `there is no second file named "${name}" in "inputs"${hint}`;
    }),
    ...wanted.flatMap((name) =>
      given.includes(name) ? [] : `the second file "${name}" was not given; ${howToGive(name)}`,
    ),
  ];
  if (faults.length > 0) throw layoutError(...faults.map((message) => ({ at: [], message })));
}

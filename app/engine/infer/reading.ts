// A whole layout run over a file, as the command would run it, for its problems and for how much it reads.
import type { Layout } from '../layout/schema.ts';
import { descendants, fieldTree, type FieldPath } from '../layout/tree.ts';
import type { RowTally } from '../read/complete/sweep.ts';
import { evaluate, evaluateSheet } from '../read/evaluate.ts';
import { compilePlan, withoutConverters } from '../read/plan.ts';
import { ProblemCounter, type Problem } from '../read/problem.ts';
import type { Sheet } from '../split/sheet.ts';
import type { Steps } from '../text/source.ts';
import type { Excerpt } from './excerpt.ts';
import { withRowsOf } from './trial.ts';

export interface Reading {
  /** The first few of each kind, each with its field. */
  problems: (Problem & { field: FieldPath })[];
  rows: RowTally;
}

const MAX_OF_A_KIND = 200;

export function* readingSteps(layout: Layout, sheet?: Sheet): Steps<Reading> {
  const paths = new Map(descendants(fieldTree(layout)).map(({ path }) => [path.join('.'), path]));
  const reading: Reading = { problems: [], rows: { read: 0, total: 0 } };
  const problems = new ProblemCounter(MAX_OF_A_KIND, (problem, { field }) =>
    reading.problems.push({ ...problem, field: paths.get(field) ?? [] }),
  );
  const plan = compilePlan(layout, withoutConverters(layout));
  const options = { problems, tally: reading.rows };
  yield* sheet ? evaluateSheet(plan, sheet, options) : evaluate(plan, options);
  return reading;
}

/** The lines of its problems are those of the excerpt. */
export const readingOf = (excerpt: Excerpt, layout: Layout) =>
  excerpt.run(readingSteps(withRowsOf(excerpt, { ...layout, when: undefined }), excerpt.under(layout).sheet));

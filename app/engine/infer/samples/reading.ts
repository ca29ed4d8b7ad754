// A whole layout run over a file, as the command would run it, for its problems and for how much it reads.
import type { Steps } from '../../input/byte-source.ts';
import type { RowSource } from '../../input/row-source.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { descendants, fieldTree, type FieldPath } from '../../layout/tree.ts';
import { compilePlan, withoutConverters } from '../../plan/compile.ts';
import type { RowTally } from '../../read/complete/sweep.ts';
import { evaluate, evaluateRows } from '../../read/evaluate.ts';
import { ProblemCounter, type Problem } from '../../read/problems/problem.ts';
import type { Excerpt } from './excerpt.ts';
import { withRowsOf } from './trial.ts';

export interface Reading {
  /** The first few of each kind, each with its field. */
  problems: (Problem & { field: FieldPath })[];
  rows: RowTally;
}

const MAX_OF_A_KIND = 200;

export function* readingSteps(layout: Layout, rowSource?: RowSource): Steps<Reading> {
  const paths = new Map(descendants(fieldTree(layout)).map(({ path }) => [path.join('.'), path]));
  const reading: Reading = { problems: [], rows: { read: 0, total: 0 } };
  const problems = new ProblemCounter(MAX_OF_A_KIND, (problem, { field }) =>
    reading.problems.push({ ...problem, field: paths.get(field) ?? [] }),
  );
  const plan = compilePlan(layout, withoutConverters(layout));
  const options = { problems, tally: reading.rows };
  yield* rowSource ? evaluateRows(plan, rowSource, options) : evaluate(plan, options);
  return reading;
}

/** The lines of its problems are those of the excerpt. */
export const readingOf = (excerpt: Excerpt, layout: Layout) =>
  excerpt.run(readingSteps(withRowsOf(excerpt, { ...layout, when: undefined }), excerpt.under(layout).rowSource));

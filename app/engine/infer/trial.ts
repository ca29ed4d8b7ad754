// Inference proposes, the evaluator judges: a layout is run over a part of the file, to see which cells it takes.
import type { Layout } from '../layout/schema.ts';
import { drive, readRoot } from '../read/evaluate.ts';
import { compilePlan, withoutConverters, type FieldPlan } from '../read/plan.ts';
import { Reading, Run, type Trace } from '../read/run.ts';
import { Scope } from '../read/scope.ts';
import type { Sheet } from '../split/sheet.ts';
import type { Steps } from '../text/source.ts';

export interface Taken {
  plan: FieldPlan;
  row: number;
  start: number;
  end: number;
  text: string;
}

export interface Trial {
  root: Scope;
  marks: Taken[];
}

const MOST_MARKS = 30_000;

/** The values read in the rows `from` up to `to`: by any field, or by the one of this name. Later rows are not read. */
export function* trial(
  sheet: Sheet,
  layout: Layout,
  { from, to, name }: { from: number; to: number; name?: string },
): Steps<Trial> {
  const plan = compilePlan(layout, withoutConverters(layout));
  const marks: Taken[] = [];
  const trace: Trace = {
    begin() {},
    mark(kind, target, { row, start, end }) {
      const isWanted =
        kind === 'value' && row.number >= from && (name === undefined || target.plan.node.path[0] === name);
      if (isWanted) marks.push({ plan: target.plan, row: row.number, start, end, text: row.text(start, end) });
    },
  };
  // Spellings do not matter here, so it runs as a look ahead does, which asks for none itself.
  const run = new Run(new Reading(plan, sheet), { trace, isScout: true });
  const root = new Scope(plan.root);
  run.window.horizon = to;
  yield* drive(run, readRoot(run, root), () => name !== undefined && marks.length > MOST_MARKS);
  return { root, marks };
}

// A layout run over an excerpt, with each record's values and the cells that they came from.

import type { Layout } from '../../layout/schema/layout.ts';
import { isNumeric, nodeAt, type FieldPath } from '../../layout/tree.ts';
import { compilePlan, withoutConverters } from '../../plan/compile.ts';
import type { FieldPlan, Plan } from '../../plan/plan.ts';
import { evaluateRows } from '../../read/evaluate.ts';
import { CheckTally, type CheckResult } from '../../read/problems/check-tally.ts';
import type { ProblemSink } from '../../read/problems/problem.ts';
import type { Trace } from '../../read/run.ts';
import type { Scope } from '../../read/scope.ts';
import type { Place } from '../../split/rows/row.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { overlap, type Line, type Span } from '../lines/line.ts';
import type { Selection } from '../selection/selected.ts';
import { withRowsOf } from '../samples/trial.ts';

export interface Cell extends Place {
  field: FieldPlan;
  record: Scope;
}

export class Outcome {
  readonly layout: Layout;
  readonly plan: Plan;
  readonly cells: Cell[] = [];
  readonly checks: CheckResult[];
  /** Apart from checks that fail, rows of totals, and text that is left unread. */
  errors = 0;
  root!: Scope;
  private readonly records = new Map<FieldPlan, Set<Scope>>();

  constructor(excerpt: Excerpt, layout: Layout) {
    this.layout = layout;
    const own = withRowsOf(excerpt, { ...layout, when: undefined });
    this.plan = compilePlan(own, withoutConverters(own));
    const problems: ProblemSink = {
      checks: new CheckTally(this.plan),
      accepts: ({ severity, code }) => {
        if (severity === 'error' && !['failed-check', 'more-data', 'totals-row'].includes(code)) this.errors++;
        return false;
      },
      add() {},
    };
    const trace: Trace = {
      begin() {},
      mark: (kind, { plan: field, scope: record }, { row, start, end }) => {
        if (kind === 'value') this.cells.push({ row, start, end, field, record });
      },
    };
    const onOpen = (_: unknown, root: Scope) => (this.root = root);
    excerpt.run(evaluateRows(this.plan, excerpt.under(layout).rowSource, { problems, trace, onOpen }));
    this.checks = problems.checks!.results;
  }

  fieldAt(path: FieldPath): FieldPlan {
    return this.plan.of(nodeAt(this.plan.root.node, path)!);
  }

  /** In the order of the file, with those that `where` drops. */
  recordsOf(list: FieldPlan): Scope[] {
    if (this.records.size === 0) {
      for (const { record } of this.cells)
        for (let scope: Scope | undefined = record; scope; scope = scope.outer)
          (this.records.get(scope.plan) ?? this.records.set(scope.plan, new Set()).get(scope.plan)!).add(scope);
    }
    return [...(this.records.get(list) ?? [])];
  }

  cellsIn(line: Line): Cell[] {
    return this.cells.filter(({ row }) => row.number === line.number);
  }

  cellsOf(field: FieldPlan): Cell[] {
    return this.cells.filter((cell) => cell.field === field);
  }

  /** The cells of these lines that lie in the selected columns. */
  selectedIn(lines: Line[], selection: Selection): Cell[] {
    const byNumber = new Map(lines.map((line) => [line.number, line]));
    return this.cells.filter(({ row, start, end }) => {
      const line = byNumber.get(row.number);
      return !!line && selectedSpans(line, selection).some((span) => touches(span, line.spanOf(start, end)));
    });
  }
}

export const selectedSpans = (line: Line, { ranges, isText }: Selection): Span[] =>
  ranges.flatMap(({ left, right }) => (isText ? { start: left, end: right } : line.spans.slice(left, right)));

/** An empty cell would overlap both its neighbours. */
const touches = (a: Span, b: Span) =>
  a.start === a.end || b.start === b.end ? a.start === b.start && a.end === b.end : overlap(a, b);

export const textIn = ({ row, start, end }: Place) => row.text(start, end);

export const holdsNumber = ({ value, shape, source }: FieldPlan) =>
  shape === 'value' && isNumeric(value?.options.type) && (source.kind === 'cells' || source.kind === 'formula');

/** Undefined for an empty or a bad value. */
export function numberIn(record: Scope, field: FieldPlan): number | undefined {
  const value = Number(record.valueOf(field) ?? NaN);
  return Number.isNaN(value) ? undefined : value;
}

/** Sums of doubles are a little off. */
export const isNear = (a: number, b: number) => Math.abs(a - b) <= 1e-9 * Math.max(1, Math.abs(a));

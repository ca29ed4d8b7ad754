// Inference proposes, the evaluator judges: a layout is run over an excerpt, to see which cells it takes.

import { references } from '../../layout/references.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { ancestors, descendants, fieldTree, nodeAt, type FieldNode, type FieldPath } from '../../layout/tree.ts';
import { compilePlan, withoutConverters } from '../../plan/compile.ts';
import { drive } from '../../read/drive.ts';
import { readRoot } from '../../read/field.ts';
import type { HeaderFit, ProblemCode, ProblemSink } from '../../read/problems/problem.ts';
import { FileReading, Run, type Trace } from '../../read/run.ts';
import { Scope, type Walk } from '../../read/scope.ts';
import type { Place } from '../../split/rows/row.ts';
import type { Excerpt } from './excerpt.ts';

export interface Taken extends Place {
  path: FieldPath;
}

/** Where the records of one list begin. */
export interface Records {
  walk: Walk;
  starts: number[];
}

export interface Trial {
  taken: Taken[];
  headers: Taken[];
  headerFits: HeaderFit[];
  /** The problems of the field that was asked about. */
  faults: ProblemCode[];
  records: Records[];
  /** It stopped before this row, or ran to the end. */
  horizon: number;
}

interface TrialOptions {
  /** Only this field is of interest. */
  path?: FieldPath;
  /** Rows from this one on are not read. */
  to?: number;
  mostValues?: number;
  /** Only the values in these rows are of interest. */
  rows?: ReadonlySet<number>;
}

export const textOf = ({ row, start, end }: Place) => row.text(start, end);
export const isWithin = (path: FieldPath, outer: FieldPath) => outer.every((name, index) => name === path[index]);

export function trial(
  excerpt: Excerpt,
  whole: Layout,
  { path, to = Infinity, mostValues = 60_000, rows }: TrialOptions = {},
): Trial {
  const layout = withRowsOf(excerpt, path ? neededFor(whole, path) : whole);
  const plan = compilePlan(layout, withoutConverters(layout));
  const result: Trial = {
    taken: [],
    headers: [],
    headerFits: [],
    faults: [],
    records: [],
    horizon: to < excerpt.length ? to : Infinity,
  };
  const starts = new Map<Walk, number[]>();
  const trace: Trace = {
    begin(walk) {
      if (walk.plan.shape !== 'records' || walk.area.isWrapped) return;
      if (!starts.has(walk)) result.records.push({ walk, starts: starts.set(walk, []).get(walk)! });
      starts.get(walk)!.push(walk.row);
    },
    mark(kind, { plan: { node } }, { row, start, end }) {
      if ((rows && !rows.has(row.number)) || (path && !isWithin(node.path, path))) return;
      if (kind === 'value' || kind === 'header')
        result[kind === 'value' ? 'taken' : 'headers'].push({ path: node.path, row, start, end });
    },
  };
  const name = `${path?.join('.')}.`;
  const problems: ProblemSink = {
    accepts: ({ code, field }) => `${field}.`.startsWith(name) && result.faults.push(code) < 0,
    add() {},
    noteHeader: (fit) => result.headerFits.push(fit),
  };
  // Spellings do not matter here, so it runs as a look ahead does, which asks for none itself.
  const run = new Run(new FileReading(plan, excerpt.under(layout).rowSource), { trace, problems, isLookahead: true });
  run.window.horizon = result.horizon;
  const isEnough = () => result.taken.length >= mostValues;
  excerpt.run(drive(run, readRoot(run, new Scope(plan.root)), isEnough));
  if (isEnough()) result.horizon = Math.min(result.horizon, result.taken.at(-1)!.row.number);
  return result;
}

/** A line number in the file counts rows that the excerpt leaves out. */
export function withRowsOf(excerpt: Excerpt, layout: Layout): Layout {
  if (excerpt.isWhole) return layout;
  const inExcerpt = (row: number) => row - excerpt.leftOut(0, Math.min(excerpt.rowOf(row), excerpt.length - 1));
  const fields = layout.fields.map((field) =>
    typeof field.row === 'number' && field.row > 0 && inExcerpt(field.row) > 0
      ? { ...field, row: inExcerpt(field.row) }
      : field,
  );
  return { ...layout, fields };
}

/** The layout without the fields that have no bearing on this one. */
function neededFor(layout: Layout, path: FieldPath): Layout {
  const root = fieldTree(layout);
  const all = references({ ...layout, exports: undefined }, root);
  const needed = new Set<FieldNode>();
  const need = (node: FieldNode | undefined, isWhole: boolean) => {
    if (!node) return;
    // What such a list holds decides where its records or its header are.
    const isShaped = node.field.each === 'fit' || node.field.header;
    for (const one of [node, ...(isWhole || isShaped ? descendants(node) : [])].filter((one) => !needed.has(one))) {
      needed.add(one);
      for (const { owner, target } of all) if (owner === one) need(target, true);
    }
    for (const outer of ancestors(node)) if (!needed.has(outer)) need(outer, false);
  };
  need(nodeAt(root, path), true);
  for (const { owner, target } of all) if (!owner) need(target, true);
  const kept = (node: FieldNode): Field[] =>
    node.children
      .filter((child) => needed.has(child))
      .map((child) => (child.field.fields ? { ...child.field, fields: kept(child) } : child.field));
  return { ...layout, exports: undefined, fields: kept(root) };
}

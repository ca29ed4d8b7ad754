// The library's calls that take a whole input and give a whole result.
import { runOnBytes, type Steps } from '../input/byte-source.ts';
import { readLayout } from '../layout/read-layout.ts';
import type { Layout } from '../layout/schema/layout.ts';
import { ownColumns } from '../layout/tables.ts';
import { compilePlan } from '../plan/compile.ts';
import type { FieldPlan, Functions, Plan } from '../plan/plan.ts';
import { toBytes } from '../text/bytes.ts';
import { evaluate } from './evaluate.ts';
import { byPlace, ProblemCounter, type Problem } from './problems/problem.ts';
import type { Sink } from './run.ts';
import type { Raw, Scope } from './scope.ts';
import { ColumnArray } from './sinks/column-array.ts';
import { ListSink, selectList } from './sinks/list.ts';
import { fieldValue, objectOf, ObjectSink, setKey } from './sinks/objects.ts';

/** A file's text, or its bytes in any encoding. */
export type Input = string | Uint8Array;

interface ReadOptions extends Functions {
  /** For fields with `"from": "file"`. */
  fileName?: string;
}

export interface ParseOptions<T> extends ReadOptions {
  /** An object to fill, in place of a new one. Its other keys stay. */
  into?: Partial<T>;
}

export interface ColumnsOptions extends ReadOptions {
  /** The dotted path of a list. By default, the one that a table export takes. */
  select?: string;
}

export interface Result<T> {
  /** Null if the file is not text, or not for this layout. */
  value: T | null;
  /** In the file's order; the first 1,000 of each code and field. */
  problems: Problem[];
  /** Of all the problems, listed or not. */
  counts: { error: number; warning: number };
}

/** By dotted name; for a matrix, by position. Integers and numbers are a `Float64Array`, with NaN for null. */
export type Columns = Record<string, Float64Array | unknown[]>;

const MAX_OF_A_KIND = 1000;
const plans = new WeakMap<Layout, Plan>();

/** Checks a layout that did not come from `readLayout`, and compiles each just once. */
export function planOf(unchecked: Layout, functions: Functions): Plan {
  const layout = readLayout(unchecked);
  if (functions.converters || functions.checks) return compilePlan(layout, functions);
  if (!plans.has(layout)) plans.set(layout, compilePlan(layout));
  return plans.get(layout)!;
}

/** Text is already decoded: the mark overrules the layout's `encoding`. */
export const inputBytes = (input: Input) => (typeof input === 'string' ? toBytes(`\uFEFF${input}`) : input);

/**
 * Reads a whole file into an object. Bad data never throws: it is null in the value, and listed in the problems.
 * @throws {LayoutError} if the layout is faulty, or uses a converter that is not supplied.
 */
export function parse<T = Record<string, unknown>>(
  layout: Layout,
  input: Input,
  options: ParseOptions<T> = {},
): Result<T> {
  return runOnBytes(parseSteps(layout, options), inputBytes(input));
}

export function parseSteps<T>(layout: Layout, options: ParseOptions<T> & { chunkBytes?: number }): Steps<Result<T>> {
  const plan = planOf(layout, options);
  const sink = new ObjectSink();
  return collect(
    plan,
    sink,
    options,
    (root) => objectOf(plan.root.children, root.values, sink.lists, options.into) as T,
  );
}

/**
 * Reads one list as an array for each column. An integer column that holds a bigint is a plain array.
 * @throws {LayoutError} as `parse` does, or if `select` names no list.
 */
export function columns(layout: Layout, input: Input, options: ColumnsOptions = {}): Result<Columns> {
  const plan = planOf(layout, options);
  const list = selectList(plan, options.select);
  const named =
    list.shape === 'matrix' ? [] : ownColumns(list.node).map(({ node, header }) => ({ header, field: plan.of(node) }));
  const holdsDoubles = ({ value }: FieldPlan) => value?.options.type === 'number' || value?.options.type === 'integer';
  const arrays = named.map(({ field }) => new ColumnArray(holdsDoubles(field)));
  const slots = named.map(({ field }) => (field !== list && field.shape === 'value' ? field.slot : -1));
  let length = 0;
  const addRecord = (item: Raw) => {
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index]!;
      if (slot >= 0) arrays[index]!.push((item as Raw[])[slot]);
      else arrays[index]!.push(named[index]!.field === list ? item : fieldValue(named[index]!.field, item as Raw[]));
    }
  };
  const addMatrixRow = (item: Raw) => {
    (item as Raw[]).forEach((value, index) =>
      (arrays[index] ??= new ColumnArray(holdsDoubles(list))).padTo(length).push(value),
    );
    length++;
  };
  const sink = new ListSink(list, [], list.shape === 'matrix' ? addMatrixRow : addRecord);
  const finish = (root: Scope) => {
    sink.finish(root);
    const table: Columns = {};
    arrays.forEach((array, index) =>
      setKey(table, named[index]?.header ?? String(index), array.padTo(length).finish()),
    );
    return table;
  };
  return runOnBytes(collect(plan, sink, options, finish), inputBytes(input));
}

function* collect<T>(
  plan: Plan,
  sink: Sink,
  options: ReadOptions & { chunkBytes?: number },
  finish: (root: Scope) => T,
): Steps<Result<T>> {
  const listed: Problem[] = [];
  const problems = new ProblemCounter(MAX_OF_A_KIND, (problem) => listed.push(problem));
  const root = yield* evaluate(plan, { sink, problems, fileName: options.fileName, chunkBytes: options.chunkBytes });
  return { value: root ? finish(root) : null, problems: listed.sort(byPlace), counts: problems.counts };
}

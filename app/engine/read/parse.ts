// The library's calls that take a whole input and give a whole result.
import { runOnBytes, type Steps } from '../input/byte-source.ts';
import type { Document } from '../input/document/document.ts';
import { loadDocument } from '../input/document/load.ts';
import { readLayout } from '../layout/read-layout.ts';
import type { Layout } from '../layout/schema/layout.ts';
import { compilePlan } from '../plan/compile.ts';
import type { Functions, Plan } from '../plan/plan.ts';
import { toBytes } from '../text/bytes.ts';
import { evaluate } from './evaluate.ts';
import { byPlace, ProblemCounter, type Problem } from './problems/problem.ts';
import type { Sink } from './run.ts';
import type { Scope } from './scope.ts';
import { ColumnSink, type Columns } from './sinks/columns.ts';
import { selectList } from './sinks/list.ts';
import { objectOf, ObjectSink } from './sinks/objects.ts';
import { keepSpecimens } from './specimens.ts';

/** A file's text, its bytes in any encoding, or what `openDocument` has made of a workbook or a PDF. */
export type Input = string | Uint8Array | Document;

export interface DocumentOptions {
  /** Of a PDF. */
  password?: string;
}

/**
 * Makes the bytes of a workbook or a PDF into an input for `parse`, `columns` and `suggestLayout`. Other bytes come back
 * as they are. A file that cannot be read does not reject: reading it gives a problem that says why.
 */
export const openDocument = async (bytes: Uint8Array, { password }: DocumentOptions = {}): Promise<Input> =>
  (await loadDocument(bytes, password)) ?? bytes;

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
  /** Null if the file cannot be read, or is not for this layout. */
  value: T | null;
  /** In the file's order; the first 1,000 of each code and field. */
  problems: Problem[];
  /** Of all the problems, listed or not. */
  counts: { error: number; warning: number };
}

const MAX_OF_A_KIND = 1000;
const plans = new WeakMap<Layout, Plan>();

/** Checks a layout that did not come from `readLayout`, and compiles each just once. */
export function planOf(unchecked: Layout, functions: Functions): Plan {
  const layout = readLayout(unchecked);
  if (functions.converters || functions.checks) return compilePlan(layout, functions);
  if (!plans.has(layout)) plans.set(layout, compilePlan(layout));
  return plans.get(layout)!;
}

/** A string is already decoded, so it gets a byte-order mark, which overrules the layout's `encoding`. */
export const inputBytes = <Other>(input: string | Other) =>
  typeof input === 'string' ? toBytes(`\uFEFF${input}`) : input;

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
  const sink = new ColumnSink(plan, selectList(plan, options.select));
  return runOnBytes(
    collect(plan, sink, options, (root) => sink.columns(root)),
    inputBytes(input),
  );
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
  keepSpecimens();
  return { value: root ? finish(root) : null, problems: listed.sort(byPlace), counts: problems.counts };
}

// The library's calls that take a whole input and give a whole result.
import { runOnBytes, type Steps } from '../input/byte-source.ts';
import { loadDocument } from '../input/document/load.ts';
import type { Layout } from '../layout/schema/layout.ts';
import { evaluate } from './evaluate.ts';
import { inputBytes, prepare, type Input, type Prepared, type ReadOptions } from './prepare.ts';
import { byPlace, ProblemCounter, type Problem, type ProblemSink } from './problems/problem.ts';
import type { Sink } from './run.ts';
import type { Scope } from './scope.ts';
import { ColumnSink, type Columns } from './sinks/columns.ts';
import { selectList } from './sinks/list.ts';
import { objectOf, ObjectSink } from './sinks/objects.ts';
import { keepSpecimens } from './specimens.ts';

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

export function parseSteps<T>(layout: Layout, options: ParseOptions<T> & { chunkBytes?: number }): Steps<Result<T>> {
  const prepared = prepare(layout, options);
  const sink = new ObjectSink();
  return readWhole(
    prepared,
    sink,
    options,
    (root) => objectOf(prepared.plan.root.children, root.values, sink.lists, options.into) as T,
  );
}

export function columns(layout: Layout, input: Input, options: ColumnsOptions = {}): Result<Columns> {
  const prepared = prepare(layout, options);
  const sink = new ColumnSink(prepared.plan, selectList(prepared.plan, options.select));
  return runOnBytes(
    readWhole(prepared, sink, options, (root) => sink.columns(root)),
    inputBytes(input),
  );
}

function readWhole<T>(
  { plan, reportInputs }: Prepared,
  sink: Sink,
  { fileName, chunkBytes }: ReadOptions & { chunkBytes?: number },
  finish: (root: Scope) => T,
): Steps<Result<T>> {
  return collect(function* (problems) {
    reportInputs(problems);
    const root = yield* evaluate(plan, { sink, problems, fileName, chunkBytes });
    return root ? finish(root) : null;
  });
}

/** Runs a reading, and puts its value and its problems together. */
export function* collect<T>(read: (problems: ProblemSink) => Steps<T | null>): Steps<Result<T>> {
  const listed: Problem[] = [];
  const problems = new ProblemCounter(MAX_OF_A_KIND, (problem) => listed.push(problem));
  const value = yield* read(problems);
  keepSpecimens();
  // Those of the second files come first, as they were read first.
  listed.sort((a, b) => (a.file === b.file ? byPlace(a, b) : (b.file ?? '').localeCompare(a.file ?? '')));
  return { value, problems: listed, counts: problems.counts };
}

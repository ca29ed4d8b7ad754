// The library's reading calls, for a layout or a set. A set gives the rows of its table.
import { runOnBytes, type Steps } from '../input/byte-source.ts';
import { layoutError } from '../layout/error.ts';
import { isSet, readLayoutOrSet } from '../layout/read-layout.ts';
import type { Layout, LayoutSet } from '../layout/schema/layout.ts';
import { BatchReader, type Reader } from '../read/batch-reader.ts';
import { chooseByWhen, noLayoutAmong } from '../read/choose.ts';
import { evaluateRows } from '../read/evaluate.ts';
import * as whole from '../read/parse.ts';
import type { ColumnsOptions, ParseOptions, Result } from '../read/parse.ts';
import { inputBytes, prepareAll, type Input } from '../read/prepare.ts';
import { reportOnFile, type ProblemSink } from '../read/problems/problem.ts';
import { ColumnArray } from '../read/sinks/column-array.ts';
import type { Columns } from '../read/sinks/columns.ts';
import { fieldValue, setKey } from '../read/sinks/objects.ts';
import * as stream from '../read/stream.ts';
import type { RecordsOptions, Source } from '../read/stream.ts';
import { sortKeyMaker } from './row-lines.ts';
import { SharedTable } from './shared-table.ts';

type Row = Record<string, unknown>;

/**
 * Reads a whole file into an object, or under a set into an array of rows. Bad data never throws: it is null in the
 * value, and listed in the problems.
 * @throws {LayoutError} if the layout is faulty, or needs a converter or a second file that is not supplied.
 */
export function parse<T = Row>(layout: Layout, input: Input, options?: ParseOptions<T>): Result<T>;
export function parse<T = Row[]>(layout: LayoutSet, input: Input, options?: ParseOptions<T>): Result<T>;
export function parse<T = Row | Row[]>(layout: Layout | LayoutSet, input: Input, options?: ParseOptions<T>): Result<T>;
export function parse<T>(layout: Layout | LayoutSet, input: Input, options: ParseOptions<T> = {}): Result<T> {
  return runOnBytes(parseSteps(layout, options), inputBytes(input));
}

export function parseSteps<T>(layout: Layout | LayoutSet, options: ParseOptions<T>): Steps<Result<T>> {
  if (!isSet(layout)) return whole.parseSteps(layout, options);
  const reading = new SetReading(layout, options);
  const rows: Row[] = [];
  return whole.collect(function* (problems) {
    const { isRead } = yield* reading.steps(problems, (values) => rows.push(reading.objectOf(values)));
    return isRead ? (rows as T) : null;
  });
}

/**
 * Reads one list, or a set's table, as an array for each column. An integer column that holds a bigint is a plain array.
 * @throws {LayoutError} as `parse` does, or if `select` names no list.
 */
export function columns(layout: Layout | LayoutSet, input: Input, options: ColumnsOptions = {}): Result<Columns> {
  if (!isSet(layout)) return whole.columns(layout, input, options);
  const reading = new SetReading(layout, options);
  const { columns } = reading.table.shape;
  const arrays = columns.map(({ type }) => new ColumnArray(type === 'number' || type === 'integer'));
  const steps = whole.collect(function* (problems) {
    const { isRead } = yield* reading.steps(problems, (values) => arrays.forEach((one, at) => one.push(values[at])));
    return isRead ? (reading.objectOf(arrays.map((one) => one.finish())) as Columns) : null;
  });
  return runOnBytes(steps, inputBytes(input));
}

/**
 * Reads the records of one list, or the rows of a set's table, as they come. It holds no more than the layout makes
 * necessary.
 * @throws {LayoutError} as `columns` does.
 */
export function records<T = Row>(layout: Layout | LayoutSet, source: Source, options: RecordsOptions = {}): Reader<T> {
  if (!isSet(layout)) return stream.records(layout, source, options);
  const reading = new SetReading(layout, options);
  return new BatchReader<T>(stream.toByteSource(source), options, function* (batch, problems) {
    const { lines } = yield* reading.steps(problems, (values, line = 0) => {
      batch.items.push(reading.objectOf(values) as T);
      batch.lines.push(line);
    });
    return lines;
  });
}

class SetReading {
  readonly table: SharedTable;
  private readonly members: ReturnType<typeof prepareAll>;
  private readonly fileName: string | undefined;

  constructor(unchecked: LayoutSet, options: ColumnsOptions) {
    const { layouts, table = {} } = readLayoutOrSet<LayoutSet>(unchecked);
    if (options.select !== undefined)
      throw layoutError({ at: [], message: 'a set gives its table, and takes no "select"' });
    this.members = prepareAll(layouts, options);
    this.fileName = options.fileName;
    this.table = new SharedTable(
      this.members.map(({ plan }, at) => ({ plan, title: plan.layout.name ?? `layouts[${at}]`, choice: {} })),
      { setTable: table },
    );
  }

  objectOf(values: unknown[]): Row {
    const row = {};
    this.table.shape.columns.forEach(({ header }, at) => setKey(row, header, values[at]));
    return row;
  }

  *steps(problems: ProblemSink, take: (values: unknown[], line: number | undefined) => void) {
    const { members, table, fileName } = this;
    const { chosen, rowSource } = yield* chooseByWhen(members);
    const member = chosen ?? members.at(-1)!;
    if (!chosen && members.length > 1 && !rowSource!.unreadable) {
      reportOnFile(problems, noLayoutAmong(members.length));
      return { isRead: false, lines: 0 };
    }
    const held: { key: string; row: Parameters<typeof take> }[] = [];
    const keyOf = sortKeyMaker(table);
    const hold: typeof take = (...row) => held.push({ key: keyOf(row[0]), row });
    const sink = table.rowSink(
      members.indexOf(member),
      fileName ?? null,
      table.sort.length > 0 ? hold : take,
      fieldValue,
    );
    member.reportInputs(problems);
    const root = yield* evaluateRows(member.plan, rowSource!, { sink, problems, fileName });
    sink.finish(root);
    for (const { row } of held.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))) take(...row);
    return { isRead: !!root, lines: rowSource!.known.lines };
  }
}

import { evaluate } from '../../engine/read/evaluate.ts';
import { ListSink } from '../../engine/read/list-sink.ts';
import type { Plan } from '../../engine/read/plan.ts';
import { ProblemCounter, type Problem } from '../../engine/read/problem.ts';
import type { Steps } from '../../engine/text/source.ts';
import { byColumn, headerCells, textMaker } from '../../engine/write/column.ts';
import { isBinary } from '../../engine/write/formats.ts';
import { Outlet } from '../../engine/write/outlet.ts';
import { makeOutput, rowsOf, type OutputOptions } from '../../engine/write/output.ts';
import { chooseTable, outerFields } from '../../engine/write/table.ts';
import type { Writer } from '../../engine/write/writer.ts';
import type { Glimpse } from './protocol.ts';

const LINES = 12;
const MOST_CHARACTERS = 20_000;
const MOST_CELLS = 200;

class Enough extends Error {}

/** The first lines of an export, and the first value in them that the format cannot hold. */
export function* glimpseOf(
  plan: Plan,
  options: OutputOptions,
  fileName: string,
): Steps<Glimpse & { problem: Problem | undefined }> {
  const problems: Problem[] = [];
  const cells: string[][] = [];
  let text = '';
  function write(more: string): void {
    text += more;
    if (text.length > MOST_CHARACTERS || text.split(/\r?\n|\r/).length > LINES + 1) throw new Enough();
  }
  const outlet = new Outlet(write);
  const output = makeOutput(plan, options, outlet, new ProblemCounter(1, (problem) => problems.push(problem)));
  for (const sink of isBinary(options.format) ? [output.writer, cellSink(plan, options, cells)] : [output.writer]) {
    try {
      sink.finish(yield* evaluate(plan, { sink, fileName }));
    } catch (error) {
      if (!(error instanceof Enough)) throw error;
    }
  }
  const shown = isBinary(options.format) ? { cells } : { text: output.head + text.slice(0, MOST_CHARACTERS) };
  return { ...shown, problem: problems[0] };
}

function cellSink(plan: Plan, options: OutputOptions, cells: string[][]): Writer {
  const { format } = options;
  const table = chooseTable(plan, options);
  const { shape, valuesOf } = rowsOf(table, options);
  const textAt = byColumn(shape, (column) =>
    textMaker(format === 'parquet' && column.type !== 'text' ? { ...column, format: undefined } : column),
  );
  const headers = headerCells(format === 'parquet' ? { ...shape, options: {} } : shape);
  cells.push((headers ?? []).slice(0, MOST_CELLS).map(({ text }) => text));
  return new ListSink(table.list, outerFields(table), (item, scope) => {
    const values = valuesOf(item, scope).slice(0, MOST_CELLS);
    if (cells.push(values.map((value, index) => textAt(index)(value)?.text.slice(0, 200) ?? '')) > LINES)
      throw new Enough();
  });
}

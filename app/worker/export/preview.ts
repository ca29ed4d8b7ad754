import type { Steps } from '../../engine/input/byte-source.ts';
import type { Plan } from '../../engine/plan/plan.ts';
import { evaluate } from '../../engine/read/evaluate.ts';
import { ProblemCounter, type Problem } from '../../engine/read/problems/problem.ts';
import { ListSink } from '../../engine/read/sinks/list.ts';
import { isBinary } from '../../engine/write/formats.ts';
import { OutputBuffer } from '../../engine/write/output-buffer.ts';
import { makeOutput, rowsOf, type OutputOptions } from '../../engine/write/output.ts';
import { byColumn, headerCells, textMaker } from '../../engine/write/table/column.ts';
import { chooseTable, outerFields } from '../../engine/write/table/table.ts';
import type { Writer } from '../../engine/write/writer.ts';
import type { ExportPreview } from './protocol.ts';

const LINES = 12;
const MAX_CHARACTERS = 20_000;
const MAX_CELLS = 200;

class Enough extends Error {}

/** The first lines of an export, and the first value in them that the format cannot hold. */
export function* previewOf(
  plan: Plan,
  options: OutputOptions,
  fileName: string,
): Steps<ExportPreview & { problem: Problem | undefined }> {
  const problems: Problem[] = [];
  const cells: string[][] = [];
  let text = '';
  function write(more: string): void {
    text += more;
    if (text.length > MAX_CHARACTERS || text.split(/\r?\n|\r/).length > LINES + 1) throw new Enough();
  }
  const buffer = new OutputBuffer(write);
  const output = makeOutput(plan, options, buffer, new ProblemCounter(1, (problem) => problems.push(problem)));
  for (const sink of isBinary(options.format) ? [output.writer, cellSink(plan, options, cells)] : [output.writer]) {
    try {
      sink.finish(yield* evaluate(plan, { sink, fileName }));
    } catch (error) {
      if (!(error instanceof Enough)) throw error;
    }
  }
  const shown = isBinary(options.format) ? { cells } : { text: output.head + text.slice(0, MAX_CHARACTERS) };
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
  cells.push((headers ?? []).slice(0, MAX_CELLS).map(({ text }) => text));
  return new ListSink(table.list, outerFields(table), (item, scope) => {
    const values = valuesOf(item, scope).slice(0, MAX_CELLS);
    if (cells.push(values.map((value, index) => textAt(index)(value)?.text.slice(0, 200) ?? '')) > LINES)
      throw new Enough();
  });
}

// Reads back the rows of a file that is appended to, so that `same` can compare the new rows with them.
import { byCell, byValue } from '../../../engine/combine/comparison.ts';
import type { OrderedRows } from '../../../engine/combine/ordered-rows.ts';
import { rowLineMaker } from '../../../engine/combine/row-lines.ts';
import type { SharedTable } from '../../../engine/combine/shared-table.ts';
import type { Split } from '../../../engine/layout/schema/layout.ts';
import { readCells } from '../../../engine/read/stream.ts';
import type { Format } from '../../../engine/write/formats.ts';
import { plainJson } from '../../../engine/write/json/text.ts';
import { fixedWidths } from '../../../engine/write/table/fixed.ts';
import { failure } from '../../failure.ts';
import { JsonCutter, parseExactly } from '../../input/json-values.ts';
import { shownName } from '../../system/file-names.ts';
import { takeTurns } from '../../system/turns.ts';
import { delimitedSplit } from '../document.ts';
import { chunksFrom } from './bytes.ts';

type Row = [values: unknown[], line: number];

export async function addOldRows(ordered: OrderedRows, table: SharedTable, format: Format, path: string, file: number) {
  const comparison = format === 'ndjson' ? byValue : byCell(format);
  const lineOf = rowLineMaker(table, comparison);
  ordered.nextFile(shownName(path), comparison, true);
  for await (const row of format === 'ndjson' ? recordsOf(table, path, file) : cellsOf(table, format, file)) {
    ordered.write(lineOf(...row));
    await takeTurns();
  }
}

async function* cellsOf({ shape }: SharedTable, format: Format, file: number): AsyncIterable<Row> {
  const { options, columns } = shape;
  const split: Split =
    format === 'fixed'
      ? { by: 'fixed', widths: fixedWidths(shape) }
      : { ...delimitedSplit(format, options), trim: false };
  const chunks = (async function* () {
    yield* chunksFrom(file, 0);
  })();
  const rows = readCells({ gridpick: 1, encoding: 'utf-8', split, fields: [] }, chunks);
  for await (const cells of rows) {
    const isHeader = rows.recordsRead === 1 && options.header !== false;
    // In a table of one column, a blank line is a row with an empty value.
    const isBlank = cells.length === 1 && cells[0] === '' && columns.length > 1;
    if (!isHeader && !isBlank) yield [cells, rows.linesRead];
  }
}

function* recordsOf({ shape }: SharedTable, path: string, file: number): Iterable<Row> {
  const [cutter, decoder] = [new JsonCutter(false), new TextDecoder()];
  function rowOf({ text, line }: { text: string; line: number }): Row {
    try {
      const record = parseExactly(text) as Record<string, unknown>;
      return [
        shape.columns.map(({ header, isJson }) =>
          isJson && record[header] ? plainJson(record[header]) : (record[header] ?? null),
        ),
        line,
      ];
    } catch {
      throw failure(`${path}:${line}`, 'this line is not a record in JSON, so "same" cannot compare rows with it');
    }
  }
  for (const chunk of chunksFrom(file, 0)) yield* cutter.cut(decoder.decode(chunk, { stream: true })).map(rowOf);
  yield* cutter.cut('\n').map(rowOf);
}

import { quoted } from '../../layout/message.ts';
import type { Problem, ProblemSink } from '../../read/problems/problem.ts';
import type { TableFormat } from '../formats.ts';
import type { Refuse, RowEncoder, TableShape } from './column.ts';
import { csvEncoder, tsvEncoder } from './csv.ts';
import { fixedEncoder } from './fixed.ts';
import { parquetEncoder } from './parquet-rows.ts';
import { sqlEncoder } from './sql.ts';
import { xlsxEncoder } from './xlsx-rows.ts';

export const ROW_ENCODERS: Record<TableFormat, (shape: TableShape, refuse: Refuse) => RowEncoder> = {
  csv: csvEncoder,
  tsv: tsvEncoder,
  fixed: fixedEncoder,
  xlsx: xlsxEncoder,
  sql: sqlEncoder,
  parquet: parquetEncoder,
};

/** Makes a `Refuse` that reports to `problems`. `fieldAt` gives the dotted path of a column's field. */
export function refusalsTo(
  problems: ProblemSink,
  fieldAt: (column: number) => string,
  placeOf: (field: string) => Pick<Problem, 'path' | 'line'>,
): Refuse {
  return (column, text, { expected, hint, outcome = 'The cell is left empty.', severity = 'error' }) => {
    const field = fieldAt(column);
    if (!problems.accepts({ code: 'bad-value', severity, field })) return;
    problems.add({
      severity,
      code: 'bad-value',
      message: `Expected ${expected}, found ${quoted(text)}. ${outcome}`,
      ...(hint && { hint }),
      ...placeOf(field),
      text: text.slice(0, 400),
    });
  };
}

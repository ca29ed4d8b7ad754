// Turns the rows of a shared table into the text of any format.
import type { Problem, ProblemSink } from '../read/problems/problem.ts';
import type { Format } from '../write/formats.ts';
import { plainJson } from '../write/json/text.ts';
import type { RowEncoder, TableShape, TextOptions } from '../write/table/column.ts';
import { refusalsTo, ROW_ENCODERS } from '../write/table/encoders.ts';

export interface Encoding extends Pick<TextOptions, 'onEscape'> {
  format: Format;
  /** With it, JSON is a line for each row, and the document writer makes an array of the lines of all files. */
  isMerged?: boolean;
}

/** `lineOf` gives the line in its file of the row that is being written. */
export function tableEncoder(
  shape: TableShape,
  { format, isMerged, onEscape }: Encoding,
  problems: ProblemSink,
  lineOf: () => number | undefined,
): RowEncoder {
  if (format === 'json' && !isMerged) return inArray(ndjsonEncoder(shape));
  if (format === 'json' || format === 'ndjson') return ndjsonEncoder(shape);
  const placeOf = (path: string): Pick<Problem, 'path' | 'line'> => (lineOf() ? { path, line: lineOf() } : { path });
  const refuse = refusalsTo(problems, (column) => shape.columns[column]!.field, placeOf);
  return ROW_ENCODERS[format]({ ...shape, options: { ...shape.options, onEscape } }, refuse);
}

function ndjsonEncoder({ columns }: TableShape): RowEncoder {
  const keys = columns.map(({ header }) => `${JSON.stringify(header)}:`);
  const member = (value: unknown, at: number) => keys[at]! + (columns[at]!.isJson ? String(value) : plainJson(value));
  return { head: '', row: (values) => `{${values.map(member).join(',')}}\n` };
}

function inArray(lines: RowEncoder): RowEncoder {
  let rows = 0;
  return {
    head: '',
    row: (values) => `${rows++ === 0 ? '[' : ','}\n  ${lines.row(values).trimEnd()}`,
    end: () => (rows === 0 ? '[]' : '\n]'),
  };
}

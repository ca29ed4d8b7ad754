// Under `same` or `sort`, the thread that reads a file gives a line for each row, and `ordered-rows.ts` gathers them.
// A line has these parts, with tabs between: the key of `same`, the key of the other compared columns, the key of
// `sort`, the row's line in its file, and its values as JSON.
import { isNumeric } from '../layout/tree.ts';
import { shownText, textMaker, type TextOptions, type TypedColumn } from '../write/table/column.ts';
import { keyMaker, rowKeyMaker } from './keys.ts';
import type { SharedTable } from './shared-table.ts';

/** What JSON cannot hold is tagged. An object, which only a converter can give, is wrapped so that it is no tag. */
type Tagged = { bigint: string } | { number: string } | { object: unknown };

function tagged(value: unknown): unknown {
  if (typeof value === 'bigint') return { bigint: String(value) };
  if (typeof value === 'number') return Number.isFinite(value) ? value : { number: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  return Array.isArray(value) ? value.map(tagged) : { object: value };
}

function untagged(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(untagged);
  const tag = value as Tagged;
  return 'bigint' in tag ? BigInt(tag.bigint) : 'number' in tag ? Number(tag.number) : tag.object;
}

export const valuesIn = (json: string) => untagged(JSON.parse(json)) as unknown[];

/** The key of a cell in a text table. Numbers are still compared by value, so `1,5` is `1,50`. */
function cellKeyMaker({ type }: TypedColumn, { decimalMark, null: none = '' }: TextOptions) {
  const keyOf = keyMaker({ type: isNumeric(type) ? type : 'text' });
  return (cell: unknown) => {
    const text = String(cell ?? '').trim();
    return keyOf(text === none.trim() ? null : isNumeric(type) && decimalMark === ',' ? text.replace(',', '.') : text);
  };
}

/**
 * How rows are compared. With `values`, by value. Rows that are appended to a text table are compared with its `cells`
 * `as-written`, since rounding and date formats cannot be undone.
 */
export type Comparison = 'values' | 'as-written' | 'cells';

export function comparedKeyMaker(column: TypedColumn, options: TextOptions, comparison: Comparison) {
  if (comparison === 'values') return keyMaker(column);
  const [keyOf, textOf] = [cellKeyMaker(column, options), textMaker(column, options)];
  return comparison === 'cells'
    ? keyOf
    : (value: unknown) => keyOf(shownText(textOf(value), options, options.separator));
}

export const sortKeyMaker = ({ sort, columns }: SharedTable) =>
  rowKeyMaker(sort.map(({ column, isDescending }) => ({ column, keyOf: keyMaker(columns[column]!, isDescending) })));

export function rowLineMaker(table: SharedTable, comparison: Comparison) {
  const { columns, same, shape } = table;
  const keyIn = (some: number[] = []) =>
    rowKeyMaker(
      some.map((column) => ({ column, keyOf: comparedKeyMaker(columns[column]!, shape.options, comparison) })),
    );
  const [key, rest, sortKey] = [keyIn(same?.key), keyIn(same?.rest), sortKeyMaker(table)];
  return (values: unknown[], line: number | undefined) => {
    const written = values.slice(0, shape.columns.length).map(tagged);
    return `${key(values)}\t${rest(values)}\t${sortKey(values)}\t${line ?? ''}\t${JSON.stringify(written)}\n`;
  };
}

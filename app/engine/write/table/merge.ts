// Merges the tables of several layouts into one. Their columns are matched by header.
import { layoutError } from '../../layout/error.ts';
import { quoted } from '../../layout/message.ts';
import { isNumeric } from '../../layout/tree.ts';
import type { TypedColumn } from './column.ts';

/** A key for each column. A header may occur twice, and its second use then matches the second in the other table. */
const keysOf = (columns: TypedColumn[]) =>
  columns.map(({ header }, at) => `${columns.slice(0, at).filter((one) => one.header === header).length} ${header}`);

/**
 * Every column, in the order of first appearance. Numbers of different types become decimals, which lose nothing.
 * @throws {LayoutError} if a column has two types that do not go together.
 */
export function mergedColumns(tables: { title: string; columns: TypedColumn[] }[]): TypedColumn[] {
  const merged = new Map<string, { column: TypedColumn; title: string }>();
  for (const { title, columns } of tables) {
    for (const [at, key] of keysOf(columns).entries()) {
      const [column, first] = [columns[at]!, merged.get(key)];
      if (!first) merged.set(key, { column, title });
      else if (first.column.type !== column.type) {
        if (!isNumeric(first.column.type) || !isNumeric(column.type)) {
          const types = `${first.column.type} in ${quoted(first.title)} and ${column.type} in ${quoted(title)}`;
          throw layoutError({ at: [], message: `the column ${quoted(column.header)} is ${types}` });
        }
        first.column = { ...first.column, type: 'decimal' };
      }
    }
  }
  return [...merged.values()].map(({ column }) => column);
}

const asDecimal = (value: unknown) =>
  typeof value === 'number' || typeof value === 'bigint'
    ? value.toLocaleString('en', {
        useGrouping: false,
        maximumSignificantDigits: typeof value === 'number' ? 21 : undefined,
      })
    : value;

/** Puts the values of one layout's row under the merged columns. Columns that this layout lacks get null. */
export function spreader(own: TypedColumn[], merged: TypedColumn[]): (values: unknown[]) => unknown[] {
  const ownKeys = keysOf(own);
  const places = keysOf(merged).map((key) => ownKeys.indexOf(key));
  return (values) =>
    places.map((place, at) =>
      place < 0 ? null : merged[at]!.type === own[place]!.type ? values[place] : asDecimal(values[place]),
    );
}

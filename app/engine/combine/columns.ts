// Merges the tables of several layouts into one. Their columns are matched by header.
import { layoutError } from '../layout/error.ts';
import { quoted } from '../layout/message.ts';
import { isNumeric } from '../layout/tree.ts';
import type { TypedColumn } from '../write/table/column.ts';

/** A key for each column. A header may occur twice, and its second use then matches the second in the other table. */
export function columnKeys(headers: string[]): string[] {
  const uses = new Map<string, number>();
  return headers.map((header) => `${uses.set(header, (uses.get(header) ?? 0) + 1).get(header)} ${header}`);
}

const keysOf = (columns: TypedColumn[]) => columnKeys(columns.map(({ header }) => header));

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
      else if (first.column.type !== column.type || first.column.isJson !== column.isJson) {
        if (!isNumeric(first.column.type) || !isNumeric(column.type)) {
          const types = `${kindOf(first.column)} in ${quoted(first.title)} and ${kindOf(column)} in ${quoted(title)}`;
          throw layoutError({ at: [], message: `the column ${quoted(column.header)} is ${types}` });
        }
        first.column = { ...first.column, type: 'decimal' };
      }
    }
  }
  return [...merged.values()].map(({ column }) => column);
}

const kindOf = ({ type, isJson }: TypedColumn) => (isJson ? 'a group of fields' : type);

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

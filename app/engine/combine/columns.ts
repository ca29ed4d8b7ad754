// Merges the tables of several layouts into one. Their columns are matched by header.
import { layoutError } from '../layout/error.ts';
import { quoted } from '../layout/message.ts';
import { isNumeric } from '../layout/tree.ts';
import type { TypedColumn } from '../write/table/column.ts';
import { databaseType } from '../write/table/database.ts';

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
      if (!first || first.column.isBlank) merged.set(key, { column, title });
      else if (column.isBlank) continue;
      else if (goTogether(first.column, column)) first.column = widened(first.column, column);
      else {
        const types = `${kindOf(first.column)} in ${quoted(first.title)} and ${kindOf(column)} in ${quoted(title)}`;
        throw layoutError({ at: [], message: `the column ${quoted(column.header)} is ${types}` });
      }
    }
  }
  return [...merged.values()].map(({ column }) => column);
}

const kindOf = ({ type, isJson }: TypedColumn) => (isJson ? 'a group of fields' : type);

const goTogether = (a: TypedColumn, b: TypedColumn) =>
  kindOf(a) === kindOf(b) || (isNumeric(a.type) && isNumeric(b.type));

/** A column that is written as the first is, and has room for the values of both. */
function widened(first: TypedColumn, other: TypedColumn): TypedColumn {
  const { format, scale } = first.options;
  return {
    ...first,
    type: first.type === other.type ? first.type : 'decimal',
    options: {
      ...first.options,
      // A database would take times that have no zone for UTC, if the column had a zone.
      format: databaseType(first) === databaseType(other) ? format : undefined,
      scale: (other.options.scale ?? 0) > (scale ?? 0) ? other.options.scale : scale,
    },
    join: first.join ?? other.join,
    widthInFile: first.widthInFile && other.widthInFile && Math.max(first.widthInFile, other.widthInFile),
    isPlace: first.isPlace && other.isPlace,
  };
}

/** The shortest digits that give the number back, with no exponent. */
function asDecimal(value: unknown): unknown {
  if (typeof value !== 'number' && typeof value !== 'bigint') return value;
  const text = String(value);
  return text.includes('e') ? value.toLocaleString('en', { useGrouping: false, maximumSignificantDigits: 21 }) : text;
}

/** Puts the values of one layout's row under the merged columns. Columns that this layout lacks get null. */
export function spreader(own: TypedColumn[], merged: TypedColumn[]): (values: unknown[]) => unknown[] {
  const ownKeys = keysOf(own);
  const places = keysOf(merged).map((key) => ownKeys.indexOf(key));
  return (values) =>
    places.map((place, at) =>
      place < 0 ? null : merged[at]!.type === own[place]!.type ? values[place] : asDecimal(values[place]),
    );
}

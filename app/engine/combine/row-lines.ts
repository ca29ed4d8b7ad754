// Under `same` or `sort`, the thread that reads a file gives a line for each row, and `ordered-rows.ts` gathers them.
// A line has these parts, with tabs between: the key of `same`, the key of the other compared columns, the key of
// `sort`, the row's line in its file, and its values as JSON.
import type { Comparison } from './comparison.ts';
import { keyMaker, rowKeyMaker } from './keys.ts';
import type { SharedTable } from './shared-table.ts';

/** What JSON cannot hold is tagged. An object, which only a converter can give, goes as its entries. */
type Tagged = { bigint: string } | { number: string } | { entries: unknown[] };

function tagged(value: unknown): unknown {
  if (typeof value === 'bigint') return { bigint: String(value) };
  if (typeof value === 'number') return Number.isFinite(value) ? value : { number: String(value) };
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(tagged);
  return 'toJSON' in value ? tagged(JSON.parse(JSON.stringify(value))) : { entries: Object.entries(value).map(tagged) };
}

function untagged(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(untagged);
  const tag = value as Tagged;
  if ('entries' in tag) return Object.fromEntries(untagged(tag.entries) as [string, unknown][]);
  return 'bigint' in tag ? BigInt(tag.bigint) : Number(tag.number);
}

export const valuesIn = (json: string) => untagged(JSON.parse(json)) as unknown[];

export const sortKeyMaker = ({ sort, columns }: SharedTable) =>
  rowKeyMaker(sort.map(({ column, isDescending }) => ({ column, keyOf: keyMaker(columns[column]!, isDescending) })));

export function rowLineMaker(table: SharedTable, comparison: Comparison) {
  const { columns, same, shape } = table;
  const keyIn = (some: number[] = []) =>
    rowKeyMaker(some.map((column) => ({ column, keyOf: comparison(columns[column]!, shape.options) })));
  const [key, rest, sortKey] = [keyIn(same?.key), keyIn(same?.rest), sortKeyMaker(table)];
  return (values: unknown[], line: number | undefined) => {
    const written = values.slice(0, shape.columns.length).map(tagged);
    return `${key(values)}\t${rest(values)}\t${sortKey(values)}\t${line ?? ''}\t${JSON.stringify(written)}\n`;
  };
}

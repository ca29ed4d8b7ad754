// Where in its row a layout looks for each value of a record.
import { layoutError } from '../../layout/error.ts';
import { asList, headersOf, picksColumns, readsNoCell } from '../../layout/tree.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import { itemsIn, pathInRecord, valueIn, type Entry } from './entries.ts';

export interface Slot {
  plan: FieldPlan;
  /** For messages. */
  name: string;
  header: string;
  /** With neither, it takes the next free column. */
  col?: number;
  chars?: readonly [start: number, length?: number];
  valueIn(record: unknown): unknown;
}

export const unwritable = (what: string) =>
  layoutError({ at: [], message: `${what}, so the layout's own form cannot be written; name an export with --export` });

/** Lists along a row get as many columns, and with such headers, as these records need. */
export function slotsOf(holder: FieldPlan, entries: Entry[], base = 0): Slot[] {
  return holder.children.flatMap((plan): Slot[] => {
    const { field, shape } = plan;
    const name = pathInRecord(plan);
    const [header] = headersOf(plan.node);
    const offset = typeof field.col === 'number' ? field.col : 0;
    const col = header === undefined && offset >= 0 ? base + offset : undefined;
    if (readsNoCell(field)) return [];
    if (picksColumns(field) && field.each === 'col') return keyedSlots(plan, entries);
    if (
      [field.row, field.rows, field.label, field.split, field.each].some((key) => key !== undefined) ||
      (field.fields && col === undefined)
    )
      throw unwritable(`"${name}" is not simply a cell of its row`);
    if (shape === 'object') return slotsOf(plan, entries, col);
    const slot: Slot = {
      plan,
      name,
      header: header ?? field.name,
      col,
      chars: field.chars,
      valueIn: (record) => valueIn(record, plan),
    };
    if (shape === 'value') return [slot];
    const lengthIn = ({ record }: Entry) => asList(valueIn(record, plan) ?? undefined).length;
    const length =
      typeof field.cols === 'number' ? field.cols : entries.reduce((most, entry) => Math.max(most, lengthIn(entry)), 0);
    return Array.from({ length }, (_, index) => ({
      ...slot,
      name: `${name}[${index}]`,
      header: picksColumns(field)
        ? `${wordsOfHeaders(plan)} ${index + 1}`
        : index === 0
          ? slot.header
          : `${slot.header} ${index + 1}`,
      col: col === undefined || picksColumns(field) ? undefined : col + index,
      valueIn: (record) => asList(valueIn(record, plan))[index],
    }));
  });
}

function wordsOfHeaders({ field: { cols, name } }: FieldPlan): string {
  const [match] = typeof cols === 'object' && 'headers' in cols ? asList(cols.headers) : [];
  return typeof match === 'string' ? match : match && 'contains' in match ? match.contains : name;
}

/** A record for each column: its header is one of its fields, and its cell another. */
function keyedSlots(list: FieldPlan, entries: Entry[]): Slot[] {
  const key = list.children.find(({ field }) => field.from === 'header');
  const plan = list.children.find(({ field }) => !readsNoCell(field));
  if (!key || plan?.shape !== 'value' || (key.field.hidden && key !== list.key))
    throw unwritable(`the records of "${pathInRecord(list)}" do not hold their headers`);
  const itemsOf = (record: unknown) => itemsIn(valueIn(record, list), list) ?? [];
  const headerOf = (item: unknown) => String(valueIn(item, key));
  const headers = new Set(entries.flatMap(({ record }) => itemsOf(record).map(headerOf)));
  return [...headers].map((header) => ({
    plan,
    name: `${pathInRecord(list)}.${header}`,
    header,
    valueIn: (record) =>
      valueIn(
        itemsOf(record).find((item) => headerOf(item) === header),
        plan,
      ),
  }));
}

// Where in its row a layout looks for each value of a record.
import { layoutError } from '../../layout/error.ts';
import { asList, headersOf, isShown } from '../../layout/tree.ts';
import { picksHeaders, type FieldPlan } from '../../plan/plan.ts';
import { itemsIn, pathInRecord, valueIn, type Entry } from './entries.ts';

export interface Slot {
  plan: FieldPlan;
  /** For messages. */
  name: string;
  header: string;
  /** A slot with neither `col` nor `chars` takes the next free column. */
  col?: number;
  chars?: readonly [start: number, length?: number];
  valueIn(record: unknown): unknown;
}

export const unwritable = (what: string) =>
  layoutError({ at: [], message: `${what}, so the layout's own form cannot be written; name an export with --export` });

/** The slots of a record. For a list inside the row, `entries` decide how many columns it gets, and their headers. */
export function slotsOf(holder: FieldPlan, entries: Entry[], base = 0): Slot[] {
  return holder.children.flatMap((plan): Slot[] => {
    const { shape, source, records, start, rows, cols, left } = plan;
    const name = pathInRecord(plan);
    const [header] = headersOf(plan.node);
    const offset = left.kind === 'offset' ? left.columns : 0;
    const col = header === undefined && offset >= 0 ? base + offset : undefined;
    const hidden = source.kind === 'formula' && isShown(plan.node) && hiddenCellBehind(plan);
    if (hidden)
      throw unwritable(`the "formula" of "${name}" cannot be reversed into the hidden field "${hidden.name}"`);
    if (plan.parts) throw unwritable(`"${name}" has "parts"`);
    if (source.kind === 'parent' || source.kind === 'found') throw unwritable(`"${name}" has "from": "${source.kind}"`);
    if (source.kind === 'header' && source.row !== undefined) throw unwritable(`"${name}" has "headerRow"`);
    if (source.kind !== 'cells') return [];
    if (picksHeaders(plan) && plan.node.field.each === 'col') return keyedSlots(plan, entries);
    if (
      start.kind !== 'top' ||
      rows.kind !== 'none' ||
      plan.label ||
      plan.split ||
      records ||
      (shape === 'object' && col === undefined)
    )
      throw unwritable(`"${name}" is not simply a cell of its row`);
    if (shape === 'object') return slotsOf(plan, entries, col);
    const slot: Slot = {
      plan,
      name,
      header: header ?? plan.name,
      col,
      chars: plan.chars,
      valueIn: (record) => valueIn(record, plan),
    };
    if (shape === 'value') return [slot];
    const lengthIn = ({ record }: Entry) => asList(valueIn(record, plan) ?? undefined).length;
    const length =
      cols.kind === 'fixed' ? cols.count : entries.reduce((most, entry) => Math.max(most, lengthIn(entry)), 0);
    return Array.from({ length }, (_, index) => ({
      ...slot,
      name: `${name}[${index}]`,
      header: picksHeaders(plan)
        ? `${wordsOfHeaders(plan)} ${index + 1}`
        : index === 0
          ? slot.header
          : `${slot.header} ${index + 1}`,
      col: col === undefined || picksHeaders(plan) ? undefined : col + index,
      valueIn: (record) => asList(valueIn(record, plan))[index],
    }));
  });
}

/** A cell that a formula is calculated from, and that the records do not show. Its value would be lost. */
function hiddenCellBehind({ needs }: FieldPlan, seen = new Set<FieldPlan>()): FieldPlan | undefined {
  for (const field of needs) {
    if (seen.has(field) || isShown(field.node)) continue;
    const found = field.source.kind === 'cells' ? field : hiddenCellBehind(field, seen.add(field));
    if (found) return found;
  }
}

function wordsOfHeaders({ node, name }: FieldPlan): string {
  const { cols } = node.field;
  const [match] = typeof cols === 'object' && 'headers' in cols ? asList(cols.headers) : [];
  return typeof match === 'string' ? match : match && 'contains' in match ? match.contains : name;
}

/** For an `each: "col"` list, whose records hold a header and a cell: one slot for each header found in `entries`. */
function keyedSlots(list: FieldPlan, entries: Entry[]): Slot[] {
  if (list.children.some(({ source }) => source.kind === 'header' && source.row !== undefined))
    throw unwritable(`the records of "${pathInRecord(list)}" have "headerRow"`);
  const key = list.children.find(({ source }) => source.kind === 'header');
  const plan = list.children.find(({ source }) => source.kind === 'cells');
  if (!key || plan?.shape !== 'value' || (key.isHidden && key !== list.key))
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

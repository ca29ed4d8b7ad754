// An export while it is being edited. The draft lists every possible column, but only the changes are stored.
import { withKeysRenamed } from '../../engine/layout/edit/combining.ts';
import { withSettings } from '../../engine/layout/edit/edits.ts';
import type { ExportColumn, Layout, TableExport } from '../../engine/layout/schema/layout.ts';
import { columnsOf, findColumn, listOfExport, referenceTo } from '../../engine/layout/tables.ts';
import { fieldTree, type FieldNode } from '../../engine/layout/tree.ts';

export interface DraftColumn {
  /** Stays the same when the column is moved. */
  id: number;
  node: FieldNode;
  /** Its `field` is undefined if a field further in has the same name, and hides it. */
  column: Omit<ExportColumn, 'field'> & { field: string | undefined; header: string };
  isOn: boolean;
}

export interface Draft {
  name: string;
  list: FieldNode;
  options: Omit<TableExport, 'from' | 'columns'>;
  columns: DraftColumn[];
}

export function exportDraft(layout: Layout, name: string, table: TableExport): Draft {
  const { from, columns: written, ...options } = table;
  const list = listOfExport(fieldTree(layout), { from })!;
  const chosen = (written ?? []).map((column) => ({
    node: findColumn(list, column.field)!,
    column: { header: column.field, ...column },
    isOn: true,
  }));
  const others = (list.shape === 'matrix' ? [] : columnsOf(list, {}))
    .filter(({ node }) => !chosen.some((one) => one.node === node))
    .map(({ node, header }) => ({ node, column: { field: referenceTo(node, list), header }, isOn: !written }));
  return { name, list, options, columns: [...chosen, ...others].map((one, id) => ({ ...one, id })) };
}

/** Whether the columns differ from the list's default ones. If not, none are stored, so that new fields appear too. */
export function hasOwnColumns({ list, columns }: Draft): boolean {
  const usual = list.shape === 'matrix' ? [] : columnsOf(list, {});
  const isUsual = ({ node, column, isOn }: DraftColumn, index: number) =>
    isOn && node === usual[index]?.node && column.header === usual[index].header && Object.keys(column).length === 2;
  return !columns.every(isUsual);
}

/** Ticks or unticks a column. One ticked below all the ticked ones moves up to them, so they stand in ticking order. */
export function toggled(columns: DraftColumn[], index: number): DraftColumn[] {
  const one = columns[index]!;
  const place = Math.min(index, columns.findLastIndex(({ isOn }) => isOn) + 1);
  return columns.toSpliced(index, 1).toSpliced(place, 0, { ...one, isOn: !one.isOn });
}

/** Takes changed columns. `same` and `sort` follow a renamed column, and name an unticked one by its field. */
export function withColumns(draft: Draft, columns: DraftColumn[]): Draft {
  function rename(name: string) {
    const [old, namesake] = draft.columns.filter(({ column, isOn }) => isOn && column.header === name);
    const now = columns.find(({ id }) => id === old?.id);
    return !now || namesake ? name : now.isOn ? now.column.header : now.column.field;
  }
  return { ...draft, columns, options: withKeysRenamed(draft.options, rename) };
}

export function tableOf(draft: Draft): TableExport {
  const columns = draft.columns.flatMap(({ column: { field, header, ...more }, isOn }) =>
    isOn && field !== undefined ? { field, ...(header !== field && { header }), ...more } : [],
  );
  return { from: draft.list.path.join('.'), ...(hasOwnColumns(draft) && { columns }), ...draft.options };
}

/** An export with no `format` is CSV, or fixed width if every column has a width. */
export const formatOf = ({ format, columns }: TableExport) =>
  format ?? (columns?.every(({ width }) => width) ? 'fixed' : 'csv');

/** Adds or replaces the export of this name. With no table, it is deleted. */
export function withExport(layout: Layout, name: string, table?: TableExport): Layout {
  const entries = Object.entries(layout.exports ?? {});
  const index = entries.findIndex(([other]) => other === name);
  const added: [string, TableExport][] = table ? [[name, table]] : [];
  const changed = entries.toSpliced(index < 0 ? entries.length : index, 1, ...added);
  return withSettings(layout, { exports: changed.length > 0 ? Object.fromEntries(changed) : undefined });
}

const capital = (word: string) => word.replace(/^./u, (first) => first.toUpperCase());

export const CASES: Record<string, (words: string[]) => string> = {
  'Sentence case': (words) => capital(words.join(' ')),
  'Title Case': (words) => words.map(capital).join(' '),
  'lower case': (words) => words.join(' '),
  'UPPER CASE': (words) => words.join(' ').toUpperCase(),
  snake_case: (words) => words.join('_'),
  UPPER_SNAKE: (words) => words.join('_').toUpperCase(),
  camelCase: (words) => words.map((word, index) => (index > 0 ? capital(word) : word)).join(''),
};

export function inCase(header: string, name: string): string {
  const words = header
    .replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1$3 $2$4')
    .toLowerCase()
    .split(/[\s_.]+/);
  return CASES[name]!(words.filter(Boolean));
}

// Makes the set that gives, from the command, the table that the editor merges.
import { SharedTable } from '../../engine/combine/shared-table.ts';
import { withKeys, withSettings } from '../../engine/layout/edit/edits.ts';
import { readLayoutOrSet } from '../../engine/layout/read-layout.ts';
import type { Layout, LayoutSet, TableExport } from '../../engine/layout/schema/layout.ts';
import { FILE_COLUMN } from '../../engine/layout/tables.ts';
import type { Chosen } from './options.ts';

/** A set takes each layout's first export, so the table that is chosen of the layout must be that. */
function withChosenFirst({ layout, title, choice }: Chosen): Layout {
  const named = withSettings(layout, { name: title });
  if (choice.select === undefined || !layout.exports) return named;
  return withSettings(named, { exports: { 'all columns': { from: choice.select }, ...layout.exports } });
}

/** A set's `same` and `sort` can name only columns, so the fields that they name are added to the first export. */
function withColumns(layout: Layout, fields: string[]): Layout {
  const [name, table] = Object.entries(layout.exports ?? {})[0] ?? [];
  if (!table?.columns) return layout;
  const added = fields.filter((one) => !table.columns!.some(({ field, header = field }) => header === one));
  const columns = [...table.columns, ...added.map((field) => ({ field }))];
  return withSettings(layout, { exports: { ...layout.exports, [name!]: { ...table, columns } } });
}

/**
 * `order` has the ids of the layouts in the order in which they are tried.
 * @throws {LayoutError} if their columns cannot be merged.
 */
export function setOf(members: Chosen[], order: string[]): LayoutSet {
  const { shape, columns, same, sort, tables } = new SharedTable(members, { isMerged: true });
  const nameOf = (column: number) => columns[column]!.header;
  const options = withKeys(shape.options as TableExport, { from: undefined, fileColumn: undefined });
  const table = {
    ...options,
    columns: shape.columns.map(({ field, header, format, places, join, width, align }) =>
      field === '' ? { field: FILE_COLUMN, header } : { field: header, format, places, join, width, align },
    ),
    same: options.same === true || same?.key.map(nameOf),
    sort:
      options.sort &&
      sort.map(({ column, isDescending }) =>
        isDescending ? { by: nameOf(column), descending: true } : nameOf(column),
      ),
  };
  const unwritten = columns.slice(shape.columns.length).map(({ header }) => header);
  const layouts = members
    .map((member, at) => {
      const own = unwritten.filter((name) => tables[at]!.columns.some(({ header }) => header === name));
      return { id: member.id, layout: withColumns(withChosenFirst(member), own) };
    })
    .sort((a, b) => order.indexOf(a.id) - order.indexOf(b.id))
    .map(({ layout }) => layout);
  return readLayoutOrSet<LayoutSet>(JSON.stringify({ gridpick: 1, layouts, table }));
}

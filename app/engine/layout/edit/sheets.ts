// Edits of the sheets that a layout reads.
import type { Field, Layout } from '../schema/layout.ts';
import { readsNoCell } from '../tree.ts';
import { EditError, freeName, withKeys, withSettings } from './edits.ts';

type Sheet = NonNullable<Layout['sheet']>;

const isOnSheet = (field: Field) => field.each !== 'sheet' && (!readsNoCell(field) || field.from === 'sheet');

/**
 * The same layout with another sheet as its own, where new fields go. `usual` is the number of the first visible
 * sheet, which stands for a layout that names none.
 */
export function withOwnSheet(layout: Layout, sheet: Sheet | undefined, usual: number): Layout {
  if (sheet === layout.sheet) return layout;
  const fields = layout.fields.map((field) => {
    const own = field.sheet ?? layout.sheet ?? usual;
    return isOnSheet(field) ? withKeys(field, { sheet: own === (sheet ?? usual) ? undefined : own }) : field;
  });
  return withSettings({ ...layout, fields }, { sheet });
}

/** The fields of the layout's own sheet, read on every sheet. */
export function onEverySheet(layout: Layout): Layout {
  const moved = layout.fields.filter(
    (field) => field.sheet === undefined && field.each !== 'sheet' && field.from !== 'file',
  );
  if (moved.length === 0) throw new EditError('Make a field on this sheet first. It can then be read on every sheet.');
  const others = layout.fields.filter((field) => !moved.includes(field));
  const namesOf = (fields: Field[]) => fields.map(({ name }) => name);
  const list = withKeys<Field>(
    { name: freeName(namesOf(others), 'sheets') },
    {
      each: 'sheet',
      fields: [{ name: freeName(namesOf(moved), 'sheet'), from: 'sheet' }, ...moved],
      checks: layout.checks,
    },
  );
  const inList = (path: string) => (namesOf(moved).includes(path.split('.')[0]!) ? `${list.name}.${path}` : path);
  const exports =
    layout.exports &&
    Object.fromEntries(
      Object.entries(layout.exports).map(([name, table]) => [
        name,
        table.from ? { ...table, from: inList(table.from) } : table,
      ]),
    );
  return withSettings({ ...layout, fields: [...others, list] }, { sheet: undefined, checks: undefined, exports });
}

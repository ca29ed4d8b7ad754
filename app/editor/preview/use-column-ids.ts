import { namesIn, type ValuePath } from '../../worker/protocol.ts';
import { fieldAt, pathOf } from '../model/fields.ts';
import { useStore } from '../model/store.ts';

const NO_FIELDS = { fields: [] };

/** Stays the same when the list is renamed, and from one record around it to the next. */
export function useListKey(list: ValuePath | undefined): string {
  const names = namesIn(list ?? []);
  return useStore(({ view }) => String(fieldAt(view ?? NO_FIELDS, names)?.id ?? JSON.stringify(names)));
}

/** The worker knows a column by its names. What the user chooses for it is kept by its field's id, and so outlasts a rename. */
export function useColumnIds(list: ValuePath) {
  const version = useStore(({ view }) => view?.fields);
  const [fields, names] = [version ? { fields: version } : NO_FIELDS, namesIn(list)];
  return {
    lasting(columnId: string): string {
      const field = fieldAt(fields, [...names, ...(JSON.parse(columnId) as string[])]);
      return field ? String(field.id) : columnId;
    },
    current: (id: string) =>
      /^\d/.test(id) ? JSON.stringify(pathOf(fields, Number(id))?.slice(names.length) ?? [id]) : id,
  };
}

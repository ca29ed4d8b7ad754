import { namesIn, type ValuePath } from '../../worker/protocol.ts';
import { fieldAt, pathOf } from '../model/fields.ts';
import { useStore } from '../model/store.ts';

const NO_FIELDS = { fields: [] };

/** A React key for a list. It survives a rename, and is the same in every record that holds the list. */
export function useListKey(list: ValuePath | undefined): string {
  const names = namesIn(list ?? []);
  return useStore(({ view }) => String(fieldAt(view ?? NO_FIELDS, names)?.id ?? JSON.stringify(names)));
}

/**
 * Converts between the worker's column ids, which are paths of names, and field ids. Sorting, filters and axes are kept
 * by field id, so that they survive a rename.
 */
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

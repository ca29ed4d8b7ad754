// A field that was found inside a suggested list takes that list with it into the user's layout.
import { pick } from 'es-toolkit';
import { freeName, withKeys } from '../../layout/edit/edits.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import type { FieldNode, FieldPath } from '../../layout/tree.ts';
import { isCounted } from '../candidates/counts.ts';

/** The lists around a new field, from a suggested layout: alone, or with the table's other columns hidden. */
export function grafted(
  layout: Layout,
  suggested: Layout,
  holder: FieldNode,
  name: string,
): { layout: Layout; path: FieldPath }[] {
  const top = freeName(
    layout.fields.map((field) => field.name),
    holder.path[0]!,
  );
  return [false, true].map((keepsColumns) => {
    const pruned = (fields: Field[], depth: number): Field[] =>
      depth === holder.path.length
        ? fields.flatMap((field, at) =>
            at === fields.length - 1
              ? { ...field, name }
              : keepsColumns && holder.field.header && !field.fields && !field.formula && field.name !== name
                ? { ...pick(field, ['name', 'col', 'cols', 'join']), hidden: true, optional: true }
                : [],
          )
        : fields
            .filter((field) => field.name === holder.path[depth])
            .map((field) =>
              withKeys(field, {
                checks: undefined,
                complete: undefined,
                rows: isCounted(field.rows) ? { until: { blank: true } } : field.rows,
                fields: pruned(field.fields!, depth + 1),
              }),
            );
    const [field] = pruned(suggested.fields, 0);
    return {
      layout: { ...layout, fields: [...layout.fields, JSON.parse(JSON.stringify({ ...field, name: top })) as Field] },
      path: [top, ...holder.path.slice(1), name],
    };
  });
}

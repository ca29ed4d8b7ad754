// A field that was found inside a suggested list takes that list with it into the user's layout.
import { isEqual, omit, pick } from 'es-toolkit';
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
    const [field] = JSON.parse(JSON.stringify(pruned(suggested.fields, 0))) as [Field];
    const { fields, path } = joined(layout.fields, field, holder.path.length);
    return { layout: { ...layout, fields }, path: [...path, name] };
  });
}

/** Puts a chain of so many lists among `fields`. A list that an earlier field brought along is not made twice. */
function joined(fields: Field[], list: Field, depth: number): { fields: Field[]; path: FieldPath } {
  const keysOf = (field: Field) => omit(field, ['fields', 'complete']);
  const twin = depth > 1 ? fields.find((field) => isEqual(keysOf(field), keysOf(list))) : undefined;
  if (twin) {
    const inner = joined(twin.fields!, list.fields![0]!, depth - 1);
    return {
      fields: fields.with(fields.indexOf(twin), { ...twin, fields: inner.fields }),
      path: [twin.name, ...inner.path],
    };
  }
  const name = freeName(
    fields.map((field) => field.name),
    list.name,
  );
  const namesBelow = (field: Field, more: number): string[] =>
    more > 0 ? [field.fields![0]!.name, ...namesBelow(field.fields![0]!, more - 1)] : [];
  return { fields: [...fields, { ...list, name }], path: [name, ...namesBelow(list, depth - 1)] };
}

import type { Layout, LayoutSet } from '../layout/schema/layout.ts';
import { resultType, type Kind, type Union } from './result-type.ts';

/** The JSON Schema of what a layout or a set gives. */
export const jsonSchemaOf = (layout: Layout | LayoutSet): object => ({
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  title: layout.name,
  description: layout.description,
  ...ofKind(resultType(layout)),
});

function ofUnion(union: Union): object | boolean {
  if (union.includes('unknown')) return {};
  const names = [...new Set(union.filter((kind) => typeof kind === 'string'))];
  const literals = union.flatMap((kind) => (typeof kind === 'object' && 'literal' in kind ? [kind.literal] : []));
  const forms = [
    ...union.filter((kind) => typeof kind === 'object' && !('literal' in kind)).map(ofKind),
    ...(literals.length > 0 ? [{ enum: [...new Set(literals)] }] : []),
    ...(names.length > 0 ? [{ type: names.length === 1 ? names[0] : names }] : []),
  ];
  return forms.length > 1 ? { anyOf: forms } : (forms[0] ?? false);
}

function ofKind(kind: Kind): object {
  if (typeof kind === 'string' || 'literal' in kind) return ofUnion([kind]) as object;
  if ('items' in kind) return { type: 'array', items: ofUnion(kind.items) };
  if ('entries' in kind) return { type: 'object', additionalProperties: ofUnion(kind.entries) };
  return {
    type: 'object',
    properties: Object.fromEntries(
      kind.members.map(({ name, description, type }) => [name, { description, ...(ofUnion(type) as object) }]),
    ),
    required: kind.members.map(({ name }) => name),
    additionalProperties: false,
  };
}

import type { Field, Layout, LayoutSet } from '../layout/schema/layout.ts';
import { resultType, type Kind, type Union } from './result-type.ts';

/** A module that exports the type of the result, named after the layout unless `typeName` is given. */
export function typeScriptOf(layout: Layout | LayoutSet, typeName?: string): string {
  const words = layout.name?.match(/[\p{L}\d]+/gu) ?? [];
  const name = typeName ?? words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('');
  const type = ofKind(resultType(layout));
  return `${comment(layout)}export type ${/^\p{ID_Start}\p{ID_Continue}*$/u.test(name) ? name : 'Data'} = ${type};\n`;
}

const comment = ({ description }: Pick<Field, 'description'>) =>
  description ? `/** ${description.replace(/\s+/g, ' ').replaceAll('*/', '*\\/')} */\n` : '';

const literal = (text: string) =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);

const braces = (members: string[]) => `{\n${members.join('\n').replace(/^/gm, '  ')}\n}`;

function alternatives(union: Union): string[] {
  const all = union.flatMap((kind) => (kind === 'integer' ? ['number', 'bigint'] : ofKind(kind)));
  return all.includes('unknown') ? ['unknown'] : [...new Set(all)];
}

const ofUnion = (union: Union) => alternatives(union).join(' | ');

function ofKind(kind: Kind): string {
  if (typeof kind === 'string') return kind;
  if ('literal' in kind) return literal(kind.literal);
  if ('items' in kind)
    return alternatives(kind.items).length > 1 ? `(${ofUnion(kind.items)})[]` : `${ofUnion(kind.items)}[]`;
  if ('entries' in kind) return braces([`[key: string]: ${ofUnion(kind.entries)};`]);
  const members = kind.members.map(({ name, description, type }) => {
    const key = /^[a-z_$][\w$]*$/i.test(name) ? name : literal(name);
    return `${comment({ description })}${key}: ${ofUnion(type)};`;
  });
  return braces(members.length > 0 ? members : ['[key: string]: never;']);
}

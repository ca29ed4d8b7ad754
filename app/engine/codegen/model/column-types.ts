// The type of a column of a set's table, which must hold what any of the set's layouts puts there.
import { isEqual } from 'es-toolkit';
import type { SetColumn, Source } from '../set-columns.ts';
import { Classes } from './classes.ts';
import { FieldTypes } from './field-types.ts';
import type { Scalar } from './scalars.ts';
import { optionalIf, scalarType, type Type } from './types.ts';

const UNKNOWN = scalarType('unknown');

/** `outer` is the name of the class of the rows. */
export function columnType({ sources, isPartial }: SetColumn, classes: Classes, outer: string): Type {
  if (sources.length === 0) return scalarType('text');
  const typeOf = ({ layout, node, isItem, groups }: Source, into: Classes) => {
    const types = new FieldTypes(layout, into);
    return isItem ? types.ofItem(node) : types.ofField(node, outer, groups);
  };
  // A column of objects or records gets a class only if all the layouts would give it the same one.
  const drafts = sources.map((source) => {
    const own = new Classes(classes.naming);
    return { type: typeOf(source, own), classes: own.all };
  });
  const isOptional = isPartial || drafts.some(({ type }) => type.kind === 'optional');
  if (drafts.every((draft) => draft.classes.length === 0))
    return optionalIf(isOptional, drafts.map(({ type }) => type).reduce(commonType));
  const areAlike = drafts.every(
    (draft) => isEqual(present(draft.type), present(drafts[0]!.type)) && isEqual(draft.classes, drafts[0]!.classes),
  );
  return optionalIf(isOptional, areAlike ? typeOf(sources[0]!, classes) : UNKNOWN);
}

const present = (type: Type) => (type.kind === 'optional' ? type.of : type);

function commonType(a: Type, b: Type): Type {
  if (a.kind === 'optional' || b.kind === 'optional') return optionalIf(true, commonType(present(a), present(b)));
  if (a.kind === 'either' && b.kind === 'either')
    return a.json === b.json ? { ...a, of: commonType(a.of, b.of) } : UNKNOWN;
  if (a.kind === 'either') return { ...a, of: commonType(a.of, b) };
  if (b.kind === 'either') return commonType(b, a);
  if (a.kind === 'scalar' && b.kind === 'scalar') return scalarType(commonScalar(a.scalar, b.scalar));
  const isSameContainer = (a.kind === 'list' || a.kind === 'map') && b.kind === a.kind;
  return isSameContainer ? { kind: a.kind, of: commonType(a.of, b.of) } : UNKNOWN;
}

/** Each type with all those that it can hold, the narrowest first. */
const WIDER: [Scalar, Scalar[]][] = [
  ['integer', ['long', 'integer']],
  ['decimal', ['long', 'integer', 'number', 'decimal']],
  ['time', ['local-time', 'offset-time', 'time']],
  ['datetime', ['local-datetime', 'offset-datetime', 'datetime']],
];

const commonScalar = (a: Scalar, b: Scalar): Scalar =>
  a === b ? a : (WIDER.find(([, held]) => held.includes(a) && held.includes(b))?.[0] ?? 'unknown');

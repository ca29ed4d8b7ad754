// Every place where a layout names one of its own fields. Validation, the plan and the edits all go through here.
import { findInFormula, formulasOf, namesIn, type FormulaSite } from './formula/names.ts';
import type { Layout } from './schema/layout.ts';
import { FILE_COLUMN, findColumn, keysOf, listOfExport } from './tables.ts';
import { templateParts } from './template.ts';
import { asList, descendants, findEarlier, findNamed, type FieldNode, type JsonPath } from './tree.ts';

export interface Reference {
  kind: 'count' | 'after' | 'nulls' | 'template' | 'keyBy' | 'header' | 'formula' | 'from' | 'column' | 'key';
  at: JsonPath;
  name: string;
  /** The field that holds the reference; none for an export or the defaults. */
  owner?: FieldNode;
  target: FieldNode | undefined;
  /** For a name in a formula: which of its names it is, from 0, and how it is looked up. */
  inFormula?: { nth: number; kind: FormulaSite['kind']; isPrevious: boolean };
}

/** Looks a name up as the reference does, from this owner. */
export function finderFrom(owner: FieldNode, { kind, inFormula }: Pick<Reference, 'kind' | 'inFormula'>) {
  if (inFormula) return (name: string) => findInFormula({ kind: inFormula.kind, owner }, name, inFormula.isPrevious);
  return (name: string) => (kind === 'keyBy' ? findNamed(owner, name) : findEarlier(owner, name, kind === 'header'));
}

export function references(layout: Layout, root: FieldNode): Reference[] {
  const inDefaults = namesInNulls(layout.defaults?.nulls).map(([at, name]): Reference => {
    return { kind: 'nulls', at: ['defaults', ...at], name, target: findNamed(root, name) };
  });
  return [...[...descendants(root), root].flatMap(referencesOf), ...inDefaults, ...referencesOfExports(layout, root)];
}

export function referencesOf(owner: FieldNode): Reference[] {
  const { field } = owner;
  const found: Reference[] = [];
  const add = (kind: Reference['kind'], at: JsonPath, name: string) =>
    found.push({ kind, at: [...owner.at, ...at], name, owner, target: finderFrom(owner, { kind })(name) });

  if (typeof field.row === 'object' && field.row.after !== undefined) add('after', ['row', 'after'], field.row.after);
  for (const side of ['rows', 'cols'] as const) {
    const reach = field[side];
    if (typeof reach === 'object' && 'count' in reach) add('count', [side, 'count'], reach.count);
  }
  for (const [at, name] of namesInNulls(field.nulls)) add('nulls', at, name);
  for (const part of templateParts(field.template ?? '') ?? []) {
    if ('name' in part) add('template', ['template'], part.name);
  }
  if (field.keyBy !== undefined && field.each) add('keyBy', ['keyBy'], field.keyBy);
  if (typeof field.header === 'object' && 'from' in field.header) add('header', ['header', 'from'], field.header.from);
  for (const { kind, text, at } of formulasOf(owner)) {
    namesIn(text).forEach(({ name, isPrevious }, nth) => {
      const target = findInFormula({ kind, owner }, name, isPrevious);
      found.push({ kind: 'formula', at, name, owner, target, inFormula: { nth, kind, isPrevious } });
    });
  }
  return found;
}

function namesInNulls(nulls: FieldNode['field']['nulls']): [JsonPath, string][] {
  return asList(nulls).flatMap((mark, index): [JsonPath, string][] => {
    if (typeof mark !== 'object') return [];
    return [[Array.isArray(nulls) ? ['nulls', index, 'field'] : ['nulls', 'field'], mark.field]];
  });
}

function referencesOfExports(layout: Layout, root: FieldNode): Reference[] {
  return Object.entries(layout.exports ?? {}).flatMap(([name, table]) => {
    const list = listOfExport(root, table);
    const found: Reference[] = [];
    if (table.from) found.push({ kind: 'from', at: ['exports', name, 'from'], name: table.from, target: list });
    if (!list) return found;
    table.columns?.forEach(({ field }, index) => {
      const at = ['exports', name, 'columns', index, 'field'];
      found.push({ kind: 'column', at, name: field, target: findColumn(list, field) });
    });
    for (const { at, name: key } of keysOf(table)) {
      // A header that is written out, and the column of the file's name, do not depend on any field.
      const target = findColumn(list, key);
      if (!table.columns?.some(({ header }) => header === key) && (target || key !== FILE_COLUMN))
        found.push({ kind: 'key', at: ['exports', name, ...at], name: key, target });
    }
    return found;
  });
}

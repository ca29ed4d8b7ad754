// Every place where a layout names one of its own fields. Validation, the plan and the edits all go through here.
import type { Layout } from './schema/layout.ts';
import { findColumn, listOfExport } from './tables.ts';
import { templateParts } from './template.ts';
import { ancestors, asList, descendants, findNamed, indexOf, type FieldNode, type JsonPath } from './tree.ts';

export interface Reference {
  kind: 'count' | 'after' | 'nulls' | 'template' | 'keyBy' | 'from' | 'column';
  at: JsonPath;
  name: string;
  /** The field that holds the reference; none for an export or the defaults. */
  owner?: FieldNode;
  target: FieldNode | undefined;
}

/** The nearest earlier field of this name, beside `node` or further out. */
export function findEarlier(node: FieldNode, name: string): FieldNode | undefined {
  for (const level of [node, ...ancestors(node)]) {
    const found = level.parent && findNamed(level.parent, name, false, indexOf(level));
    if (found) return found;
  }
}

/** The shortest dotted name by which `find` reaches `target`: `count`, else `head.count`, and so on. */
export const spellingOf = (target: FieldNode, find: (name: string) => FieldNode | undefined) =>
  target.path.map((_, index) => target.path.slice(-index - 1).join('.')).find((name) => find(name) === target);

export function references(layout: Layout, root: FieldNode): Reference[] {
  const inDefaults = namesInNulls(layout.defaults?.nulls).map(([at, name]): Reference => {
    return { kind: 'nulls', at: ['defaults', ...at], name, target: findNamed(root, name) };
  });
  return [...descendants(root).flatMap(referencesOf), ...inDefaults, ...referencesOfExports(layout, root)];
}

export function referencesOf(owner: FieldNode): Reference[] {
  const { field } = owner;
  const found: Reference[] = [];
  const add = (kind: Reference['kind'], at: JsonPath, name: string, target = findEarlier(owner, name)) =>
    found.push({ kind, at: [...owner.at, ...at], name, owner, target });

  if (typeof field.row === 'object' && field.row.after !== undefined) add('after', ['row', 'after'], field.row.after);
  for (const side of ['rows', 'cols'] as const) {
    const reach = field[side];
    if (typeof reach === 'object' && 'count' in reach) add('count', [side, 'count'], reach.count);
  }
  for (const [at, name] of namesInNulls(field.nulls)) add('nulls', at, name);
  for (const part of templateParts(field.template ?? '') ?? []) {
    if ('name' in part) add('template', ['template'], part.name);
  }
  if (field.keyBy !== undefined && field.each) {
    const target = findNamed(owner, field.keyBy);
    found.push({ kind: 'keyBy', at: [...owner.at, 'keyBy'], name: field.keyBy, owner, target });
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
    return found;
  });
}

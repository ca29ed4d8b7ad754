// The basic edits of a layout, as pure functions. An edit that cannot be made throws an EditError that says why.
import { produce } from 'immer';
import { reasonOf } from '../describe/faults.ts';
import { pathText } from '../error.ts';
import { withNameReplaced } from '../formula/names.ts';
import { optionsOf } from '../formula/typing.ts';
import { references, type Reference } from '../references.ts';
import type { Field, Layout, Match, Split, TypedOptions } from '../schema/layout.ts';
import { ruleFaults } from '../schema/rules.ts';
import { templateParts, templateText } from '../template.ts';
import {
  ancestors,
  fieldTree,
  headersOf,
  indexOf,
  isNumeric,
  isTemporal,
  nodeAt,
  VALUE_KEYS,
  valueAt,
  type FieldNode,
  type FieldPath,
  type ValueKey,
} from '../tree.ts';
import { carryOptions } from './retyping.ts';

export class EditError extends Error {}

export const emptyLayout = (): Layout => ({ gridpick: 1, complete: true, fields: [] });

/**
 * A copy of `holder` with `keys` set and the order of its keys kept. A new key goes before the first key that is listed
 * in `later`. A key set to undefined is removed.
 */
export function withKeys<Holder extends object>(holder: Holder, keys: Partial<Holder>, later = ['fields']): Holder {
  const entries = Object.entries({ ...holder, ...keys });
  const added = entries.splice(Object.keys(holder).length);
  const place = entries.findIndex(([key]) => later.includes(key));
  entries.splice(place < 0 ? entries.length : place, 0, ...added);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Holder;
}

/** Sets top-level keys, in an order that reads well as JSON: `name` first, settings before `fields`, `exports` last. */
export function withSettings(layout: Layout, settings: Partial<Layout>): Layout {
  const afterVersion = Object.keys(layout).filter((key) => key !== '$schema' && key !== 'gridpick');
  const { name = layout.name, exports = layout.exports } = settings;
  return withKeys(withKeys(withKeys(layout, { name }, afterVersion), { exports }, []), settings);
}

export const setSplit = (layout: Layout, split: Split) => withSettings(layout, { split });
export const setName = (layout: Layout, name: string) => withSettings(layout, { name: name || undefined });
export const setEncoding = (layout: Layout, encoding: string | undefined) =>
  withSettings(layout, { encoding, preferUnicode: undefined });

/**
 * Stores a sample's legacy encoding for its sibling files. With `preferUnicode`, a sibling in UTF-8 is still read
 * right.
 */
export const pinEncoding = (layout: Layout, encoding: string | undefined) =>
  encoding && !encoding.startsWith('utf-') ? withSettings(layout, { encoding, preferUnicode: true }) : layout;

export const setIgnore = (layout: Layout, ignore: Match | undefined) => withSettings(layout, { ignore });
export const setLineLength = (layout: Layout, lineLength: number) => withSettings(layout, { lineLength });

/** Adds a field at the end of the layout, or of the field at `parent`. */
export function addField(layout: Layout, field: Field, parent: FieldPath = []): Layout {
  const { fields = [] } = requireNode(fieldTree(layout), parent).field;
  requireFreeName(fields, field.name);
  return changeField(layout, parent, { fields: [...fields, field] });
}

/** Sets keys of a field, or of the layout itself if `path` is empty. A key set to undefined is removed. */
export function changeField(layout: Layout, path: FieldPath, keys: Partial<Field>): Layout {
  if (path.length === 0) return withSettings(layout, keys as Partial<Layout>);
  const node = requireNode(fieldTree(layout), path);
  const fields = node.parent!.field.fields!.with(indexOf(node), withKeys(node.field, keys));
  return changeField(layout, path.slice(0, -1), { fields });
}

/** Renames a field, and with it every reference to it or into it. */
export function renameField(layout: Layout, path: FieldPath, name: string): Layout {
  const root = fieldTree(layout);
  const node = requireNode(root, path);
  if (name === node.field.name) return layout;
  requireFreeName(node.parent?.field.fields ?? [], name);
  const before = references(layout, root);
  const renamed = produce(layout, (draft) => {
    const field = valueAt(draft, node.at) as Field;
    const [header] = headersOf(node);
    if (header !== undefined) field.col ??= { header };
    field.name = name;
    for (const reference of before) rewrite(draft, reference, respell(reference, node, name));
  });
  const after = references(renamed, fieldTree(renamed));
  const moved = before.find(({ target }, index) => after[index]?.target?.at.join() !== target?.at.join());
  if (moved) throw new EditError(`With the name “${name}”, ${holderOf(moved)} would no longer find “${moved.name}”.`);
  return renamed;
}

/** Changes a field's type, and drops the options that do not suit the new type. */
export function retypeField(layout: Layout, path: FieldPath, options: TypedOptions): Layout {
  const root = fieldTree(layout);
  const node = requireNode(root, path);
  const { type } = options;
  const counter = references(layout, root).find(({ kind, target }) => kind === 'count' && target === node);
  if (counter && node.shape === 'value' && !isNumeric(type) && type !== 'text') {
    throw new EditError(`“${node.field.name}” must stay a number: ${holderOf(counter)} is counted by it.`);
  }
  const retyped = produce(layout, (draft) => {
    const field = valueAt(draft, node.at) as Field;
    const oldType = optionsOf(node, layout).type;
    for (const key of Object.keys(VALUE_KEYS) as ValueKey[]) if (!VALUE_KEYS[key](type)) delete field[key];
    if (type !== oldType) carryOptions(field, oldType, type);
    Object.assign(field, options);
    if (type === (layout.defaults?.type ?? 'text') && field.formula === undefined) delete field.type;
    for (const { kind, at, target } of references(layout, root)) {
      if (kind !== 'column' || target !== node) continue;
      const column = valueAt(draft, at.slice(0, -1)) as { format?: string; places?: number };
      if (!isTemporal(type)) delete column.format;
      if (!isNumeric(type)) delete column.places;
    }
  });
  const isInFormula =
    node.field.formula !== undefined ||
    references(layout, root).some(({ kind, target }) => kind === 'formula' && target === node);
  return isInFormula ? requireValid(retyped, `“${node.field.name}” cannot have that type`) : retyped;
}

export function removeField(layout: Layout, path: FieldPath): Layout {
  const root = fieldTree(layout);
  const node = requireNode(root, path);
  const isRemoved = (other?: FieldNode) => other !== undefined && (other === node || ancestors(other).includes(node));
  const user = references(layout, root).find(({ owner, target }) => isRemoved(target) && !isRemoved(owner));
  if (user) throw new EditError(`“${node.field.name}” cannot be deleted: ${holderOf(user)} needs it.`);
  const fields = node.parent!.field.fields!.toSpliced(indexOf(node), 1);
  return requireValid(
    withoutUnusedInputs(changeField(layout, path.slice(0, -1), { fields })),
    `“${node.field.name}” cannot be deleted`,
  );
}

/** Drops the second files that no formula names. */
function withoutUnusedInputs(layout: Layout): Layout {
  if (!layout.inputs) return layout;
  const used = new Set(references(layout, fieldTree(layout)).map(({ target }) => target?.input?.name));
  const kept = Object.entries(layout.inputs).filter(([name]) => used.has(name));
  return withSettings(layout, { inputs: kept.length > 0 ? Object.fromEntries(kept) : undefined });
}

/** Checks only the rules of `schema/rules.ts`, since an edit that moves valid keys around cannot break the schema. */
export function requireValid(layout: Layout, refusal: string): Layout {
  const [fault] = ruleFaults(layout);
  if (fault) throw new EditError(`${refusal}. ${reasonOf({ ...fault, path: pathText(fault.at) }, layout)}`);
  return layout;
}

/** `name`, or the first of `name2`, `name3`, ... that is not taken. */
export function freeName(taken: readonly string[], name: string): string {
  let free = name;
  for (let number = 2; taken.includes(free); number++) free = `${name}${/\d$/.test(name) ? '_' : ''}${number}`;
  return free;
}

export function requireFreeName(fields: Field[], name: string): void {
  if (name === '') throw new EditError('A field needs a name.');
  if (fields.some((field) => field.name === name)) throw new EditError(`There is already a field named “${name}”.`);
}

export function requireNode(root: FieldNode, path: FieldPath): FieldNode {
  const node = nodeAt(root, path);
  if (!node) throw new EditError(`There is no field “${path.join('.')}”.`);
  return node;
}

export function holderOf({ owner, at }: Reference): string {
  if (at.includes('checks') && owner) {
    const { name, formula } = owner.field.checks![at.at(-2) as number]!;
    return `the check “${name ?? formula}”`;
  }
  if (owner) return `“${owner.path.join('.')}”`;
  return at[0] === 'exports' ? `the export “${at[1]}”` : 'a default of the layout';
}

/** The reference's text once `renamed` is called `name`: `head.count` becomes `top.count` if `head` becomes `top`. */
function respell({ name: written, target }: Reference, renamed: FieldNode, name: string): string {
  if (!target || (target !== renamed && !ancestors(target).includes(renamed))) return written;
  const first = target.path.findLastIndex((_, index) => target.path.slice(index).join('.') === written);
  return target.path
    .with(renamed.path.length - 1, name)
    .slice(first)
    .join('.');
}

export function rewrite(draft: Layout, { kind, at, name, inFormula }: Reference, newName: string): void {
  if (newName === name) return;
  const holder = valueAt(draft, at.slice(0, -1)) as Record<string, string>;
  const key = at.at(-1) as string;
  if (inFormula) return void (holder[key] = withNameReplaced(holder[key]!, inFormula.nth, newName));
  const parts = kind === 'template' && templateParts(holder[key]!);
  holder[key] = parts
    ? templateText(parts.map((part) => ('name' in part && part.name === name ? { name: newName } : part)))
    : newName;
}

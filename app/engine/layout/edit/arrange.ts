// Edits that rearrange the tree of fields. Each returns a valid layout in which every reference still leads to the same
// field, or throws an EditError.
import { produce } from 'immer';
import { finderFrom, references, type Reference } from '../references.ts';
import type { Field, Layout } from '../schema/layout.ts';
import { findColumn, listOfExport } from '../tables.ts';
import {
  ancestors,
  descendants,
  fieldTree,
  findNamed,
  headersOf,
  indexOf,
  MAX_FIELD_DEPTH,
  nodeAt,
  spellingOf,
  type FieldNode,
  type FieldPath,
} from '../tree.ts';
import {
  changeField,
  EditError,
  freeName,
  holderOf,
  requireFreeName,
  requireNode,
  requireValid,
  rewrite,
  withKeys,
} from './edits.ts';
import { into, outOf } from './nesting.ts';

export interface Arranged {
  layout: Layout;
  /** The new path of the field that was moved or made. */
  path: FieldPath;
  /** The field's place could not be translated to its new parent, so it may read other cells than before. */
  isAdrift?: boolean;
}

/** A position among the fields of `parent`: just before the field that is now at `index`. */
export interface Slot {
  parent: FieldPath;
  index: number;
}

const lineOf = (node: FieldNode) => [node, ...ancestors(node)];

export function moveField(layout: Layout, path: FieldPath, slot: Slot): Arranged {
  const root = fieldTree(layout);
  const [node, holder] = [requireNode(root, path), requireNode(root, slot.parent)];
  const { name } = node.field;
  const refusal = `“${name}” cannot go there`;
  if (lineOf(holder).includes(node)) throw new EditError(`“${name}” cannot go inside itself.`);
  if (!holder.field.fields) throw new EditError(`${refusal}: “${holder.field.name}” holds no fields.`);
  const staysIn = holder === node.parent;
  const index = staysIn && slot.index > indexOf(node) ? slot.index - 1 : slot.index;
  if (staysIn && index === indexOf(node)) return { layout, path };
  if (!staysIn) requireFreeName(holder.field.fields, name);

  const kept = samePlaceIn(holder, node);
  const isInTable = lineOf(holder).some(({ field }) => field.header);
  const field =
    kept ?? (isInTable || typeof node.field.col !== 'object' ? node.field : withKeys(node.field, { col: undefined }));
  const moved = [...slot.parent, name];
  const changed = spliced(spliced(layout, path.slice(0, -1), indexOf(node), 1), slot.parent, index, 0, field);
  return { layout: relinked(layout, changed, refusal, path, moved), path: moved, isAdrift: !kept };
}

/** Wraps a field in a new group. The group has no place of its own, so the field reads the same cells. */
export function groupField(layout: Layout, path: FieldPath): Arranged {
  const node = requireNode(fieldTree(layout), path);
  const [parent, name] = [path.slice(0, -1), unusedName(layout, 'group')];
  const changed = spliced(layout, parent, indexOf(node), 1, { name, fields: [node.field] });
  const refusal = `“${node.field.name}” cannot go in a group`;
  return {
    layout: relinked(layout, changed, refusal, path, [...parent, name, node.field.name]),
    path: [...parent, name],
  };
}

export function duplicateField(layout: Layout, path: FieldPath): Arranged {
  const node = requireNode(fieldTree(layout), path);
  const [header] = headersOf(node);
  const copy = withKeys(node.field, { col: node.field.col ?? (header === undefined ? undefined : { header }) });
  return insertField(layout, copy, { parent: path.slice(0, -1), index: indexOf(node) + 1 });
}

/** Inserts the field under its own name or, if that is taken, a numbered one such as `total2`. */
export function insertField(layout: Layout, field: Field, { parent, index }: Slot): Arranged {
  const name = unusedName(layout, field.name);
  const changed = spliced(layout, parent, index, 0, { ...field, name });
  return { layout: relinked(layout, changed, `“${name}” cannot be added`), path: [...parent, name] };
}

/** A name that no field has at any depth, so that it cannot shadow the target of a reference. */
const unusedName = (layout: Layout, name: string) =>
  freeName(
    descendants(fieldTree(layout)).map(({ field }) => field.name),
    name,
  );

function spliced(layout: Layout, parent: FieldPath, index: number, removed: number, ...added: Field[]): Layout {
  const { fields = [] } = requireNode(fieldTree(layout), parent).field;
  return changeField(layout, parent, { fields: fields.toSpliced(index, removed, ...added) });
}

/** The field, with keys that find the same cells from inside `holder`; undefined if there are no such keys. */
function samePlaceIn(holder: FieldNode, node: FieldNode): Field | undefined {
  const left = ancestors(node).filter((outer) => !lineOf(holder).includes(outer));
  const entered = lineOf(holder).filter((outer) => !ancestors(node).includes(outer));
  const isColumn = [node, ...descendants(node)].some((one) => headersOf(one).length > 0);
  let field: Field | undefined = node.field;
  for (const outer of left) field &&= outOf(outer.field, field);
  for (const outer of entered.toReversed()) field &&= into(outer.field, field);
  // A table's column is found by its header, not by an offset, so its place cannot be translated.
  return isColumn && field !== node.field ? undefined : field;
}

/** Updates the references in `after` to lead to the same fields as in `before`. The field at `from` moved to `to`. */
function relinked(before: Layout, after: Layout, refusal: string, from?: FieldPath, to: FieldPath = []): Layout {
  const [oldRoot, root] = [fieldTree(before), fieldTree(after)];
  if (descendants(root).some(({ path }) => path.length > MAX_FIELD_DEPTH))
    throw new EditError(`${refusal}: fields nest ${MAX_FIELD_DEPTH} deep at most.`);
  const now = ({ path }: FieldNode) =>
    nodeAt(root, from?.every((name, level) => name === path[level]) ? [...to, ...path.slice(from.length)] : path)!;

  function finderOf({ kind, owner, at, inFormula }: Reference) {
    if (kind === 'column' || kind === 'key')
      return (name: string) => findColumn(now(listOfExport(oldRoot, before.exports![at[1]!]!)!), name);
    if (!owner) return (name: string) => findNamed(root, name, kind === 'from');
    return finderFrom(now(owner), { kind, inFormula });
  }
  const written = new Set(references(after, root).map(({ at }) => at.join()));
  const respelt = produce(after, (draft) => {
    for (const reference of references(before, oldRoot)) {
      const { owner, name, kind } = reference;
      if (reference.target!.input) continue;
      const at = owner ? [...now(owner).at, ...reference.at.slice(owner.at.length)] : reference.at;
      const [target, find] = [now(reference.target!), finderOf(reference)];
      if (find(name) === target || (owner && !written.has(at.join()))) continue;
      const spelling = spellingOf(target, find);
      const need = kind === 'keyBy' || !owner?.parent ? 'where it is' : 'above it, and outside any other list';
      if (spelling === undefined) throw new EditError(`${refusal}: ${holderOf(reference)} needs “${name}” ${need}.`);
      rewrite(draft, { ...reference, at }, spelling);
    }
    // An export that names no list takes the default one, which may now be another.
    for (const [name, table] of Object.entries(before.exports ?? {})) {
      const list = now(listOfExport(oldRoot, table)!);
      if (table.from === undefined && listOfExport(root, table) !== list)
        draft.exports![name]!.from = list.path.join('.');
    }
  });
  return requireValid(respelt, refusal);
}

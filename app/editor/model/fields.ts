// The identities of a layout's fields, which are carried from each version to the next.
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { descendants, fieldTree, type FieldNode, type FieldPath } from '../../engine/layout/tree.ts';
import { nextHue } from './colours.ts';
import { ROOT, type FieldId, type FieldInfo, type Version } from './state.ts';

type Fields = Pick<Version, 'fields'>;

const ROOT_INFO: FieldInfo = { id: ROOT, path: [] };
const keyOf = (path: readonly unknown[]) => JSON.stringify(path);

/** Looks up fields by id or path. It is cached, since a table may have thousands of columns and each tree row asks. */
const indexes = new WeakMap<FieldInfo[], Map<FieldId | string, FieldInfo>>();

function indexOf({ fields }: Fields) {
  if (!indexes.has(fields)) {
    const index = new Map<FieldId | string, FieldInfo>();
    for (const info of [ROOT_INFO, ...fields]) index.set(info.id, info).set(keyOf(info.path), info);
    indexes.set(fields, index);
  }
  return indexes.get(fields)!;
}

export const fieldAt = (version: Fields, path: FieldPath) => indexOf(version).get(keyOf(path));
export const pathOf = (version: Fields, id: FieldId | undefined) =>
  id === undefined ? id : indexOf(version).get(id)?.path;

/** Pairs each field of `after` with its earlier self: by path, else by name (moved), else by position (renamed). */
function predecessors(before: FieldNode[], after: FieldNode[]): Map<FieldNode, FieldNode> {
  const found = new Map<FieldNode, FieldNode>();
  const left = new Set(before);
  function matchBy(key: (node: FieldNode) => string) {
    const waiting = new Map<string, FieldNode[]>();
    for (const old of left) waiting.set(key(old), [...(waiting.get(key(old)) ?? []), old]);
    for (const node of after) {
      const old = found.has(node) ? undefined : waiting.get(key(node))?.shift();
      if (old && left.delete(old)) found.set(node, old);
    }
  }
  matchBy(({ path }) => keyOf(path));
  matchBy(({ field }) => field.name);
  if (before.length === after.length) matchBy(({ at }) => keyOf(at));
  return found;
}

/** The version that follows `before`. Its new fields get the ids after `lastId`. */
export function nextVersion(before: Version | undefined, layout: Layout, lastId: FieldId): [Version, lastId: FieldId] {
  const nodes = descendants(fieldTree(layout));
  const found = predecessors(before ? descendants(fieldTree(before.layout)) : [], nodes);
  const fields = nodes.map((node): FieldInfo => {
    const old = found.has(node) ? fieldAt(before!, found.get(node)!.path) : undefined;
    return old && keyOf(old.path) === keyOf(node.path) ? old : { ...old, id: old?.id ?? ++lastId, path: node.path };
  });
  const tops = fields.filter(({ path }) => path.length === 1);
  // Only infos that were made just above lack a hue, so setting it in place changes no earlier version.
  for (const info of tops) info.hue ??= nextHue(tops);
  const isSame = fields.length === before?.fields.length && fields.every((one, at) => one === before.fields[at]);
  return [{ layout, fields: isSame ? before.fields : fields }, lastId];
}

// Giving a field the place that inference proposed for a selection.
import { referencesOf } from '../references.ts';
import type { Field, Layout } from '../schema/layout.ts';
import { PLACE_KEYS } from '../schema/rules.ts';
import {
  ancestors,
  asList,
  descendants,
  fieldTree,
  headersOf,
  indexOf,
  isNumeric,
  readsNoCell,
  VALUE_KEYS,
  type FieldNode,
  type FieldPath,
} from '../tree.ts';
import { changeField, EditError, requireNode, requireValid, withKeys } from './edits.ts';
import { isPlainGroup } from './nesting.ts';

const KEYS = [
  ...PLACE_KEYS,
  'only',
  'skip',
  'each',
  'header',
  'ragged',
  'from',
  'headerRow',
  'template',
  'formula',
  'continues',
  'leadsInto',
  'parts',
] as const;
const ONE_RECORD: Field['each'] = { endsAt: { not: [{ blank: true }, { blank: false }] } };

/** Whether a field can be given a place by selecting cells. The parts of a cell are not cells of the grid. */
export const isPointable = (node: FieldNode) =>
  !readsNoCell(node.field) && node.field.from !== 'found' && !ancestors(node).some(({ field }) => field.parts);

/**
 * The layout in which to infer a field's new place, and the path of the list to infer it in. The field and those after
 * it are left out, since it may not refer to them. Inference places fields only in records, so each group around the
 * field is turned into a list of one record.
 */
export function layoutAbove(layout: Layout, path: FieldPath): { layout: Layout; owner: FieldPath } {
  const node = requireNode(fieldTree(layout), path);
  if (ancestors(node).some(({ field }) => field.parts))
    throw new EditError(`“${node.field.name}” is a part of a cell. Set its place in the inspector.`);
  const standsAlone = (one: FieldNode) => [one, ...descendants(one)].every((part) => referencesOf(part).length === 0);
  const holdsColumns = (one: FieldNode) =>
    isPlainGroup(one.field) && ancestors(one).some(({ field }) => field.each === 'row');
  let inner: Field[] = [];
  for (const level of [node, ...ancestors(node).slice(0, -1)]) {
    const holder = level.parent!;
    const { header, each, fields } = holder.field;
    // A table or an `each: "fit"` list is located by its fields, so the later ones are kept if they refer to no other.
    // So is the moved field itself in a table, since its header may be the only one that finds the table.
    const next = indexOf(level) + (header && level === node ? 0 : 1);
    const later = header || each === 'fit' ? holder.children.slice(next).filter(standsAlone) : [];
    const kept = [...fields!.slice(0, indexOf(level)), ...inner, ...later.map(({ field }) => field)];
    inner = [
      withKeys(holder.field, {
        fields: kept,
        keyBy: undefined,
        where: undefined,
        checks: undefined,
        each: each ?? (holdsColumns(holder) ? undefined : ONE_RECORD),
      }),
    ];
  }
  const defaults =
    layout.defaults &&
    withKeys(layout.defaults, { nulls: asList(layout.defaults.nulls).filter((mark) => typeof mark !== 'object') });
  return {
    layout: withKeys(layout, { fields: inner[0]!.fields, defaults, checks: undefined, exports: undefined }),
    owner: ancestors(node).find((outer) => !holdsColumns(outer))!.path,
  };
}

/** Gives a field the place of `proposed`. It keeps its name and order, and the options and inner fields that apply. */
export function placeField(layout: Layout, path: FieldPath, proposed: Field): Layout {
  const node = requireNode(fieldTree(layout), path);
  return requireValid(changeField(layout, path, keysOf(node, proposed)), `“${node.field.name}” cannot go there`);
}

function keysOf(node: FieldNode, proposed: Field): Partial<Field> {
  const { field } = node;
  const place: Partial<Field> = Object.fromEntries(KEYS.map((key) => [key, proposed[key]]));
  // In a table, a proposal with no place is found by its name. The field keeps its own name, so state the header.
  const isUnderName =
    KEYS.every((key) => proposed[key] === undefined) && ancestors(node).some((outer) => outer.field.header);
  if (isUnderName) place.col = { header: proposed.name };
  if (field.parts && !proposed.fields) return { ...place, parts: field.parts, fields: field.fields };
  if (node.shape === 'object' && !proposed.fields) {
    const [rows, cols] = [field.rows && (proposed.rows ?? field.rows), field.cols && (proposed.cols ?? field.cols)];
    return { ...place, rows, cols, join: undefined, fields: field.fields };
  }
  if (proposed.fields) {
    const options = Object.fromEntries(Object.keys(VALUE_KEYS).map((key) => [key, undefined]));
    const inner = innerFieldsApply(node, proposed)
      ? { fields: field.fields, ragged: proposed.header ? (field.ragged ?? proposed.ragged) : undefined }
      : { keyBy: undefined, where: undefined, checks: undefined };
    return { ...place, ...options, ...inner };
  }
  if (field.fields)
    return { ...proposed, ...place, name: field.name, keyBy: undefined, where: undefined, checks: undefined };
  // `extract` and `slice` cut the value out of its cell, so they are part of the place and are replaced with it.
  const later = (field.convert ?? []).filter((step) => !('extract' in step || 'slice' in step));
  const convert = proposed.convert ? [...proposed.convert, ...later] : field.convert;
  return { ...place, convert, affix: field.affix ?? (isNumeric(field.type) ? proposed.affix : undefined) };
}

function innerFieldsApply(node: FieldNode, proposed: Field): boolean {
  const headers = node.children.flatMap(headersOf).map((header) => header.toLowerCase());
  if (node.children.length === 0 || (node.field.each === 'row') !== (proposed.each === 'row')) return false;
  if (headers.length === 0 || !node.field.header) return true;
  const found = fieldTree({ gridpick: 1, fields: [proposed] }).children[0]!.children.flatMap(headersOf);
  return found.some((header) => headers.includes(header.toLowerCase()));
}

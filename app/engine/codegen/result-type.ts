// The type of what a layout or a set gives. It must hold for damaged files too, so null is ruled out only where the
// engine can never produce it.
import { isEqual, uniqWith } from 'es-toolkit';
import { optionsOf } from '../layout/formula/typing.ts';
import { isSet } from '../layout/read-layout.ts';
import type { Layout, LayoutSet, TypedOptions, ValueType } from '../layout/schema/layout.ts';
import { ancestors, fieldTree, findNamed, headersOf, type FieldNode } from '../layout/tree.ts';
import { isPosition } from './positions.ts';
import { setColumns, type SetColumn } from './set-columns.ts';

export type Kind =
  | 'string'
  | 'integer'
  | 'number'
  | 'boolean'
  | 'null'
  | 'unknown'
  | { literal: string }
  | { items: Union }
  | { entries: Union }
  | { members: { name: string; description: string | undefined; type: Union }[] };

export type Union = Kind[];

const KINDS: Record<ValueType, Kind> = {
  text: 'string',
  integer: 'integer',
  number: 'number',
  decimal: 'string',
  boolean: 'boolean',
  date: 'string',
  time: 'string',
  datetime: 'string',
};

/** A layout gives an object, and a set the rows of its table. */
export function resultType(layout: Layout | LayoutSet): Kind {
  if (!isSet(layout)) return objectType(shownMembers(fieldTree(layout)), layout);
  const members = setColumns(layout).map((column) => ({
    name: column.header,
    description: column.description,
    type: columnType(column),
  }));
  return { items: [{ members }] };
}

function columnType({ sources, isPartial, isWidened }: SetColumn): Union {
  // The library may be given no name for the file.
  if (sources.length === 0) return ['string', 'null'];
  const union = sources.flatMap(({ layout, node, isItem, groups }): Union => {
    const own = isItem ? valueType(node, layout) : fieldType(node, layout);
    const mayLack = isPartial || groups.some((group) => fieldType(group, layout).includes('null'));
    // Numbers become the text of a decimal, but the `default` of a decimal stays as it is written.
    const isConverted = isWidened && optionsOf(node, layout).type !== 'decimal';
    const kinds = own.map((kind) => (isConverted && (kind === 'integer' || kind === 'number') ? 'string' : kind));
    return mayLack ? [...kinds, 'null'] : kinds;
  });
  return uniqWith(union, isEqual).sort((a, b) => Number(a === 'null') - Number(b === 'null'));
}

/** The fields that an object or a record has in the result: neither the hidden ones, nor the key of `keyBy`. */
export function shownMembers(node: FieldNode): FieldNode[] {
  const { keyBy } = node.field;
  const key = keyBy === undefined ? undefined : findNamed(node, keyBy);
  return node.children.filter((child) => child !== key && !child.field.hidden);
}

function objectType(fields: FieldNode[], layout: Layout): Kind {
  return {
    members: fields.map((node) => ({
      name: node.field.name,
      description: node.field.description,
      type: fieldType(node, layout),
    })),
  };
}

function fieldType(node: FieldNode, layout: Layout): Union {
  if (node.shape === 'value') return valueType(node, layout);
  const type: Kind = {
    object: () => objectType(shownMembers(node), layout),
    records: () => recordsType(node, layout),
    list: () => ({ items: valueType(node, layout) }),
    matrix: () => ({ items: [{ items: valueType(node, layout) }] }),
  }[node.shape]();
  const isSure = !maySilentlyLack(node, layout) && (dropsBadRecords(node, layout) || hasSureStart(node));
  return isSure ? [type] : [type, 'null'];
}

function recordsType(node: FieldNode, layout: Layout): Kind {
  const members = shownMembers(node);
  if (node.field.keyBy === undefined) return { items: [objectType(members, layout)] };
  return { entries: members.length === 1 ? fieldType(members[0]!, layout) : [objectType(members, layout)] };
}

function valueType(node: FieldNode, layout: Layout): Union {
  const { from, type } = node.field;
  if (from === 'found') return ['boolean'];
  const options = optionsOf(node, layout);
  const { convert = [], default: standIn = null, required } = options;
  const isUntouched = Object.entries(options).every(([key, option]) => key === 'type' || option === undefined);
  // Only a PDF has pages, so a page's number may be null.
  const isAlwaysThere = from === 'line' || from === 'index';
  if (isAlwaysThere && isUntouched && ['integer', 'number', undefined].includes(type ?? layout.defaults?.type))
    return ['number'];

  // A position with no type of its own is turned back into a number if its steps leave it as text.
  let union = scalarType(options).concat(isPosition(node.field) && type === undefined ? ['number'] : []);
  for (const step of convert.toReversed()) {
    if ('splitAt' in step) union = [{ items: [...union, 'null'] }];
    if ('use' in step) union = ['unknown'];
  }
  if (Array.isArray(standIn)) union.push({ items: standIn.map((one) => typeof one as Kind) });
  else if (standIn !== null) union.push(typeof standIn as Kind);

  const isAbsenceNull =
    node.shape === 'value' &&
    maySilentlyLack(node, layout) &&
    !(options.optional && standIn !== null && node.field.formula === undefined);
  const isSure = dropsBadRecords(node, layout) && (standIn !== null || required) && !isAbsenceNull;
  return isSure ? union : [...union, 'null'];
}

const scalarType = ({ type, oneOf }: TypedOptions): Union =>
  type === 'text' && oneOf ? oneOf.map((one) => ({ literal: String(one) })) : [KINDS[type]];

/** Whether an error in this field drops its record, so that the null left by the error never reaches the result. */
const dropsBadRecords = (node: FieldNode, { onError }: Layout) =>
  onError === 'skip' && ancestors(node).some(({ shape }) => shape === 'records');

/** Whether the field can be absent with no error in its record. A missing header is an error of the whole table. */
function maySilentlyLack(node: FieldNode, { defaults }: Layout): boolean {
  const { fields, optional, formula, parts } = node.field;
  // A formula is null if a value that it names is bad, and that value may lie outside the record.
  if (formula !== undefined || parts) return true;
  return !!(optional ?? (!fields && defaults?.optional)) || headersOf(node).length > 0;
}

/** Whether the field is always found: it starts where its enclosing block does, and depends on no label or count. */
function hasSureStart({ field, shape, parent }: FieldNode): boolean {
  const isCounted = [field.rows, field.cols].some((reach) => typeof reach === 'object' && 'count' in reach);
  if (field.row || field.label !== undefined || isCounted) return false;
  // An object needs a row. A one-row record always has that, but a file may be empty.
  return shape === 'object' ? parent!.field.each === 'row' : shape === 'records' || field.rows !== undefined;
}

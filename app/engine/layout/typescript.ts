// The TypeScript type of what a layout gives. It holds for any file, a damaged one too: so a null is ruled out only
// where the engine cannot give one.
import type { Field, Layout, ValueOptions, ValueType } from './schema.ts';
import { ancestors, fieldTree, findNamed, headersOf, valueOptions, type FieldNode } from './tree.ts';

/** The members of a union. */
type Union = string[];

const TYPES: Record<ValueType, Union> = {
  text: ['string'],
  integer: ['number', 'bigint'],
  number: ['number'],
  decimal: ['string'],
  boolean: ['boolean'],
  date: ['string'],
  time: ['string'],
  datetime: ['string'],
};

/** A module that exports the type of the result, named after the layout. */
export function typeScriptOf(layout: Layout): string {
  const words = layout.name?.match(/[\p{L}\d]+/gu) ?? [];
  const name = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join('');
  const type = objectType(fieldTree(layout).children, layout);
  return `${comment(layout)}export type ${/^\p{ID_Start}\p{ID_Continue}*$/u.test(name) ? name : 'Data'} = ${type};\n`;
}

const written = (union: Union) => (union.includes('unknown') ? 'unknown' : [...new Set(union)].join(' | '));

const arrayOf = (union: Union) =>
  union.length > 1 && !union.includes('unknown') ? `(${written(union)})[]` : `${written(union)}[]`;

const comment = ({ description }: Pick<Field, 'description'>) =>
  description ? `/** ${description.replace(/\s+/g, ' ').replaceAll('*/', '*\\/')} */\n` : '';

const literal = (text: string) =>
  JSON.stringify(text).replace(/[\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16)}`);

const braces = (members: string[]) => `{\n${members.join('\n').replace(/^/gm, '  ')}\n}`;

function objectType(fields: FieldNode[], layout: Layout): string {
  const members = fields
    .filter(({ field }) => !field.hidden)
    .map((node) => {
      const { name } = node.field;
      const key = /^[a-z_$][\w$]*$/i.test(name) ? name : literal(name);
      return `${comment(node.field)}${key}: ${written(fieldType(node, layout))};`;
    });
  return braces(members.length > 0 ? members : ['[key: string]: never;']);
}

function fieldType(node: FieldNode, layout: Layout): Union {
  if (node.shape === 'value') return valueType(node, layout);
  const type = {
    object: () => objectType(node.children, layout),
    records: () => recordsType(node, layout),
    list: () => arrayOf(valueType(node, layout)),
    matrix: () => `${arrayOf(valueType(node, layout))}[]`,
  }[node.shape]();
  const isSure = !maySilentlyLack(node, layout) && (dropsBadRecords(node, layout) || hasSureStart(node));
  return isSure ? [type] : [type, 'null'];
}

function recordsType(node: FieldNode, layout: Layout): string {
  const { keyBy } = node.field;
  if (keyBy === undefined) return `${objectType(node.children, layout)}[]`;
  const key = findNamed(node, keyBy);
  const others = node.children.filter((child) => child !== key && !child.field.hidden);
  const entry = others.length === 1 ? written(fieldType(others[0]!, layout)) : objectType(others, layout);
  return braces([`[key: string]: ${entry};`]);
}

function valueType(node: FieldNode, layout: Layout): Union {
  const { from, type } = node.field;
  const options = valueOptions(node.field, layout.defaults);
  const { convert = [], default: standIn = null, required } = options;
  const isPosition = from === 'line' || from === 'index';
  const isUntouched = Object.entries(options).every(([key, option]) => key === 'type' || option === undefined);
  if (isPosition && isUntouched && ['integer', 'number', undefined].includes(type ?? layout.defaults?.type))
    return ['number'];

  // With no type of its own, a position that comes through as text is made a number.
  let union = [...scalarType(options), ...(isPosition && type === undefined ? ['number'] : [])];
  for (const step of convert.toReversed()) {
    if ('splitAt' in step) union = [arrayOf([...union, 'null'])];
    if ('use' in step) union = ['unknown'];
  }
  if (Array.isArray(standIn))
    union.push(...(standIn.length > 0 ? [arrayOf([...new Set(standIn.map((one) => typeof one))])] : ['[]']));
  else if (standIn !== null) union.push(typeof standIn);

  const isAbsenceNull =
    node.shape === 'value' && maySilentlyLack(node, layout) && !(options.optional && standIn !== null);
  const isSure = dropsBadRecords(node, layout) && (standIn !== null || required) && !isAbsenceNull;
  return isSure ? union : [...union, 'null'];
}

const scalarType = ({ type, oneOf }: ValueOptions & { type: ValueType }): Union =>
  type === 'text' && oneOf ? oneOf.map((one) => literal(String(one))) : TYPES[type];

/** Whether an error in this field costs a record, so that the null which it leaves is never seen. */
const dropsBadRecords = (node: FieldNode, { onError }: Layout) =>
  onError === 'skip' && ancestors(node).some(({ shape }) => shape === 'records');

/** Whether it can be absent with no error in its record. A missing header is the whole table's error. */
function maySilentlyLack(node: FieldNode, { defaults }: Layout): boolean {
  const { fields, optional } = node.field;
  return !!(optional ?? (!fields && defaults?.optional)) || headersOf(node).length > 0;
}

/** Whether it starts where its enclosing block does, and needs nothing to be there. */
function hasSureStart({ field, shape, parent }: FieldNode): boolean {
  const isCounted = [field.rows, field.cols].some((reach) => typeof reach === 'object' && 'count' in reach);
  if (field.row || field.label !== undefined || isCounted) return false;
  // A record has a row, but a file need not.
  return shape === 'object' ? parent!.field.each === 'row' : shape === 'records' || field.rows !== undefined;
}

// The fields of a layout as a tree with links to parents, and what follows from a field's keys, such as its shape.
import type { Field, Layout, TypedOptions, ValueOptions, ValueType } from './schema/layout.ts';

/** A field is known by its names, from the outermost in. */
export type FieldPath = readonly string[];
/** A place in the layout's JSON. */
export type JsonPath = readonly (string | number)[];
export type Shape = 'value' | 'list' | 'matrix' | 'object' | 'records';

export const MAX_FIELD_DEPTH = 32;

/** A field and where it stands. The root stands for the whole file. */
export interface FieldNode {
  readonly field: Field;
  readonly shape: Shape;
  readonly path: FieldPath;
  readonly at: JsonPath;
  readonly parent: FieldNode | undefined;
  readonly children: FieldNode[];
  /** The first child of each name. */
  readonly named: Map<string, FieldNode>;
  /** Set on the fields of a second file. Their paths start with its name, and their root is no child of the layout's. */
  readonly input?: { name: string; layout: Layout };
  /** On the layout's root: the roots of its `inputs`. */
  readonly inputs?: FieldNode[];
}

export function fieldTree(layout: Layout): FieldNode {
  const grow = (field: Field, place: Omit<FieldNode, 'field' | 'shape' | 'children' | 'named'>): FieldNode => {
    const { path, at, parent, input, inputs } = place;
    const shape = shapeOf(field);
    const node: FieldNode = { field, shape, path, at, parent, input, inputs, children: [], named: new Map() };
    field.fields?.forEach((child, index) =>
      node.children.push(
        grow(child, { parent: node, path: [...path, child.name], at: [...at, 'fields', index], input }),
      ),
    );
    for (const child of node.children.toReversed()) node.named.set(child.field.name, child);
    return node;
  };
  const inputs = Object.entries(layout.inputs ?? {}).map(([name, own]) =>
    grow(
      { name, fields: own.fields },
      { parent: undefined, path: [name], at: ['inputs', name], input: { name, layout: own } },
    ),
  );
  return grow(
    { name: '', fields: layout.fields, checks: layout.checks },
    { parent: undefined, path: [], at: [], inputs },
  );
}

export function shapeOf(field: Field): Shape {
  if (field.fields) return field.each ? 'records' : 'object';
  if (field.join !== undefined) return 'value';
  if (field.rows !== undefined && field.cols !== undefined) return 'matrix';
  return field.rows !== undefined || field.cols !== undefined ? 'list' : 'value';
}

export const descendants = (node: FieldNode): FieldNode[] =>
  node.children.flatMap((child) => [child, ...descendants(child)]);

/** From the parent out to the root. */
export const ancestors = (node: FieldNode): FieldNode[] =>
  node.parent ? [node.parent, ...ancestors(node.parent)] : [];

export function nodeAt(root: FieldNode, path: FieldPath): FieldNode | undefined {
  let node: FieldNode | undefined = root;
  for (const name of path) node = node?.named.get(name);
  return node;
}

export function valueAt(json: unknown, path: JsonPath): unknown {
  return path.reduce((value, step) => (value as Record<string, unknown> | null | undefined)?.[step], json);
}

/**
 * The field that a dotted name such as `head.count` leads to, starting from the first `count` children of `holder`. A
 * field's own name may hold a dot too.
 */
export function findNamed(
  holder: FieldNode,
  name: string,
  intoRecords = false,
  count = Infinity,
): FieldNode | undefined {
  const child = (own: string) => {
    const node = holder.named.get(own);
    return node && indexOf(node) < count ? node : undefined;
  };
  let found = child(name);
  for (let dot = name.indexOf('.'); !found && dot >= 0; dot = name.indexOf('.', dot + 1)) {
    const outer = child(name.slice(0, dot));
    if (outer && (outer.shape !== 'records' || intoRecords)) found = findNamed(outer, name.slice(dot + 1), intoRecords);
  }
  return found;
}

/** The nearest earlier field of this name, beside `node` or further out. */
export function findEarlier(node: FieldNode, name: string, intoRecords = false): FieldNode | undefined {
  for (const level of [node, ...ancestors(node)]) {
    const found = level.parent && findNamed(level.parent, name, intoRecords, indexOf(level));
    if (found) return found;
  }
}

/** The shortest dotted name by which `find` reaches `target`: `count`, else `head.count`, and so on. */
export const spellingOf = (target: FieldNode, find: (name: string) => FieldNode | undefined) =>
  target.path.map((_, index) => target.path.slice(-index - 1).join('.')).find((name) => find(name) === target);

/** A field's place among its siblings. */
export const indexOf = ({ at }: FieldNode) => at.at(-1) as number;

export const asList = <T>(value: T | T[] | undefined): T[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value];

export const isList = ({ shape }: FieldNode) => shape !== 'value' && shape !== 'object';
export const isShown = (node: FieldNode) => ![node, ...ancestors(node)].some(({ field }) => field.hidden);
export const isSingle = ({ shape, field }: FieldNode) =>
  shape === 'value' && !field.convert?.some((step) => 'splitAt' in step);
/** Whether its value is the same wherever in its record the field stands. */
export const readsNoCell = ({ from, template, formula }: Field) =>
  (from !== undefined && from !== 'found') || template !== undefined || formula !== undefined;

/** The rows of the file that a table's header takes. */
export const headerHeight = (header: Field['header']) =>
  typeof header === 'object' ? ('rows' in header ? header.rows : 0) : Number(!!header);
export const hasColumnRecords = ({ each }: Field) => each === 'col' || (typeof each === 'object' && 'cols' in each);
export const picksColumns = ({ cols }: Field) => cols === 'others' || (typeof cols === 'object' && 'headers' in cols);

const isPlaced = (field: Field) =>
  [field.sheet, field.row, field.col, field.chars, field.label, field.split].some((key) => key !== undefined) ||
  picksColumns(field);

/** The headers that may name a field's column. In a table, a field with no place has its own name as its header. */
export function headersOf(node: FieldNode): string[] {
  const { field } = node;
  if (typeof field.col === 'object') return asList(field.col.header);
  if ((field.fields && !field.parts) || isPlaced(field) || readsNoCell(field)) return [];
  const holder = ancestors(node).find(
    (outer) => outer.shape === 'records' || outer.field.wrap || outer.field.parts || isPlaced(outer.field),
  );
  return holder?.field.header && !hasColumnRecords(holder.field) ? [field.name] : [];
}

export const isNumeric = (type?: ValueType) => type === 'integer' || type === 'number' || type === 'decimal';
export const isTemporal = (type?: ValueType) => type === 'date' || type === 'time' || type === 'datetime';

const isOrdered = (type: ValueType) => isNumeric(type) || isTemporal(type);
const isBoolean = (type: ValueType) => type === 'boolean';
const always = () => true;

/** Each option of a value, and the types that it suits. */
export const VALUE_KEYS = {
  type: always,
  nulls: always,
  convert: always,
  decimalMark: isNumeric,
  scale: isNumeric,
  affix: isNumeric,
  negative: isNumeric,
  rejectCodes: isNumeric,
  true: isBoolean,
  false: isBoolean,
  format: isTemporal,
  locale: isTemporal,
  firstYear: isTemporal,
  default: always,
  fillDown: always,
  required: always,
  min: isOrdered,
  max: isOrdered,
  pattern: always,
  oneOf: always,
  unique: always,
  shown: always,
} satisfies Record<Exclude<keyof ValueOptions, 'optional'>, (type: ValueType) => boolean>;

export type ValueKey = keyof typeof VALUE_KEYS;

/** A field's value options, filled in from the layout's `defaults`. Options that do not suit its type are left out. */
export function valueOptions(field: ValueOptions, defaults: ValueOptions = {}): TypedOptions {
  const type = field.type ?? defaults.type ?? 'text';
  const options: Record<string, unknown> = { optional: field.optional ?? defaults.optional };
  for (const [key, suits] of Object.entries(VALUE_KEYS) as [ValueKey, (type: ValueType) => boolean][]) {
    if (suits(type)) options[key] = field[key] !== undefined ? field[key] : defaults[key];
  }
  return { ...options, type };
}

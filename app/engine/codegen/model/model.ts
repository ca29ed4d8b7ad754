// The classes that hold a layout's result, with their names and types. The Python and the Java generator both print this
// model. It describes a file with no errors, since their `read` stops at the first.
import { optionsOf } from '../../layout/formula/typing.ts';
import type { Layout, TypedOptions } from '../../layout/schema/layout.ts';
import { descendants, fieldTree, type FieldNode } from '../../layout/tree.ts';
import { shownMembers } from '../result-type.ts';
import { className, ClassNames, memberNames, singular, type Naming } from './names.ts';
import { Nulls } from './nulls.ts';
import { isOfType, scalarOf, scalarOfJson, type JsonScalar, type Scalar } from './scalars.ts';

export type Type =
  | { kind: 'scalar'; scalar: Scalar }
  | { kind: 'class'; name: string }
  | { kind: 'optional' | 'list' | 'map'; of: Type }
  /** A value, or a `default` of another type, such as "none" for a number. `json` is that default. */
  | { kind: 'either'; of: Type; other: Type; json: string };

export interface Member {
  /** Its key in the JSON. */
  key: string;
  identifier: string;
  description: string | undefined;
  type: Type;
}

export interface ClassModel {
  name: string;
  description: string | undefined;
  members: Member[];
}

/** A file that `read` takes besides the one that it reads. */
export interface Parameter {
  identifier: string;
  /** The command gets `flag`, and then `prefix` and the path as one word. */
  flag: string;
  prefix: string;
}

export interface Model {
  root: ClassModel;
  /** The other classes, each after those that it holds. */
  classes: ClassModel[];
  parameters: Parameter[];
  /** For a generator that needs more classes. */
  classNames: ClassNames;
}

export interface ReaderOptions {
  /** The class of the result; by default it is named after the layout. */
  name?: string;
  /** The names of the layout's other input files, which the command takes as `--with NAME=FILE`. */
  inputs?: readonly string[];
}

export function modelOf(layout: Layout, naming: Naming, { name, inputs = [] }: ReaderOptions = {}): Model {
  const tree = fieldTree(layout);
  const nulls = new Nulls(layout);
  const classNames = new ClassNames(naming);
  const classes: ClassModel[] = [];

  function classOf(node: FieldNode, name: string, description: string | undefined): ClassModel {
    const fields = shownMembers(node);
    const identifiers = memberNames(
      fields.map(({ field }) => field.name),
      naming,
    );
    const members = fields.map((child, index) => ({
      key: child.field.name,
      identifier: identifiers[index]!,
      description: child.field.description,
      type: fieldType(child, name),
    }));
    return { name, description, members };
  }

  function classType(node: FieldNode, outer: string): Type {
    const own = className(node.field.name);
    const wanted = node.shape === 'records' ? singular(own) || 'Item' : own || 'Group';
    const name = classNames.take(wanted, outer + wanted);
    classes.push(classOf(node, name, undefined));
    return { kind: 'class', name };
  }

  /** `outer` is the name of the class that holds the field. */
  function fieldType(node: FieldNode, outer: string): Type {
    return optionalIf(nulls.inField(node), presentType(node, outer));
  }

  function presentType(node: FieldNode, outer: string): Type {
    if (node.shape === 'object') return classType(node, outer);
    if (node.shape === 'records') {
      if (node.field.keyBy === undefined) return listOf(classType(node, outer));
      const members = shownMembers(node);
      return { kind: 'map', of: members.length === 1 ? fieldType(members[0]!, outer) : classType(node, outer) };
    }
    const value = valueType(node, optionsOf(node, layout));
    if (node.shape === 'value') return value;
    const list = listOf(optionalIf(nulls.inValue(node), value));
    return node.shape === 'list' ? list : listOf(list);
  }

  const own = name ?? (className(layout.name ?? '') || 'Data');
  const root = classOf(tree, classNames.take(own, `${own}Data`), layout.description);
  const converts = descendants(tree).some((node) => optionsOf(node, layout).convert?.some((step) => 'use' in step));
  return { root, classes, classNames, parameters: parametersOf(inputs, converts, naming) };
}

const listOf = (of: Type): Type => ({ kind: 'list', of });
const scalarType = (scalar: Scalar): Type => ({ kind: 'scalar', scalar });
const optionalIf = (isOptional: boolean, of: Type): Type => (isOptional ? { kind: 'optional', of } : of);

function valueType({ field }: FieldNode, options: TypedOptions): Type {
  const scalar = scalarOf(field, options);
  let type = scalarType(scalar);
  for (const step of (options.convert ?? []).toReversed()) {
    // A part may be empty, as in `a//b`, and neither `default` nor `required` applies to a part.
    if ('splitAt' in step) type = listOf(optionalIf(true, type));
    if ('use' in step) type = scalarType('unknown');
  }

  const fits = (value: JsonScalar | JsonScalar[], to: Type): boolean => {
    if (to.kind === 'optional') return fits(value, to.of);
    if (to.kind === 'list') return Array.isArray(value) && value.every((item) => fits(item, to.of));
    return scalar === 'unknown' || (!Array.isArray(value) && isOfType(value, scalar, options));
  };
  const standIn = options.default ?? null;
  if (standIn === null || fits(standIn, type)) return type;
  const other = Array.isArray(standIn) ? listOf(scalarType('unknown')) : scalarType(scalarOfJson(standIn));
  return { kind: 'either', of: type, other, json: JSON.stringify(standIn) };
}

function parametersOf(inputs: readonly string[], converts: boolean, naming: Naming): Parameter[] {
  const identifiers = memberNames(inputs, naming, ['path', 'converters']);
  return [
    ...inputs.map((name, index) => ({ identifier: identifiers[index]!, flag: '--with', prefix: `${name}=` })),
    ...(converts ? [{ identifier: 'converters', flag: '--converters', prefix: '' }] : []),
  ];
}

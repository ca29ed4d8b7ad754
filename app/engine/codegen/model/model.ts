// The classes that hold the result of a layout or a set, with their names and types. The Python and the Java generator
// both print this model. It describes a file with no errors, since their `read` stops at the first.
import { optionsOf } from '../../layout/formula/typing.ts';
import { isSet } from '../../layout/read-layout.ts';
import type { Layout, LayoutSet } from '../../layout/schema/layout.ts';
import { descendants, fieldTree } from '../../layout/tree.ts';
import { setColumns } from '../set-columns.ts';
import { Classes } from './classes.ts';
import { columnType } from './column-types.ts';
import { FieldTypes } from './field-types.ts';
import { className, memberNames, type ClassNames, type Naming } from './names.ts';
import { listOf, type ClassModel, type Type } from './types.ts';

/** A file that `read` takes besides the one that it reads. */
export interface Parameter {
  identifier: string;
  /** The command gets `flag`, and then `prefix` and the path as one word. */
  flag: string;
  prefix: string;
}

export interface Model {
  /** The class of a layout's result, or of a row of a set's table. */
  root: ClassModel;
  /** What `read` gives: one `root`, or for a set a list of them. */
  result: Type;
  /** The other classes, each after those that it holds. */
  classes: ClassModel[];
  parameters: Parameter[];
  /** For a generator that needs more classes. */
  classNames: ClassNames;
}

export interface ReaderOptions {
  /** The root class; by default it is named after the layout. */
  name?: string;
}

export function modelOf(layout: Layout | LayoutSet, naming: Naming, options: ReaderOptions = {}): Model {
  const classes = new Classes(naming);
  const wanted = options.name ?? (className(layout.name ?? '') || 'Data');
  const name = classes.names.take(wanted, `${wanted}Data`);
  const members = isSet(layout)
    ? setColumns(layout).map((column) => ({
        key: column.header,
        description: column.description,
        type: columnType(column, classes, name),
      }))
    : new FieldTypes(layout, classes).membersOf(fieldTree(layout), name);
  classes.add(name, members, layout.description);
  const one: Type = { kind: 'class', name };
  return {
    root: classes.all.at(-1)!,
    result: isSet(layout) ? listOf(one) : one,
    classes: classes.all.slice(0, -1),
    parameters: parametersOf(isSet(layout) ? layout.layouts : [layout], naming),
    classNames: classes.names,
  };
}

/** The identifiers of the parameters for these second files. */
export const inputIdentifiers = (inputs: string[], naming: Naming) =>
  memberNames(inputs, naming, ['path', 'converters']);

function parametersOf(layouts: Layout[], naming: Naming): Parameter[] {
  const inputs = [...new Set(layouts.flatMap(({ inputs = {} }) => Object.keys(inputs)))];
  const identifiers = inputIdentifiers(inputs, naming);
  return [
    ...inputs.map((name, index) => ({ identifier: identifiers[index]!, flag: '--with', prefix: `${name}=` })),
    ...(layouts.some(usesConverters) ? [{ identifier: 'converters', flag: '--converters', prefix: '' }] : []),
  ];
}

function usesConverters(layout: Layout): boolean {
  const root = fieldTree(layout);
  return [root, ...root.inputs!]
    .flatMap(descendants)
    .some((node) => optionsOf(node, layout).convert?.some((step) => 'use' in step));
}

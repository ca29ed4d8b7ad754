// The type of each field of one layout. `outer` is always the name of the class that holds the field.
import { optionsOf } from '../../layout/formula/typing.ts';
import type { Layout, TypedOptions } from '../../layout/schema/layout.ts';
import type { FieldNode } from '../../layout/tree.ts';
import { shownMembers } from '../result-type.ts';
import type { Classes } from './classes.ts';
import { className, singular } from './names.ts';
import { Nulls } from './nulls.ts';
import { isOfType, scalarOf, scalarOfJson, type JsonScalar } from './scalars.ts';
import { listOf, optionalIf, scalarType, type Type } from './types.ts';

export class FieldTypes {
  private readonly layout: Layout;
  private readonly classes: Classes;
  private readonly nulls: Nulls;

  /** The class of each object or record that is asked for is added to `classes`. */
  constructor(layout: Layout, classes: Classes) {
    this.layout = layout;
    this.classes = classes;
    this.nulls = new Nulls(layout);
  }

  membersOf(node: FieldNode, outer: string) {
    return shownMembers(node).map((child) => ({
      key: child.field.name,
      description: child.field.description,
      type: this.ofField(child, outer),
    }));
  }

  /** `groups` are objects around the field. It is null wherever one of them is. */
  ofField(node: FieldNode, outer: string, groups: FieldNode[] = []): Type {
    const isOptional = [node, ...groups].some((one) => this.nulls.inField(one));
    return optionalIf(isOptional, this.whenPresent(node, outer));
  }

  /** One value of a list or a matrix. */
  ofItem(node: FieldNode): Type {
    return optionalIf(this.nulls.inValue(node), valueType(node, optionsOf(node, this.layout)));
  }

  private whenPresent(node: FieldNode, outer: string): Type {
    switch (node.shape) {
      case 'value':
        return valueType(node, optionsOf(node, this.layout));
      case 'list':
        return listOf(this.ofItem(node));
      case 'matrix':
        return listOf(listOf(this.ofItem(node)));
      case 'object':
        return this.newClass(node, outer);
      case 'records': {
        if (node.field.keyBy === undefined) return listOf(this.newClass(node, outer));
        const members = shownMembers(node);
        return {
          kind: 'map',
          of: members.length === 1 ? this.ofField(members[0]!, outer) : this.newClass(node, outer),
        };
      }
    }
  }

  private newClass(node: FieldNode, outer: string): Type {
    const own = className(node.field.name);
    const wanted = node.shape === 'records' ? singular(own) || 'Item' : own || 'Group';
    const name = this.classes.names.take(wanted, outer + wanted);
    this.classes.add(name, this.membersOf(node, name));
    return { kind: 'class', name };
  }
}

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

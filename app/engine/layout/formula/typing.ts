// The type of each field. One with a formula and no `type` of its own has the type of its formula's result.

import type { Layout, TypedOptions, ValueOptions, ValueType } from '../schema/layout.ts';
import { valueOptions, type FieldNode } from '../tree.ts';
import { checkFormula, type Typed } from './check.ts';
import type { FormulaType } from './functions.ts';
import type { FormulaSite } from './names.ts';
import { FormulaFault } from './parse.ts';

const FIELD_TYPES: Partial<Record<FormulaType, ValueType>> = { quotient: 'number', any: 'text' };
/** `PREVIOUS` may name a later formula, which may name a later one, and so on. */
const MAX_OPEN = 8;

const inferred = new WeakMap<FieldNode, ValueType>();
/** The formulas whose types are being worked out. In `total = PREVIOUS(total) + amount`, `amount` must decide. */
const open = new Set<FieldNode>();

export const typedFormula = (formula: string, site: FormulaSite, layout: Layout): Typed | FormulaFault =>
  checkFormula(formula, site, (node) => typeInFormulas(node, layout));

function typeInFormulas(node: FieldNode, layout: Layout): FormulaType {
  const { formula, from, type: stated } = node.field;
  if (stated === undefined && (from === 'line' || from === 'index')) return 'number';
  const isUnknown = formula !== undefined && stated === undefined && !inferred.has(node);
  if (isUnknown && (open.has(node) || open.size >= MAX_OPEN)) return 'any';
  const { type } = optionsOf(node, layout);
  return type === 'integer' ? 'number' : type;
}

/** A field's value options, with its type and what the layout's `defaults` add. */
export function optionsOf(node: FieldNode, mainLayout: Layout): TypedOptions {
  const { field } = node;
  const layout = node.input?.layout ?? mainLayout;
  if (field.from === 'found') return { type: 'boolean' };
  if (field.formula === undefined) return valueOptions(field, layout.defaults);
  // The defaults say how the file writes its values, which has no bearing on a calculated one.
  const own: ValueOptions = { ...field, type: field.type ?? inferredType(node, layout) };
  return valueOptions(own);
}

function inferredType(node: FieldNode, layout: Layout): ValueType {
  if (!inferred.has(node)) {
    open.add(node);
    const typed = typedFormula(node.field.formula!, { kind: 'formula', owner: node }, layout);
    open.delete(node);
    inferred.set(node, typed instanceof FormulaFault ? 'text' : (FIELD_TYPES[typed.type] ?? (typed.type as ValueType)));
  }
  return inferred.get(node)!;
}

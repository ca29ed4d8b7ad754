// What is wrong with the formulas of a field, each fault with its place in the formula.

import type { Fault } from '../error.ts';
import type { Layout, ValueType } from '../schema/layout.ts';
import { isNumeric, type FieldNode, type ValueKey } from '../tree.ts';
import { TYPE_NOUNS } from './check.ts';
import { isNumberType, type FormulaType } from './functions.ts';
import { formulasOf, type FormulaSite } from './names.ts';
import { FormulaFault } from './parse.ts';
import { optionsOf, typedFormula } from './typing.ts';

/** The options that say how a text is read. */
export const READING_KEYS: ValueKey[] = [
  'nulls',
  'convert',
  'decimalMark',
  'scale',
  'affix',
  'negative',
  'rejectCodes',
  'true',
  'false',
  'format',
  'locale',
  'firstYear',
  'fillDown',
];

export function formulaFault(formula: string, site: FormulaSite, layout: Layout): FormulaFault | undefined {
  const typed = typedFormula(formula, site, layout);
  if (typed instanceof FormulaFault) return typed;
  if (site.kind !== 'formula' || typed.type === 'text') return;
  const { type } = optionsOf(site.owner, layout);
  const gives = `this gives ${TYPE_NOUNS[typed.type]}`;
  if (!converts(typed.type, type)) return new FormulaFault(`${gives}, and the field has the type "${type}"`, typed);
  const key = READING_KEYS.find((one) => site.owner.field[one] !== undefined);
  return key && new FormulaFault(`${gives}, and "${key}" is for reading text`, typed);
}

function converts(from: FormulaType, to: ValueType): boolean {
  if (from === to || from === 'any' || to === 'text') return true;
  if (isNumberType(from)) return isNumeric(to);
  return from === 'datetime' ? to === 'date' || to === 'time' : from === 'date' && to === 'datetime';
}

export function* formulaFaults(node: FieldNode, layout: Layout): Iterable<Fault> {
  for (const written of formulasOf(node)) {
    const fault = formulaFault(written.text, written, layout);
    if (!fault) continue;
    const character = [...written.text.slice(0, fault.span.start)].length + 1;
    yield { at: written.at, message: `at character ${character}: ${fault.message}` };
  }
}

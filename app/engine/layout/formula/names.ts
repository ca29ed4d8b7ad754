// Where a layout has formulas, and which fields their names stand for.

import {
  ancestors,
  descendants,
  findEarlier,
  findNamed,
  isList,
  spellingOf,
  type FieldNode,
  type JsonPath,
} from '../tree.ts';
import { FormulaFault, nameInFormula, parseFormula, type Expression } from './parse.ts';

/** A field's `formula` may name earlier fields. A `where` and a check may also name all those inside their `owner`. */
export interface FormulaSite {
  kind: 'formula' | 'where' | 'check';
  owner: FieldNode;
}

export interface WrittenFormula extends FormulaSite {
  text: string;
  at: JsonPath;
}

export function formulasOf(owner: FieldNode): WrittenFormula[] {
  const { formula, where, checks = [] } = owner.field;
  const written = (kind: FormulaSite['kind'], text: string | undefined, ...at: JsonPath): WrittenFormula[] =>
    text === undefined ? [] : [{ kind, owner, text, at: [...owner.at, ...at] }];
  return [
    ...written('formula', formula, 'formula'),
    ...written('where', where, 'where'),
    ...checks.flatMap((check, index) => written('check', check.formula, 'checks', index, 'formula')),
  ];
}

/** The fields with `fields` that a formula stands in, from the innermost out to the root. */
export const holdersOf = ({ kind, owner }: FormulaSite) =>
  kind === 'formula' ? ancestors(owner) : [owner, ...ancestors(owner)];

/** `isPrevious` is for the name in `PREVIOUS(…)`, which may be any field of the record. */
export function findInFormula(site: FormulaSite, name: string, isPrevious = false): FieldNode | undefined {
  const holders = holdersOf(site);
  if (isPrevious) {
    const inRecord = holders.slice(0, holders.findIndex(isList) + 1);
    return inRecord.map((holder) => findNamed(holder, name)).find(Boolean);
  }
  return (
    (site.kind === 'formula' ? undefined : findNamed(site.owner, name, true)) ??
    findEarlier(site.owner, name, true) ??
    findInInputs(holders.at(-1)!, name)
  );
}

/** A field of a second file is named with that file's name in front: `map.wells.sample`. */
function findInInputs({ inputs = [] }: FieldNode, name: string): FieldNode | undefined {
  return inputs
    .map((root) =>
      name.startsWith(`${root.field.name}.`)
        ? findNamed(root, name.slice(root.field.name.length + 1), true)
        : undefined,
    )
    .find(Boolean);
}

/** The lists that lie between a formula and a field that it names, the outermost first. The field may be one itself. */
export function listsBetween(site: FormulaSite, target: FieldNode): FieldNode[] {
  const holders = holdersOf(site);
  return [target, ...ancestors(target)].filter((node) => isList(node) && !holders.includes(node)).reverse();
}

/** Each field that a formula here may name, with the shortest name for it. */
export function namesAt(site: FormulaSite, isPrevious = false): { name: string; node: FieldNode }[] {
  const root = holdersOf(site).at(-1)!;
  return [root, ...(root.inputs ?? [])].flatMap(descendants).flatMap((node) => {
    const name = node.shape === 'object' ? undefined : spellingOf(node, (one) => findInFormula(site, one, isPrevious));
    return name === undefined ? [] : { name, node };
  });
}

type NameUse = Expression & { kind: 'name'; isPrevious: boolean };

/** In the order of the text. None if the formula cannot be parsed. */
export function namesIn(formula: string): NameUse[] {
  const names: NameUse[] = [];
  const visit = (part: Expression, isPrevious: boolean) => {
    if (part.kind === 'name') names.push({ ...part, isPrevious });
    else if (part.kind === 'call') for (const arg of part.args) visit(arg, part.name === 'PREVIOUS');
  };
  const expression = parseFormula(formula);
  if (!(expression instanceof FormulaFault)) visit(expression, false);
  return names;
}

/** Replaces one of the names that `namesIn` lists, and keeps the rest of the text as it is written. */
export function withNameReplaced(formula: string, nth: number, name: string): string {
  const { start, end } = namesIn(formula)[nth]!;
  // The span of `(a)` includes its round brackets.
  const [, before, , after] = /^([(\s]*)(.*?)([)\s]*)$/s.exec(formula.slice(start, end))!;
  return formula.slice(0, start) + before + nameInFormula(name) + after + formula.slice(end);
}

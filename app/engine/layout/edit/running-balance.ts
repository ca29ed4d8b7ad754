// What a list's check of its running balance says about its columns and their order.
import { FormulaFault, parseFormula, type Expression } from '../formula/parse.ts';
import { findColumn } from '../tables.ts';
import type { FieldNode } from '../tree.ts';

interface Term {
  name: string;
  sign: number;
  isPrevious: boolean;
}

/** From a check such as `balance = PREVIOUS(balance) + in - out`: the balance, and what each record adds to it. */
export function runningBalanceOf(list: FieldNode) {
  for (const { formula } of list.field.checks ?? []) {
    const check = parseFormula(formula);
    const all = check instanceof FormulaFault || check.kind !== 'call' || check.name !== '=' ? [] : termsOf(check, 1);
    const balance = all.find(
      (one) => one && !one.isPrevious && all.some((other) => other?.isPrevious && other.name === one.name),
    );
    if (!balance || all.includes(undefined)) continue;
    const terms = (all as Term[])
      .filter(({ name }) => name !== balance.name)
      // In a file that lists the newest first, the balance is the one before, less that record's amount.
      .map(({ name, sign, isPrevious }) => ({
        name,
        node: findColumn(list, name),
        sign: sign * balance.sign * (isPrevious ? 1 : -1),
      }));
    const isNewestFirst = (all as Term[]).some(({ name, isPrevious }) => isPrevious && name !== balance.name);
    if (terms.length > 0) return { node: findColumn(list, balance.name), terms, isNewestFirst };
  }
}

/** The names in a sum, with the right side of `=` moved to the left. Anything else is an undefined. */
function termsOf(part: Expression, sign: number): (Term | undefined)[] {
  if (part.kind === 'name') return [{ name: part.name, sign, isPrevious: false }];
  if (part.kind !== 'call') return [undefined];
  const [first, second] = part.args as [Expression, Expression?];
  if (part.name === 'COALESCE') return termsOf(first, sign);
  if (part.name === 'PREVIOUS') return termsOf(first, sign).map((term) => term && { ...term, isPrevious: true });
  if (!['+', '-', '='].includes(part.name)) return [undefined];
  const rightSign = part.name === '+' ? sign : -sign;
  return second ? [...termsOf(first, sign), ...termsOf(second, rightSign)] : termsOf(first, rightSign);
}

// Sums with signs, such as `credit - debit - fee`, and the search for the one that explains a running balance.

import { nameInFormula } from '../../layout/formula/parse.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import type { Scope } from '../../read/scope.ts';
import { isNear, numberIn } from './outcome.ts';

export interface Term {
  field: FieldPlan;
  sign: number;
}

const MAX_RECORDS = 300;
/** Thousands of sums are tried, and nearly all fail from the start. */
const MAX_EARLY_FAILURES = 3;

/** A field's name in a formula of `holder`, or of a field directly in it. */
export const nameWithin = (holder: FieldPlan, field: FieldPlan) =>
  nameInFormula(field.node.path.slice(holder.node.path.length).join('.'));

/** Without `first`, the sum begins with a term that is added, if it has one. */
export function sumText<One extends { sign: number }>(
  terms: One[],
  textOf: (term: One) => string,
  first?: string,
): string {
  const ordered = first ? terms : terms.toSorted((a, b) => b.sign - a.sign);
  const text = ordered.map((term) => `${term.sign > 0 ? ' + ' : ' - '}${textOf(term)}`).join('');
  return first ? first + text : text.replace(/^ \+ /, '').replace(/^ - /, '-');
}

/** Every way to give each field a sign. */
export const signings = (fields: FieldPlan[]): Term[][] =>
  fields.reduce<Term[][]>(
    (all, field) => all.flatMap((terms) => [1, -1].map((sign) => [...terms, { field, sign }])),
    [[]],
  );

/** Every sum of one field or more, up to `most`, the shortest first. */
export function sumsOf(fields: FieldPlan[], most: number): Term[][] {
  const subsets = fields.reduce<FieldPlan[][]>(
    (all, field) => [...all, ...all.filter(({ length }) => length < most).map((some) => [...some, field])],
    [[]],
  );
  return subsets
    .slice(1)
    .sort((a, b) => a.length - b.length)
    .flatMap(signings);
}

/** `carried` is for a statement that prints its balance only now and then, such as once a day. */
export type Order = 'oldest-first' | 'newest-first' | 'carried';

/** How often the change of the balance from one record to the next is the sum, and how often it is not. */
export function balanceScore(records: Scope[], balance: FieldPlan, terms: Term[], order: Order) {
  const sumIn = (record: Scope) =>
    terms.reduce((sum, { field, sign }) => sum + sign * (numberIn(record, field) ?? 0), 0);
  const score = { held: 0, failed: 0 };
  let before: number | undefined;
  records.slice(0, MAX_RECORDS).every((record, index) => {
    const previous = records[index - 1];
    if (previous?.walk !== record.walk) before = undefined;
    const stated = numberIn(record, balance);
    const expected =
      before === undefined ? undefined : before + (order === 'newest-first' ? -sumIn(previous!) : sumIn(record));
    // A balance that stays the same would fit any column of zeros.
    if (expected !== undefined && stated !== undefined && (stated !== before || !isNear(expected, stated)))
      score[isNear(expected, stated) ? 'held' : 'failed']++;
    before = stated ?? (order === 'carried' ? expected : undefined);
    return score.failed <= score.held + MAX_EARLY_FAILURES;
  });
  return score;
}

/** The sample may itself have a wrong digit, which breaks two steps. */
export const isConvincing = ({ held, failed }: { held: number; failed: number }) =>
  held > 0 && failed <= Math.max(held, 2 * Math.sign(held - 1));

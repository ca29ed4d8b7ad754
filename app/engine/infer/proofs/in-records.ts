// Proofs among the numbers of one record, and from one record to the next: sums and running balances.
import type { Field, Layout } from '../../layout/schema/layout.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import { runningBalance, runningSums } from '../actions/balance.ts';
import { withChecks } from '../actions/checks.ts';
import { holdsNumber, isNear, numberIn, type Outcome } from '../actions/outcome.ts';
import { nameWithin, sumsOf, sumText, type Term } from '../actions/terms.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import { costOf, mayHold, type Proof } from './evidence.ts';

const MAX_RECORDS = 200;
const MAX_COLUMNS = 8;
const MAX_TERMS = 3;
const MAX_SUMMED = 40;

export function proofsInRecords(excerpt: Excerpt, outcome: Outcome, holder: FieldPlan): Proof[] {
  const records = holder.parent ? outcome.recordsOf(holder).slice(0, MAX_RECORDS) : [outcome.root];
  const fields = holder.flatFields.filter(holdsNumber).slice(0, MAX_SUMMED);
  const values = new Map(fields.map((field) => [field, records.map((record) => numberIn(record, field))]));
  // A number that never changes, or only counts the records, follows from anything.
  const varies = (field: FieldPlan) =>
    new Set(values.get(field)!.map((value, at, all) => (value ?? 0) - (all[at - 1] ?? NaN))).size > 2;
  const name = ({ field }: Term) => nameWithin(holder, field);
  const checked = (check: NonNullable<Field['checks']>[number]) => (layout: Layout) => [
    withChecks(layout, holder.node.path, check),
  ];

  const sums = fields.flatMap((field, at): Proof[] => {
    const before = fields.slice(0, at);
    const plus = (some: FieldPlan[]) => some.map((one) => ({ field: one, sign: 1 }));
    const formulas = [
      ...before.slice(0, -MAX_TERMS).map((_, from) => plus(before.slice(from))),
      ...fields.slice(at + 2).map((_, more) => plus(fields.slice(at + 1, at + more + 3))),
      ...sumsOf(before.slice(-MAX_COLUMNS / 2), MAX_TERMS).filter(({ length }) => length > 1),
    ];
    return formulas.flatMap((terms) => {
      const own = values.get(field)!;
      const parts = (row: number) => terms.map((term) => term.sign * (values.get(term.field)![row] ?? 0));
      const holds = (value: number | undefined, row: number) =>
        value === undefined ||
        isNear(
          parts(row).reduce((a, b) => a + b),
          value,
        );
      if (!own.every(holds) || terms.some((term) => !values.get(term.field)!.some(Boolean))) return [];

      // A number that stands alone beside zeros is a copy, and no sum.
      const telling = own.flatMap((value, row) => (value && parts(row).filter(Boolean).length > 1 ? value : []));
      const cost = costOf(telling, formulas.length * fields.length) + terms.length;
      const about = [field, ...terms.map((term) => term.field)]
        .map(({ path }) => path)
        .sort()
        .join();
      return telling.length > (holder.parent ? 2 : 0)
        ? {
            cost,
            about,
            layouts: checked({ name: field.name, formula: `${sumText(terms, name)} = ${nameWithin(holder, field)}` }),
          }
        : [];
    });
  });

  const last = records.length > 2 ? fields.slice(-MAX_COLUMNS).filter(varies) : [];
  const balances = last.flatMap((field): Proof[] => {
    const own = values.get(field)!;
    const others = fields.slice(-MAX_COLUMNS).filter((other) => other !== field);
    const tried = 3 * sumsOf(others, MAX_TERMS).length * last.length;
    const changes = own.flatMap((value, at) =>
      value === undefined || own[at - 1] === undefined || records[at - 1]!.walk !== records[at]!.walk
        ? []
        : { at, change: Number((value - own[at - 1]!).toPrecision(12)) },
    );
    const steps = changes.filter(({ change }) => change !== 0);
    // Where amounts are far apart, so are the balances; of two columns that go up in step, neither proves the other.
    const cost = costOf(
      steps.length > 1 ? steps.map(({ change }) => change) : own.flatMap((value) => value ?? []),
      tried,
    );
    if (cost >= 0) return [];

    const [best] = runningSums(records, field, others).filter(({ held, failed }) => mayHold(held, failed) && held > 1);
    if (best) {
      const line = excerpt.under(outcome.layout).lines.find(({ row }) => row.line === records[0]!.line)!;
      const layouts = (layout: Layout, now: Outcome) => {
        return runningBalance({ excerpt, layout, outcome: now, line }, now.fieldAt(field.node.path)).map(
          (offer) => offer.layout,
        );
      };
      return [{ cost, about: field.path, layouts }];
    }

    // A statement may print its amounts with no sign, in columns that only their place tells apart.
    const unsigned = others.find(
      (other) =>
        steps.length > 1 &&
        steps.every(({ at, change }) => isNear(Math.abs(change), Math.abs(values.get(other)![at] ?? NaN))),
    );
    const balance = nameWithin(holder, field);
    return unsigned
      ? [
          {
            cost: cost + 1,
            about: field.path,
            layouts: checked({
              name: 'running balance',
              formula: `ABS(${balance} - PREVIOUS(${balance})) = ABS(${nameWithin(holder, unsigned)})`,
            }),
          },
        ]
      : [];
  });
  return [...sums, ...balances];
}

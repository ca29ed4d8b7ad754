// `checks` and `where`: the formulas that test a record or an object once it is read.

import { VERDICTS } from '../../plan/formula.ts';
import type { CheckPlan, FieldPlan } from '../../plan/plan.ts';
import { placeOf, type Row } from '../../split/rows/row.ts';
import { Decimal } from '../../values/decimal.ts';
import { Failure, isFilled, type Filled, type Operand } from '../../values/operand.ts';
import { failedCheck } from '../problems/findings.ts';
import type { Finding } from '../problems/problem.ts';
import type { Run } from '../run.ts';
import type { Scope } from '../scope.ts';
import { findingOf } from './value.ts';

export function meetsWhere(run: Run, record: Scope): boolean {
  const verdict = record.plan.where!(record);
  const finding = verdict instanceof Failure && findingOf(verdict);
  if (finding) run.report(finding, { plan: record.plan, scope: record }, record.line);
  return verdict === true;
}

/** `row` is the record's row, if it has just one. */
export function runChecks(run: Run, holder: FieldPlan, scope: Scope, row?: Row): void {
  if (run.isLookahead) return;
  for (const check of holder.checks) {
    const outcome = outcomeOf(check, scope);
    const tally = run.problems.checks?.of(check);
    if (typeof outcome === 'string') {
      if (tally) tally[outcome]++;
      continue;
    }
    const single = scope.outer ? undefined : check.singles.map((field) => scope.placeOf(field)).findLast(Boolean);
    const place = single ?? (row ? placeOf(row) : scope.outer && scope.line);
    if (tally && tally.failed++ === 0)
      tally.first = { message: outcome.message, line: single?.row.line ?? (scope.outer && scope.line) };
    run.report(outcome, { plan: holder, scope }, place, false);
  }
}

function outcomeOf(check: CheckPlan, scope: Scope): 'held' | 'notMade' | Finding {
  const { comparison } = check;
  if (!comparison) {
    const verdict = check.formula(scope);
    return verdict === true ? 'held' : verdict === false ? failedCheck(check) : unmade(verdict);
  }
  const { operator, sides, compare, tolerance } = comparison;
  const left = sides[0]!.value(scope);
  const right = sides[1]!.value(scope);
  if (!isFilled(left) || !isFilled(right)) return unmade(left instanceof Failure ? left : right);
  if (VERDICTS[operator](compare(left, right))) return 'held';
  const difference = differenceOf(left, right);
  const isNear = operator === '=' && difference && difference.compare(tolerance) <= 0;
  return isNear ? 'held' : failedCheck(check, [left, right], difference);
}

const unmade = (result: Operand) => (result instanceof Failure && findingOf(result)) || 'notMade';

const differenceOf = (a: Filled, b: Filled) =>
  a instanceof Decimal && b instanceof Decimal ? a.minus(b).abs() : undefined;

// The value of a field with a `formula`.

import type { FieldPlan, FieldSource } from '../../plan/plan.ts';
import { quoted } from '../../layout/message.ts';
import { Failure, textOf, toFieldValue, type Operand } from '../../values/operand.ts';
import type { Finding } from '../problems/problem.ts';
import { duplicateValue, required } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Raw, Scope } from '../scope.ts';
import type { Task } from '../task.ts';
import { readValue, settled, standIn } from '../value/value.ts';

type Source = FieldSource & { kind: 'formula' };

export function* readCalculated(run: Run, plan: FieldPlan, scope: Scope, { formula, readsText }: Source): Task<Raw> {
  while (!scope.hasAll(plan.needs)) yield Infinity;
  const result = formula(scope);
  if (!readsText || result instanceof Failure) return asFieldValue(run, plan, scope, result);
  const origin = { place: undefined, line: scope.line, isMadeNumber: false };
  return yield* settled(() => readValue(run, { plan, scope }, textOf(result ?? ''), origin), Infinity);
}

/** For a formula that needs no more than the values at hand. */
export const calculate = (run: Run, plan: FieldPlan, scope: Scope): Raw =>
  asFieldValue(run, plan, scope, (plan.source as Source).formula(scope));

function asFieldValue(run: Run, plan: FieldPlan, scope: Scope, result: Operand): Raw {
  const { options, checks } = plan.value!;
  if (result === null || result === undefined || result === '') {
    const value = standIn(plan.value!);
    return value === null && options.required ? refuse(run, plan, scope, required(undefined)) : value;
  }
  const value = result instanceof Failure ? result : toFieldValue(result, options.type);
  if (value instanceof Failure) return refuse(run, plan, scope, findingOf(value));
  for (const check of checks) {
    const expected = check(value, String(value));
    if (expected)
      return refuse(run, plan, scope, {
        code: 'failed-check',
        message: `Expected ${expected}, found ${quoted(String(value))}.`,
      });
  }
  const isTwin = options.unique && scope.walk?.isNew(plan, value) === false;
  return isTwin ? refuse(run, plan, scope, duplicateValue(String(value))) : value;
}

export const findingOf = ({ code, message }: Failure): Finding | undefined => (message ? { code, message } : undefined);

function refuse(run: Run, plan: FieldPlan, scope: Scope, finding: Finding | undefined): null {
  if (finding) run.report(finding, { plan, scope }, scope.outer && scope.line);
  scope.markBad(plan);
  return null;
}

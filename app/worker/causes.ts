// Collects a reading's problems into causes, for the problems pane and the verdicts.
import type { FieldPath } from '../engine/layout/tree.ts';
import { isInside, type FieldPlan, type Plan } from '../engine/plan/plan.ts';
import { CheckTally } from '../engine/read/problems/check-tally.ts';
import {
  byPlace,
  toProblem,
  type HeaderFit,
  type Problem,
  type ProblemKind,
  type ProblemSink,
} from '../engine/read/problems/problem.ts';
import type { Cause } from './protocol.ts';

const SEVERITIES = ['error', 'warning', 'note'];

const OTHER_KIND: Cause = {
  code: 'other-kind',
  severity: 'note',
  field: [],
  count: 1,
  problems: [
    toProblem(
      { code: 'wrong-layout', message: 'This file lacks most of the fields. It may be of another kind.' },
      '',
      undefined,
    ),
  ],
};

/** Groups problems into causes, by code and field. It counts every problem, and keeps the first few of each cause. */
export class Causes implements ProblemSink {
  readonly counts = { error: 0, warning: 0 };
  readonly checks: CheckTally;
  private readonly plan: Plan;
  private readonly mostOfACause: number;
  private readonly causes = new Map<string, Cause>();
  private readonly notedHeaders = new Set<string>();
  /** The fields whose column header is missing from the file. */
  private readonly headless = new Set<string>();
  private accepted: Cause | undefined;

  constructor(plan: Plan, mostOfACause = 100) {
    this.plan = plan;
    this.checks = new CheckTally(plan);
    this.mostOfACause = mostOfACause;
  }

  accepts({ code, severity, field }: ProblemKind): boolean {
    this.counts[severity]++;
    return this.count(code, severity, field);
  }

  add(problem: Problem): void {
    this.accepted!.problems.push(problem);
  }

  noteHeader({ table, unread, missing }: HeaderFit): void {
    for (const path of missing) this.headless.add(path.join('.'));
    const field = table.join('.');
    for (const { name, place } of unread) {
      const key = `${field}\n${name}`;
      if (this.notedHeaders.has(key)) continue;
      this.notedHeaders.add(key);
      const message = `No field reads the column “${name}”.`;
      if (this.count('unread-header', 'note', field)) this.add(toProblem({ code: 'unread', message }, field, place));
    }
  }

  /** Errors, then warnings, then notes; each kind in the order of the file. */
  list(): Cause[] {
    const rank = ({ severity }: Cause) => SEVERITIES.indexOf(severity);
    const causes = [...this.causes.values()]
      .map((cause) => ({ ...cause, problems: cause.problems.toSorted(byPlace) }))
      .sort((a, b) => rank(a) - rank(b) || byPlace(a.problems[0]!, b.problems[0]!));
    return this.lacksMostFields() ? [OTHER_KIND, ...causes] : causes;
  }

  private lacksMostFields(): boolean {
    const isLost = ({ node: { path }, owner }: FieldPlan) =>
      this.headless.has(path.join('.')) ||
      (!owner.parent &&
        ['missing-label', 'missing-row', 'missing-cell', 'bad-count'].some((code) =>
          this.causes.has(`${code} ${path.join('.')}`),
        ));
    const lost = this.plan.fields.filter(isLost);
    const values = this.plan.fields.filter(({ value }) => value);
    const lacking = values.filter((field) => lost.some((outer) => field === outer || isInside(field, outer)));
    return lacking.length > Math.max(1, values.length / 2);
  }

  /** Counts a problem under its cause, and tells whether the cause has room to keep it. */
  private count(code: Cause['code'], severity: Cause['severity'], field: string): boolean {
    const key = `${code} ${field}`;
    if (!this.causes.has(key))
      this.causes.set(key, { code, severity, field: this.pathOf(field), count: 0, problems: [] });
    this.accepted = this.causes.get(key)!;
    return ++this.accepted.count <= this.mostOfACause;
  }

  private pathOf(field: string): FieldPath {
    return this.plan.fields.find(({ node }) => node.path.join('.') === field)?.node.path ?? [];
  }
}

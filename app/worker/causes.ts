import type { Plan } from '../engine/read/plan.ts';
import { byPlace, type Problem, type ProblemKind, type ProblemSink } from '../engine/read/problem.ts';
import type { Cause } from './protocol.ts';

const MOST_OF_A_CAUSE = 100;

/** Groups problems by their code and field. It counts all, and keeps the first of each group. */
export class Causes implements ProblemSink {
  readonly counts = { error: 0, warning: 0 };
  private readonly plan: Plan;
  private readonly causes = new Map<string, Cause>();
  private accepted: Cause | undefined;

  constructor(plan: Plan) {
    this.plan = plan;
  }

  accepts({ code, severity, field }: ProblemKind): boolean {
    const key = `${code} ${field}`;
    if (!this.causes.has(key)) {
      const path = this.plan.fields.find(({ node }) => node.path.join('.') === field)?.node.path ?? [];
      this.causes.set(key, { code, severity, field: path, count: 0, problems: [] });
    }
    this.accepted = this.causes.get(key)!;
    this.counts[severity]++;
    return ++this.accepted.count <= MOST_OF_A_CAUSE;
  }

  add(problem: Problem): void {
    this.accepted!.problems.push(problem);
  }

  /** Errors first, each in the order of the file. */
  list(): Cause[] {
    return [...this.causes.values()]
      .map((cause) => ({ ...cause, problems: cause.problems.toSorted(byPlace) }))
      .sort((a, b) => a.severity.localeCompare(b.severity) || byPlace(a.problems[0]!, b.problems[0]!));
  }
}

import type { JsonPath } from '../layout/tree.ts';
import type { FieldPlan } from '../plan/plan.ts';
import type { Walk } from './walk.ts';

/**
 * A value as the evaluator keeps it; only its plan tells what it is. A list is an array, or `Streamed`. A record is the
 * array of its slots. An object is `true` or null, since its fields have slots of their own.
 */
export type Raw = unknown;

/** An array that starts out with numbers alone would hold them as doubles, and give every integer back in a box. */
export function newSlots(count: number): Raw[] {
  const slots = new Array<Raw>(count);
  if (count > 0) slots[0] = undefined;
  return slots;
}

/** Stands for a list whose items went to the sink. */
export class Streamed {
  readonly length: number;

  constructor(length: number) {
    this.length = length;
  }
}

/** One record while it is read, or the whole result. */
export class Scope {
  readonly plan: FieldPlan;
  readonly outer: Scope | undefined;
  /** By slot. A field that is not finished has `undefined`. */
  values: Raw[];
  /** By slot, the last row that each field has read so far. */
  ends: (number | undefined)[] | undefined = undefined;
  readonly index: number;
  readonly line: number;
  readonly walk: Walk | undefined;
  hasError = false;
  /** It has been reported as too short, so each missing piece of it need not be. */
  isShort = false;
  hasBadCount = false;
  /** The rows that were reported to fail the pattern of their split, 32 to a key. */
  private failedRows: Map<number, number> | undefined = undefined;

  constructor(plan: FieldPlan, outer?: Scope, index = 0, line = 1, walk?: Walk) {
    this.plan = plan;
    this.outer = outer;
    this.values = newSlots(plan.slots);
    this.index = index;
    this.line = line;
    this.walk = walk;
  }

  /** This record, or the enclosing one that keeps the field. */
  holding(field: FieldPlan): Scope {
    return this.plan === field.owner ? this : this.outer!.holding(field);
  }

  valueOf(field: FieldPlan): Raw {
    return this.holding(field).values[field.slot];
  }

  hasAll(fields: readonly FieldPlan[]): boolean {
    return fields.every((field) => this.valueOf(field) !== undefined);
  }

  /** Notes that a field, and so the objects around it, has read up to this row. */
  reach(field: FieldPlan, row: number): void {
    const ends = (this.ends ??= []);
    for (let plan = field; plan !== this.plan; plan = plan.parent!)
      ends[plan.slot] = Math.max(ends[plan.slot] ?? -1, row);
  }

  /** Notes that a row fails its split's pattern, and tells whether that is news. */
  isNewlyFailed(row: number): boolean {
    const rows = (this.failedRows ??= new Map<number, number>());
    const [key, bit] = [Math.floor(row / 32), 1 << (row % 32)];
    const bits = rows.get(key) ?? 0;
    rows.set(key, bits | bit);
    return (bits & bit) === 0;
  }

  /** The place of a field's value in the result, or of this record. */
  pathTo(field: FieldPlan): JsonPath {
    const own = this.outer ? [...this.outer.pathTo(this.plan), this.index] : [];
    return [...own, ...field.node.path.slice(this.plan.node.path.length)];
  }

  /** One that a replay may write to. */
  copy(): Scope {
    const copy = new Scope(this.plan, this.outer, this.index, this.line, this.walk);
    copy.values = [...this.values];
    return copy;
  }
}

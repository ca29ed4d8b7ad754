// What a list function such as `SUM` keeps of a list as it streams by. Only `INDEX` and `LOOKUP` keep the values.

import type { FormulaType } from '../layout/formula/functions.ts';
import type { Decimal } from './decimal.ts';
import { comparer, Failure, isFilled, millisecondsOf, type Filled, type Operand } from './operand.ts';

export type AccumulatorKind = 'count' | 'sum' | 'min' | 'max' | 'first' | 'last' | 'all';

export class Accumulator {
  /** Of the filled values. */
  count = 0;
  /** The sum, or the value that is kept. */
  value: Filled | null = null;
  /** The first value that could not be taken. */
  failure: Failure | undefined = undefined;
  /** For `all`: every value, the empty and the bad ones too. */
  readonly values: Operand[] = [];
  private readonly kind: AccumulatorKind;
  private readonly type: FormulaType;
  private readonly compare: (a: Filled, b: Filled) => number;
  private positions: Map<unknown, number> | undefined = undefined;

  constructor(kind: AccumulatorKind, type: FormulaType) {
    this.kind = kind;
    this.type = type;
    this.compare = comparer(type);
  }

  add(operand: Operand, count = 1): void {
    const { kind, value } = this;
    if (kind === 'all') return void this.values.push(operand);
    if (operand instanceof Failure) this.failure ??= operand;
    if (!isFilled(operand)) return;
    this.count += count;
    if (value === null || kind === 'last') this.value = operand;
    else if (kind === 'sum') this.value = (value as Decimal).plus(operand as Decimal);
    else if (kind === 'min' ? this.compare(operand, value) < 0 : kind === 'max' && this.compare(operand, value) > 0)
      this.value = operand;
  }

  /** Adds what another has gathered, such as that of a list inside a record. */
  absorb(other: Accumulator): void {
    this.failure ??= other.failure;
    if (this.kind !== 'all') this.add(other.value, other.count);
    else for (const value of other.values) this.values.push(value);
  }

  /** Where the first equal value is. If there is none, a bad value might have been it. */
  positionOf(wanted: Filled): number | Failure | undefined {
    if (!this.positions) {
      this.positions = new Map();
      for (let index = this.values.length - 1; index >= 0; index--) {
        const value = this.values[index];
        this.positions.set(isFilled(value) ? this.keyOf(value) : value instanceof Failure ? Failure : null, index);
      }
    }
    const { positions, values } = this;
    return positions.get(this.keyOf(wanted)) ?? (values[positions.get(Failure) ?? -1] as Failure | undefined);
  }

  private keyOf(value: Filled): unknown {
    if (typeof value === 'object')
      return value.places === 0 ? value.toString() : value.toString().replace(/\.?0*$/, '');
    return this.type === 'time' || this.type === 'datetime' ? millisecondsOf(value as string) : value;
  }
}

// Exact decimal arithmetic for formulas. A value keeps its number of places, so `1.50 + 1` is `2.50`. Amounts of money
// fit in a double's whole numbers, and are worked out there; only longer ones pay for a bigint.

import { POWERS_OF_TEN } from './number-scan.ts';

type Units = number | bigint;

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** So many digits are sure to be exact in a double. */
const SAFE_DIGITS = 15;
/** More than the 17 digits that tell doubles apart. */
const QUOTIENT_DIGITS = 40;

const isSafe = (units: number) => Math.abs(units) <= Number.MAX_SAFE_INTEGER;
const tenTo = (power: number) => 10n ** BigInt(power);
const narrowed = (units: bigint): Units => (isSafe(Number(units)) ? Number(units) : units);

function shifted(units: Units, places: number): Units {
  if (places === 0) return units;
  const product = typeof units === 'number' && places <= SAFE_DIGITS ? units * POWERS_OF_TEN[places]! : Infinity;
  return isSafe(product) ? product : narrowed(BigInt(units) * tenTo(places));
}

export class Decimal {
  /** The value is `units` divided by ten to the power of `places`. It is a bigint only if a double cannot hold it. */
  readonly units: Units;
  readonly places: number;

  constructor(units: Units, places = 0) {
    this.units = units;
    this.places = places;
  }

  /** Of a value as results have it. A double counts as the digits that it prints as. Undefined if it is no number. */
  static of(value: unknown): Decimal | undefined {
    if (typeof value === 'string') return ofShortText(value) ?? ofText(value);
    if (typeof value === 'bigint') return new Decimal(narrowed(value));
    if (typeof value !== 'number') return undefined;
    for (let places = 0; places <= 4; places++) {
      const units = Math.round(value * POWERS_OF_TEN[places]!);
      if (units / POWERS_OF_TEN[places]! === value && Math.abs(units) < 1e15) return new Decimal(units, places);
    }
    return ofText(String(value));
  }

  get isZero(): boolean {
    return this.units === 0;
  }

  plus(other: Decimal, sign: 1 | -1 = 1): Decimal {
    const places = Math.max(this.places, other.places);
    const a = shifted(this.units, places - this.places);
    const b = shifted(other.units, places - other.places);
    const sum = typeof a === 'number' && typeof b === 'number' ? a + sign * b : Infinity;
    return new Decimal(isSafe(sum) ? sum : narrowed(BigInt(a) + BigInt(sign) * BigInt(b)), places);
  }

  minus(other: Decimal): Decimal {
    return this.plus(other, -1);
  }

  times({ units: b, places }: Decimal): Decimal {
    const { units: a } = this;
    const product = typeof a === 'number' && typeof b === 'number' ? a * b : Infinity;
    return new Decimal(isSafe(product) ? product : narrowed(BigInt(a) * BigInt(b)), this.places + places);
  }

  /** The double nearest to the quotient. `other` must not be zero. */
  dividedBy(other: Decimal): number {
    const a = shifted(this.units, Math.max(0, other.places - this.places));
    const b = shifted(other.units, Math.max(0, this.places - other.places));
    if (typeof a === 'number' && typeof b === 'number') return a / b + 0;
    const places = QUOTIENT_DIGITS + String(b).length;
    return Number(`${(BigInt(a) * tenTo(places)) / BigInt(b)}e-${places}`);
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.places);
  }

  abs(): Decimal {
    return this.units < 0 ? this.negated() : this;
  }

  /** To exactly so many places; with a negative number, to tens or hundreds. A half goes away from zero. */
  rounded(places: number): Decimal {
    if (places >= this.places) return new Decimal(shifted(this.units, places - this.places), places);
    const divisor = tenTo(this.places - places);
    const size = (BigInt(this.abs().units) + divisor / 2n) / divisor;
    const units = narrowed(this.units < 0 ? -size : size);
    return places < 0 ? new Decimal(shifted(units, -places)) : new Decimal(units, places);
  }

  /** Negative, zero or positive. */
  compare(other: Decimal): number {
    const a = shifted(this.units, Math.max(0, other.places - this.places));
    const b = shifted(other.units, Math.max(0, this.places - other.places));
    return a < b ? -1 : a > b ? 1 : 0;
  }

  /** Undefined unless it is a whole number. */
  toWhole(): Units | undefined {
    const whole = this.places === 0 ? this : this.rounded(0);
    return whole.compare(this) !== 0 ? undefined : whole.isZero ? 0 : whole.units;
  }

  toNumber(): number {
    const { units, places } = this;
    // Adding 0 turns -0 into 0.
    return typeof units === 'number' && places < POWERS_OF_TEN.length
      ? units / POWERS_OF_TEN[places]! + 0
      : Number(this.toString());
  }

  toString(): string {
    const { units, places } = this;
    if (places === 0) return String(units);
    const digits = String(units < 0 ? -units : units).padStart(places + 1, '0');
    return `${units < 0 ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
}

function ofShortText(text: string): Decimal | undefined {
  const first = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length > SAFE_DIGITS) return undefined;
  let units = 0;
  let point = -1;
  for (let at = first; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT && point < 0) point = at;
    else if ((code - ZERO) >>> 0 <= 9) units = units * 10 + (code - ZERO);
    else return undefined;
  }
  if (text.length === first + (point < 0 ? 0 : 1)) return undefined;
  return new Decimal(first === 1 ? 0 - units : units, point < 0 ? 0 : text.length - point - 1);
}

function ofText(text: string): Decimal | undefined {
  const [, sign, whole, fraction = '', exponent = 0] = /^(-?)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,3}))?$/.exec(text) ?? [];
  if (!whole && !fraction) return undefined;
  const places = fraction.length - Number(exponent);
  return new Decimal(shifted(narrowed(BigInt(sign! + whole + fraction)), Math.max(0, -places)), Math.max(0, places));
}

import Big from 'big.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Decimal } from './decimal.ts';

const digits = (maxLength) => fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength });
/** On both sides of the 15 digits up to which a double is used. */
const numerals = fc
  .tuple(
    fc.constantFrom('', '-'),
    fc.oneof(digits(4), digits(9), digits(30)),
    fc.option(fc.oneof(digits(4), digits(20))),
  )
  .map(([sign, whole, fraction]) => `${sign}${whole}${fraction === null ? '' : `.${fraction}`}`);
const placesOf = (text) => text.split('.')[1]?.length ?? 0;
const fixed = (big, places) => big.toFixed(places, Big.roundHalfUp).replace(/^-(?=[0.]+$)/, '');
const holds = (seed, ...args) => fc.assert(fc.property(...args), { seed, numRuns: 1500 });

test('sums, differences and products are those of big.js, with the places of their operands', () =>
  holds(1, numerals, numerals, (a, b) => {
    const [x, y] = [Decimal.of(a), Decimal.of(b)];
    const longest = Math.max(placesOf(a), placesOf(b));
    expect([x.plus(y), x.minus(y), x.times(y)].map(String)).toEqual([
      fixed(Big(a).plus(b), longest),
      fixed(Big(a).minus(b), longest),
      fixed(Big(a).times(b), placesOf(a) + placesOf(b)),
    ]);
    expect(x.compare(y)).toBe(Big(a).cmp(b));
  }));

test('a quotient is the nearest double', () => {
  const Long = Object.assign(Big(), { DP: 150 });
  holds(2, numerals, numerals, (a, b) => {
    fc.pre(!Big(b).eq(0));
    expect(Decimal.of(a).dividedBy(Decimal.of(b))).toBe(Number(Long(a).div(b).toString()) + 0);
  });
});

test('a half is rounded away from zero', () =>
  holds(3, numerals, fc.integer({ min: -5, max: 8 }), (a, places) => {
    const expected = fixed(Big(a).round(places, Big.roundHalfUp), Math.max(0, places));
    expect(String(Decimal.of(a).rounded(places))).toBe(expected);
  }));

test('a double counts as the digits that it prints as, and comes back the same', () =>
  holds(4, fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }), numerals.map(Number)), (number) => {
    expect(Big(String(Decimal.of(number))).eq(String(number))).toBe(true);
    expect(Decimal.of(number).toNumber()).toBe(number + 0);
  }));

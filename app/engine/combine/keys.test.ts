import Big from 'big.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueKeyMaker } from './comparison.ts';
import { keyMaker } from './keys.ts';

const order = (a, b) => (a < b ? -1 : Number(a > b));
const isEmpty = (value) => value === null || value === '';

const texts = fc.string({ unit: fc.constantFrom(...'ab \0\x01\x0e\x0f\t\n\r\x7f\x80é😀\uffff'), maxLength: 3 });
const digits = fc.string({ unit: fc.constantFrom(...'0019'), minLength: 1, maxLength: 3 });
const decimals = fc
  .tuple(fc.constantFrom('', '-'), digits, digits, fc.constantFrom(0, 0, 38, 40))
  .chain(([sign, whole, fraction, zeros]) =>
    fc.constantFrom(
      `${sign}${whole}${'0'.repeat(zeros)}`,
      `${sign}${whole}.${fraction}`,
      `${sign}0.${'0'.repeat(zeros)}${fraction}`,
    ),
  );
const numbers = fc.oneof(decimals, fc.double({ noNaN: true, noDefaultInfinity: true }), fc.bigInt(-9n, 9n));
const moments = fc
  .tuple(
    fc.constantFrom('1969-12-31T23', '1970-01-01T00', '1970-01-01T01', '2031-03-04T10'),
    fc.constantFrom('', '.5', '.50', '.05'),
    fc.constantFrom('Z', '+01:00', '-01:00'),
  )
  .map(([hour, fraction, offset]) => `${hour}:00:00${fraction}${offset}`);

test.each([
  ['text', texts, order],
  ['decimal', numbers, (a, b) => Big(String(a)).cmp(String(b))],
  ['datetime', moments, (a, b) => order(Date.parse(a), Date.parse(b))],
  ['boolean', fc.boolean(), order],
])('keys of %s sort as the values do, with empty ones last, whatever follows them', (type, filled, compare) => {
  const values = fc.option(filled);
  const property = fc.property(values, values, fc.boolean(), (a, b, isDescending) => {
    const keyOf = keyMaker({ type }, isDescending);
    const expected =
      isEmpty(a) || isEmpty(b) ? order(isEmpty(a), isEmpty(b)) : isDescending ? compare(b, a) : compare(a, b);
    expect(keyOf(a)).not.toMatch(/[\t\n]/);
    if (expected === 0) expect(keyOf(a)).toBe(keyOf(b));
    else for (const [x, y] of ['\0\uffff', '\uffff\0']) expect(order(keyOf(a) + x, keyOf(b) + y)).toBe(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

test('the key of a lone surrogate survives being stored as UTF-8', () => {
  const key = keyMaker({ type: 'text' })('a\ud800');
  expect(new TextDecoder().decode(new TextEncoder().encode(key))).toBe(key);
});

test('`same` takes two ways to store one text for equal', () => {
  const keyOf = valueKeyMaker({ type: 'text' });
  expect(keyOf('Quay\u00a0Cafe\u0301')).toBe(keyOf('Quay Café'));
  expect(keyOf('Quay Cafe')).not.toBe(keyOf('Quay Café'));
});

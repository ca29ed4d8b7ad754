import fc from 'fast-check';
import { expect, test } from 'vitest';
import { records } from '../../index.ts';
import { all, inPieces, layoutOf, read } from '../../testing/read.ts';

const ROWS = {
  name: 'rows',
  row: 1,
  rows: { until: 'closing' },
  each: 'row',
  fields: [{ name: 'amount' }, { name: 'balance', col: 1 }],
  checks: [{ name: 'running', formula: 'PREVIOUS(balance) + amount = balance' }],
};
const statement = (keys, check) =>
  layoutOf(
    [
      { name: 'opening', label: 'opening' },
      { ...ROWS, ...keys },
      { name: 'closing', label: 'closing' },
    ],
    {
      defaults: { type: 'decimal' },
      checks: [{ formula: 'opening + SUM(rows.amount) = closing', ...check }],
    },
  );
const failures = ({ problems }) => problems.map(({ code, line }) => `${code} ${line}`).sort();

test('a spoilt amount fails where the balance first breaks, and at the total, however the file arrives', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: -99_999, max: 99_999 }), { minLength: 2, maxLength: 40 }),
      fc.nat(),
      fc.integer({ min: 4, max: 50 }),
      async (cents, choice, size) => {
        const money = (count) => (count / 100).toFixed(2);
        const balance = (count) => money(cents.slice(0, count).reduce((sum, one) => sum + one, 500));
        const text = (spoilt) =>
          `opening 5.00\n${cents.map((one, at) => `${money(one + +(at === spoilt))} ${balance(at + 1)}\n`).join('')}closing ${balance(Infinity)}\n`;
        expect(read(statement(), text(-1), { chunkBytes: size }).problems).toEqual([]);

        const spoilt = 1 + (choice % (cents.length - 1));
        const whole = read(statement(), text(spoilt));
        expect(failures(whole)).toEqual([`failed-check ${spoilt + 2}`, `failed-check ${cents.length + 2}`].sort());
        const problems = [];
        const streamed = records(statement(), inPieces(text(spoilt), size), { onProblem: (one) => problems.push(one) });
        expect([await all(streamed), problems]).toEqual([whole.value.rows, whole.problems]);
      },
    ),
    { seed: 1, numRuns: 60 },
  ));

test('a tolerance lets the sides differ by that much, and no more', () => {
  const problems = (closing) =>
    read(statement({}, { tolerance: 0.01 }), `opening 1\n2 3\nclosing ${closing}\n`).problems;
  expect([problems('3.01'), problems('3.02')]).toMatchObject([[], [{ message: expect.stringContaining('is 0.02') }]]);
});

test('a check on a bad value is not made', () => {
  expect(failures(read(statement(), 'opening 1\n2 3\nx 9\nclosing 9\n'))).toEqual(['bad-value 3']);
});

test('a record that a filter drops is in no sum, but the balance runs through it', () => {
  const result = read(statement({ where: 'amount > 0' }), 'opening 1\n2 3\n-1 2\n4 6\nclosing 7\n');
  expect([result.value.rows.length, result.problems]).toEqual([2, []]);
});

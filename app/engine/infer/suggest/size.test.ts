// More of the same data gives the same layout.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, suggestLayout } from '../../index.ts';
import { lines } from '../testing/pointer.ts';

const NAMES = ['Rope', 'Hook and eye', 'Net', 'Anchor chain', 'Oar'];
const amount = (seed) => 1 + ((seed * seed * 7919 + seed * 104_729) % 9973) / 4;
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at)).flat();

const KINDS = {
  blocks: (at) => [`List L${at}`, 'name qty', ...times(3, (row) => `${'abc'[row]} ${amount(3 * at + row)}`), ''],
  table: (at) => [...(at === 0 ? ['day,item,amount'] : []), `2031-01-${10 + (at % 19)},${NAMES[at % 5]},${amount(at)}`],
  outline: (at) => [`interface Vlan${at}`, ` description ${NAMES[at % 5]}`, ` weight ${amount(at)}`, '!'],
  report(at) {
    const amounts = times(3, (row) => amount(3 * at + row));
    const figure = (value) => value.toFixed(2).padStart(10);
    const rows = amounts.map((value, row) => `2031-01-1${row}  ${NAMES[(at + row) % 5].padEnd(14)}${figure(value)}`);
    return [`Depot: D${at}`, ...rows, `  Total${' '.repeat(19)}${figure(amounts.reduce((a, b) => a + b))}`, ''];
  },
};
const layoutOf = (kind, count) => suggestLayout(lines(...times(count, KINDS[kind])));

test.each(Object.keys(KINDS))('%s', (kind) => {
  const small = layoutOf(kind, 12);
  const isSame = (count) => void expect(layoutOf(kind, count)).toEqual(small);
  fc.assert(fc.property(fc.integer({ min: 13, max: 700 }), isSame), { seed: 20_311_231, numRuns: 4 });
});

test.each(Object.keys(KINDS))('%s, thousands of times', { tags: ['heavy'] }, (kind) => {
  for (const count of [3300, 3400, 9000]) expect(layoutOf(kind, count)).toEqual(layoutOf(kind, 12));
});

test('a section that starts far down is found, and ends the one before', () => {
  const text = lines(
    'POINTS',
    ...times(2000, (at) => `${amount(at)} ${amount(at + 1)}`),
    'LOADS',
    ...times(1500, (at) => `${amount(at)}`),
  );
  const { value, problems } = parse(suggestLayout(text), text);
  expect([value.points.length, value.loads.length, problems]).toEqual([2000, 1500, []]);
});

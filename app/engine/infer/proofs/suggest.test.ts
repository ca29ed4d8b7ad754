import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, suggestLayout } from '../../index.ts';
import { lines } from '../testing/pointer.ts';

const AMOUNTS = [
  '2031-01-02,Mill,-45.20',
  '2031-01-05,Forge,310.85',
  '2031-01-09,Quay,-17.63',
  '2031-01-12,Loom,-88.04',
];
const withBalances = (...balances) => AMOUNTS.map((row, at) => `${row},${balances[at]}`);
const codesOf = (layout, text) => [...new Set(parse(layout, text).problems.map(({ code }) => code))];

test.each([
  ['a row of totals', lines('day,payee,amount', ...AMOUNTS, 'Total,,159.98')],
  ['a total above its list', lines('Sum: 159.98', '', 'day,payee,amount', ...AMOUNTS)],
  ['a running balance', lines('day,payee,amount,balance', ...withBalances('954.80', '1265.65', '1248.02', '1159.98'))],
  [
    'the same, newest first',
    lines('day,payee,amount,balance', ...withBalances('954.80', '1265.65', '1248.02', '1159.98').reverse()),
  ],
  [
    'amounts with no sign',
    lines('day,payee,amount,balance', ...withBalances('954.80', '1265.65', '1248.02', '1159.98')).replaceAll(',-', ','),
  ],
  [
    'an opening and a closing balance',
    lines('Opening: 1021.37', '', 'day,payee,amount', ...AMOUNTS, '', 'Closing: 1181.35'),
  ],
  [
    'a sum in each row',
    lines('net,tax,gross', '310.85,62.17,373.02', '17.63,3.53,21.16', '88.04,17.61,105.65', '45.20,9.04,54.24'),
  ],
  [
    'entries that add up to zero',
    lines(
      'Entry: A',
      '  4010  310.85',
      '  1930  -310.85',
      'Entry: B',
      '  5020  88.04',
      '  2640  17.61',
      '  1930  -105.65',
      'Entry: C',
      '  6110  45.27',
      '  1930  -45.27',
    ),
  ],
])('%s catches a spoilt digit', (_, text) => {
  const layout = suggestLayout(text);
  expect(codesOf(layout, text)).toEqual([]);
  expect(codesOf(layout, text.replace('310.85', '370.85'))).toEqual(['failed-check']);
});

test('a check that a sibling fails is not taken', () => {
  const [one, other] = ['159.98', '12.34'].map((sum) => lines(`Limit: ${sum}`, '', 'day,payee,amount', ...AMOUNTS));
  expect(suggestLayout([one, other]).checks).toBeUndefined();
});

test('a small number that equals the length of a list is neither its count nor its check', () => {
  const file = (...rows) => lines('Shift,3', '', 'item,qty', ...rows);
  const { value, problems } = parse(suggestLayout(file('bolt,4', 'nut,7', 'pin,2')), file('rod,1', 'cap,5'));
  expect([value.rows.length, problems]).toEqual([2, []]);
});

test('numbers that have nothing to do with each other get no check', () => {
  const rows = fc.array(fc.noBias(fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 4, maxLength: 4 })), {
    minLength: 3,
    maxLength: 8,
  });
  const hasNone = (table, stated) => {
    const text = lines(`Batch: ${stated}`, '', 'a,b,c,d', ...table.map(String));
    expect(JSON.stringify(suggestLayout(text))).not.toContain('checks');
  };
  fc.assert(fc.property(rows, fc.integer({ min: 1, max: 200 }), hasNone), { seed: 20_311_231, numRuns: 150 });
});

test('a closing balance tells that the last row is missing', () => {
  const rows = ['Rent,-512.40,1904.77', 'Wages,1310.25,3215.02', 'Fuel,-61.83,3153.19', 'Books,-27.16,3126.03'];
  const statement = (some) => ['Closing balance:,3126.03', '', 'Item,Amount,Balance', ...some, ''].join('\n');
  const layout = suggestLayout(statement(rows));
  expect(parse(layout, statement(rows)).problems).toEqual([]);
  expect(parse(layout, statement(rows.slice(0, -1))).problems).toMatchObject([{ code: 'failed-check' }]);
});

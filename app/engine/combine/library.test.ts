import { expect, test } from 'vitest';
import { columns, parse, readLayout, records } from '../index.ts';
import { CARD, JANUARY, KASSE, ledger, UNION, withField } from '../testing/banks.ts';

const SORTED = ledger({ sort: ['date'] });
const CARD_ROWS = [
  { date: '2031-01-03', text: 'tea', amount: '-12.5', balance: null },
  { date: null, text: 'fee', amount: '7', balance: null },
];

test('a set gives the rows of its table, with the columns and types of all its layouts', () => {
  expect(parse(SORTED, CARD)).toEqual({ value: CARD_ROWS, problems: [], counts: { error: 0, warning: 0 } });
  expect(parse(SORTED, JANUARY).value).toHaveLength(3);
});

test('records takes a set and a stream', async () => {
  async function* bytes() {
    for (const byte of Buffer.from(CARD)) yield Uint8Array.of(byte);
  }
  const rows = [];
  for await (const row of records(SORTED, bytes())) rows.push(row);
  expect(rows).toEqual(CARD_ROWS);
});

test('columns takes a set, whose table may rename columns and hold the name of the file', () => {
  const set = ledger({ columns: [{ field: 'balance', header: 'left' }, { field: 'file' }], sort: ['balance'] });
  expect(columns(set, JANUARY, { fileName: 'a' }).value).toEqual({
    left: Float64Array.of(93, 96, 993),
    file: ['a', 'a', 'a'],
  });
});

test('a file that no layout of the set is for gives null and a problem', () => {
  expect(parse(SORTED, '?')).toMatchObject({ value: null, problems: [{ code: 'wrong-layout' }] });
});

test("a program's check is for the layouts that have its list", () => {
  const set = ledger({}, [KASSE, { ...UNION, fields: [{ ...UNION.fields[0], name: 'card' }] }]);
  const checks = { card: () => 'No.' };
  expect([CARD, JANUARY].map((text) => parse(set, text, { checks }).counts.error)).toEqual([2, 0]);
  expect(() => parse(set, CARD, { checks: { cart: () => 'No.' } })).toThrow('cart');
});

test('a clash of types is refused, unless the table leaves that column out', () => {
  const layouts = [KASSE, withField(UNION, { name: 'balance', formula: 'text' })];
  expect(() => parse(ledger({}, layouts), CARD)).toThrow('“balance” is integer in “Kasse” and text in “Union”');
  expect(parse(ledger({ columns: [{ field: 'text' }] }, layouts), CARD).value).toEqual([
    { text: 'fee' },
    { text: 'tea' },
  ]);
});

test('a set takes no select', () => {
  expect(() => columns(SORTED, CARD, { select: 'rows' })).toThrow('takes no "select"');
});

const MATRIX = { gridpick: 1, fields: [{ name: 'grid', rows: 2, cols: 2 }] };

test.each([
  [ledger({ same: ['dat'] }), 'table.same[0]: no layout gives a column "dat"; did you mean "date"?'],
  [ledger({ sort: [{ by: 'sum' }] }), 'table.sort[0].by: no layout gives a column "sum"'],
  [ledger({ columns: [{ field: 'text', places: 2 }] }), 'table.columns[0].places: "places" is for numbers'],
  [ledger({ from: 'rows' }), 'table.from: unknown key'],
  [ledger({}, []), 'layouts'],
  [ledger({}, [KASSE, MATRIX]), 'layouts[1]: a matrix has no named columns'],
  [ledger({}, [KASSE, withField(UNION, { name: 'x', formula: 'y' })]), 'layouts[1].fields[0].fields[3].formula'],
  [{ ...KASSE, exports: { all: { sort: ['dat'] } } }, 'exports.all.sort[0]: no field is named "dat"'],
  [{ ...KASSE, exports: { all: { same: ['rows'] } } }, 'exports.all.same[0]: "rows" holds the rows of this table'],
  [{ ...MATRIX, exports: { all: { same: true } } }, 'exports.all.same: a matrix has no named columns'],
])('fault %#: $1', (json, message) => {
  expect(() => readLayout(json)).toThrow(message);
});

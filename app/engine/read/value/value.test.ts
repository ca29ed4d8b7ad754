// Values that would come out changed, and the hints that say what to do about them.
import { describe, expect, test } from 'vitest';
import { layoutOf, read, write } from '../../testing/read.ts';

const column = (keys, text, settings) =>
  read(layoutOf([{ name: 'a', rows: 'rest', ...keys }], { split: { by: 'none' }, ...settings }), text);
const outcome = ({ value, problems }) => [value.a, problems.map(({ code, line }) => `${code} ${line}`)];

test('a whole number that a double would change is an error', () => {
  const text = '0.5\n9007199254740993\n9007199254740992\n1000000000000000000000\n1.2345678901234567891e30\n';
  expect(outcome(column({ type: 'number' }, text))).toEqual([
    [0.5, null, 9007199254740992, 1e21, 1.2345678901234568e30],
    ['bad-value 2'],
  ]);
});

test.each(['number', 'decimal'])('a second currency in a column of %s is an error', (type) => {
  expect(outcome(column({ type }, '$1\n2\n€3\n$4\n'))[1]).toEqual(['bad-value 3']);
  expect(outcome(column({ type, cols: 'rest' }, '$1 €2\n$3 €4\n', { split: { by: 'whitespace' } }))[1]).toEqual([]);
});

test('`rejectCodes` refuses what would lose a zero or a letter', () => {
  expect(outcome(column({ type: 'number', rejectCodes: true }, '120\n0120\n0.5\n3E2\n0\n1.5E2\n'))).toEqual([
    [120, null, 0.5, null, 0, 150],
    ['bad-value 2', 'bad-value 4'],
  ]);
});

describe('a number at a fixed place', () => {
  const field = { name: 'n', chars: [2, 5], type: 'number' };
  const lines = (text) =>
    [
      { each: 'row', fields: [field] },
      { ...field, rows: 'rest' },
    ].map((list) => read(layoutOf([{ ...list, name: 'a' }]), text).problems.map(({ line }) => line));
  test.each([
    ['A 00125\nB 003\n', [2]],
    ['A   125\nB 123\n', [2]],
    ['A   1\nB   399\n', [1]],
    ['A 125\nB 39999\nC 7\n', []],
    ['A   125\nB\n', []],
  ])('in %j is cut short on the lines %j', (text, cut) => expect(lines(text)).toEqual([cut, cut]));
});

test.each([
  ['14.03.2031 -1.234\n15.03.2031 -8\n', [null, -8]],
  ['2031-03-14 -1.200\n2031-03-15 -8\n', [null, -8]],
  ['14.03.2031 1.234\n15.03.2031 2.500\n', [1.234, 2.5]],
  ['2031-03-14 1.234\n2031-03-15 2\n', [1.234, 2]],
  ['14.03.2031 1.200\n15.03.2031 8\n16.03.2031 0.5\n', [1.2, 8, 0.5]],
])('a point before three digits, in %j', (text, values) => {
  expect(column({ type: 'number', col: 1 }, text, { split: { by: 'whitespace' } }).value.a).toEqual(values);
});

test.each([1500, 30_000])('a decimal comma %i lines below points that were taken as in English is an error', (far) => {
  expect(outcome(column({ type: 'number' }, `${'1.234\n'.repeat(far)}2,5\n`))[1]).toEqual([`bad-value ${far + 1}`]);
});

test('a number stays a number through `template` and `map`', () => {
  const fields = [
    { name: 'a', col: 0, type: 'number', decimalMark: ',' },
    { name: 'b', template: '-{a}', type: 'number', decimalMark: ',' },
    { name: 'c', col: 1, type: 'decimal', decimalMark: ',', convert: [{ map: { trace: 1.125 } }] },
  ];
  expect(read(layoutOf(fields), '1,234 trace').value).toEqual({ a: 1.234, b: -1.234, c: '1.125' });
});

test('a label is not found inside a quoted cell', () => {
  const layout = layoutOf([{ name: 'user', label: { contains: 'user' } }], { split: { by: 'whitespace', quote: '"' } });
  expect(read(layout, '"für user bo" "user" user cron').value).toEqual({ user: 'cron' });
});

test('a mark that stands one blank before its number stays with it under an aligned header', () => {
  const layout = layoutOf([{ name: 'a', rows: 'rest', cols: 'rest' }], { split: { by: 'aligned' } });
  expect(read(layout, 'Bottle   Iron\nB1       0.42\nB2     < 0.05\n').value.a[2]).toEqual(['B2', '< 0.05']);
});

test('NDJSON repeats the values around its list', () => {
  const ports = { name: 'ports', row: 1, each: 'row', fields: [{ name: 'name' }] };
  const hosts = { name: 'hosts', row: 1, each: { startsAt: 'host' }, fields: [{ name: 'name', col: 1 }, ports] };
  const { text } = write(layoutOf([{ name: 'site' }, hosts]), 'quay\nhost a\np1\nhost b\np2\n', { format: 'ndjson' });
  expect(text).toBe('{"site":"quay","hosts.name":"a","name":"p1"}\n{"site":"quay","hosts.name":"b","name":"p2"}\n');
});

describe('the advice of a hint mends its problem', () => {
  const adviceOf = ({ problems: [{ message, hint }] }) => `${message} ${hint ?? ''}`;

  test.each([
    ['date', '03.04.2031'],
    ['date', '3-4-2031'],
    ['date', '03. 04. 2031'],
    ['datetime', '03/04/2031 8:15:30.5 pm'],
    ['datetime', '03.04.2031, 08:15+02:00'],
    ['date', '25/04/31'],
    ['datetime', '25.04.31 08:15'],
  ])('each pattern that is named for the %s %j reads it', (type, text) => {
    const formats = [...adviceOf(column({ type }, text)).matchAll(/"([dM][dM][^"]+)"/g)].map(([, format]) => format);
    expect(formats).not.toEqual([]);
    for (const format of formats) expect(column({ type, format }, text).problems).toEqual([]);
  });

  test.each([
    [{ type: 'number' }, '1,234', '"decimalMark": ","', { decimalMark: ',' }],
    [{ type: 'number' }, '(7.20)', '"negative": "brackets"', { negative: 'brackets' }],
    [{ type: 'number' }, 'gone', '"nulls"', { nulls: ['gone'] }],
    [{ type: 'number' }, '#DIV/0!', '"nulls"', { nulls: ['#DIV/0!'] }],
    [{ type: 'number' }, '12 kg', '"affix"', { affix: 'kg' }],
    [{ type: 'number' }, 'AB12', 'type "text"', { type: 'text' }],
    [{ type: 'number' }, '9007199254740993', '"integer"', { type: 'integer' }],
    [{ type: 'number' }, '$1\n€2', '"affix"', { affix: ['$', '€'] }],
    [{ type: 'number', rejectCodes: true }, '012', '"rejectCodes": false', { rejectCodes: false }],
    [{ type: 'number', decimalMark: '.' }, '2,5', '"decimalMark"', { decimalMark: undefined }],
    [{ type: 'integer' }, '2.5', 'type "number"', { type: 'number' }],
    [{ type: 'date' }, '45657', '"excel"', { format: 'excel' }],
    [{ type: 'date', format: 'dd/mm/yyyy' }, '28/11/2031', '"MM"', { format: 'dd/MM/yyyy' }],
    [{ type: 'number' }, '4\n5\nTotal', '"skip"', { skip: 'Total' }],
    [{ type: 'number' }, '4\n5\nTotal', '"until"', { rows: { until: 'Total' } }],
    [{ row: { find: 'x' } }, 'a', '"optional"', { optional: true }],
    [{ label: 'x' }, 'a: 1', '"label"', { label: ['x', 'a'] }],
    [{ col: 3 }, 'a', '"optional"', { optional: true }],
    [{ split: { by: 'pattern', pattern: '(a)' } }, 'a\nb', '"skip"', { skip: 'b' }],
    [{ type: 'number', rows: 1, complete: true }, '1\n5', '"complete": false', { complete: false }],
    [{ type: 'number', complete: true }, '45.20\n3.85\n49.05', '"skip"', { skip: '49.05' }],
    [{ rows: undefined, split: { by: 'whitespace' }, complete: true }, '5 CR', '"join"', { join: ' ' }],
  ])('%j on %j: %s', (keys, text, advice, change) => {
    expect(adviceOf(column(keys, text))).toContain(advice);
    expect(column({ ...keys, ...change }, text).problems).toEqual([]);
  });

  const split = { by: 'delimited', separator: ',' };
  const table = (keys, inner) => ({
    each: 'row',
    header: true,
    ...keys,
    fields: [
      { name: 'x', ...inner },
      { name: 'y', type: 'number' },
    ],
  });
  test.each([
    ['x,y\na\n', '"ragged"', table({ ragged: true })],
    ['x,y\n-,kg\na,1\n', '"header": { "rows": 2 }', table({ header: { rows: 2 } })],
    ['x,y\na,1\nx,y\n', '"skip"', table({ skip: 'x' })],
    ['x,x,y\na,b,1\n', '"nth"', table({}, { col: { header: 'x', nth: 2 } })],
    ['y\n1\n', '"optional"', table({}, { optional: true })],
    ['x,y\n"a"b,1\n', '"quote": null', table(), { split: { ...split, quote: null } }],
  ])('a table in %j: %s', (text, advice, mended, settings = { split }) => {
    expect(adviceOf(column(table(), text, { split }))).toContain(advice);
    expect(column(mended, text, settings).problems).toEqual([]);
  });
});

test('a default that is spelt as the file spells its dates comes out as they do', () => {
  const days = (standIn) => {
    const day = { name: 'day', col: 1, type: 'date', format: 'dd.MM.yyyy', default: standIn };
    const layout = layoutOf([{ name: 'a', each: 'row', fields: [day] }], {
      split: { by: 'delimited', separator: ',' },
    });
    return read(layout, 'x,01.02.2024\ny,\n').value.a.map(({ day }) => day);
  };
  expect(days('31.12.2024')).toEqual(['2024-02-01', '2024-12-31']);
  expect(days('open')).toEqual(['2024-02-01', 'open']);
});

import { expect, test } from 'vitest';
import { parse, suggestLayout } from '../../index.ts';
import { lines } from '../testing/pointer.ts';

const suggested = (sample, sibling = sample) => parse(suggestLayout(sample), sibling);

test('a plain CSV becomes a typed table', () => {
  expect(suggested('Order,Sold on,Sum\n#1,14.03.2031,"1,5"\n#2,15.03.2031,2\n').value).toEqual({
    rows: [
      { order: '#1', soldOn: '2031-03-14', sum: 1.5 },
      { order: '#2', soldOn: '2031-03-15', sum: 2 },
    ],
  });
});

test('labels, a table and a matrix are found, and nothing else', () => {
  const file = (name, nodes, ...rest) =>
    lines('# export', `NAME : ${name}`, `NODES : ${nodes}`, '', 'SITES', 'id load', ...rest, 'END');
  const sample = file('ring', 3, '1 4', '2 5', '3 6', '', 'DISTANCES', '0 1 2', '1 0 3', '2 3 0');
  expect(suggested(sample, file('old town', 1, '1 2.5', '', 'DISTANCES', '0'))).toMatchObject({ problems: [] });
  expect(suggested(sample, file('old town', 1, '1 2.5', '', 'DISTANCES', '0')).value).toEqual({
    name: 'old town',
    nodes: 1,
    sites: [{ id: 1, load: 2.5 }],
    distances: [[0]],
  });
});

test('groups come with their fields', () => {
  const sample = lines('Pump: north', ' flow 12', ' head 3.5', 'Pump: south', ' flow 14', ' head 4');
  expect(suggested(sample, lines('Pump: east', ' head 1', ' flow 2')).value).toEqual({
    pumps: [{ pump: 'east', flow: 2, head: 1 }],
  });
});

test('several files widen the types, and make optional what some lack', () => {
  const files = [lines('Code: 12', 'Note: wet'), lines('Code: 007', 'Site: quay')];
  expect(parse(suggestLayout(files), files[1])).toMatchObject({ value: { code: '007', note: null }, problems: [] });
});

test.each([[''], ['\n\n'], [[]], [Uint8Array.from([0x89, 0x50, 0x4e, 0x47, 0, 0])]])('%j has no fields', (input) => {
  expect(suggestLayout(input).fields).toEqual([]);
});

const BANK = ['Date,Payee,Amount', '2031-01-02,Mill,4.50', '2031-01-03,Forge,3.25', '2031-01-04,Quay,1.10'];

test('a ragged row or a total does not keep a small table from being one', () => {
  const ragged = suggested(lines(...BANK.with(2, `${BANK[2]},late`)));
  expect([ragged.value.rows.length, ragged.problems]).toMatchObject([3, [{ code: 'row-length', line: 3 }]]);
  expect(suggested(lines(...BANK, 'Total,,8.85'))).toMatchObject({ value: { rows: { length: 3 } }, problems: [] });
});

test('a word among the numbers of two columns is a bad cell, and no new header', () => {
  const { value, problems } = suggested(lines('part,stock', 'bolt,4', 'nut,7', 'washer,many', 'pin,2', 'rod,9'));
  expect([value.rows.length, problems]).toMatchObject([5, [{ code: 'bad-value', line: 4 }]]);
});

test('a setting with no value is a field', () => {
  expect(suggested(lines('HOST=quay', 'PROXY=', 'PORT=80'), lines('HOST=a', 'PROXY=b', 'PORT=1')).value.proxy).toBe(
    'b',
  );
});

test('a report with titles on each page, a break inside a group and wrapped lines gives its proved groups', () => {
  const page = (number) => [
    `STOCK REPORT                     2031-03-04   Page ${number}`,
    '',
    'Date        Item   Description              Qty    Amount',
    '----------  -----  --------------------  ------  --------',
  ];
  const { value, problems } = suggested(
    lines(
      ...page(1),
      'Depot: North',
      '2031-01-02  A-100  Rope, tarred               4     19.50',
      '2031-01-03  A-220  Hook, galvanised          12      1.25',
      '                   with swivel eye',
      '  Total North                                16     20.75',
      '',
      'Depot: South Quay',
      '2031-01-07  C-301  Buoy                       3     14.75',
      ...page(2),
      '2031-01-08  C-302  Anchor                     2    120.10',
      '2031-01-09  C-340  Chain, short link          9     33.20',
      '  Total South Quay                           14    168.05',
    ),
  );
  expect(problems).toEqual([]);
  expect(value.depots.map(({ rows, ...group }) => [group, rows.map(({ description }) => description)])).toEqual([
    [{ depot: 'North', totalQty: 16, totalAmount: 20.75 }, ['Rope, tarred', 'Hook, galvanised with swivel eye']],
    [{ depot: 'South Quay', totalQty: 14, totalAmount: 168.05 }, ['Buoy', 'Anchor', 'Chain, short link']],
  ]);
});

test('lines that open with a tag give a list for each tag', () => {
  const text = lines(
    'HD,7,quay',
    'IT,rope,4,2.5',
    'NT,wet',
    'IT,hook,12,1.5',
    'IT,net,3,9.5',
    'NT,torn',
    'IT,oar,1,7',
    'END,4',
  );
  expect(
    JSON.stringify(suggested(text).value)
      .match(/rope|hook|net|oar|wet|torn/g)
      .sort(),
  ).toEqual(['hook', 'net', 'oar', 'rope', 'torn', 'wet']);
});

test('rows that a spreadsheet has put in quotes are still cut into their columns', () => {
  const file = lines('"Item,""Price"""', '"Rope,""4.20"""', '"""Oar, ash"",""31.00"""');
  expect(suggested(file).value.rows.map(({ row }) => row)).toEqual([
    { item: 'Rope', price: 4.2 },
    { item: 'Oar, ash', price: 31 },
  ]);
});

test('a value in brackets is whole, though it holds a label', () => {
  const { value } = suggested(lines('NAME : ring', 'NOTE : (made up, trucks: 6)', 'SIZE : 4'));
  expect(value.note).toBe('(made up, trucks: 6)');
});

test('numbers that count from 1 in each of several files are integers', () => {
  const files = [lines('a b', '1 7', '2 9', '3 4'), lines('a b', '1 5', '2 3', '3 8', '4 2')];
  expect(suggestLayout(files).fields[0].fields.map(({ type }) => type)).toEqual(['integer', 'number']);
});

import { expect, test } from 'vitest';
import { lines, Pointer } from '../testing/pointer.ts';

const codes = (errors) => errors.map(({ code }) => code);

test('an amount with a column of marks becomes one signed amount, and an unknown mark is an error', () => {
  const text = lines('what,sum,side', 'Rent,650.00,DR', 'Wages,1900.25,CR', 'Ferry,12.40,DR');
  const pointer = new Pointer(text).name('A1:C2', 'rows').act('B2:C2', 'signed-amount');
  expect(pointer.read().rows.map((row) => Number(Object.values(row).at(-1)))).toEqual([-650, 1900.25, -12.4]);
  expect(codes(pointer.read(text.replace('CR', 'XX')))).toEqual(['failed-check']);
});

test('a balance is proved oldest first too, and not where it does not run', () => {
  const text = lines('what,amount,balance', 'a,-84.20,915.80', 'b,19.35,935.15', 'c,-7.77,927.38', 'd,-1.10,926.28');
  const pointer = new Pointer(text).name('A1:C2', 'rows').act('C3', 'balance');
  expect(pointer.read(text.replace('19.35', '19.85'))).toMatchObject([{ code: 'failed-check', line: 3 }]);
  const loose = new Pointer(lines('what,amount,price', 'a,-84.20,15.80', 'b,19.35,93.15', 'c,-7.77,27.38'));
  expect(() => loose.name('A1:C2', 'rows').offers('C3', 'balance')).toThrow(/balance/);
});

test('a total leaves its list, and catches a lost row', () => {
  const text = lines('item,cost', 'rope,21.40', 'hook,3.15', 'net,19.99', 'Total,44.54');
  const pointer = new Pointer(text).name('A1:B2', 'rows').act('B5', 'total');
  expect(pointer.read().rows).toHaveLength(3);
  expect(codes(pointer.read(text.replace('hook,3.15\n', '')))).toEqual(['failed-check']);
});

test('a cross-table made long reads one with more columns', () => {
  const pointer = new Pointer(lines('town,2030,2031', 'Alby,61.5,70.2', 'Brae,55.1,48.9')).act('B2:C3', 'long-table');
  const { rows } = pointer.read(lines('town,2030,2031,2032', 'Cove,1.5,2.5,3.5'));
  expect(rows[0].cells.map(Object.values)).toEqual([
    [2030, 1.5],
    [2031, 2.5],
    [2032, 3.5],
  ]);
});

test('the totals of a cross-table are no cells, and prove its rows in a sibling with more columns', () => {
  const text = lines('town,a,b,Total', 'Alby,61.5,70.2,131.7', 'Brae,55.1,48.9,104.0', 'Total,116.6,119.1,235.7');
  const pointer = new Pointer(text).act('B2:C3', 'long-table');
  const sibling = lines('town,a,b,c,Total', 'Cove,1.5,2.5,3.5,7.5', 'Total,1.5,2.5,3.5,7.5');
  expect(pointer.read(sibling).rows.map(({ cells }) => cells.map(({ value }) => value))).toEqual([[1.5, 2.5, 3.5]]);
  expect(codes(pointer.read(sibling.replace('2.5', '2.6')))).toEqual(['failed-check']);
});

test('a running balance is tied to the opening one, which proves the first row', () => {
  const text = lines(
    'Opening,1000.00',
    '',
    'what,amount,balance',
    'a,-84.20,915.80',
    'b,19.35,935.15',
    'c,-7.77,927.38',
  );
  const pointer = new Pointer(text).name('A3:C4', 'rows').act('C5', 'balance');
  expect(pointer.read().rows).toHaveLength(3);
  expect(codes(pointer.read(text.replace('84.20', '34.20')))).toEqual(['failed-check']);
});

test('the footnote marks of a cross-table move from its names, titles and numbers into fields of their own', () => {
  const text = lines(
    'region,2030,2031*,2032',
    'North (1),61,70 p,8',
    '  Alby²,55,48,7',
    '  "Area, m²",(5),12 [x],6',
    'South (EU),3,4,5',
  ).replace('  "', '"  ');
  const { rows } = new Pointer(text).act('B2:D5', 'long-table').read();
  expect(rows.map(({ parent, region, regionNote }) => [parent, region, regionNote])).toEqual([
    [null, 'North', '(1)'],
    ['North', 'Alby', '²'],
    ['North', 'Area, m²', null],
    [null, 'South (EU)', null],
  ]);
  expect(rows[0].cells[1]).toEqual({ year: 2031, yearNote: '*', value: 70, valueNote: 'p' });
  expect(rows[2].cells.map(({ value, valueNote }) => [value, valueNote])).toEqual([
    [-5, null],
    [12, '[x]'],
    [6, null],
  ]);
});

test('footnote marks such as (1) stay text, and are not read as negative numbers', () => {
  const { rows } = new Pointer(lines('town,a,b', 'Alby (1),61,70', 'Brae (2),55,48')).act('B2:C3', 'long-table').read();
  expect(rows.map(({ townNote }) => townNote)).toEqual(['(1)', '(2)']);
});

test('a plate is found by its corner, though a line is added above it', () => {
  const text = lines('Mode,Glow', '', '<>,1,2', 'A,61,70', 'B,55,48');
  const pointer = new Pointer(text).act('B4:C5', 'long-table');
  expect(pointer.read(text.replace('\n', '\nShaking,5 s\n')).rows).toHaveLength(2);
});

test('of the ways to find a plate, one is taken that holds in the sibling files', () => {
  const text = lines('Mode,Glow', '', ',1,2', 'A,61,70', 'B,55,48');
  const sibling = text.replace('\n', '\nShaking,5 s\n');
  expect(new Pointer(text, sibling).act('B4:C5', 'long-table').read(sibling).rows).toHaveLength(2);
});

test('a cross-table ends above its footnotes, whichever comes first', () => {
  const table = ['town,a,b', 'Alby,61,70', 'Brae,55,48'];
  const pointer = new Pointer(lines(...table, '* Estimated,,')).act('B2:C3', 'long-table');
  expect(pointer.read(lines(...table, 'Source: a survey,,')).rows).toHaveLength(2);
});

test('a letter after a number is a footnote mark only if the sample showed it', () => {
  const text = lines('town,a,b', 'Alby,61.5 p,70.2', 'Brae,55.1,48.9');
  const pointer = new Pointer(text).act('B2:C3', 'long-table');
  expect(codes(pointer.read(text.replace('48.9', '48.9 k')))).toEqual(['bad-value']);
});

const config = (host, ...more) =>
  lines(`hostname ${host}`, '!', 'port ge1', ' mtu 9000', '!', 'port ge2', ' mtu 1500', 'line vty', ' login', ...more);

test('where all files have the same kinds of block, a renamed or unindented block is an error', () => {
  const pointer = new Pointer(config('a'), config('b')).act('A3', 'blocks').name('B1', 'host');
  expect(pointer.read(config('c'))).toEqual({
    host: 'c',
    ports: [
      { name: 'ge1', mtu: 9000 },
      { name: 'ge2', mtu: 1500 },
    ],
  });
  expect(codes(pointer.read(config('c').replace('port ge2', 'link ge2')))).toContain('missing-label');
  expect(codes(pointer.read(config('c').replaceAll('\n ', '\n')))).toContain('missing-label');
});

test('a block that is passed over is an error if its rows are those of a record', () => {
  const text = lines('host a', '!', 'port ge1', ' mtu 9000', ' speed 10', '!', 'port ge2', ' mtu 1500', ' speed 1');
  const pointer = new Pointer(text).act('A3', 'blocks');
  expect(codes(pointer.read(text.replace('port ge2', 'link ge2')))).toEqual(['more-data']);
  expect(codes(pointer.read(text.replace('port ge2\n mtu 1500\n', ' port ge2\n  mtu 1500\n ')))).toEqual(['more-data']);
  expect(pointer.read(`${text}tunnel 1\n mtu 1400\n peer b\n`).ports).toHaveLength(2);
});

test('where the kinds of block vary, another kind is passed over, and is unread', () => {
  const pointer = new Pointer(config('a'), config('b', 'ntp on')).act('A3', 'blocks');
  expect(pointer.read(config('c', 'vlan 3')).ports).toHaveLength(2);
  pointer.layout = { ...pointer.layout, unread: 'error' };
  expect(pointer.read().map(({ code, line }) => `${code} ${line}`)).toEqual(['unread 1', 'unread 5', 'unread 8']);
});

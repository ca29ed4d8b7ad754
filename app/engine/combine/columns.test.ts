import { expect, test } from 'vitest';
import { databaseType } from '../write/table/database.ts';
import { mergedColumns, spreader } from './columns.ts';

const columnsOf = (text) =>
  text.split(' ').map((one) => ({ header: one.split(':')[0], type: one.split(':')[1] ?? 'text', options: {} }));
const merge = (...tables) =>
  mergedColumns(tables.map((text, at) => ({ title: `bank ${at}`, columns: columnsOf(text) })));

test('columns meet by header, and one that a layout lacks is empty', () => {
  const merged = merge('day note note', 'ref note day');
  expect(merged.map(({ header }) => header)).toEqual(['day', 'note', 'note', 'ref']);
  expect(spreader(columnsOf('ref note day'), merged)(['r', 'n', 'd'])).toEqual(['d', 'n', null, 'r']);
});

test('numbers of several types become decimals with the same digits', () => {
  const merged = merge('sum:number', 'sum:integer');
  const spread = (type, value) => spreader(columnsOf(`sum:${type}`), merged)([value])[0];
  expect(merged[0].type).toBe('decimal');
  expect([0.1, -1234.56, 1e-7, 1e21, null].map((value) => spread('number', value))).toEqual([
    '0.1',
    '-1234.56',
    '0.0000001',
    `1${'0'.repeat(21)}`,
    null,
  ]);
  expect(spread('integer', 10n ** 30n + 1n)).toBe(`1${'0'.repeat(29)}1`);
});

test('any other clash names the column and both layouts', () => {
  expect(() => merge('day:date', 'day')).toThrow('“day” is date in “bank 0” and text in “bank 1”');
});

const mergeOne = (...keys) =>
  mergedColumns(keys.map((own) => ({ title: '', columns: [{ header: 'x', type: 'text', options: {}, ...own }] })))[0];

test('a merged column has room for the values of each layout', () => {
  expect(mergeOne({ widthInFile: 4 }, { widthInFile: 9 }).widthInFile).toBe(9);
  expect(mergeOne({ widthInFile: 4 }, {}).widthInFile).toBeUndefined();
  expect(mergeOne({ type: 'decimal' }, { type: 'decimal', options: { scale: 12 } }).options.scale).toBe(12);
});

test('a column has a zone only if each layout gives it one', () => {
  const [zoned, local] = ['unix', 'yyyyMMddHH'].map((format) => ({ type: 'datetime', options: { format } }));
  expect([mergeOne(zoned, zoned), mergeOne(zoned, local)].map(databaseType)).toEqual(['instant', 'datetime']);
});

test('a column that one layout fills with data is no place, but a blank column changes nothing', () => {
  const line = { type: 'integer', isPlace: true };
  expect(mergeOne(line, { type: 'integer' }).isPlace).toBeFalsy();
  expect(mergeOne({ isBlank: true }, line, { isBlank: true })).toMatchObject(line);
});

import { expect, test } from 'vitest';
import { mergedColumns, spreader } from './columns.ts';

const columnsOf = (text) =>
  text.split(' ').map((one) => ({ header: one.split(':')[0], type: one.split(':')[1] ?? 'text' }));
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

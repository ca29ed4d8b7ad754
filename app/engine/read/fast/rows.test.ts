// Rows that look plain and are not: the fast paths must leave them to the general one.
import { expect, test } from 'vitest';
import { layoutOf, read } from '../../testing/read.ts';

const matrix = (keys) => ({ name: 'a', rows: 'rest', cols: 'rest', type: 'number', ...keys });
const pairs = (keys) => ({
  name: 'a',
  each: 'row',
  fields: ['x', 'y'].map((name, col) => ({ name, col, type: 'number', optional: true, ...keys })),
});

test('a matrix ends at the right edge of its enclosing block', () => {
  const layout = layoutOf([{ name: 'left', cols: 2, fields: [matrix()] }]);
  expect(read(layout, '1 2 3\n').value).toEqual({ left: { a: [[1, 2]] } });
});

test.each([
  [{ by: 'whitespace', also: '-' }, '5 -3', [5, 3]],
  [{ by: 'whitespace', also: ',' }, '5,3 7', [5, 3, 7], ','],
  [{ by: 'whitespace', also: 'e' }, '5e3', [5, 3]],
  [{ by: 'delimited', separator: ';', comment: '.' }, '5;3.5', [5, 3]],
  [{ by: 'delimited', separator: ';', quote: '.' }, '5;.3;4.', [5, null]],
])('the marks of %j are no part of a number', (split, line, numbers, decimalMark = '.') => {
  const valueOf = (field) => read(layoutOf([field], { split }), line).value.a;
  expect(valueOf(matrix({ decimalMark }))).toEqual([numbers]);
  expect(valueOf(pairs({ decimalMark }))).toEqual([{ x: numbers[0], y: numbers[1] }]);
});

test('a comment that opens with a space is no padded cell', () => {
  const layout = layoutOf([pairs({ type: 'text' })], { split: { by: 'delimited', separator: ',', comment: ' #' } });
  expect(read(layout, 'oak, #none').value.a).toEqual([{ x: 'oak', y: null }]);
});

test('a text in `nulls` with two readings is null under either decimal mark', () => {
  const layout = layoutOf([matrix({ nulls: ['-9,999'] })]);
  expect(read(layout, '1,5 -9,999').value.a).toEqual([[1.5, null]]);
  expect(read(layout, '1.5 -9,999 -9.999').value.a).toEqual([[1.5, null, -9.999]]);
});

test.each([
  ['nothing else', '3 7.125', [3, 7.125]],
  ['a decimal comma below', '3 7,5', [3, 7.5]],
  ['points that group thousands below', '3 1.234.567', [3, 1234567]],
])('in a small file where another field shows a point, 1.250 is read with an eye to %s', (_, last, values) => {
  const layout = layoutOf([
    { name: 'rate', label: 'rate', type: 'number' },
    { ...pairs(), row: 1 },
  ]);
  const { value, problems } = read(layout, `rate 0.5\n2 1.250\n${last}\n`);
  expect(value.a).toEqual([
    { x: 2, y: last.endsWith('125') ? 1.25 : 1250 },
    { x: values[0], y: values[1] },
  ]);
  expect(problems).toEqual([]);
});

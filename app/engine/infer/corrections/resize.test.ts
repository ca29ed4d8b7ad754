import { expect, test } from 'vitest';
import { parse, readLayout } from '../../index.ts';
import type { Field, Layout } from '../../layout/schema/layout.ts';
import { correct } from './correct.ts';
import type { Edge } from './resize.ts';
import { lines, Pointer } from '../testing/pointer.ts';

/** Drags an edge of the last field, or of one inside it, which reads `line`: to a line, or past so many columns. */
function drag(text: string, fields: Field[], edge: Edge, line: number, to: number, ...inner: string[]) {
  const pointer = new Pointer(text);
  const layout: Layout = { gridpick: 1, split: { by: 'whitespace' }, fields };
  const range = { top: line - 1, bottom: edge === 'bottom' ? to : line, left: 0, right: to };
  const path = [fields.at(-1)!.name, ...inner];
  const excerpt = Object.assign(pointer, { layout }).excerptOf(text);
  const resized = readLayout(correct([excerpt], layout, { ranges: [range] }, { kind: 'resize', edge, path }).layout);
  return { field: resized.fields.at(-1)!, value: parse(resized, text).value };
}

const size: Field = { name: 'rows', type: 'integer' };

test('a bottom gets the count or the word that ends it there, and else a fixed size', () => {
  const text = lines('3', '1.5', '2.5', '3.5', 'END');
  const list: Field = { name: 'loads', row: 1, rows: 1 };
  expect(drag(text, [size, list], 'bottom', 2, 4).field.rows).toEqual({ count: 'rows' });
  expect(drag(text, [list], 'bottom', 2, 4).field.rows).toHaveProperty('while');
  expect(drag(text, [list], 'bottom', 2, 3).field.rows).toBe(2);
  expect(() => drag(text, [list], 'bottom', 2, 1)).toThrow('must keep a row');
});

test('a fixed size counts neither the header nor blank and skipped rows', () => {
  const table: Field = { name: 't', each: 'row', header: true, skip: 'note', fields: [{ name: 'a' }] };
  const text = lines('a b', '1 2', '', 'note x', '3 4', '5 6');
  expect(drag(text, [table], 'bottom', 5, 5).value).toEqual({ t: [{ a: '1' }, { a: '3' }] });
});

test('groups are counted from the top of their block, and a rule stays if the drag adds nothing', () => {
  const text = lines('title', 'Route 1', 'x', 'Route 2', 'x', 'Route 3', 'x');
  const routes: Field = { name: 'r', each: { startsAt: 'Route' }, fields: [{ name: 'n', col: 1 }] };
  expect(drag(text, [routes], 'bottom', 4, 4).value).toEqual({ r: [{ n: '1' }, { n: '2' }] });
  expect(drag(text, [routes], 'bottom', 6, 7).field).toEqual(routes);
});

test('a wrapped matrix grows by the rows that its lines fill', () => {
  const matrix: Field = { name: 'm', wrap: true, rows: 1, cols: 3 };
  expect(drag(lines('1 2', '3 4', '5 6', '7 8'), [matrix], 'bottom', 2, 3).field.rows).toBe(2);
});

test('a list in a record is resized in every record', () => {
  const text = lines('Route A', '1', '2', 'sum 3', 'Route B', '4', '5', '6', 'sum 15');
  const routes: Field = { name: 'routes', each: { startsAt: 'Route' }, fields: [{ name: 'legs', row: 1, rows: 1 }] };
  expect(drag(text, [routes], 'bottom', 2, 3, 'legs').value).toEqual({
    routes: [{ legs: ['1', '2'] }, { legs: ['4', '5', '6'] }],
  });
});

test('the right of a matrix goes to the end of its rows, or a fixed way', () => {
  const text = lines('a 1 2 3', 'b 4 5 6');
  const matrix: Field = { name: 'm', col: 1, rows: 2, cols: 1 };
  expect(drag(text, [matrix], 'right', 2, 4).field.cols).toBe('rest');
  expect(drag(text, [matrix], 'right', 2, 3).field.cols).toBe(2);
});

test('records with no header get typed columns that count from their own left', () => {
  const records: Field = { name: 'r', each: 'row', col: 1, fields: [{ name: 'town', col: 0 }] };
  const text = lines('x Alby 1.5 9', 'y Bude 2.5 8');
  expect(drag(text, [records], 'right', 2, 3).field.fields).toEqual([
    { name: 'town', col: 0 },
    { name: 'columnC', col: 1, type: 'number' },
  ]);
  expect(() => drag(text, [records], 'right', 2, 1)).toThrow('must keep a column');
});

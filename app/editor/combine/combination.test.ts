import { expect, test } from 'vitest';
import { faultOf, withCell, withColumn, withoutColumn } from './combination.ts';

const cell = (text) => (text ? { kind: 'field', text } : { kind: 'empty' });
const column = (header, ...texts) => ({ header, cells: texts.map(cell) });
const TABLE = {
  columns: [column('date', 'date', 'posted'), column('party', 'party', ''), column('memo', '', 'memo')],
  options: { same: ['date', 'memo'], sort: [{ by: 'date', descending: true }] },
};

test('same and sort follow a renamed column, and let go of a removed one', () => {
  expect(withColumn(TABLE, 0, { header: 'day' }).options).toEqual({
    same: ['day', 'memo'],
    sort: [{ by: 'day', descending: true }],
  });
  expect(withoutColumn(TABLE, 0).options).toEqual({ same: ['memo'] });
});

test('a header that is typed through another’s name leaves that column’s keys alone', () => {
  const twice = withColumn(TABLE, 1, { header: 'date' });
  expect(faultOf(twice)).toBe('Two columns are named “date”.');
  expect(withColumn(twice, 1, { header: 'dates' }).options).toEqual(TABLE.options);
});

test('choosing a field that had a column to itself makes the two columns one', () => {
  expect(withCell(TABLE, 1, 1, cell('memo')).columns).toEqual([TABLE.columns[0], column('party', 'party', 'memo')]);
  expect(withCell(TABLE, 1, 1, cell('posted')).columns).toHaveLength(3);
});

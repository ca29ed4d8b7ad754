import { expect, test } from 'vitest';
import { parse, readLayout } from '../../index.ts';
import type { Field, Layout } from '../schema/layout.ts';
import { addCut, cutsUpTo, moveCut, removeCut, type FixedSplit } from './cuts.ts';

const fixed = (widths: number[], repeat?: number[]): FixedSplit => ({ by: 'fixed', widths, ...(repeat && { repeat }) });
const layoutOf = (split: FixedSplit, ...fields: Field[]): Layout => ({ gridpick: 1, split, fields });
const read = (layout: Layout, text: string) => parse(readLayout(layout), text).value;

test('a cut moves between its neighbours', () => {
  const split = fixed([2, 3, 4]);
  expect(moveCut(layoutOf(split), split, 1, 6).split).toEqual(fixed([2, 4, 3]));
});

test('fields, inner fields and matches keep their text when a cut before them comes or goes', () => {
  const split = fixed([2, 2, 2, 2]);
  const layout = layoutOf(
    split,
    { name: 'last', col: 4 },
    { name: 'pair', col: 2, cols: 2 },
    { name: 'rows', each: 'row', col: 2, only: { col: 3, is: 'dd' }, fields: [{ name: 'd', col: 1 }] },
    { name: 'found', row: { find: { col: 2, is: '33' } }, col: 3 },
    { name: 'own', split: { by: 'delimited', separator: 'c' }, col: 2 },
  );
  const text = 'aabbccddee\n1122334455\n';
  expect(read(layout, text)).toMatchObject({ rows: [{ d: 'dd' }], found: '44' });
  expect(read(addCut(layout, split, 1), text)).toEqual(read(layout, text));
  expect(read(removeCut(layout, split, 0), text)).toEqual(read(layout, text));
});

test('a cut in a later round is added to every round, and the records of columns widen', () => {
  const split = fixed([2], [3, 1]);
  const days: Field = { name: 'days', col: 1, each: { cols: 2 }, fields: [{ name: 'flag', col: 1 }] };
  const added = addCut(layoutOf(split, days), split, 7);
  expect(added.split).toEqual(fixed([2], [1, 2, 1]));
  expect(cutsUpTo(added.split as FixedSplit, 9)).toEqual([2, 3, 5, 6, 7, 9]);
  expect(read(added, 'id123A456B')).toEqual({ days: [{ flag: 'A' }, { flag: 'B' }] });
});

test('the cuts that frame a round cannot be removed, and none is added twice', () => {
  const split = fixed([2], [3, 1]);
  const layout = layoutOf(split);
  for (const index of [0, 2]) expect(() => removeCut(layout, split, index)).toThrow('can only be moved');
  expect(removeCut(layout, split, 1).split).toEqual(fixed([2], [4]));
  for (const at of [0, 2, 6, 9, 10]) expect(addCut(layout, split, at)).toBe(layout);
});

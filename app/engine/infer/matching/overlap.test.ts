import { expect, test } from 'vitest';
import { runOnBytes } from '../../input/byte-source.ts';
import { readLayout } from '../../layout/read-layout.ts';
import { compilePlan } from '../../plan/compile.ts';
import { bytesOf, layoutOf } from '../../testing/read.ts';
import { OverlapFinder } from './overlap.ts';

/** Each file is a line with its label, and then its rows. */
function overlapOf(type, ...files) {
  const rows = {
    name: 'rows',
    row: 1,
    each: 'row',
    fields: [
      { name: 'key', col: 0, type },
      { name: 'text', col: 1 },
    ],
  };
  const finder = new OverlapFinder(compilePlan(readLayout(layoutOf([{ name: 'label', row: 0, col: 0 }, rows])), {}));
  for (const lines of files) runOnBytes(finder.add('file'), bytesOf(lines.join('\n')));
  return finder.result();
}

const days = (...all) => all.map((day) => `2031-03-0${day} coffee`);

test('a row counts as often as an earlier file has it', () => {
  expect(overlapOf('date', ['a', ...days(1, 2, 2)], ['a', ...days(7)], ['a', ...days(2, 2, 2, 3)])).toEqual({
    rows: 2,
    files: [2, 0],
    perDownload: [],
  });
});

test('an equal row of another account is no overlap, but a run of them shows that the label is the download’s', () => {
  expect(overlapOf('date', ['a', ...days(1, 2)], ['b', ...days(2, 3)]).rows).toBe(0);
  expect(overlapOf('date', ['a', ...days(1, 2, 3, 4)], ['b', ...days(2, 3, 4, 5)])).toMatchObject({
    rows: 3,
    perDownload: ['label'],
  });
});

test('rows with no date overlap only if much of a file is repeated', () => {
  const wells = (...values) => ['plate', ...values.map((value, at) => `${at} ${value}`)];
  expect(overlapOf('integer', wells(1, 2, 3, 4, 5, 6), wells(1, 2, 0, 0, 0, 0)).rows).toBe(0);
  expect(overlapOf('integer', wells(1, 2, 3, 4, 5, 6), wells(1, 2, 3, 4, 0, 0)).rows).toBe(4);
});

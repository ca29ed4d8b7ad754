import { expect, test } from 'vitest';
import type { Row } from '../../engine/split/rows/row.ts';
import { UnreadRows } from './unread.ts';

test('runs are found across empty stretches, and round the ends', () => {
  const unread = new UnreadRows();
  for (const [number, startsRun] of [
    [3, true],
    [5, false],
    [4095, true],
    [4096, false],
    [9_000_000, true],
  ] as const)
    unread.add({ number } as Row, startsRun);
  const [first, second, last] = [
    [3, 6],
    [4095, 4097],
    [9_000_000, 9_000_001],
  ].map(([top, bottom]) => ({ top, bottom }));
  expect([-1, 3, 4096, 9_000_000].map((row) => unread.runBeside(row, 1))).toEqual([first, second, last, first]);
  expect([3, 4095, 9_000_000].map((row) => unread.runBeside(row, -1))).toEqual([last, first, second]);
});

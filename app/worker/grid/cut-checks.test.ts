import { expect, test } from 'vitest';
import { runOnBytes } from '../../engine/input/byte-source.ts';
import { openRows } from '../../engine/input/open.ts';
import type { FixedSplit } from '../../engine/layout/edit/cuts.ts';
import { toBytes } from '../../engine/text/bytes.ts';
import { flaggedCuts, guessedWidths, unitLines } from './cut-checks.ts';

function linesOf(rows: string[], unit?: FixedSplit['unit']) {
  const bytes = toBytes(rows.join('\n'));
  return runOnBytes(unitLines(runOnBytes(openRows({}), bytes), unit), bytes);
}

const times = (count: number, row: string) => Array<string>(count).fill(row);

test('a title does not hide the columns below it', () => {
  const rows = ['Staff-of-the-northern-depot', ...times(5, 'Ann   north  A'), ...times(5, 'Cyril south  B')];
  expect(guessedWidths(linesOf(rows))).toEqual([6, 7]);
});

test('widths are guessed in the unit of the split', () => {
  const rows = ['東京  east', 'Ōsaka west', '札幌  north'];
  expect(guessedWidths(linesOf(rows, 'display'))).toEqual([6]);
});

test('a cut between fields that touch is not flagged, but one through a few words is', () => {
  const rows = [...times(9, '12Ann     x'), '34Gwenda  y'];
  expect(flaggedCuts(linesOf(rows), { by: 'fixed', widths: [2, 5] })).toEqual([
    { index: 1, at: 7, rows: 1, first: { row: 9, line: 10 }, clean: 8 },
  ]);
});

test('a cut that repeats is judged in every round', () => {
  const rows = [...times(9, 'a  b  c'), 'a  bbbc'];
  expect(flaggedCuts(linesOf(rows), { by: 'fixed', widths: [], repeat: [3] })).toMatchObject([{ index: 0, rows: 1 }]);
});

import { expect, test } from 'vitest';
import { runOnBytes } from '../../engine/input/byte-source.ts';
import { openRows } from '../../engine/input/open.ts';
import { toBytes } from '../../engine/text/bytes.ts';
import { cutsIn, unitsBefore } from './cuts.ts';

test.each([
  ['char', 6, 4],
  ['display', 4, 6],
  ['byte', 2, 8],
] as const)('under the unit %s, a cut at 6 falls before character %i', (unit, character, units) => {
  const bytes = toBytes('東京  east\n');
  const rowSource = runOnBytes(openRows({ split: { by: 'fixed', widths: [6], unit } }), bytes);
  const [row] = runOnBytes(rowSource.rows(0, 1), bytes);
  expect(cutsIn(row!, rowSource, 0, 20)).toMatchObject([{ at: 6, character }]);
  expect(runOnBytes(unitsBefore(rowSource, { row: 0, col: 4 }), bytes)).toBe(units);
});

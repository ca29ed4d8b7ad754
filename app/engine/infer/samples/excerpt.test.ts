import { expect, test } from 'vitest';
import { runOnBytes } from '../../input/byte-source.ts';
import { openRows } from '../../input/open.ts';
import { toBytes } from '../../text/bytes.ts';
import { Excerpt } from './excerpt.ts';

test('the last excerpt of a huge file serves again only if it has the row that is asked for', () => {
  const bytes = toBytes(`${'x'.repeat(99)}\n`.repeat(30_000));
  const rowSource = runOnBytes(openRows({}), bytes);
  runOnBytes(rowSource.extend(), bytes);
  const around = (row) => runOnBytes(Excerpt.of(rowSource, row), bytes);
  expect(around(20_000) === around(19_990)).toBe(true);
  for (const row of [19_300, 29_480, 15_000, 14_400]) {
    const excerpt = around(row);
    expect(excerpt.fileRow(excerpt.rowOf(row))).toBe(row);
  }
});

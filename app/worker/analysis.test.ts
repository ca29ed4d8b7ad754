import { expect, test } from 'vitest';
import { runOnBytes } from '../engine/input/byte-source.ts';
import { openRows } from '../engine/input/open.ts';
import { bytesOf, layoutOf } from '../engine/testing/read.ts';
import { Analysis } from './analysis.ts';

test('a replay from a late checkpoint goes on from the record before it', () => {
  const fields = [
    { name: 'n', type: 'integer' },
    { name: 'sum', formula: 'PREVIOUS(sum) + n' },
  ];
  const layout = layoutOf([{ name: 'rows', each: 'row', fields }]);
  const run = (steps) => runOnBytes(steps, bytesOf('3\n'.repeat(500)));
  const analysis = new Analysis(run(openRows(layout, { chunkBytes: 64 })), layout, 'a.txt');
  run(analysis.readAll());
  expect(JSON.stringify(run(analysis.items({ path: ['rows'], from: 449, count: 1 })))).toContain('1350');
});

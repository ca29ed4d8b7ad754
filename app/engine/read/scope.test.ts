import { expect, test } from 'vitest';
import { readLayout } from '../index.ts';
import { runOnBytes } from '../input/byte-source.ts';
import { compilePlan } from '../plan/compile.ts';
import { evaluate } from './evaluate.ts';

test('a checkpoint knows the row before it, but does not hold on to the page', () => {
  const layout = readLayout({ gridpick: 1, fields: [{ name: 'parts', each: 'row', fields: [{ name: 'part' }] }] });
  const checkpoints = [];
  const trace = { mark() {}, begin: (walk) => checkpoints.push(walk.checkpoint()) };
  runOnBytes(evaluate(compilePlan(layout), { trace }), Buffer.from('bolt\nnut\nwasher\n'));
  const { first, last } = checkpoints.at(-1);
  expect([first.text(), last.text(), last.line, last.bytes.buffer.byteLength]).toEqual(['bolt', 'nut', 2, 3]);
});

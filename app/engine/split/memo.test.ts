import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toBytes } from '../text/bytes.ts';
import { Memo } from './memo.ts';
import { Content } from './rows/row.ts';

function seek(memo, text, after = '') {
  const found = memo.find(new Content(toBytes(`>${text}${after}`.padEnd(20))), 1, 1 + toBytes(text).length);
  memo.keep(text);
  return found;
}

test('it gives only what was kept for the very same bytes, whatever follows them', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', '\0'), maxLength: 14, size: 'max' });
  const memo = new Memo();
  let hits = 0;
  const property = fc.property(texts, texts, (text, after) => {
    const found = seek(memo, text, after);
    expect([undefined, text]).toContain(found);
    if (found !== undefined) hits++;
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
  expect(hits).toBeGreaterThan(500);
});

test('it gives up on cells that do not repeat', () => {
  const memo = new Memo();
  expect([seek(memo, 'a'), seek(memo, 'a')]).toEqual([undefined, 'a']);
  for (let number = 0; number < 10_000; number++) seek(memo, String(number));
  expect([seek(memo, 'a'), seek(memo, 'a')]).toEqual([undefined, undefined]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MemoryScratch } from '../testing/scratch.ts';
import { LineSorter } from './sorter.ts';

function sorted(lines, scratch, runSize) {
  const sorter = new LineSorter(scratch, runSize);
  for (const line of lines) sorter.add(line);
  return [...sorter.sorted()];
}

test('lines come out as a sort in memory gives them, in runs of any size', () => {
  const line = fc.string({ unit: fc.constantFrom(...'ab\t\r\0é😀\ufeff\uffff'), maxLength: 3 });
  const property = fc.property(fc.array(line, { maxLength: 60, size: 'max' }), fc.nat(900), (lines, runSize) => {
    expect(sorted(lines, new MemoryScratch(), runSize)).toEqual(lines.toSorted());
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a run may have many blocks, and a line may be longer than a block', () => {
  const lines = Array.from({ length: 300 }, (_, at) => `${(at * 7919) % 300}`.padEnd(at % 100 ? 2000 : 70_000, 'é'));
  const scratch = new MemoryScratch();
  expect(sorted(lines, scratch, 300_000).join() === lines.toSorted().join()).toBe(true);
  expect(scratch.bytes.length).toBeGreaterThan(lines.join('').length);
});

test('lines that fit in one run, or have no scratch file, stay in memory', () => {
  const scratch = new MemoryScratch();
  expect([sorted(['b', 'a'], scratch, 1000), sorted(['b', 'a'], undefined, 1)].join()).toBe('a,b,a,b');
  expect(scratch.bytes).toHaveLength(0);
});

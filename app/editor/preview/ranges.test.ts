import fc from 'fast-check';
import { expect, test } from 'vitest';
import { partsOf } from './ranges.ts';

test('ranges are cut at round numbers', () => {
  expect(partsOf({ from: 5, end: 100 })).toEqual([]);
  expect(partsOf({ from: 5, end: 201 })).toEqual([
    { from: 5, end: 100 },
    { from: 100, end: 200 },
    { from: 200, end: 201 },
  ]);
});

test('any of ten million items is in exactly one range, five levels down at most', () => {
  fc.assert(
    fc.property(fc.integer({ min: 6, max: 1e7 }), fc.nat(), (end, draw) => {
      const index = 5 + (draw % (end - 5));
      let [range, levels] = [{ from: 5, end }, 0];
      for (let parts; (parts = partsOf(range)).length > 0; levels++) {
        const holding = parts.filter(({ from, end }) => index >= from && index < end);
        expect(holding).toHaveLength(1);
        expect(parts.length).toBeLessThanOrEqual(10);
        [range] = holding;
      }
      expect(range.end - range.from).toBeLessThanOrEqual(100);
      expect(levels).toBeLessThanOrEqual(5);
    }),
  );
});

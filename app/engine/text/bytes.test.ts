import { expect, test } from 'vitest';
import { firstHighByte } from './bytes.ts';

test('the first byte past ASCII is found at any alignment, and none outside the range', () => {
  for (let high = 0; high < 14; high++) {
    const all = new Uint8Array(14).fill(0x61).fill(0xc3, high, high + 1);
    for (let start = 0; start <= 14; start++)
      for (let end = start; end <= 14; end++)
        expect(firstHighByte(all.subarray(start, end))).toBe(high >= start && high < end ? high - start : -1);
  }
});

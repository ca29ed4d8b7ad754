import { expect, test } from 'vitest';
import { recordMaker } from './record-maker.ts';

test('each list gets its own keys in order, whether statements are left for all, some or none of them', () => {
  const lists = [3, 20, 12, 5].map((count, list) => Array.from({ length: count }, (_, key) => `key ${list}.${key}`));
  const makers = lists.map((keys) => recordMaker(keys, [...keys.keys()].reverse()));
  lists.forEach((keys, list) => {
    const record = makers[list]([...keys.keys()]);
    expect(Object.entries(record)).toEqual(keys.map((key, at) => [key, keys.length - 1 - at]));
    expect(Object.getPrototypeOf(record)).toBe(Object.prototype);
  });
});

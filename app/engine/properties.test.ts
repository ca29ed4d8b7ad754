import fc from 'fast-check';
import { expect, test } from 'vitest';
import { descendants, fieldTree } from './layout/tree.ts';
import { layoutProperties, readingProperties } from './testing/properties.ts';
import { read } from './testing/read.ts';
import { generatedSamples } from './testing/samples.ts';
import { valueProperties } from './testing/value-properties.ts';

const properties = Object.entries({ ...readingProperties, ...valueProperties, ...layoutProperties });

test.each(properties.map(([name, property], seed) => [name, property, seed]))('%s', (_, property, seed) =>
  fc.assert(property, { seed, numRuns: 120 }),
);

const leaves = (value) => (typeof value === 'object' ? Object.values(value ?? {}).flatMap(leaves) : [value]);

test('the generated layouts find values in the generated files, in every shape, and meet most problems', () => {
  const samples = fc.sample(generatedSamples, { seed: 1, numRuns: 200 });
  const results = samples.map(({ layout, bytes }) => read(layout, bytes));
  const fruitful = samples.filter((_, index) => leaves(results[index].value).length >= 3);
  const nodes = fruitful.flatMap(({ layout }) => descendants(fieldTree(layout)));
  const kindOf = (each) => (typeof each === 'object' ? Object.keys(each)[0] : each);
  expect(fruitful.length).toBeGreaterThan(samples.length / 3);
  expect(new Set(nodes.map(({ shape }) => shape)).size).toBe(5);
  expect(new Set(nodes.flatMap(({ field }) => kindOf(field.each) ?? [])).size).toBe(9);
  expect(new Set(results.flatMap(({ problems }) => problems.map(({ code }) => code))).size).toBeGreaterThanOrEqual(18);
});

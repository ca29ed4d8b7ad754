// The cases that settle the format's finer points: an input, a layout, and the value, output or refusal that must come.
import { describe, expect, test } from 'vitest';
import { LayoutError } from './index.ts';
import format from './testing/format.json';
import origins from './testing/origins.json';
import { read, write } from './testing/read.ts';

/** `["--format", "csv"]` as `{ format: "csv" }`. */
const optionsOf = (args) =>
  Object.fromEntries(args.flatMap((arg, at) => (at % 2 ? [] : [[arg.slice(2), args[at + 1]]])));

/** Each problem that a case lists takes one that has its keys, and none may be left over. */
function expectProblems(found, wanted) {
  const left = [...found];
  for (const keys of wanted) {
    expect(left).toContainEqual(expect.objectContaining(keys));
    const isLike = (problem) => Object.entries(keys).every(([key, value]) => problem[key] === value);
    left.splice(left.findIndex(isLike), 1);
  }
  expect(left).toEqual([]);
}

/** With the keys in their order, and a bigint as JSON.parse would read its digits. */
const asJson = (value) => JSON.stringify(value, (_, part) => (typeof part === 'bigint' ? Number(part) : part), 1);

describe.each(Object.entries({ format, origins }))('%s', (_, cases) => {
  test.each(cases.map((one) => [one.name, one]))('%s', (_, one) => {
    const { layout, input, file: fileName = 'input.txt', args = [], problems = [] } = one;
    if (one.invalid) return void expect(() => write(layout, input, optionsOf(args))).toThrow(LayoutError);
    for (const chunkBytes of [undefined, 8]) {
      const written = write(layout, input, { fileName, chunkBytes, ...optionsOf(args) });
      expectProblems(written.problems, problems);
      if ('output' in one) expect(written.text).toBe(one.output);
      if (!('value' in one)) continue;
      expect(asJson(JSON.parse(written.text))).toBe(asJson(one.value));
      const result = read(layout, input, { fileName, chunkBytes });
      expect(asJson(result.value)).toBe(asJson(one.value));
      expectProblems(result.problems, problems);
    }
  });
});

// None of these is timed: the texts are so long that a quadratic cost would never finish.
import { expect, test } from 'vitest';
import { layoutOf, read } from '../testing/read.ts';

const replaced = (pattern, replacement, text) =>
  read(layoutOf([{ name: 'a', convert: [{ replace: [pattern, replacement] }] }], { split: { by: 'none' } }), text);

test('a pattern that reads to the end for each match is stopped with a problem', () => {
  expect(replaced('a*b|a', 'x', 'a'.repeat(100_000))).toMatchObject({
    value: { a: null },
    problems: [{ code: 'too-large', line: 1, message: expect.stringContaining('/a*b|a/') }],
  });
});

test.each([
  ['a*b|a', 'x', 'a'.repeat(200)],
  ['a*b|a', 'x', 'aaab a.'.repeat(20_000)],
  // The message's own advice.
  ['a{0,100}b|a', 'x', 'a'.repeat(3000)],
  ['\\s+', '', 'a b'.repeat(50_000)],
  ['(\\d+)h(\\d+)', '$2:$1$&', '12h30,🙂'.repeat(20_000)],
  ['b*', '-', 'ab'.repeat(300)],
  ['^.*$', '', 'a'.repeat(300)],
  ['c', "$`$'", `${'a'.repeat(300)}cb`],
])('%s is replaced as JavaScript does it', (pattern, replacement, text) => {
  const { value, problems } = replaced(pattern, replacement, text);
  expect(problems).toEqual([]);
  expect(value.a ?? '').toBe(text.replace(new RegExp(pattern, 'gu'), replacement));
});

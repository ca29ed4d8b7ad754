import { expect, test } from 'vitest';
import { ExampleError, parse, suggestLayout } from '../../index.ts';
import { lines } from '../testing/pointer.ts';

const ports = (...rows) => lines('Switch: quay', '', 'Port     State  Speed', ...rows);
const FILES = [ports('Gi0/1    up     1000', 'Gi0/2    down   100'), ports('Te1/10   up     10000')];
const at = (name, line, from, to, more = {}) => ({ name, line, from, to, ...more });
const valuesOf = (value, name) =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, inner]) => (key === name ? inner : valuesOf(inner, name)))
    : [];
const read = (examples, name, files = FILES) => {
  const layout = suggestLayout(files, { examples });
  return files
    .map((file) => parse(layout, file))
    .map(({ value, problems }) => (problems.length > 0 ? problems : valuesOf(value, name)));
};

test('a value that is one of many gives them all, typed, and the names share their record', () => {
  const examples = [at('port', 4, 1, 5), at('speed', 5, 17, 19), at('switch', 1, 9, 12)];
  expect(read(examples, 'speed')).toEqual([[1000, 100], [10000]]);
  expect(parse(suggestLayout(FILES, { examples }), FILES[1]).value).toEqual({
    rows: [{ port: 'Te1/10', speed: 10000 }],
    switch: 'quay',
  });
});

test('a refused value is left out, with those like it', () => {
  const file = lines('up eth0 4', 'up eth1 7', 'off eth2 0', 'up eth3 9', 'off eth4 0');
  expect(read([at('link', 1, 4, 7), at('link', 3, 5, 8, { not: true })], 'link', [file])).toEqual([
    ['eth0', 'eth1', 'eth3'],
  ]);
});

test('characters count in code points, and lines as the file has them', () => {
  const file = lines('name,note,code', '😀,"two', 'lines",A7', 'b,c,B9');
  expect(read([at('code', 3, 8, 9)], 'code', [file])).toEqual([['A7', 'B9']]);
  expect(read([at('code', 2, 5, 6)], 'code', [lines('name,note,code', '😀,x,A7', 'b,c,B9')])).toEqual([['A7', 'B9']]);
});

test.each([
  [[at('a', 9, 1, 2)], 'past the end'],
  [[at('a', 2, 1, 2)], 'holds no text'],
  [[at('a', 1, 0, 2)], 'count from 1'],
  [[at('a', 1, 1, 2, { file: 5 })], 'was not given'],
  [[at('a', 4, 1, 5, { not: true })], 'needs an example of what it takes'],
  [[at('a', 4, 1, 5), at('a', 4, 1, 5, { not: true })], 'No one rule'],
])('%j is refused', (examples, message) => {
  expect(() => suggestLayout(FILES, { examples })).toThrow(ExampleError);
  expect(() => suggestLayout(FILES, { examples })).toThrow(message);
});

import { expect, test } from 'vitest';
import { jsonLines, Workspace } from '../testing/command.ts';
import { BOLTS, NUTS, stockLayout } from '../testing/samples.ts';

const withModule = (code: string, name = 'own.mjs') =>
  new Workspace({ 'stock.json': stockLayout({ convert: [{ use: 'dozens' }] }), a: BOLTS, b: NUTS, [name]: code });

test.each([
  ['own.mjs', 'export const dozens = (text) => text * 12;', 1],
  ['own.mjs', 'export default { dozens: (text) => text * 12 };', 2],
  ['own.cjs', 'module.exports = { dozens: (text) => text * 12 };', 1],
])('%s: %s, with %i jobs', async (name, code, jobs) => {
  const ending = await withModule(code, name).parse(`a b --converters ${name} --format csv --jobs ${jobs}`);
  expect(ending).toMatchObject({ status: 0, stdout: 'file,name,count\na,bolt,48\nb,nut,84\n' });
});

test('a converter that throws and a check that fails are problems in the data', async () => {
  const space = withModule(`
    export function dozens(text) { if (text === '4') throw new Error('too few'); return text; }
    export const checks = { items: ({ name }) => (name === 'nut' ? 'No nuts.' : undefined) };`);
  const { status, stderr } = await space.parse('a b --converters own.mjs --problems json');
  expect([status, ...jsonLines(stderr)]).toMatchObject([
    1,
    { file: 'a', code: 'bad-value', message: expect.stringContaining('too few') },
    { file: 'b', code: 'failed-check', message: expect.stringContaining('No nuts.') },
  ]);
});

test('async functions are not taken for values or for passed checks', async () => {
  const space = withModule('export const dozens = async () => 1, checks = { items: async () => { throw 1; } };');
  const { status, stderr } = await space.parse('a --converters own.mjs --problems json');
  const message = expect.stringContaining('must not be async');
  expect([status, ...jsonLines(stderr)]).toMatchObject([1, { message }, { message }]);
});

test.each([
  ['', '', /"dozens" was not supplied\n.*--converters/],
  [' --converters own.mjs', '', /"dozens" was not supplied\n.*own\.mjs/],
  [' --converters gone.mjs', '', /^gone\.mjs: error: cannot be loaded: no such file/],
  [' --converters own.mjs', 'export (', /^own\.mjs: error: cannot be loaded: /],
  [' --converters own.mjs', 'export const checks = { items: 1 };', /expected "checks" to hold a function/],
  [' --converters own.mjs', 'export const dozens = String, checks = { itms() {} };', /a check for "itms"/],
])('a%s with "%s" is refused', async (words, code, message) => {
  const ending = await withModule(code).parse(`a${words}`);
  expect(ending).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('a thread that a converter ends is an error, and leaves no output', async () => {
  const space = withModule('export const dozens = () => process.exit(0);');
  const ending = await space.parse('a b --converters own.mjs --jobs 2 -o out.csv');
  expect(ending).toMatchObject({ status: 2, stderr: expect.stringContaining('a reading thread stopped') });
  expect(space.list()).toEqual(['a', 'b', 'own.mjs', 'stock.json']);
});

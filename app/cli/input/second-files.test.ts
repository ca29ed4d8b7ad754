import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { withField } from '../../engine/testing/banks.ts';
import { jsonLines, Workspace } from '../testing/command.ts';
import { BOLTS, NUTS, SPOILT, STOCK } from '../testing/samples.ts';

const ORDER = {
  ...withField(STOCK, { name: 'left', formula: 'LOOKUP(name, store.items.name, store.items.count)' }),
  inputs: { store: STOCK },
};
const STORE = 'name,count\nnut,70\nbolt,40\n';
const TABLE = 'file,name,count,left\nin/a,bolt,4,40\nin/b,nut,7,70\n';

const orders = (files = {}) =>
  new Workspace({ 'order.json': ORDER, 'in/a': BOLTS, 'in/b': NUTS, store: STORE, spoilt: SPOILT, ...files });

test.each([
  ['store=store', {}],
  ['store=store --jobs 2', {}],
  ['store=store', { store: gzipSync(STORE) }],
  ['store=-', {}],
  ['store=in/c=d', { 'in/c=d': STORE }],
])('--with %s serves every file, and is not read as one of them', async (words, files) => {
  const ending = await orders(files).run(`parse -l order.json in --format csv --with ${words}`, { input: STORE });
  expect(ending).toMatchObject({ status: 0, stdout: TABLE, stderr: '' });
});

test.each(['parse', 'check'])('%s reports its problems once, under its own name', async (command) => {
  const space = orders({ 'set.json': { gridpick: 1, layouts: [ORDER, ORDER] } });
  const words = `${command} -l set.json in --with store=spoilt --problems json`;
  const { status, stdout, stderr } = await space.run(words);
  expect([status, jsonLines(stderr)]).toMatchObject([1, [{ file: 'spoilt', line: 3, code: 'bad-value' }]]);
  expect(stdout).toContain('in/b');
  expect(await space.run(`${words} --strict`)).toMatchObject({ status: 1, stdout: '' });
});

test.each([
  ['in', 'the second file "store" was not given; name it with --with store=FILE'],
  ['in --with stor=store', 'there is no second file named "stor" in "inputs"; did you mean "store"?'],
  ['in --with store', 'Expected a name and a path'],
  ['in --with store=store --with store=spoilt', '"store" has a file already'],
  ['in --with store=gone', 'gone: error: no such file or folder'],
  ['spoilt --with store=in', 'this names several files'],
  ['- --with store=-', 'standard input (-) can be read only once'],
  ['in --with store=store -o store', 'store: error'],
])('%s is refused', async (words, message) => {
  const space = orders();
  const ending = await space.run(`parse -l order.json ${words}`);
  expect(ending).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(space.read('store')).toBe(STORE);
});

test('write needs no second file, and keeps the order of its records', async () => {
  const space = orders({ 'order.json': { ...ORDER, exports: { all: { sort: ['name'] } } } });
  const input = '{"name":"nut","count":7,"left":70}\n{"name":"bolt","count":4,"left":40}\n';
  expect(await space.run('write -l order.json -', { input })).toMatchObject({ status: 0, stdout: `${NUTS}bolt,4\n` });
  const { stdout } = await space.run('write -l order.json - --export all', { input });
  expect(stdout).toBe('name,count,left\nnut,7,70\nbolt,4,40\n');
});

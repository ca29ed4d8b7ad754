import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { jsonLines, Workspace } from '../testing/command.ts';
import { BOLTS, IMAGE, STOCK } from '../testing/samples.ts';

test('detects the split, and gives a blank line as one empty cell', async () => {
  const { status, stdout } = await new Workspace().run('cells -', { input: gzipSync('a;b\n"x;y";2\n\nz;3\n') });
  expect([status, JSON.parse(stdout)]).toEqual([0, [['a', 'b'], ['x;y', '2'], [''], ['z', '3']]]);
});

test('with a layout, leaves out the rows that it skips or ignores', async () => {
  const space = new Workspace({ 'stock.json': { ...STOCK, skipLines: 1, ignore: '#' }, a: 'title\na;b,c\n# note\n' });
  expect(JSON.parse((await space.run('cells -l stock.json a')).stdout)).toEqual([['a;b', 'c']]);
});

test('an empty file has no rows, and an image is a problem', async () => {
  const space = new Workspace({ empty: '', image: IMAGE });
  expect(await space.run('cells empty')).toMatchObject({ status: 0, stdout: '[]\n' });
  const { status, stdout, stderr } = await space.run('cells image --problems json');
  expect([status, stdout, jsonLines(stderr)]).toMatchObject([1, '[]\n', [{ code: 'not-text' }]]);
});

test('takes one file', async () => {
  const ending = await new Workspace({ 'in/a': BOLTS, 'in/b': BOLTS }).run('cells in');
  expect(ending).toMatchObject({ status: 2, stderr: expect.stringContaining('takes one') });
});

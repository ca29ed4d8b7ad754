import { execFileSync } from 'node:child_process';
import { chmodSync, symlinkSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { filesOf, isWindows, jsonLines, Workspace } from '../testing/command.ts';
import { BOLTS, IMAGE, NUTS, SPOILT, stockTable } from '../testing/samples.ts';

const bolts = { items: [{ name: 'bolt', count: 4 }] };

test('a file and standard input give the result itself', async () => {
  const space = new Workspace({ 'a.csv': BOLTS });
  for (const { status, stdout, stderr } of [await space.parse('a.csv'), await space.parse('-', { input: BOLTS })])
    expect([status, JSON.parse(stdout), stderr]).toEqual([0, bolts, '']);
});

test('files come in the order given, standard input among them', async () => {
  const space = new Workspace({ 'a.csv': BOLTS, 'b.csv': NUTS });
  const { stdout } = await space.parse('b.csv - a.csv --format ndjson --jobs 2', { input: BOLTS });
  expect(filesOf(stdout)).toEqual(['b.csv', '<stdin>', 'a.csv']);
});

test('a folder means its files at any depth, sorted, less hidden ones and the layout', async () => {
  const space = new Workspace({ 'b.csv': BOLTS, 'a/z.csv': NUTS, '.hidden': NUTS, '.git/config': NUTS });
  expect(filesOf((await space.parse('. --format ndjson')).stdout)).toEqual(['a/z.csv', 'b.csv']);
});

test('a folder of one file still gives a list', async () => {
  const { stdout } = await new Workspace({ 'in/a.csv': BOLTS }).parse('in');
  expect(JSON.parse(stdout)).toEqual([{ file: expect.stringMatching(/^in.a\.csv$/), value: bolts }]);
});

test('globs match as they are spelt, and names that look like globs are names', async () => {
  const space = new Workspace({
    'in (old)/a.csv': BOLTS,
    'in (old)/x/b.csv': NUTS,
    'in (old)/c.txt': NUTS,
    '[1].csv': NUTS,
  });
  const words = ['in (old)/**/*.csv', '[1].csv', space.path('*/*.txt'), '--format', 'ndjson'];
  const { stdout } = await space.run(['parse', '-l', 'stock.json', ...words]);
  expect(filesOf(stdout)).toEqual([
    'in (old)/a.csv',
    'in (old)/x/b.csv',
    '[1].csv',
    space.path('in (old)/c.txt').replaceAll('\\', '/'),
  ]);
});

test.skipIf(isWindows).each(['in', 'in/**'])('links to folders give no file twice under %s', async (path) => {
  const space = new Workspace({ 'in/a.csv': BOLTS, 'in/x/b.csv': NUTS, 'far/c.csv': NUTS });
  symlinkSync('..', space.path('in/x/up'));
  symlinkSync('x', space.path('in/latest'));
  symlinkSync('../far', space.path('in/y'));
  const { stdout } = await space.parse(`${path} --format ndjson`);
  expect(filesOf(stdout)).toEqual(['in/a.csv', 'in/x/b.csv', 'in/y/c.csv']);
});

test('the file that the output is redirected to is no part of its folder', async () => {
  const space = new Workspace({ 'in/a.csv': BOLTS });
  const { status } = await space.parse('in --format ndjson', { stdio: ['pipe', space.open('in/all', 'w'), 'pipe'] });
  expect([status, filesOf(space.read('in/all'))]).toEqual([0, ['in/a.csv']]);
});

test.each([
  ['a.csv b.csv', 'b.csv: error: no such file or folder\n'],
  ['*.txt', '*.txt: error: no file matches this pattern\n'],
  ['bare', 'bare: error: this folder holds no files\n'],
  ['- -', 'gridpick: error: standard input (-) can be read only once\n'],
])('%s is refused before anything is read', async (words, stderr) => {
  const space = new Workspace({ 'a.csv': BOLTS, 'bare/.keep': '' });
  expect(await space.parse(words)).toMatchObject({ status: 2, stdout: '', stderr });
});

test('bad files do not stop the others', async () => {
  const { status, stdout, stderr } = await new Workspace({ a: IMAGE, b: SPOILT, c: BOLTS }).parse('a b c');
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject([{ value: null }, { value: { items: { length: 3 } } }, { value: bolts }]);
  expect(stderr).toMatch(/^a: error: This is an image/);
});

test.skipIf(isWindows)('a broken link in a folder is one problem', async () => {
  const space = new Workspace({ 'in/c': BOLTS });
  symlinkSync('gone', space.path('in/a'));
  symlinkSync('b', space.path('in/b'));
  const { status, stdout, stderr } = await space.parse('in --problems json');
  expect([status, JSON.parse(stdout)]).toMatchObject([1, [{ value: null }, { value: null }, { value: bolts }]]);
  expect(jsonLines(stderr)).toMatchObject([
    { file: 'in/a', code: 'not-text', message: 'The file cannot be read: no such file or folder.' },
    { file: 'in/b', code: 'not-text' },
  ]);
});

test.skipIf(isWindows)('a file or a folder that may not be read is a problem', async () => {
  const space = new Workspace({ 'in/a': NUTS, 'in/b/x': NUTS, 'in/c': BOLTS });
  for (const name of ['in/a', 'in/b']) chmodSync(space.path(name), 0);
  const { status, stdout, stderr } = await space.parse('in --problems json --format ndjson', {
    obeysPermissions: true,
  });
  chmodSync(space.path('in/b'), 0o700);
  expect([status, filesOf(stdout), filesOf(stderr)]).toEqual([1, ['in/c'], ['in/a', 'in/b']]);
});

test.skipIf(isWindows)('a named pipe is read, and let go while its writer still holds it', async () => {
  const space = new Workspace();
  execFileSync('mkfifo', [space.path('pipe')]);
  const ending = space.parse('pipe --strict');
  const pipe = await open(space.path('pipe'), 'w');
  await pipe.writeFile(stockTable(10_000, () => 'many')).catch(() => {});
  expect(await ending).toMatchObject({ status: 1, stderr: expect.stringMatching(/^pipe:2:8: error/) });
  await pipe.close();
});

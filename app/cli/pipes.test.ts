import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { linesOf, Workspace } from './testing/command.ts';
import { BOLTS, SPOILT, stockTable } from './testing/samples.ts';

test.each(['parse -l stock.json a', 'parse -l stock.json a a --jobs 2', 'cells a'])(
  'a closed pipe ends %s quietly',
  async (words) => {
    const { child, ending } = new Workspace({ a: stockTable(30_000) }).start(words);
    await once(child.stdout!, 'data');
    child.stdout!.destroy();
    expect(await ending).toMatchObject({ status: 0, stderr: '' });
  },
);

test.each([
  ['check -l stock.json good good bad', 1],
  ['check -l stock.json good good bad --jobs 2', 1],
  ['check -l stock.json good good', 0],
  ['parse -l stock.json bad', 1],
  ['parse -l stock.json bad good --jobs 2 --format ndjson', 1],
  ['write -l stock.json records', 1],
])('a closed pipe leaves %s with status %i', async (words, status) => {
  const { child, ending } = new Workspace({ good: BOLTS, bad: SPOILT, records: '7\n{"name":"a"}' }).start(words);
  child.stdout!.destroy();
  expect((await ending).status).toBe(status);
});

test('a closed standard error does not cost the output', async () => {
  const space = new Workspace({ a: stockTable(12_000, () => 'many'), b: BOLTS });
  const { child, ending } = space.start('parse -l stock.json a b -o out.csv');
  child.stderr!.destroy();
  expect([(await ending).status, linesOf(space.read('out.csv')).at(-1)]).toEqual([1, 'b,bolt,4']);
});

test.each(['json', 'ndjson', 'csv'])('%s comes out while the input is still open', async (format) => {
  const { child, ending } = new Workspace().start(`parse -l stock.json - --format ${format}`);
  child.stdin!.write(stockTable(12_000));
  await new Promise<void>((resolve) =>
    child.stdout!.on('data', (text: string) => text.includes('part 1') && resolve()),
  );
  child.stdin!.end();
  expect((await ending).status).toBe(0);
});

describe('a second pass over a pipe', () => {
  // Each row repeats a value that lies below them all, and they are more than is kept in memory.
  const layout = {
    gridpick: 1,
    fields: [
      { name: 'rows', rows: { until: 'END' }, each: 'row', fields: [{ name: 'id', col: 0 }] },
      { name: 'signer', label: 'END' },
    ],
  };
  const ids = Array.from({ length: 9000 }, (_, id) => id);
  const input = `${ids.map((id) => `${id} ${'x'.repeat(4000)}\n`).join('')}END Ada\n`;

  test('is read from a spool, of which nothing is left', async () => {
    const space = new Workspace({ 'stock.json': layout });
    const { status, stdout } = await space.parse('- --format csv', { input });
    expect([status, stdout]).toEqual([0, `signer,id\n${ids.map((id) => `Ada,${id}\n`).join('')}`]);
    expect(readdirSync(space.scratch)).toEqual([]);
  });

  test('fails with advice if there is nowhere to spool', async () => {
    const space = new Workspace({ 'stock.json': layout });
    const env = { TMPDIR: space.path('gone'), TEMP: space.path('gone') };
    const { status, stderr } = await space.parse('- -o out.csv', { input, env });
    expect([status, space.list()]).toEqual([2, ['stock.json']]);
    expect(stderr).toMatch(/a temporary file cannot be written.*\n.*Set (TMPDIR|TEMP)/);
  });
});

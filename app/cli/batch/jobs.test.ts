import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Workspace } from '../testing/command.ts';
import { BOLTS, IMAGE, SPOILT, stockTable } from '../testing/samples.ts';

/** The largest comes first, so that later files are done before it. */
const MIXED = {
  'in/a': stockTable(5000),
  ...Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`in/b${index}`, stockTable(index)])),
  'in/c': SPOILT,
  'in/d': IMAGE,
  'in/e': stockTable(150, () => 'many'),
  'in/f': gzipSync(stockTable(5000)).subarray(0, 9000),
  'in/g': BOLTS,
};

test.each(['parse', 'parse --format ndjson --problems json', 'parse --format csv --strict', 'check'])(
  '%s prints the same with one job and with two',
  async (command) => {
    const space = new Workspace(MIXED);
    const one = await space.run(`${command} -l stock.json in --jobs 1`);
    expect([one.status, one.stdout.includes('b29')]).toEqual([1, true]);
    expect(await space.run(`${command} -l stock.json in --jobs 2`)).toEqual(one);
  },
);

const LARGE = `name,count\n${`${'é'.repeat(1000)},1\n`.repeat(4500)}`;

test('output too large to hold waits in a file, which is removed', async () => {
  const space = new Workspace({ a: BOLTS, b: LARGE, c: BOLTS });
  expect((await space.parse('a b c --jobs 2 --format csv --out-dir out')).status).toBe(0);
  expect([space.read('out/b.csv') === LARGE, space.read('out/c.csv')]).toEqual([true, BOLTS]);
  expect(readdirSync(space.scratch)).toEqual([]);
});

test('a folder for temporary files is needed only then', async () => {
  const space = new Workspace({ a: BOLTS, b: LARGE });
  const env = { TMPDIR: space.path('a'), TEMP: space.path('a') };
  expect((await space.parse('a a --jobs 2', { env })).status).toBe(0);
  const { status, stderr } = await space.parse('a b --jobs 2', { env });
  expect([status, stderr]).toEqual([2, expect.stringContaining('a temporary file cannot be written')]);
});

import * as fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { isWindows, linesOf, Workspace } from '../../testing/command.ts';
import { BOLTS, NUTS, stockLayout, stockTable } from '../../testing/samples.ts';

test('runs side by side give one header and all their rows, each run in one piece', async () => {
  const runs = ['a', 'b', 'c', 'd'];
  const tables = runs.map((run) => stockTable(100_000).replaceAll('part', run));
  const space = new Workspace(Object.fromEntries(runs.map((run, index) => [run, tables[index]])));
  const endings = await Promise.all(
    runs.map((run) => space.runBuilt(`parse -l stock.json ${run} -o all.csv --append`)),
  );
  expect(endings.map(({ status }) => status)).toEqual([0, 0, 0, 0]);
  const all = space.read('all.csv');
  expect(linesOf(all).length).toBe(400_001);
  for (const table of tables) expect(all.includes(table.slice('name,count'.length))).toBe(true);
  expect(space.list()).toEqual(['a', 'all.csv', 'b', 'c', 'd', 'stock.json']);
});

describe('after a kill in mid-append', () => {
  /** Kills the command when it has written all but the last digits of its rows. */
  const KILLER = `const fs = require('node:fs');
    const write = fs.writeFileSync;
    fs.writeFileSync = (file, data) => {
      if (fs.fstatSync(file).ino !== fs.statSync('all.csv', { throwIfNoEntry: false })?.ino) return write(file, data);
      write(file, data.subarray(0, -3));
      process.kill(process.pid, 'SIGKILL');
    };`;

  async function killed(files = {}) {
    const space = new Workspace({ 'killer.cjs': KILLER, a: 'name,count\npin,1\nrod,1234\n', b: NUTS, ...files });
    await space.parse('a -o all.csv --append', { env: { NODE_OPTIONS: '--require ./killer.cjs' } });
    expect(space.read('all.csv')).toMatch(/rod,12$/);
    const lock = space.path(fs.readdirSync(space.folder).find((name) => name.endsWith('.lock'))!);
    // In place of waiting until it is stale.
    fs.utimesSync(lock, 0, 0);
    return space;
  }

  test.each([
    [{ 'all.csv': BOLTS }, `${BOLTS}nut,7\n`],
    [{}, NUTS],
  ])('the next run takes the half out (%#)', async (files, text) => {
    const space = await killed(files);
    expect([(await space.parse('b -o all.csv --append')).status, space.read('all.csv')]).toEqual([0, text]);
    expect(fs.readdirSync(space.folder).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('runs side by side take over its lock one at a time', async () => {
    const space = await killed();
    await Promise.all([1, 2, 3, 4].map(() => space.runBuilt('parse -l stock.json b -o all.csv --append')));
    expect(space.read('all.csv')).toBe(`name,count\n${'nut,7\n'.repeat(4)}`);
  });

  test('a file that has been mended since is not cut', async () => {
    const space = await killed({ 'all.csv': BOLTS });
    fs.writeFileSync(space.path('all.csv'), `${BOLTS}cog,2\n`);
    await space.parse('b -o all.csv --append');
    expect(space.read('all.csv')).toBe(`${BOLTS}cog,2\nnut,7\n`);
  });
});

test.skipIf(isWindows)('an interrupt in mid-append leaves the file as it was, and no lock', async () => {
  // The clock runs fast, so that the command looks for signals after each write.
  const hook = `const fs = require('node:fs');
    const write = fs.writeFileSync;
    let now = 0;
    performance.now = () => (now += 1000);
    fs.writeFileSync = (file, data) => {
      write(file, data);
      if (fs.fstatSync(file).ino === fs.statSync('all.csv').ino) process.kill(process.pid, 'SIGINT');
    };`;
  const space = new Workspace({ 'hook.cjs': hook, a: stockTable(300_000), 'all.csv': BOLTS });
  const { signal } = await space.parse('a -o all.csv --append', { env: { NODE_OPTIONS: '--require ./hook.cjs' } });
  expect([signal, space.read('all.csv') === BOLTS]).toEqual(['SIGINT', true]);
  expect(fs.readdirSync(space.folder).sort()).toEqual(['a', 'all.csv', 'hook.cjs', 'stock.json']);
});

describe('a file that is written in another way', () => {
  const latin1 = (text: string) => Buffer.from(text, 'latin1');
  const [numbers, dates] = [stockLayout({ type: 'number' }), stockLayout({ type: 'date' })];
  const bare = { ...numbers, exports: { all: { header: false } } };
  const HEAD = 'name,count\n';

  test.each([
    ['decimal commas', numbers, `${HEAD}a,"2,5"\n`, 'b,1.234', 'numbers such as “2,5”, and column 2 would get “1.234”'],
    ['grouped numbers', numbers, `${HEAD}a,"1.200,50"\nb,NA\n`, 'b,2.5', 'numbers such as “1.200,50”'],
    ['commas in another column', numbers, `${HEAD}"2,5",3\n`, 'b,1.234', 'numbers such as “2,5”'],
    ['commas far down', numbers, `${stockTable(60_000)}a,"2,5"\n`, 'b,1.234', 'numbers such as “2,5”'],
    ['other dates', dates, `${HEAD}a,14.03.2031\n`, 'b,2031-03-15', 'dates such as “14.03.2031”'],
    ['windows-1252', numbers, latin1(`${stockTable(80_000)}é,1\n`), 'ü,2', 'it is in an older encoding'],
    ['another separator', bare, 'a;1\n', 'b,2', 'as many cells as the new ones, 2, found 1'],
    ['other line ends', bare, 'a,1\r\n', 'b,2', 'another line end'],
    ['half a row', numbers, `${BOLTS}nu`, 'b,2', 'its last row is cut short: “nu”'],
    ['an open quote', numbers, `${BOLTS}nut,"a\n`, 'b,2', 'its last row is cut short'],
  ])('with %s is refused', async (_, layout, old, row, message) => {
    const space = new Workspace({ 'stock.json': layout, 'all.csv': old });
    const { status, stderr } = await space.parse('- -o all.csv --append', { input: `${HEAD}${row}\n` });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(fs.readFileSync(space.path('all.csv')).equals(Buffer.from(old))).toBe(true);
  });

  test.each([
    [
      'an export with its mark',
      { ...numbers, exports: { all: { decimalMark: ',' } } },
      'a,"2,5"',
      'b,1.234',
      'b,"1,234"',
    ],
    ['whole numbers', numbers, 'a,"2,5"', 'b,7', 'b,7'],
    ['thousands beside points', numbers, 'a,"1,200"\nb,2.5', 'c,1.234', 'c,1.234'],
    ['text with commas', numbers, '"1,5 m",1\n"2,5",2', '2.5,7', '2.5,7'],
    ['ASCII for windows-1252', numbers, 'é,1', 'b,2', 'b,2'],
  ])('still takes %s', async (_, layout, old, row, added) => {
    const space = new Workspace({ 'stock.json': layout, 'all.csv': latin1(`${HEAD}${old}\n`) });
    await space.parse('- -o all.csv --append', { input: `${HEAD}${row}\n` });
    expect(fs.readFileSync(space.path('all.csv'), 'latin1')).toBe(`${HEAD}${old}\n${added}\n`);
  });

  test.each([
    [numbers, 'a,"2,5"', { name: 'b', count: 1.234 }, 'numbers such as'],
    [
      { ...numbers, encoding: 'windows-1252' },
      'é,1',
      { name: 'ü' },
      'it is in utf-8, and the rows would be in windows',
    ],
    [stockLayout({ type: 'date', format: 'MM/dd/yyyy' }), 'a,14/03/2031', { count: '2031-03-15' }, 'dates such as'],
  ])('is refused by write too (%#)', async (layout, old, record, message) => {
    const space = new Workspace({ 'stock.json': layout, 'all.csv': `${HEAD}${old}\n` });
    const { status, stderr } = await space.run('write -l stock.json - -o all.csv --append', {
      input: JSON.stringify(record),
    });
    expect([status, stderr, space.read('all.csv')]).toEqual([2, expect.stringContaining(message), `${HEAD}${old}\n`]);
  });

  test.each(['ndjson', 'fixed'])('%s that ends in half a row is refused', async (format) => {
    const space = new Workspace({ a: stockTable(3) });
    const append = () => space.parse(`a -o all --format ${format} --append`);
    expect([(await append()).status, (await append()).status]).toEqual([0, 0]);
    fs.truncateSync(space.path('all'), fs.statSync(space.path('all')).size - 4);
    expect(await append()).toMatchObject({ status: 2, stderr: expect.stringContaining('cut short') });
  });
});

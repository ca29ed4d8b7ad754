import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { describe, expect, test, vi } from 'vitest';
import { isWindows, jsonLines, linesOf, Workspace } from '../testing/command.ts';
import { BOLTS, SPOILT, STOCK, stockLayout, stockTable } from '../testing/samples.ts';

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

describe('a pipe that goes quiet', () => {
  const HEAD = 'name,count\n';
  const NUMBERS = stockLayout({ type: 'number' });

  /** `send` writes to the open pipe, and waits until the output has a text. */
  function follow(layout: object, words = 'parse -l stock.json - --format ndjson') {
    const { child, ending } = new Workspace({ 'stock.json': layout }).start(words);
    let printed = '';
    child.stdout!.on('data', (text: string) => (printed += text));
    const send = async (input: string | Buffer, wanted: string) => {
      child.stdin!.write(input);
      await vi.waitFor(() => expect(printed).toContain(wanted), { timeout: 50_000 });
    };
    const end = (input = '') => (child.stdin!.end(input), ending);
    return { child, ending, send, end };
  }

  test.each([
    ['a plain table', STOCK],
    ['"when" and "unread"', { ...STOCK, when: 'name', unread: 'error' }],
    ['a separator to detect', { ...STOCK, split: { by: 'delimited' } }],
  ])('gives each whole line as it comes, under %s', async (_, layout) => {
    const { send, end } = follow(layout);
    await send(`${BOLTS}nut,12`, '"bolt","count":4}\n');
    await send('34\n\x1b[31mé\x1b[0m,5\r\n', '"é","count":5}\n');
    const { status, stdout, stderr } = await end('"a\nb",6');
    expect([status, stderr, jsonLines(stdout).map(({ count }) => count)]).toEqual([0, '', [4, 1234, 5, 6]]);
  });

  test('may be UTF-16', async () => {
    const { send } = follow(STOCK, 'parse -l stock.json - --format csv');
    await send(Buffer.from(`\uFEFF${BOLTS}`, 'utf16le'), BOLTS);
    await send(Buffer.from('東,7\n', 'utf16le'), `${BOLTS}東,7\n`);
  });

  test('does not wait for more on a number with a usual reading, and objects if more speaks against it', async () => {
    const { send, end } = follow(NUMBERS);
    await send(`${HEAD}a,1.234\n`, '1.234');
    await send('b,5.678\n', '5.678');
    expect(await end('c,"2,5"\n')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^<stdin>:4:.*line 3/) });
  });

  test('holds a date with two readings just until a line settles it', async () => {
    const { send, end } = follow(stockLayout({ type: 'date' }));
    await send(`${HEAD}a,2031-01-01\nb,03/04/2031\n`, '2031-01-01');
    await send('c,25/04/2031\n', '"2031-04-03"}\n{"name":"c"');
    expect((await end()).status).toBe(0);
  });

  test.each([1, 30_000])('objects if its first lines misled the detection, %i rows on', async (rows) => {
    const fields = [{ name: 'rows', each: 'row', fields: [{ name: 'first', col: 0 }] }];
    const { send, end } = follow({ gridpick: 1, split: { by: 'delimited' }, fields });
    await send('Stock, counted\n', 'Stock');
    const { status, stderr } = await end('a;1;2\nb;3;4\nc;5;6\n'.repeat(rows));
    expect([status, stderr.match(/too few to tell/g)?.length]).toEqual([1, 1]);
  });

  test('is let go when the output is closed', async () => {
    const { child, ending, send } = follow(STOCK);
    await send(BOLTS, 'bolt');
    child.stdout!.destroy();
    child.stdin!.write('nut,7\n');
    expect(await ending).toMatchObject({ status: 0, stderr: '' });
  });

  test.skipIf(isWindows)('may have a name, and is let go at the first error of --strict', async () => {
    const space = new Workspace();
    space.shell('mkfifo pipe');
    const ending = space.parse('pipe --strict --format csv');
    const pipe = await open(space.path('pipe'), 'w');
    await pipe.writeFile(SPOILT);
    expect(await ending).toMatchObject({ status: 1, stdout: `${HEAD}pin,1\n` });
    await pipe.close();
  });

  test('is followed by write too', async () => {
    const { send, end } = follow(STOCK, 'write -l stock.json -');
    await send('{"name": "bolt", "count": 4}\n', BOLTS);
    expect((await end('{"name": "nut"}')).stdout).toBe(`${BOLTS}nut,\n`);
  });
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

import { readdirSync, readFileSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';
import readWorkbook from 'read-excel-file/node';
import { describe, expect, test, vi } from 'vitest';
import { CARD, FEBRUARY, JANUARY, KASSE, ledger, UNION, withField } from '../../engine/testing/banks.ts';
import { jsonLines, linesOf, Workspace } from '../testing/command.ts';
import { STOCK, TRIP, COAST } from '../testing/samples.ts';

const TABLE = { same: ['date', 'text', 'amount'], sort: ['date', { by: 'balance', descending: true }] };
const PARTIAL = 'note: only some layouts have these columns, which are empty for the others: balance\n';
const LEDGER = `file,date,text,amount,balance
jan,2031-01-02,coffee,-3.50,96
jan,2031-01-02,coffee,-3.50,93
card,2031-01-03,tea,-12.5,
jan,2031-01-05,pay,900.00,993
feb,2031-02-01,rent,-500,493
card,,fee,7,
`;
const TEXTS = ['coffee', 'coffee', 'tea', 'pay', 'rent', 'fee'];

const banks = (files = {}) =>
  new Workspace({
    'set.json': ledger(TABLE),
    'kasse.json': KASSE,
    'union.json': UNION,
    jan: JANUARY,
    feb: FEBRUARY,
    card: CARD,
    odd: FEBRUARY.replace('993', '994'),
    ...files,
  });

describe('several layouts', () => {
  test('columns meet by header, numbers widen, and a note names those that some layout lacks', async () => {
    const { status, stdout, stderr } = await banks().run('parse -l union.json -l kasse.json card feb --format csv');
    expect([status, stderr]).toEqual([0, PARTIAL]);
    expect(linesOf(stdout).slice(0, 4)).toEqual([
      'file,amount,date,text,balance',
      'card,7,,fee,',
      'card,-12.5,2031-01-03,tea,',
      'feb,-3.5,2031-01-02,coffee,93',
    ]);
  });

  const CLASHING = withField(UNION, { name: 'balance', formula: 'text' });

  test.each([
    ['parse -l kasse.json -l union.json jan card --format csv', '“kasse.json” and text in “union.json”'],
    ['parse -l set.json jan', '“set.json (Kasse)” and text in “set.json (Union)”'],
    ['check -l set.json jan', '“set.json (Kasse)” and text in “set.json (Union)”'],
  ])('%s refuses a clash of types', async (words, names) => {
    const space = banks({ 'union.json': CLASHING, 'set.json': ledger({}, [KASSE, CLASHING]) });
    const stderr = expect.stringContaining(`the column “balance” is integer in ${names}`);
    expect(await space.run(words)).toMatchObject({ status: 2, stdout: '', stderr });
  });

  test("one layout's same and sort hold for the files of all", async () => {
    const space = banks({ 'kasse.json': { ...KASSE, exports: { all: TABLE } } });
    const { stdout } = await space.run('parse -l union.json -l kasse.json jan feb card --format ndjson');
    expect(jsonLines(stdout).map(({ text }) => text)).toEqual(TEXTS);
  });
});

describe('a set', () => {
  test('gives one table, and says how many rows it left out', async () => {
    expect(await banks().run('parse -l set.json jan feb card --format csv')).toMatchObject({
      status: 0,
      stdout: LEDGER,
      stderr: `${PARTIAL}note: left out 2 rows that an earlier file has too\n`,
    });
  });

  const textsIn = (path) => readFileSync(path, 'utf8').match(/coffee|tea|pay|rent|fee/g);
  async function queried(...statements) {
    const connection = await (await DuckDBInstance.create(':memory:')).connect();
    for (const statement of statements.slice(0, -1)) await connection.run(statement);
    return (await connection.runAndReadAll(statements.at(-1))).getColumns()[0];
  }

  test.each([
    ['json', (path) => JSON.parse(readFileSync(path, 'utf8')).map(({ text }) => text)],
    ['ndjson', (path) => jsonLines(readFileSync(path, 'utf8')).map(({ text }) => text)],
    ['tsv', textsIn],
    ['fixed', textsIn],
    ['sql', (path) => queried(readFileSync(path, 'utf8'), 'SELECT text FROM data')],
    ['parquet', (path) => queried(`SELECT text FROM read_parquet('${path}')`)],
    ['xlsx', async (path) => (await readWorkbook(path))[0].data.slice(1).map((row) => row.at(-3))],
  ])('is written as %s, from several files or from one', async (format, read) => {
    const space = banks();
    for (const [files, texts] of [
      ['jan feb card', TEXTS],
      ['card', ['tea', 'fee']],
    ]) {
      expect((await space.run(`parse -l set.json ${files} --format ${format} -o out`)).status).toBe(0);
      expect(await read(space.path('out'))).toEqual(texts);
    }
  });

  test.each([
    [TABLE, '--format json'],
    [{}, '--format json'],
    [TABLE, '--format csv --strict'],
  ])('gives the same with one job and with two: %j %s', async (table, flags) => {
    const space = banks({ 'set.json': ledger(table) });
    const words = `parse -l set.json jan odd card feb ${flags}`;
    expect(await space.run(`${words} --jobs 2`)).toEqual(await space.run(words));
  });

  test('reads standard input', async () => {
    const { stdout } = await banks().run('parse -l set.json jan feb - --format csv', { input: CARD });
    expect(stdout).toBe(LEDGER.replaceAll('card', '<stdin>'));
  });

  test('gives each file of --out-dir all the columns, and sorts it alone', async () => {
    const space = banks();
    await space.run('parse -l set.json jan feb card --format csv --out-dir out --jobs 2');
    expect(space.read('out/card.csv')).toBe('date,text,amount,balance\n2031-01-03,tea,-12.5,\n,fee,7,\n');
    expect(linesOf(space.read('out/feb.csv'))).toHaveLength(4);
  });

  test('with columns, has just those, in its own format and form', async () => {
    const columns = [{ field: 'amount', header: 'sum', places: 1 }, { field: 'file' }];
    const table = { columns, format: 'csv', separator: ';', decimalMark: ',', sort: ['text', 'sum'] };
    expect(await banks({ 'set.json': ledger(table) }).run('parse -l set.json feb card')).toMatchObject({
      stdout: 'sum;file\n-3,5;feb\n7,0;card\n900,0;feb\n-500,0;feb\n-12,5;card\n',
      stderr: '',
    });
  });

  test('reads the other files if no layout is for one', async () => {
    const { status, stdout, stderr } = await banks({ other: '?\n' }).run(
      'parse -l set.json other card --problems json',
    );
    expect([status, JSON.parse(stdout).length]).toEqual([1, 2]);
    expect(jsonLines(stderr)).toMatchObject([{ file: 'other', code: 'wrong-layout' }]);
  });

  test('check names the layout of each file', async () => {
    const { status, stdout } = await banks().run('check -l set.json jan card');
    expect([status, stdout.match(/\[.*\]/g)]).toEqual([0, ['[set.json (Kasse)]', '[set.json (Union)]']]);
  });

  test('says how to get another list of a layout', async () => {
    const { stderr } = await banks({ 'set.json': ledger({}, [TRIP]), coast: COAST }).run('parse -l set.json coast');
    expect(stderr).toContain('for another list (crew), give the layout an export');
  });

  test.each([
    ['parse -l set.json jan --select rows', 'takes neither --select nor --export'],
    ['parse -l set.json -l set.json jan', 'this is a second set'],
    ['cells -l set.json jan', 'expected one layout, found a set'],
  ])('%s is refused', async (words, message) => {
    expect(await banks().run(words)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe('same', () => {
  test('a dropped row that differs is an error, and the earlier row is written', async () => {
    const { status, stdout, stderr } = await banks().run('parse -l set.json jan odd card --format csv --problems json');
    expect([status, stdout]).toEqual([1, LEDGER.replace('feb', 'odd')]);
    const message = expect.stringContaining('jan, line 4');
    expect(jsonLines(stderr)).toMatchObject([{ file: 'odd', line: 3, code: 'duplicate', message }]);
  });

  test('under --strict, such a row leaves the output as it was', async () => {
    const space = banks({ 'all.csv': 'old' });
    const { status, stderr } = await space.run('parse -l set.json jan odd -o all.csv --strict');
    expect([status, space.read('all.csv')]).toEqual([1, 'old']);
    expect(stderr).toMatch(/\[duplicate\].*all.csv was not written\n$/s);
  });

  test.each([
    [{ from: 'file' }, true, 4],
    [{ from: 'line' }, true, 4],
    [{ from: 'index' }, true, 4],
    [{ from: 'file' }, ['text', 'where'], 6],
    [{ from: 'file', convert: [{ extract: '^(.)' }] }, true, 6],
  ])('beside a column %j, %j keeps %i rows', async (field, same, rows) => {
    const layout = { ...withField(KASSE, { name: 'where', ...field }), exports: { all: { same } } };
    const { status, stdout } = await banks({ layout }).run('parse -l layout jan feb --format ndjson');
    expect([status, linesOf(stdout).length]).toEqual([0, rows]);
  });

  test('same and sort may name a header, a renamed field, or a field that is not written', async () => {
    const columns = [{ field: 'text', header: 'what' }];
    const all = { columns, fileColumn: false, same: ['text', 'balance'], sort: ['amount', 'what'] };
    const space = banks({ layout: { ...KASSE, exports: { all } } });
    const { stdout } = await space.run('parse -l layout jan feb --format csv');
    expect(stdout).toBe('what\nrent\ncoffee\ncoffee\npay\n');
    expect(JSON.parse((await space.run('parse -l layout jan feb --export all')).stdout)).toHaveLength(4);
    expect(JSON.parse((await space.run('parse -l layout jan feb')).stdout)).toMatchObject([
      { file: 'jan' },
      { file: 'feb' },
    ]);
  });
});

describe('rows that do not fit in memory', { tags: ['heavy'] }, () => {
  const ROWS = 6000;
  const names = Array.from({ length: ROWS }, (_, row) => `${(row * 7919) % ROWS}`.padStart(4, '0').padEnd(3000, '.'));
  const fileOf = (some) => `name,count\n${some.map((name) => `${name},1\n`).join('')}`;
  const large = () =>
    new Workspace({
      'stock.json': { ...STOCK, exports: { all: { same: true, sort: ['name'], fileColumn: false } } },
      a: fileOf(names.slice(0, 4000)),
      b: fileOf(names.slice(3000)),
    });

  test('are merged through a temporary file, which is removed', async () => {
    const space = large();
    expect((await space.parse('a b -o all.csv --jobs 2')).status).toBe(0);
    expect(space.read('all.csv') === fileOf(names.toSorted())).toBe(true);
    expect(readdirSync(space.scratch)).toEqual([]);
  });

  test('a temporary file that cannot be written ends the run, and leaves no output', async () => {
    const space = large();
    const env = { TMPDIR: space.path('a'), TEMP: space.path('a') };
    const { status, stderr } = await space.parse('a b -o all.csv --jobs 1', { env });
    expect([status, stderr]).toEqual([2, expect.stringContaining('a temporary file cannot be written')]);
    expect(space.list()).toEqual(['a', 'b', 'stock.json']);
  });

  test('Ctrl+C leaves no file', async () => {
    const space = large();
    const { child, ending } = space.start('parse -l stock.json a b - -o all.csv');
    // Once the pipe has taken this much, the files before it have been read and stored.
    const isTaken = vi.fn();
    child.stdin.write(fileOf(names.slice(0, 500)), isTaken);
    await vi.waitFor(() => expect(isTaken).toHaveBeenCalled(), { timeout: 100_000 });
    child.kill('SIGINT');
    expect((await ending).signal).toBe('SIGINT');
    expect([readdirSync(space.scratch), space.list()]).toEqual([[], ['a', 'b', 'stock.json']]);
  });
});

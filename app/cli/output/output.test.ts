import { chmodSync, lstatSync, linkSync, statSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { isWindows, Workspace } from '../testing/command.ts';
import { BOLTS, IMAGE, NUTS, SPOILT, STOCK, stockTable } from '../testing/samples.ts';

const OLD = 'the old file\n';

describe('-o', () => {
  test.each([
    ['out.CSV', BOLTS],
    ['out.jsonl', '{"name":"bolt","count":4}\n'],
    [`${'長'.repeat(80)}.txt`, '{\n  "items": [\n    {"name": "bolt", "count": 4}\n  ]\n}\n'],
  ])('takes the format from the name (%#)', async (name, text) => {
    const space = new Workspace({ a: BOLTS, [name]: OLD });
    expect(await space.parse(`a -o ${name}`)).toMatchObject({ status: 0, stdout: '', stderr: '' });
    expect([space.read(name), space.list().length]).toEqual([text, 3]);
  });

  test.each(['out.xls', 'out.csv.gz', 'gone/out.csv', 'in'])('refuses %s', async (name) => {
    const space = new Workspace({ 'in/a': BOLTS });
    const { status, stderr } = await space.parse(`in/a -o ${name}`);
    expect([status, stderr.split(': error: ')[0], space.list()]).toEqual([2, name, ['in/a', 'stock.json']]);
  });

  test.skipIf(isWindows)('keeps the mode of a file, and writes through links', async () => {
    const space = new Workspace({ a: BOLTS, 'old.csv': OLD });
    chmodSync(space.path('old.csv'), 0o662);
    for (const name of ['old.csv', 'new.csv']) {
      symlinkSync(name, space.path(`to-${name}`));
      await space.parse(`a -o to-${name}`);
      expect([space.read(name), lstatSync(space.path(`to-${name}`)).isSymbolicLink()]).toEqual([BOLTS, true]);
    }
    expect(statSync(space.path('old.csv')).mode & 0o777).toBe(0o662);
  });

  test.skipIf(isWindows)('leaves a read-only file alone', async () => {
    const space = new Workspace({ a: BOLTS, 'out.csv': OLD });
    chmodSync(space.path('out.csv'), 0o444);
    const { status } = await space.parse('a -o out.csv', { obeysPermissions: true });
    expect([status, space.read('out.csv')]).toEqual([2, OLD]);
  });

  test.skipIf(isWindows).each(['/dev/stdout', '/dev/fd/1'])('%s adds to what the shell opened', async (name) => {
    const space = new Workspace({ a: BOLTS, log: OLD });
    await space.parse(`a --format csv -o ${name}`, { stdio: ['pipe', space.open('log', 'a'), 'pipe'] });
    expect(space.read('log')).toBe(OLD + BOLTS);
  });
});

describe('an input is never replaced', () => {
  test.each(['a.csv -o a.csv', 'a.csv -o twin.csv', 'a.csv -o stock.json', '- -o a.csv'])('%s', async (words) => {
    const space = new Workspace({ 'a.csv': SPOILT });
    linkSync(space.path('a.csv'), space.path('twin.csv'));
    const { status, stderr } = await space.parse(words, { stdio: [space.open('a.csv', 'r'), 'pipe', 'pipe'] });
    expect([status, stderr, space.read('a.csv')]).toEqual([2, expect.stringContaining('never replaces'), SPOILT]);
  });

  test('by the output of another', async () => {
    const space = new Workspace({ a: BOLTS, 'a.csv': NUTS });
    const { status, stderr } = await space.parse('. --format csv --out-dir .');
    expect([status, stderr, space.read('a.csv')]).toEqual([2, expect.stringContaining('never replaces'), NUTS]);
  });

  test('nor added to', async () => {
    const space = new Workspace({ a: BOLTS });
    const { status } = await space.parse('a', { stdio: ['pipe', space.open('a', 'a'), 'pipe'] });
    expect([status, space.read('a')]).toEqual([2, BOLTS]);
  });
});

describe('the old file stays', () => {
  const withOld = () => new Workspace({ bad: SPOILT, image: IMAGE, long: stockTable(300), 'out/all.csv': OLD });
  const expectOld = (space: Workspace) =>
    expect([space.read('out/all.csv'), space.list('out')]).toEqual([OLD, ['all.csv']]);

  test.each(['long bad --strict', 'image'])('after the error of %s', async (words) => {
    const space = withOld();
    const { status, stderr } = await space.parse(`${words} -o out/all.csv`);
    expect([status, stderr]).toEqual([1, expect.stringContaining('note: out/all.csv was not written')]);
    expectOld(space);
  });

  test.skipIf(isWindows)('after a failed write', async () => {
    const space = withOld();
    const { status, stderr } = await space.parse('long -o out/all.csv', { fileSizeLimit: 1 });
    expect([status, stderr]).toEqual([2, 'out/all.csv: error: cannot be written: file too large\n']);
    expectOld(space);
  });

  test.each(['SIGKILL', 'SIGTERM', 'SIGINT'] as const)('after %s', async (signal) => {
    const space = withOld();
    const { child, ending } = space.start('parse -l stock.json - -o out/all.csv');
    child.stdin!.write(stockTable(12_000));
    const draftSize = () =>
      statSync(space.path(`out/${space.list('out').find((name) => name.endsWith('.part'))}`)).size;
    await vi.waitFor(() => expect(draftSize()).toBeGreaterThan(0), { timeout: 50_000 });
    child.kill(signal);
    expect([(await ending).signal, space.read('out/all.csv')]).toEqual([signal, OLD]);
    if (signal !== 'SIGKILL' && !isWindows) expectOld(space);
  });
});

describe('a run with errors and no record', () => {
  const PAGE = '<html>\n<h1>Bad gateway</h1>\n</html>\n';
  const site = { name: 'site', label: 'SITE' };
  const rows = { name: 'rows', each: 'row', only: 'ROW', fields: [{ name: 'count', col: 1, type: 'integer' }] };
  const LAYOUTS = {
    'list.json': { gridpick: 1, fields: [site, rows] },
    'keyed.json': { gridpick: 1, fields: [site, { ...rows, keyBy: 'count' }] },
    'values.json': { gridpick: 1, fields: [site, { name: 'by', label: 'BY' }, { name: 'name', from: 'file' }] },
  };
  const INPUTS = { page: PAGE, flawed: 'SITE north\nROW 1\nROW x\n', quiet: 'SITE south\n' };

  test.each([
    ['parse -l list.json page', 'out.csv', 1, true],
    ['parse -l list.json page page --jobs 2', 'out.json', 1, true],
    ['parse -l list.json page quiet', 'out.parquet', 1, true],
    ['parse -l values.json page', 'out.csv', 1, true],
    ['write -l stock.json page', 'out.csv', 1, true],
    ['parse -l list.json page flawed', 'out.csv', 1, false],
    ['parse -l list.json flawed --select rows.count', 'out.json', 1, false],
    ['parse -l list.json flawed --select site', 'out.json', 1, false],
    ['parse -l keyed.json flawed', 'out.json', 1, false],
    ['parse -l values.json quiet', 'out.json', 1, false],
    ['parse -l list.json quiet', 'out.csv', 0, false],
  ])('%s -o %s: status %i, the old file stays: %s', async (words, name, status, stays) => {
    const space = new Workspace({ ...LAYOUTS, ...INPUTS, [name]: OLD });
    const ending = await space.run(`${words} -o ${name}`);
    expect([ending.status, space.read(name) === OLD]).toEqual([status, stays]);
    expect(ending.stderr.includes(`note: ${name} was not written`)).toBe(stays);
  });

  test('is judged for each file under --out-dir', async () => {
    const space = new Workspace({ ...LAYOUTS, ...INPUTS, 'out/page.csv': OLD, 'out/flawed.csv': OLD });
    await space.run('parse -l list.json page flawed --format csv --out-dir out');
    expect([space.read('out/page.csv'), space.read('out/flawed.csv')]).toEqual([OLD, 'site,count\nnorth,1\nnorth,\n']);
  });
});

test.skipIf(isWindows)('a write to standard output that only partly fits is an error', async () => {
  const space = new Workspace({ long: stockTable(300) });
  const stdio = ['pipe', space.open('out', 'w'), 'pipe'] as const;
  const { status, stderr } = await space.parse('long --format csv', { fileSizeLimit: 1, stdio: [...stdio] });
  expect([status, stderr]).toEqual([2, 'standard output: error: cannot be written: file too large\n']);
});

describe('--out-dir', () => {
  test("names each output by its input's whole path", async () => {
    const space = new Workspace({ 'in/a.txt': BOLTS, 'in/y/b.txt.gz': gzipSync(NUTS), 'in/c': IMAGE });
    expect((await space.parse('in --format csv --out-dir out')).status).toBe(1);
    expect(space.list('out')).toEqual(['in/a.txt.csv', 'in/y/b.txt.gz.csv']);
    expect([space.read('out/in/a.txt.csv'), space.read('out/in/y/b.txt.gz.csv')]).toEqual([BOLTS, NUTS]);
  });

  test('gives the same names for any batches, and any spelling of the paths', async () => {
    const names = ['2030/s1.log', '2031/s1.log.gz', '2031/s1.log', '2031/s1.txt'];
    const space = new Workspace(Object.fromEntries(names.map((name) => [name, BOLTS])));
    const ways = [names, ['2030', './2031'], ['2*/*'], [space.path('2030'), '2030/../2031']];
    for (const [index, batches] of ways.entries()) {
      for (const path of batches) await space.run(['parse', '-l', 'stock.json', path, '--out-dir', `out${index}`]);
      expect(space.list(`out${index}`)).toEqual(names.map((name) => `${name}.json`));
    }
  });

  test.skipIf(isWindows)('and from any current folder', () => {
    const space = new Workspace({ '2030/s1': BOLTS, '2031/s1': NUTS });
    space.shell('for year in 2030 2031; do (cd $year; gridpick parse -l ../stock.json s1 --out-dir ../out); done');
    expect(space.list('out')).toEqual(['2030/s1.json', '2031/s1.json']);
  });

  test("replaces an input's own earlier output", async () => {
    const space = new Workspace({ a: BOLTS, 'out/a.csv': OLD });
    expect([(await space.parse('a --format csv --out-dir out')).status, space.read('out/a.csv')]).toEqual([0, BOLTS]);
  });

  test.each([
    ['a', 'build/a', 'build/out/a.csv'],
    ['-', '-', 'build/out/stdin.csv'],
  ])('does not replace the output of %s with that of %s', async (first, second, output) => {
    const space = new Workspace({ a: BOLTS, 'build/a': NUTS });
    await space.parse(`${first} --format csv --out-dir build/out`, { input: BOLTS });
    const { status, stderr } = await space.parse(`${second} --format csv --out-dir build/out`, { input: NUTS });
    expect([status, stderr, space.read(output)]).toEqual([2, expect.stringContaining('may be the output of'), BOLTS]);
  });

  test('refuses a clash within a run, naming both files', async () => {
    const space = new Workspace({ a: BOLTS, 'x/a': BOLTS });
    const { status, stderr } = await space.parse('a x --out-dir x/out');
    expect([status, stderr, space.list().length]).toEqual([2, expect.stringMatching(/both a and x.a/), 3]);
  });

  test('writes all or nothing under --strict', async () => {
    const space = new Workspace({ a: BOLTS, b: SPOILT, 'out/a.json': OLD });
    expect((await space.parse('a b --strict --out-dir out')).status).toBe(1);
    expect([space.list('out'), space.read('out/a.json')]).toEqual([['a.json'], OLD]);
  });
});

test('an export says its own format and whether it has a file column, and flags overrule it', async () => {
  const exports = { named: {}, bare: { format: 'tsv', fileColumn: false } };
  const space = new Workspace({ a: BOLTS, b: NUTS, 'l.json': JSON.stringify({ ...STOCK, exports }) });
  const printed = async (flags) => (await space.run(`parse -l l.json a b ${flags}`)).stdout;
  expect(await printed('--export bare')).toBe('name\tcount\nbolt\t4\nnut\t7\n');
  expect(await printed('--export bare --format ndjson')).toBe('{"name":"bolt","count":4}\n{"name":"nut","count":7}\n');
  expect(await printed('--export named --format csv')).toBe('file,name,count\na,bolt,4\nb,nut,7\n');
  expect(await printed('--format csv --no-file-column')).toBe('name,count\nbolt,4\nnut,7\n');
});

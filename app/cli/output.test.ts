import { chmodSync, lstatSync, linkSync, statSync, symlinkSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import { hasPermissions, isWindows, Workspace } from './testing/command.ts';
import { BOLTS, IMAGE, NUTS, SPOILT, stockTable } from './testing/samples.ts';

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

  test.runIf(hasPermissions)('leaves a read-only file alone', async () => {
    const space = new Workspace({ a: BOLTS, 'out.csv': OLD });
    chmodSync(space.path('out.csv'), 0o444);
    expect([(await space.parse('a -o out.csv')).status, space.read('out.csv')]).toEqual([2, OLD]);
  });

  test.skipIf(isWindows).each(['/dev/stdout', '/dev/fd/1'])('%s adds to what the shell opened', async (name) => {
    const space = new Workspace({ a: BOLTS, log: OLD });
    await space.parse(`a --format csv -o ${name}`, { stdio: ['pipe', space.open('log', 'a'), 'pipe'] });
    expect(space.read('log')).toBe(OLD + BOLTS);
  });
});

describe('an input is never replaced', () => {
  test.each(['a.csv -o a.csv', 'a.csv -o twin.csv', 'a.csv -o stock.json', '. --format csv --out-dir .', '- -o a.csv'])(
    '%s',
    async (words) => {
      const space = new Workspace({ 'a.csv': SPOILT });
      linkSync(space.path('a.csv'), space.path('twin.csv'));
      const { status, stderr } = await space.parse(words, { stdio: [space.open('a.csv', 'r'), 'pipe', 'pipe'] });
      expect([status, stderr, space.read('a.csv')]).toEqual([2, expect.stringContaining('never replaces'), SPOILT]);
    },
  );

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

test.skipIf(isWindows)('a write to standard output that only partly fits is an error', async () => {
  const space = new Workspace({ long: stockTable(300) });
  const stdio = ['pipe', space.open('out', 'w'), 'pipe'] as const;
  const { status, stderr } = await space.parse('long --format csv', { fileSizeLimit: 1, stdio: [...stdio] });
  expect([status, stderr]).toEqual([2, 'standard output: error: cannot be written: file too large\n']);
});

describe('--out-dir', () => {
  test('keeps the places below the named folder, and extensions where names would clash', async () => {
    const space = new Workspace({
      'in/x/a.txt': BOLTS,
      'in/x/A.dat': NUTS,
      'in/x/y/b.txt.gz': gzipSync(NUTS),
      'in/x/c': IMAGE,
    });
    expect((await space.parse('in --format csv --out-dir out')).status).toBe(1);
    expect(space.list('out')).toEqual(['x/A.dat.csv', 'x/a.txt.csv', 'x/y/b.csv']);
    expect([space.read('out/x/a.txt.csv'), space.read('out/x/y/b.csv')]).toEqual([BOLTS, NUTS]);
  });

  test('tells files of one name apart by their folders', async () => {
    const space = new Workspace({ 'in/x/a': BOLTS, 'in/y/a': NUTS });
    await space.parse('in/x/a in/y/a --out-dir out');
    expect(space.list('out')).toEqual(['x/a.json', 'y/a.json']);
    expect(JSON.parse(space.read('out/y/a.json'))).toEqual({ items: [{ name: 'nut', count: 7 }] });
  });

  test('refuses a clash that is left, naming both files', async () => {
    const space = new Workspace({ 'a.x': BOLTS, 'a.y': BOLTS, 'a.x.z': BOLTS });
    const { status, stderr } = await space.parse('a.x a.y a.x.z --out-dir out');
    expect([status, stderr, space.list().length]).toEqual([2, expect.stringContaining('both a.x and a.x.z'), 4]);
  });

  test('writes all or nothing under --strict', async () => {
    const space = new Workspace({ a: BOLTS, b: SPOILT, 'out/a.json': OLD });
    expect((await space.parse('a b --strict --out-dir out')).status).toBe(1);
    expect([space.list('out'), space.read('out/a.json')]).toEqual([['a.json'], OLD]);
  });
});

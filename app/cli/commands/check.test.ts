import { expect, test } from 'vitest';
import { linesOf, Workspace } from '../testing/command.ts';
import { BOLTS, COAST, IMAGE, SPOILT, STOCK, TRIP } from '../testing/samples.ts';

test('prints a line a file and a summary, with the problems on standard error', async () => {
  const { status, stdout, stderr } = await new Workspace({ a: SPOILT, b: IMAGE, c: BOLTS }).run(
    'check -l stock.json a b c',
  );
  expect(linesOf(stdout)).toEqual([
    'FAIL a: 3 records, 1 problem, 4 of 4 rows read',
    'FAIL b: 0 records, 1 problem, 0 of 0 rows read',
    'ok   c: 1 record, 0 problems, 2 of 2 rows read',
    '3 files, 2 with errors: 4 records, 2 problems, 6 of 6 rows read',
  ]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^a:3:7: error/)]);
});

test('counts unread rows, which are no error', async () => {
  const space = new Workspace({ 'title.json': { gridpick: 1, fields: [TRIP.fields[0]] }, a: COAST });
  const { status, stdout } = await space.run('check -l title.json a');
  expect([status, linesOf(stdout)[0]]).toEqual([0, 'ok   a: 1 record, 0 problems, 1 of 4 rows read']);
});

test('a file that is empty, or of which nothing is read, is never ok', async () => {
  const layout = { gridpick: 1, fields: [{ name: 'rows', rows: 'rest', only: 'bolt' }] };
  const { status, stdout } = await new Workspace({ 'l.json': layout, a: '', b: 'Not found\n' }).run(
    'check -l l.json a b',
  );
  expect([status, ...linesOf(stdout).slice(0, 2)]).toEqual([
    1,
    'FAIL a: 0 records, 1 problem, 0 of 0 rows read',
    'FAIL b: 0 records, 1 problem, 0 of 1 row read',
  ]);
});

test('names the layout that each file got', async () => {
  const space = new Workspace({
    'trip.json': TRIP,
    'stock.json': { ...STOCK, when: 'name' },
    a: BOLTS,
    b: COAST,
    c: '?',
  });
  const { stdout } = await space.run('check -l trip.json -l stock.json a b c');
  expect(stdout.match(/\[.*\]/g)).toEqual(['[stock.json]', '[trip.json]', '[no layout]']);
});

test('counts the checks of each file, and the files that they prove', async () => {
  const fields = [{ name: 'n', type: 'integer' }];
  const checks = [{ formula: 'n = PREVIOUS(n) + 1' }];
  const layout = { gridpick: 1, fields: [{ name: 'rows', each: 'row', fields, checks }] };
  const space = new Workspace({ 'l.json': layout, a: '1\n2\n3\n', b: '1\n2\n4\n', c: '1\n' });
  const { status, stdout } = await space.run('check -l l.json a b c');
  expect([status, ...linesOf(stdout)]).toMatchInlineSnapshot(`
    [
      1,
      "ok   a: 3 records, 0 problems, 3 of 3 rows read; proved: 2 checks held, 1 not made",
      "FAIL b: 3 records, 1 problem, 3 of 3 rows read; 1 check held, 1 failed, 1 not made",
      "ok   c: 1 record, 0 problems, 1 of 1 row read; 0 checks held, 1 not made",
      "3 files, 1 with errors, 1 proved: 7 records, 1 problem, 7 of 7 rows read; 3 checks held, 1 failed, 3 not made",
    ]
  `);
});

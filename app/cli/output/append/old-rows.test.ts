import { expect, test } from 'vitest';
import { CARD, FEBRUARY, JANUARY, ledger } from '../../../engine/testing/banks.ts';
import { jsonLines, linesOf, Workspace } from '../../testing/command.ts';

const TABLE = { same: ['date', 'text', 'amount'], sort: ['date'] };

function banks(table = TABLE, files = {}) {
  const odd = FEBRUARY.replace('993', '994');
  const space = new Workspace({ 'set.json': ledger(table), jan: JANUARY, feb: FEBRUARY, card: CARD, odd, ...files });
  return { space, append: (words) => space.run(`parse -l set.json --append ${words}`) };
}

test.each(['csv', 'tsv', 'ndjson', 'fixed'])('%s gains only the new rows, sorted among themselves', async (format) => {
  const { space, append } = banks();
  for (const file of ['jan', 'feb', 'card', 'jan', 'card'])
    expect((await append(`${file} -o all --format ${format}`)).status).toBe(0);
  expect(
    space
      .read('all')
      .match(/coffee|tea|pay|rent|fee/g)
      .join(),
  ).toBe('coffee,coffee,pay,rent,tea,fee');
});

const AWKWARD = {
  gridpick: 1,
  split: { by: 'delimited', separator: '|', trim: false },
  fields: [
    {
      name: 'rows',
      each: 'row',
      fields: [
        { name: 'note', col: 0 },
        { name: 'count', col: 1, type: 'integer' },
        { name: 'share', col: 2, type: 'number' },
        { name: 'seen', col: 3, type: 'datetime' },
        { name: 'tags', col: 4, convert: [{ splitAt: '+' }] },
        { name: 'inner', each: 'row', rows: 1, fields: [{ name: 'share', col: 2, type: 'number' }] },
      ],
    },
  ],
};
const NOTES = ['a', ' a ', '=1', 'x;=1', 'x,=1', 'x\t=1', '"say ""é"""', 'back\\slash', '', 'NA'];
const AWKWARD_ROWS = NOTES.map((note) => `${note}|9007199254740993|0.125|2031-03-04T10:00:00+01:00|a+b\n`).join('');

test.each([
  ['csv', {}],
  ['tsv', {}],
  ['ndjson', {}],
  ['fixed', { null: '-' }],
  ['csv', { separator: ';', decimalMark: ',', null: 'NA', bom: true, lineEnd: '\r\n' }],
  ['csv', { header: false, quoteAll: true, escape: '\\', formulas: 'keep' }],
  ['csv', { quote: null, escape: '\\' }],
  ['csv', { columns: [{ field: 'note' }] }],
  [
    'csv',
    {
      columns: [
        { field: 'share', places: 1 },
        { field: 'seen', format: 'dd/MM' },
        { field: 'tags', join: ' ' },
      ],
    },
  ],
])('appending a file again adds nothing: %s %j', async (format, keys) => {
  const layout = { ...AWKWARD, exports: { all: { from: 'rows', same: true, ...keys } } };
  const space = new Workspace({ layout, rows: AWKWARD_ROWS });
  const append = () => space.run(`parse -l layout rows -o all --append --format ${format} --problems json`);
  expect(await append()).toMatchObject({ status: 0, stderr: '' });
  const once = space.read('all');
  expect(await append()).toMatchObject({ status: 0, stderr: '' });
  expect(space.read('all')).toBe(once);
});

test('texts that differ only in their outer blanks are two rows', async () => {
  const layout = { ...AWKWARD, exports: { all: { from: 'rows', same: true, columns: [{ field: 'note' }] } } };
  const space = new Workspace({ layout, 'all.csv': 'note\na\n', rows: ' a |1|1||\n' });
  await space.run('parse -l layout rows -o all.csv --append');
  expect(space.read('all.csv')).toBe('note\na\n" a "\n');
});

test.each([
  ['all.csv', 'all.csv, line 4'],
  ['all.ndjson', 'all.ndjson, line 3'],
])('a row that differs from one in %s names its line', async (name, place) => {
  const { space, append } = banks();
  await append(`jan -o ${name}`);
  const before = space.read(name);
  expect([(await append(`odd -o ${name} --strict`)).status, space.read(name)]).toEqual([1, before]);
  const { status, stderr } = await append(`odd -o ${name} --problems json`);
  const problem = { file: 'odd', line: 3, code: 'duplicate', message: expect.stringContaining(place) };
  expect([status, jsonLines(stderr)]).toMatchObject([1, [problem]]);
  expect(space.read(name)).toContain('rent');
});

test('a run that --strict stops makes no file', async () => {
  const { space, append } = banks();
  expect((await append('jan odd -o all.csv --strict')).status).toBe(1);
  expect(space.list().filter((name) => name.includes('all'))).toEqual([]);
});

test('runs side by side add each row once', async () => {
  const { space } = banks();
  await Promise.all(
    ['jan', 'feb', 'jan'].map((file) => space.runBuilt(`parse -l set.json ${file} -o all.csv --append`)),
  );
  expect(linesOf(space.read('all.csv'))).toHaveLength(5);
});

test.each([
  [{ same: ['text'], columns: [{ field: 'date' }] }, '', '"text", which is not written'],
  [TABLE, '{"date":1}\nbroken\n', 'all.ndjson:2: error: this line is not a record'],
])('rows that cannot be compared are refused: %j', async (table, old, message) => {
  const { space, append } = banks(table, { 'all.ndjson': old });
  expect(await append('jan -o all.ndjson')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(space.read('all.ndjson')).toBe(old);
});

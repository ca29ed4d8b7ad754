// The SQL output, loaded by the real programs: `sqlite3` and PostgreSQL.
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { AWKWARD, AWKWARD_FILES, NOTES } from '../../app/cli/testing/awkward.ts';
import { jsonLines, Workspace } from '../../app/cli/testing/command.ts';

const HEADERS = {
  note: 'note',
  count: 'Note',
  ratio: 'xmin',
  amount: 'a "b"',
  done: '',
  day: 'd'.repeat(70),
  clock: `${'d'.repeat(70)}2`,
  seen: 'select',
};

async function script() {
  const columns = Object.entries(HEADERS).map(([field, header]) => ({ field, header }));
  const space = new Workspace({
    ...AWKWARD_FILES,
    'odd.json': { ...AWKWARD, exports: { odd: { columns } } },
    'many.csv': AWKWARD_FILES['odd.csv'] + 'more,1,,,,,,\n'.repeat(1200),
  });
  const { stdout, stderr } = await space.run('parse -l odd.json odd.csv many.csv --format sql --export odd');
  expect(stderr).toBe('');
  return stdout;
}

const run = (program, args, options) => execFileSync(program, args, { encoding: 'utf8', ...options });

function expectLoaded(rows) {
  expect(rows).toHaveLength(2 * NOTES.length + 1200);
  expect(rows.slice(0, NOTES.length).map(({ note }) => note)).toEqual(NOTES);
  expect(rows[0]).toEqual({
    note: NOTES[0],
    count: '9007199254740993',
    amount: -1204.5,
    seen: '2031-03-04T23:59:58.125',
  });
}

const SELECT = 'SELECT note, CAST("Note_2" AS TEXT) AS count, "a ""b""" AS amount, "select" AS seen FROM "odd rows"';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** The SQL for rows of values, in columns of one type. */
async function sqlOf(rows, { type = 'text', name = 'data', headers = undefined } = {}) {
  const fields = rows[0].map((_, col) => ({ name: `c${col}`, col, type }));
  const columns = headers?.map((header, col) => ({ field: `c${col}`, header }));
  const space = new Workspace({
    'layout.json': {
      gridpick: 1,
      split: { by: 'delimited', separator: ',', multilineLimit: 10_000 },
      fields: [{ name, each: 'row', fields }],
      exports: columns && { named: { columns } },
    },
    'in.csv': rows.map((row) => `${row.map((cell) => (cell === null ? '' : `"${cell}"`)).join()}\n`).join(''),
  });
  const { status, stdout, stderr } = await space.run('parse -l layout.json in.csv --format sql --problems json');
  return { status, sql: stdout, stderr, problems: status === 2 ? [] : jsonLines(stderr) };
}

const folder = mkdtempSync(join(tmpdir(), 'gridpick-pg-'));
const programs = run('pg_config', ['--bindir']).trim();
// The server refuses to run as root.
const user = process.getuid() === 0 ? { uid: Number(run('id', ['-u', 'postgres'])), cwd: folder } : {};
const server = (program, ...args) => run(join(programs, program), ['-D', join(folder, 'data'), ...args], user);

beforeAll(() => {
  chmodSync(folder, 0o777);
  server('initdb', '--auth=trust', '--username=tester', '--encoding=UTF8', '--no-locale', '--no-sync');
  server('pg_ctl', 'start', '--wait', '--log', join(folder, 'log'), '--options', `-c listen_addresses='' -k ${folder}`);
}, 60_000);

afterAll(() => {
  server('pg_ctl', 'stop', '--mode=immediate');
  rmSync(folder, { recursive: true });
});

/** Each loads a script into an empty database, and gives the rows of a query. */
const sqlite = (sql, select) => JSON.parse(run('sqlite3', ['-bail', '-json'], { input: `${sql}${select};` }));

function postgres(sql, select) {
  const psql = ['-h', folder, '-U', 'tester', '-d', 'postgres', '-XqAt', '-v', 'ON_ERROR_STOP=1'];
  const input = `DROP SCHEMA public CASCADE; CREATE SCHEMA public;\n${sql}SELECT json_agg(one) FROM (${select}) one;`;
  return JSON.parse(
    run(join(programs, 'psql'), psql, { input, stdio: 'pipe', env: { ...process.env, PGCLIENTENCODING: 'UTF8' } }),
  );
}

describe.each([
  ['SQLite', sqlite],
  ['PostgreSQL', postgres],
])('%s loads', (_, load) => {
  test('awkward names and values', async () => expectLoaded(load(await script(), SELECT)));

  test('a text with thousands of line ends, and lines that a shell might obey', async () => {
    const text = `${'line\r\n'.repeat(5000)}a\r \r\r\n/\ngo\n.quit\n\\q\n\\.\n# x;\n\nend`;
    const { status, sql } = await sqlOf([[text]]);
    expect([status, load(sql, 'SELECT c0 FROM data')]).toEqual([0, [{ c0: text }]]);
  });

  test('names that differ only in the character at their 63rd byte, or past it', async () => {
    const headers = [
      ...['é', 'ж', '東', ''].map((end) => 'x'.repeat(62) + end),
      ...['a', 'b'].map((end) => '\u212A'.repeat(21) + end),
    ];
    const { sql } = await sqlOf([[1, 2, 3, 4, 5, 6]], { type: 'integer', headers });
    expect(load(sql, 'SELECT * FROM data').map(Object.values)).toEqual([[1, 2, 3, 4, 5, 6]]);
  });

  test("a list that is named like one of the database's own tables", async () => {
    for (const name of ['pg_settings', 'sqlite_master'])
      expect(load((await sqlOf([['a']], { name })).sql, `SELECT c0 FROM _${name}`)).toEqual([{ c0: 'a' }]);
  });

  test('1,600 columns', async () => {
    const { status, sql } = await sqlOf([times(1600, (col) => `${col}`)]);
    expect([status, load(sql, 'SELECT c1599 FROM data')]).toEqual([0, [{ c1599: '1599' }]]);
  });

  test('every digit of the decimals that raise no problem', async () => {
    const decimals = ['123456789012.345', '-0.000123456789012345', '9223372036854775807'];
    const { status, sql } = await sqlOf(
      decimals.map((one) => [one]),
      { type: 'decimal' },
    );
    const rows = load(sql, 'SELECT CAST(c0 AS TEXT) AS c0 FROM data');
    expect([status, rows.map(({ c0 }) => c0)]).toEqual([0, decimals]);
  });
});

test('1,601 columns are refused with the limit', async () => {
  expect(await sqlOf([times(1601, () => 'a')])).toMatchObject({
    status: 2,
    sql: '',
    stderr: expect.stringContaining('1,600 columns'),
  });
});

test('a decimal that SQLite would round is an error, and PostgreSQL keeps it', async () => {
  const { status, sql, problems } = await sqlOf([['12345678901234567.891']], { type: 'decimal' });
  expect([status, problems]).toMatchObject([1, [{ severity: 'error', line: 1 }]]);
  expect(postgres(sql, 'SELECT CAST(c0 AS TEXT) AS c0 FROM data')).toEqual([{ c0: '12345678901234567.891' }]);
});

test.each([
  ['integer', '1', 992],
  ['datetime', '2031-03-04T10:00:00', 992],
  ['decimal', '12345.67', 881],
  ['text', 'twenty bytes of text', 377],
  ['text', 'a text that is long enough to be moved out of the row', 440],
  ['text', 'x'.repeat(900), 293],
])(
  'the widest row of %s that is written loads in PostgreSQL, and a wider one is an error',
  async (type, value, most) => {
    const filled = (count) => times(1600, (col) => (col < count ? value : null));
    const { status, sql, problems } = await sqlOf([filled(most), filled(most + 1), filled(1)], { type });
    expect([status, problems]).toMatchObject([1, [{ line: 2, message: expect.stringContaining('8,160 bytes') }]]);
    expect(postgres(sql, 'SELECT count(*) AS loaded FROM data')).toEqual([{ loaded: 2 }]);
  },
);

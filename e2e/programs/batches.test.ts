// The recipes of docs/batches.md, as they stand there, with GNU parallel and DuckDB.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { expect, test } from 'vitest';
import { Workspace } from '../../app/cli/testing/command.ts';
import { fencesOf } from '../fences.ts';

const ROOT = join(import.meta.dirname, '../..');
const fences = fencesOf(fs.readFileSync(join(ROOT, 'docs/batches.md'), 'utf8'));
const texts = (wanted) => fences.filter(({ role }) => role === wanted).map(({ text }) => text);
const [resumable, overMachines] = texts('parallel');

function prepare(more) {
  const files = fences.filter(({ role }) => role.startsWith('file=')).map(({ role, text }) => [role.slice(5), text]);
  const space = new Workspace({ ...Object.fromEntries(files), ...more });
  fs.mkdirSync(space.path('bin'));
  const launcher = `#!/bin/sh\nexec '${process.execPath}' '${join(ROOT, 'dist/node/bin.js')}' "$@"\n`;
  fs.writeFileSync(space.path('bin/gridpick'), launcher, { mode: 0o755 });
  const PATH = space.path('bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, HOME: space.scratch, MACHINES: undefined };
  return { space, shell: (script) => spawnSync('bash', ['-c', script], { cwd: space.folder, env, encoding: 'utf8' }) };
}

async function query(space, sql) {
  const connection = await (await DuckDBInstance.create(':memory:', { file_search_path: space.folder })).connect();
  return (await connection.runAndReadAll(sql)).getRowsJS();
}

test('a run that failed is resumed, and its Parquet files are one data set', async () => {
  const { space, shell } = prepare({
    'logs/old/north.log': "station Ship's\nhour level\n6 high\n",
    "logs/it's empty.log": 'station Idle\nhour level\n',
  });
  expect(shell(resumable)).toMatchObject({ status: 1, stderr: expect.stringContaining('north.log:3:3: error') });
  fs.writeFileSync(space.path('logs/old/north.log'), "station Ship's\nhour level\n6 4\n");
  expect(shell(resumable)).toMatchObject({ status: 0, stderr: '' });
  expect(await query(space, texts('duckdb')[0])).toEqual([
    ['North', 2n, 3.25],
    ["Ship's", 1n, 4],
    ['South', 1n, 1.5],
  ]);

  fs.rmSync(space.path('out'), { recursive: true });
  expect(shell(resumable).status).toBe(0);
  expect(space.list('out')).toEqual([]);
});

test('batches whose files have the same names keep all their outputs', async () => {
  const log = 'station Year\nhour level\n6 1\n';
  // Each year is one batch of the recipe.
  const names = Array.from({ length: 1000 }, (_, index) => `logs/${index < 500 ? 2030 : 2031}/s${index % 500}.log`);
  const { space, shell } = prepare(Object.fromEntries(names.map((name) => [name, log])));
  expect(shell(resumable)).toMatchObject({ status: 0, stderr: '' });
  expect(await query(space, texts('duckdb')[0])).toContainEqual(['Year', 1000n, 1]);
});

test('the recipe for other machines runs on this one, and keeps the inputs', async () => {
  const { space, shell } = prepare({
    "logs/it's far.log": 'station Far\nhour level\n6 4\n',
    'logs/north.old': 'station North\nhour level\n5 1\n',
  });
  expect(shell(overMachines).status).toBe(0);
  expect(space.list('logs').filter((name) => name.endsWith('.log'))).toHaveLength(3);
  expect(await query(space, "SELECT count(*), sum(level) FROM 'logs/*.parquet'")).toEqual([[5n, 12.25]]);
});

import { expect, test } from 'vitest';
import { Workspace } from '../testing/command.ts';

const types = (words) => new Workspace().run(`types -l stock.json ${words}`);

test.each([
  ['--name Network', 'export type Network = {'],
  ['--format python --name Network', '\nclass Network:\n'],
  ['--format java --name Network', '\npublic record Network('],
  ['--format java --name org.acme.Network', '\npackage org.acme;\n'],
])('%s names the result', async (words, code) => {
  expect(await types(words)).toMatchObject({ status: 0, stdout: expect.stringContaining(code) });
});

test.each([
  ['--format java --name 2x', 'expected a name such as Network'],
  ['--format java --name List', 'needs the name List'],
  ['--format java --name org.new.Network', 'expected a package'],
  ['--format python --name acme.Network', 'expected a name such as Network'],
  ['--format sql --name Network', 'goes with --format ts, python or java'],
  ['--format python --select parts', 'go with --format sql'],
])('%s is refused', async (words, message) => {
  expect(await types(words)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

const tableOf = (when, keys) => ({
  gridpick: 1,
  when,
  fields: [{ name: 'rows', each: 'row', fields: [{ name: 'amount', required: true, ...keys }] }],
});
const typesOfSet = (type, words) => {
  const layouts = [tableOf('A', { type: 'integer' }), tableOf('B', { type })];
  return new Workspace({ 'set.json': { gridpick: 1, name: 'Ledger', layouts } }).run(`types -l set.json ${words}`);
};

test.each([
  ['ts', 'export type Ledger = {\n  amount: string | null;\n}[];\n'],
  ['json-schema', '"title": "Ledger",\n  "type": "array"'],
  ['sql', 'CREATE TABLE "data" (\n  "amount" NUMERIC\n);'],
  ['python', ') -> list[Ledger]:'],
  ['java', 'public static List<Ledger> read(Path path)'],
])('for a set, %s has the rows of its table', async (format, code) => {
  const ending = await typesOfSet('number', `--format ${format}`);
  expect(ending).toMatchObject({ status: 0, stdout: expect.stringContaining(code) });
});

test.each([
  ['date', '--format python', 'the column “amount” is integer in “layout 1” and date in “layout 2”'],
  ['number', '--format sql --select rows', 'a set gives its own table'],
])('a set with a %s is refused under %s', async (type, words, message) => {
  const ending = await typesOfSet(type, words);
  expect(ending).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

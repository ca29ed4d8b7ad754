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

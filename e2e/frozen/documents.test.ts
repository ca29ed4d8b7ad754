// How a workbook or a PDF is cut decides what a stored layout reads in it. Only the correction of a wrong result may
// change these cells.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Workspace } from '../../app/cli/testing/command.ts';

const frozen = (name) => join(import.meta.dirname, 'documents', name);

test.each([
  ['stock.pdf', 'stock.cells'],
  ['locked.pdf', 'locked.cells'],
  ['berths.xlsx', 'berths.cells'],
  ['berths.xls', 'berths.cells'],
  ['berths.ods', 'berths.cells'],
])('%s has the cells of %s', async (name, cells) => {
  const { stdout, stderr } = await new Workspace().run(['cells', frozen(name)], {
    env: { GRIDPICK_PASSWORD: 'harbour' },
  });
  expect(stderr).toBe('');
  expect(stdout).toBe(readFileSync(frozen(cells), 'utf8'));
});

test('the command names a missing password', async () => {
  const { status, stderr } = await new Workspace().run(['cells', frozen('locked.pdf')]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/has a password.*GRIDPICK_PASSWORD/s)]);
});

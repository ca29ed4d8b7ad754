// Layouts as the first release stored them, with what it made of each. Only the correction of a wrong result may change
// one.
import { expect, test } from 'vitest';
import { jsonLines, Workspace } from '../../app/cli/testing/command.ts';
import cases from './v1/layouts.json';

test.for(cases)('version 1: $name', async ({ layout, input, args, output, problems }) => {
  const space = new Workspace({ 'layout.json': layout, 'input.txt': input });
  const { stdout, stderr } = await space.run([
    'parse',
    '-l',
    'layout.json',
    '--problems',
    'json',
    ...args,
    'input.txt',
  ]);
  expect(jsonLines(stderr)).toMatchObject(problems);
  expect(stdout).toBe(output);
});

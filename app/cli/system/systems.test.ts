// What other systems do differently, acted out on this one.
import * as fs from 'node:fs';
import { basename } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { findInputs } from '../input/inputs.ts';
import { outputFile } from '../output/destination.ts';
import { protectInputs } from '../output/output-paths.ts';
import { Workspace } from '../testing/command.ts';
import { BOLTS } from '../testing/samples.ts';

vi.mock('node:fs', async (load) => {
  const real = await load<typeof fs>();
  return { ...real, statSync: vi.fn(real.statSync), renameSync: vi.fn(real.renameSync) };
});

afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

const asWindows = () => vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
const namesIn = (...args: Parameters<typeof findInputs>) => findInputs(...args).files.map(({ path }) => basename(path));

test('where every file has the number 0, they are still told apart', async () => {
  const { statSync } = await vi.importActual<typeof fs>('node:fs');
  vi.mocked(fs.statSync).mockImplementation((...args) => {
    const stats = statSync(...args);
    return stats && Object.assign(stats, { ino: 0n });
  });
  const space = new Workspace({ a: BOLTS, 'x/b': BOLTS, 'y/c': BOLTS });
  expect(namesIn([space.folder], [space.path('stock.json')])).toEqual(['a', 'b', 'c']);
  const { files } = findInputs([space.path('a')]);
  expect(() => protectInputs(files, [], [space.path('x/b')])).not.toThrow();
  expect(() => protectInputs(files, [], [space.path('a')])).toThrow('never replaces');
});

test('on Windows, a glob takes names in any case', () => {
  const space = new Workspace({ 'a.csv': BOLTS, 'b.CSV': BOLTS });
  asWindows();
  expect(namesIn([space.path('*.csv')])).toEqual(['a.csv', 'b.CSV']);
});

test('on Windows, NUL is the device, and no file is put in its place', () => {
  asWindows();
  const destination = outputFile('NUL');
  vi.mocked(fs.renameSync).mockImplementation(() => {});
  destination.write(BOLTS);
  destination.close();
  destination.commit();
  expect(fs.renameSync).not.toHaveBeenCalled();
});

test('on Windows, an output that is open elsewhere gets a hint', () => {
  const destination = outputFile(new Workspace({ 'out.csv': BOLTS }).path('out.csv'));
  destination.close();
  asWindows();
  vi.mocked(fs.renameSync).mockImplementation(() => {
    throw Object.assign(new Error('EPERM: operation not permitted, rename'), { code: 'EPERM' });
  });
  expect(() => destination.commit()).toThrow(/operation not permitted\n.*has it open/);
});

// From the paths on a command line to the files that they mean.
import { statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { failure, reasonOf } from './failure.ts';
import { STANDARD_INPUT } from './sources.ts';

export interface Input {
  path: string;
  /** NaN for a pipe. */
  size: number;
  /** The same for every path to one file. */
  identity: string | undefined;
}

export interface Inputs {
  files: Input[];
  /** A folder or a glob counts as several files even if it holds one, so that the output's shape does not depend on that. */
  areSeveral: boolean;
}

export const nameOf = ({ path }: Pick<Input, 'path'>) => (path === STANDARD_INPUT ? '<stdin>' : path);

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    throw failure(path, reasonOf(error));
  }
}

const identify = (stats: Stats | undefined) => (stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined);

export const identityOf = (path: string) => identify(statsOf(path));

/** `leftOut` are files that a folder or a glob does not mean, though it may hold them: the layouts. */
export function findInputs(paths: string[], leftOut: string[] = []): Inputs {
  const unwanted = new Set(leftOut.flatMap((path) => identityOf(path) ?? []));
  const describe = (path: string, stats: Stats | undefined): Input => ({
    path,
    size: stats?.isFile() ? stats.size : NaN,
    identity: identify(stats),
  });
  let areSeveral = paths.length > 1;
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1)
    throw failure(STANDARD_INPUT, 'standard input can be read only once');

  const files = paths.flatMap((path) => {
    const stats = path === STANDARD_INPUT ? undefined : statsOf(path);
    if (path === STANDARD_INPUT || (stats && !stats.isDirectory())) return describe(path, stats);
    const pattern = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
    if (!stats && !isDynamicPattern(pattern)) throw failure(path, 'no such file or folder');
    areSeveral = true;
    const found = stats
      ? globSync('**', { cwd: path }).map((name) => join(path, name))
      : globSync(pattern, { absolute: /^([a-z]:)?\//i.test(pattern) });
    const inputs = found
      .sort()
      .map((one) => describe(one, statsOf(one)))
      .filter(({ identity }) => identity && !unwanted.has(identity));
    if (inputs.length === 0) throw failure(path, stats ? 'this folder holds no files' : 'no file matches this pattern');
    return inputs;
  });
  return { files, areSeveral };
}

// From the paths on a command line to the files that they mean.
import { statSync, type BigIntStats } from 'node:fs';
import { dirname, join, normalize, parse, resolve } from 'node:path';
import { globSync, isDynamicPattern, type GlobOptions } from 'tinyglobby';
import { failure, reasonOf } from '../failure.ts';
import { currentFolder, folderEntries, realPath, shownName, systemPath } from '../system/file-names.ts';
import { identityOf, statsOf, STREAM } from '../system/identity.ts';

export const STANDARD_INPUT = '-';

export interface Input {
  path: string;
  /** NaN for a pipe. */
  size: number;
  /** The same for every path to one file. */
  identity: string | undefined;
}

interface Inputs {
  files: Input[];
  /** True for a folder or a glob even if it has one file, so that the output's shape does not depend on the count. */
  areSeveral: boolean;
}

export const nameOf = ({ path }: Pick<Input, 'path'>) => (path === STANDARD_INPUT ? '<stdin>' : shownName(path));

/** NaN for a pipe or a `.gz` file, whose unpacked size is not known. */
export const unpackedSize = ({ path, size }: Input) => (/\.gz$/i.test(path) ? NaN : size);

export function requireOnePipe(paths: string[]): void {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1)
    throw failure('gridpick', 'standard input (-) can be read only once');
}

/** `leftOut` are files to skip when a folder or a glob is expanded, such as the layouts. */
export function findInputs(paths: string[], leftOut: string[] = []): Inputs {
  // Also skip our own output: with `> data/all.csv`, the shell creates that file before `data` is listed.
  const unwanted = new Set([...leftOut, STREAM.output, STREAM.error].flatMap((file) => identityOf(file) ?? []));
  let areSeveral = paths.length > 1;
  requireOnePipe(paths);

  const files = paths.flatMap((path) => {
    if (path === STANDARD_INPUT) return standardInput();
    const stats = statsOf(path);
    if (stats && !stats.isDirectory()) return describe(path, stats);
    areSeveral = true;
    const found = stats ? filesUnder(path) : expandGlob(path);
    const inputs = withoutRepeatedFolders(found)
      .sort()
      .map((one) => describe(one, statsOf(one)))
      .filter(({ size, identity = '' }) => !Number.isNaN(size) && !unwanted.has(identity));
    if (inputs.length === 0) throw failure(path, stats ? 'this folder holds no files' : 'no file matches this pattern');
    return inputs;
  });
  return { files, areSeveral };
}

export function findOneInput(path: string, leftOut: string[], command: string): Input {
  const [input, another] = findInputs([path], leftOut).files;
  if (another) throw failure(path, `this names several files, and "${command}" takes one`);
  return input!;
}

/** An unreachable path still becomes an input, so that reading it reports the error and no file is skipped silently. */
function describe(path: string, stats: BigIntStats | undefined): Input {
  const size = !stats || stats.isDirectory() ? 0 : stats.isFile() ? Number(stats.size) : NaN;
  return { path, size, identity: identityOf(path, stats) };
}

function standardInput(): Input {
  const stats = statsOf(STREAM.input);
  if (stats?.isDirectory()) throw failure('<stdin>', 'it is a folder', 'Name the folder in place of "-".');
  return { path: STANDARD_INPUT, size: NaN, identity: identityOf(STREAM.input, stats) };
}

/** The files at any depth, except hidden ones. A folder that cannot be listed is returned as if it were a file. */
function filesUnder(folder: string, around: (string | undefined)[] = []): string[] {
  const identity = identityOf(folder);
  if (around.includes(identity)) return [];
  try {
    return folderEntries(folder).flatMap((entry) => {
      if (entry.name.startsWith('.')) return [];
      const path = join(folder, entry.name);
      return !entry.isFile() && statsOf(path)?.isDirectory() ? filesUnder(path, [...around, identity]) : path;
    });
  } catch {
    return [folder];
  }
}

/** Lets the glob library handle names that are not UTF-8. The cast is safe: it calls each function in only one way. */
const GLOB_FILE_SYSTEM = {
  readdirSync: folderEntries,
  realpathSync: realPath,
  statSync: (path: string) => statSync(systemPath(path)),
} as unknown as GlobOptions['fs'];

function expandGlob(path: string): string[] {
  const isWindows = process.platform === 'win32';
  const pattern = isWindows ? path.replaceAll('\\', '/') : path;
  if (!isDynamicPattern(pattern)) throw failure(path, whyUnreachable(path));
  // Split off the root in one piece, since a Windows share, //server/share/, cannot be entered part by part.
  let { root } = parse(pattern);
  const parts = pattern.slice(root.length).split('/');
  // Leading folders that exist are taken literally, even if a name such as "data (old)" looks like a pattern.
  while (parts.length > 1 && statsOf(`${root}${parts[0]}/`)?.isDirectory()) root += `${parts.shift()}/`;
  root ||= './';
  const names = globSync(parts.join('/'), {
    cwd: resolve(currentFolder(), root),
    expandDirectories: false,
    caseSensitiveMatch: !isWindows,
    fs: GLOB_FILE_SYSTEM,
  });
  return names.map((name) => normalize(root + name));
}

function whyUnreachable(path: string): string {
  try {
    statSync(systemPath(path));
    return 'it changed while it was being opened';
  } catch (error) {
    return reasonOf(error);
  }
}

/** Links can lead to one folder by several paths. Only the shortest counts, so that no record comes twice. */
function withoutRepeatedFolders(paths: string[]): string[] {
  const longestFirst = [...new Set(paths.map(dirname))].sort().sort((a, b) => b.length - a.length);
  const kept = new Set(new Map(longestFirst.map((folder) => [identityOf(folder) ?? folder, folder])).values());
  return paths.filter((path) => kept.has(dirname(path)));
}

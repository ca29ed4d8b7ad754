// Which files may be written, and under what names.
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { EXTENSIONS, type Format } from '../../engine/write/formats.ts';
import { failure } from '../failure.ts';
import { STANDARD_INPUT, type Input } from '../input/inputs.ts';
import { currentFolder } from '../system/file-names.ts';
import { identityOf, statsOf, STREAM } from '../system/identity.ts';

/**
 * Refuses an output that is also an input, or one of `tools` (the layouts and the converters). With no `outputs`,
 * standard output is checked.
 */
export function protectInputs(files: Input[], tools: string[], outputs?: string[]): void {
  const inUse = new Set(
    [...files.map(({ identity }) => identity), ...tools.map((tool) => identityOf(tool))].filter(Boolean),
  );
  const clash = (outputs ?? [STREAM.output]).find((output) => inUse.has(identityOf(output)));
  if (clash === undefined) return;
  throw failure(
    typeof clash === 'string' ? clash : 'standard output',
    'this is one of the inputs, and an output never replaces an input',
    'Write to another name, outside any folder that is read.',
  );
}

/** Whether writing to this path would replace anything. */
export const holdsData = (path: string | undefined) => path !== undefined && (statsOf(path)?.size ?? 0) > 0;

/**
 * An output is named by its input's whole path, from the nearest folder that holds both the input and the output folder:
 * `2030/s1.log` gives `out/2030/s1.log.csv`. So the name does not depend on the other inputs, nor on the current folder.
 */
export function pathsInFolder(files: Input[], folder: string, format: Format): string[] {
  const here = currentFolder();
  const bases = foldersAround(resolve(here, folder));
  const targets = files.map((input) => {
    const path = resolve(here, input.path);
    const name = input.path === STANDARD_INPUT ? 'stdin' : nameBelow(bases, path);
    const target = join(folder, `${name}.${EXTENSIONS[format]}`);
    if (statsOf(target)?.isFile()) refuseOthersOutput(input, name, target, bases);
    return target;
  });
  refuseTwins(targets, files);
  return targets;
}

/** The folder itself, and then each that holds it. */
const foldersAround = (folder: string): string[] =>
  folder === dirname(folder) ? [folder] : [folder, ...foldersAround(dirname(folder))];

function nameBelow(bases: string[], path: string): string {
  const isBelow = (name: string) => !isAbsolute(name) && name.split(sep)[0] !== '..';
  for (const base of bases) if (isBelow(relative(base, path))) return relative(base, path);
  // On Windows, a path on another drive keeps its letter as a folder.
  return path.replace(':', '');
}

/**
 * Refuses to replace an existing output that may have come from another input. That can happen with pipes, whose names
 * say nothing of their data, and with paths such as `logs/a` and `build/logs/a` for the output folder `build/out`.
 */
function refuseOthersOutput(input: Input, name: string, target: string, bases: string[]): void {
  if (Number.isNaN(input.size))
    throw failure(target, 'this may be the output of another pipe', 'Delete it, or name the output with -o.');
  const isNamesake = (other: string) =>
    statsOf(other)?.isFile() && identityOf(other) !== input.identity && nameBelow(bases, other) === name;
  const namesake = input.identity && bases.map((base) => join(base, name)).find(isNamesake);
  if (namesake)
    throw failure(
      target,
      `this may be the output of ${namesake}, and ${input.path} would replace it`,
      'Delete it, or use another output folder.',
    );
}

/** For comparing names on file systems that ignore case and Unicode form. */
const fold = (name: string) => name.normalize().toLowerCase();

function refuseTwins(targets: string[], files: Input[]): void {
  const writers = new Map<string, string>();
  targets.forEach((target, index) => {
    const key = process.platform === 'linux' ? target : fold(target);
    const [earlier, path] = [writers.get(key), files[index]!.path];
    if (earlier !== undefined)
      throw failure(target, `both ${earlier} and ${path} would be written here`, 'Rename one, or leave it out.');
    writers.set(key, path);
  });
}

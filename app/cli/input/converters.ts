// Loads the module of `--converters`.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Functions } from '../../engine/plan/plan.ts';
import { failure, reasonOf } from '../failure.ts';

/** The converters are the module's exported functions, or those of its default export. Its `checks` are the checks. */
export async function loadFunctions(path: string | undefined): Promise<Functions> {
  if (path === undefined) return {};
  const { checks = {}, ...others } = await exportsOf(path);
  if (typeof checks !== 'object' || !checks || Object.values(checks).some((check) => typeof check !== 'function')) {
    const hint = 'For example: export const checks = { sites: (site) => (site.load < 0 ? "No load." : undefined) };';
    throw failure(path, 'expected "checks" to hold a function for each list of records that it names', hint);
  }
  return { converters: functionsIn(others), checks: functionsIn(checks) };
}

async function exportsOf(path: string): Promise<Record<string, unknown>> {
  try {
    if (statSync(path).isDirectory()) throw new Error('it is a folder');
    const module = (await import(/* @vite-ignore */ pathToFileURL(resolve(path)).href)) as { default?: object };
    return { ...module.default, ...module };
  } catch (error) {
    throw failure(path, `cannot be loaded: ${reasonOf(error)}`);
  }
}

/** The functions in `holder`, made to throw if they are async: a promise is neither a value nor a check's result. */
function functionsIn(holder: object) {
  const synchronous = (work: (argument: unknown) => unknown) => (argument: unknown) => {
    const result = work(argument);
    if (!(result instanceof Promise)) return result as string | undefined;
    result.catch(() => {});
    throw new Error('The function gave a promise; it must not be async.');
  };
  const functions = Object.entries(holder).filter(([, value]) => typeof value === 'function');
  return Object.fromEntries(functions.map(([name, work]) => [name, synchronous(work)]));
}

// `gridpick/node`: the part of the library that needs a file system.
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { DocumentOptions, Layout, LayoutSet, ParseOptions, Result } from '../engine/index.ts';
import { runOnSource } from '../engine/input/byte-source.ts';
import { parseSteps } from '../engine/combine/library.ts';
import { openFile } from './input/sources.ts';
import { takeTurns } from './system/turns.ts';

type Row = Record<string, unknown>;
type Options<T> = ParseOptions<T> & DocumentOptions;

/**
 * Like `parse`, but reads a file, gzipped or not, without holding all of it in memory. It rejects if the file cannot be
 * read, and wherever `parse` would throw.
 */
export function parseFile<T = Row>(layout: Layout, path: string | URL, options?: Options<T>): Promise<Result<T>>;
export function parseFile<T = Row[]>(layout: LayoutSet, path: string | URL, options?: Options<T>): Promise<Result<T>>;
export function parseFile<T = Row | Row[]>(
  layout: Layout | LayoutSet,
  path: string | URL,
  options?: Options<T>,
): Promise<Result<T>>;
export async function parseFile<T>(
  layout: Layout | LayoutSet,
  path: string | URL,
  options: Options<T> = {},
): Promise<Result<T>> {
  const file = typeof path === 'string' ? path : fileURLToPath(path);
  const steps = parseSteps(layout, { ...options, fileName: options.fileName ?? basename(file) });
  const source = openFile(file, (error) => {
    throw error;
  });
  source.password = options.password;
  try {
    return await runOnSource(steps, source, takeTurns);
  } finally {
    await source.close?.();
  }
}

// Loads what the command line names beside the data: layouts, and the module of `--converters`.
import { readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MAX_LAYOUT_SIZE, readLayout } from '../engine/layout/read-layout.ts';
import type { Layout } from '../engine/layout/schema.ts';
import type { Functions } from '../engine/read/plan.ts';
import { byteOrderMark, decode } from '../engine/text/encoding.ts';
import { failure, inLayout, reasonOf } from './failure.ts';

export interface LayoutFile {
  path: string;
  layout: Layout;
}

export function loadLayout(path: string): LayoutFile {
  let bytes: Uint8Array;
  try {
    if (statSync(path).size > MAX_LAYOUT_SIZE) throw new Error('a layout may be 5 MB at most');
    bytes = readFileSync(path);
  } catch (error) {
    throw failure(path, reasonOf(error));
  }
  return { path, layout: inLayout(path, () => readLayout(decode(bytes, byteOrderMark(bytes)?.encoding ?? 'utf-8'))) };
}

/** The converters are the module's exported functions, or those of its default export. Its `checks` are the checks. */
export async function loadFunctions(path: string | undefined): Promise<Functions> {
  if (path === undefined) return {};
  try {
    statSync(path);
    const module = (await import(/* @vite-ignore */ pathToFileURL(resolve(path)).href)) as { default?: object };
    const { checks, ...converters } = { ...module.default, ...module } as Record<string, unknown>;
    return { converters, checks: typeof checks === 'object' ? checks : undefined } as Functions;
  } catch (error) {
    throw failure(path, reasonOf(error));
  }
}

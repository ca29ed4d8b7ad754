import { readFileSync, statSync } from 'node:fs';
import { MAX_LAYOUT_SIZE, readLayout } from '../../engine/layout/read-layout.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { byteOrderMark, decode } from '../../engine/text/encoding.ts';
import { failure, inLayout, reasonOf } from '../failure.ts';
import { systemPath } from '../system/file-names.ts';

export interface LayoutFile {
  path: string;
  layout: Layout;
  /** The layout was inferred for this run, and the user has not seen it. */
  isGuess?: boolean;
}

export function loadLayout(path: string): LayoutFile {
  let bytes: Uint8Array;
  try {
    if (statSync(systemPath(path)).size > MAX_LAYOUT_SIZE) throw new Error('a layout may be 5 MB at most');
    bytes = readFileSync(systemPath(path));
  } catch (error) {
    throw failure(path, reasonOf(error));
  }
  return { path, layout: inLayout(path, () => readLayout(decode(bytes, byteOrderMark(bytes)?.encoding ?? 'utf-8'))) };
}

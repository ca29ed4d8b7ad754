import { readFileSync, statSync } from 'node:fs';
import { isSet, MAX_LAYOUT_SIZE, readLayout, readLayoutOrSet } from '../../engine/layout/read-layout.ts';
import type { Layout, LayoutSet, TableExport } from '../../engine/layout/schema/layout.ts';
import type { InputValues } from '../../engine/plan/plan.ts';
import { byteOrderMark, decode } from '../../engine/text/encoding.ts';
import { failure, inLayout, reasonOf } from '../failure.ts';
import { systemPath } from '../system/file-names.ts';

export interface LayoutFile {
  /** For a layout of a set, the set's path with the layout's name or number. */
  path: string;
  layout: Layout;
  /** The layout was inferred for this run, and the user has not seen it. */
  isGuess?: boolean;
  /** What its second files have given. */
  inputs?: Map<string, InputValues>;
}

function textOf(path: string): string {
  try {
    if (statSync(systemPath(path)).size > MAX_LAYOUT_SIZE) throw new Error('a layout may be 5 MB at most');
    const bytes = readFileSync(systemPath(path));
    return decode(bytes, byteOrderMark(bytes)?.encoding ?? 'utf-8');
  } catch (error) {
    throw failure(path, reasonOf(error));
  }
}

export const loadLayout = (path: string): LayoutFile => ({
  path,
  layout: inLayout(path, () => readLayout(textOf(path))),
});

export const loadLayoutOrSet = (path: string) =>
  inLayout(path, () => readLayoutOrSet<Layout | LayoutSet>(textOf(path)));

/** The layouts of all these files in order, and the table of the set among them, if there is one. */
export function loadLayouts(paths: string[]): { layouts: LayoutFile[]; setTable: TableExport | undefined } {
  const read = paths.map((path) => ({ path, json: loadLayoutOrSet(path) }));
  const [set, another] = read.flatMap(({ path, json }) => (isSet(json) ? { path, table: json.table ?? {} } : []));
  if (another)
    throw failure(another.path, 'this is a second set, and a run has one table', 'Put all the layouts in one set.');
  const layouts = read.flatMap(({ path, json }) =>
    isSet(json)
      ? json.layouts.map((layout, index) => ({ path: `${path} (${layout.name ?? `layout ${index + 1}`})`, layout }))
      : { path, layout: json },
  );
  return { layouts, setTable: set?.table };
}

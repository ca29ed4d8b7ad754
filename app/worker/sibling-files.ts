import type { Excerpt } from '../engine/infer/samples/excerpt.ts';
import { kinOf } from '../engine/infer/matching/kin.ts';
import { MAX_OTHER_FILES } from '../engine/infer/suggest/layout.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import type { OpenFile } from './open-file.ts';

const MAX_COMPARED = 40;
const NEIGHBOURS = 3;

export const spread = <T>(items: T[], most: number) =>
  items.filter((_, index) => index % Math.ceil(items.length / most) === 0);

/**
 * By id, excerpts of some other open files of the same kind: the file's neighbours, and an even spread of the rest. Files that
 * cannot be read, or that have another layout, are left out.
 */
export async function siblingFilesOf(
  files: ReadonlyMap<number, OpenFile>,
  id: number,
  layout: Layout,
): Promise<Map<number, Excerpt>> {
  const own = files.get(id)!;
  const all = [...files.values()].filter(({ layoutId }) => layoutId === undefined || layoutId === own.layoutId);
  const at = all.indexOf(own);
  const compared = new Set([
    ...spread(all, MAX_COMPARED),
    ...all.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1),
  ]);
  const others = all.filter((file) => file !== own && compared.has(file));
  if (others.length === 0) return new Map();
  const [start = '', ...starts] = await Promise.all([own, ...others].map((file) => file.start()));
  const siblings = spread(kinOf(start, starts), MAX_OTHER_FILES);
  const read = await Promise.allSettled(siblings.map((index) => others[index]!.excerpt(layout)));
  const ids = new Map([...files].map(([key, file]) => [file, key]));
  return new Map(
    read.flatMap((one, at) => (one.status === 'fulfilled' ? [[ids.get(others[siblings[at]!]!)!, one.value]] : [])),
  );
}

import type { Excerpt } from '../engine/infer/excerpt.ts';
import { kinOf } from '../engine/infer/kin.ts';
import { MAX_OTHER_FILES } from '../engine/infer/suggest-layout.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import type { OpenFile } from './open-file.ts';

const MAX_COMPARED = 40;
const NEIGHBOURS = 3;

export const spread = <T>(items: T[], most: number) =>
  items.filter((_, index) => index % Math.ceil(items.length / most) === 0);

/** Some other open files of this one's kind, from beside it and from all over. One that cannot be read, or that has another layout, has no say. */
export async function siblingFilesOf(
  files: ReadonlyMap<number, OpenFile>,
  id: number,
  layout: Layout,
): Promise<Excerpt[]> {
  const own = files.get(id)!;
  const all = [...files.values()].filter(({ layoutId }) => layoutId === undefined || layoutId === own.layoutId);
  const at = all.indexOf(own);
  const looked = new Set([
    ...spread(all, MAX_COMPARED),
    ...all.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1),
  ]);
  const others = all.filter((file) => file !== own && looked.has(file));
  if (others.length === 0) return [];
  const [start = '', ...starts] = await Promise.all([own, ...others].map((file) => file.start()));
  const kin = spread(kinOf(start, starts), MAX_OTHER_FILES);
  const read = await Promise.allSettled(kin.map((index) => others[index]!.excerpt(layout)));
  return read.flatMap((one) => (one.status === 'fulfilled' ? one.value : []));
}

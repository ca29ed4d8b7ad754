// The page names an example's file by its id, and inference by its index among the files that it is given.
import type { Example } from '../engine/infer/examples/example.ts';
import type { Excerpt } from '../engine/infer/samples/excerpt.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import type { OpenFile } from './open-file.ts';
import { siblingFilesOf } from './sibling-files.ts';

/** The file, some of its siblings, and every open file that has one of these examples. */
export async function filesWithExamples(
  files: ReadonlyMap<number, OpenFile>,
  own: { id: number; excerpt: Excerpt },
  layout: Layout,
  examples: Example[],
  asksSiblings = true,
) {
  const excerpts = new Map([
    [own.id, own.excerpt],
    ...(asksSiblings ? await siblingFilesOf(files, own.id, layout) : []),
  ]);
  for (const { file, line } of examples) {
    const excerpt = excerpts.has(file)
      ? undefined
      : await files
          .get(file)
          ?.excerptAtLine(layout, line)
          .catch(() => undefined);
    if (excerpt) excerpts.set(file, excerpt);
  }

  const ids = [...excerpts.keys()];
  return {
    excerpts: [...excerpts.values()],
    indexed: <One extends Example>(all: One[]) =>
      all.flatMap((one) => (ids.includes(one.file) ? { ...one, file: ids.indexOf(one.file) } : [])),
    withId: <One extends Example>(one: One): One => ({ ...one, file: ids[one.file]! }),
    /** Those whose file cannot be read. */
    unread: <One extends Example>(all: One[]) => all.filter(({ file }) => !ids.includes(file)),
  };
}

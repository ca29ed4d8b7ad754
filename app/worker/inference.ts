// Runs inference on the file in view, and checks its rules against some sibling files.

import { withSampleSettled } from '../engine/infer/completeness.ts';
import { correctableAt } from '../engine/infer/corrections/correct.ts';
import { Takings, type Example } from '../engine/infer/examples/example.ts';
import { propose, type Choices, type Proposal } from '../engine/infer/selection/propose.ts';
import type { Selection } from '../engine/infer/selection/selected.ts';
import { withSuggestions } from '../engine/infer/suggest/layout.ts';
import { segmentsOf } from '../engine/infer/suggest/segments.ts';
import { withSettings } from '../engine/layout/edit/edits.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import type { FieldPath } from '../engine/layout/tree.ts';
import { filesWithExamples } from './examples.ts';
import { runWork } from './job.ts';
import type { OpenFile } from './open-file.ts';
import { QUICKLY_READ_ROWS } from './protocol.ts';
import { siblingFilesOf } from './sibling-files.ts';

export function inference(files: ReadonlyMap<number, OpenFile>) {
  const excerptOf = (id: number, layout: Layout, row?: number) => files.get(id)!.excerpt(layout, row);
  let suggesting = new AbortController();

  return {
    /** A quick proposal is made from the file's sampled lines alone. */
    async propose(
      id: number,
      layout: Layout,
      selection: Selection,
      choices: Choices,
      isQuick: boolean,
    ): Promise<Proposal | undefined> {
      const excerpt = await excerptOf(id, layout, selection.ranges[0]!.top);
      const { examples = [] } = choices;
      const { excerpts, indexed, withId } = await filesWithExamples(files, { id, excerpt }, layout, examples, !isQuick);
      const isLong = excerpt.length > QUICKLY_READ_ROWS;
      const found = propose(
        excerpt,
        layout,
        selection,
        { ...choices, examples: indexed(examples) },
        excerpts.slice(1),
        isQuick && isLong,
      );
      return (
        found && {
          ...found,
          examples: found.examples.map(withId),
          doubt: found.doubt && { ...found.doubt, example: withId(found.doubt.example) },
        }
      );
    },

    /** Undefined if it is stopped. */
    async suggest(id: number, given: Layout): Promise<Layout | undefined> {
      const { signal } = suggesting;
      const segments = given.fields.length === 0 && !given.lineEnd ? segmentsOf(await excerptOf(id, given)) : undefined;
      const layout = segments ? withSettings(given, segments) : given;
      const excerpt = await excerptOf(id, layout);
      const siblings = await siblingFilesOf(files, id, layout);
      return runWork(withSuggestions([excerpt, ...siblings.values()], layout), signal);
    },

    stopSuggesting(): void {
      suggesting.abort();
      suggesting = new AbortController();
    },

    /** For each example of a field, whether the layout holds it. Undefined if its file cannot be read. */
    async examplesHeld(layout: Layout, path: FieldPath, examples: Example[]): Promise<(boolean | undefined)[]> {
      const held: (boolean | undefined)[] = [];
      for (const example of examples) {
        const excerpt = await files
          .get(example.file)
          ?.excerptAtLine(layout, example.line)
          .catch(() => undefined);
        held.push(excerpt && !new Takings([excerpt], layout, path).brokenOf([{ ...example, file: 0 }]));
      }
      return held;
    },

    /** Marks the fields that leave text unread after an edit made without inference, such as deleting a field. */
    settle: async (id: number, layout: Layout, before: Layout) =>
      withSampleSettled(await excerptOf(id, layout), layout, before),

    correctableAt: async (id: number, layout: Layout, row: number) =>
      correctableAt(await excerptOf(id, layout, row), layout, row),
  };
}

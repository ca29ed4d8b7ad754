// Runs inference on the file in view, and checks its rules against some sibling files.

import { withSampleSettled } from '../engine/infer/completeness.ts';
import { correctableAt } from '../engine/infer/corrections/correct.ts';
import type { Selection } from '../engine/infer/selection/selected.ts';
import { propose, type Choices } from '../engine/infer/selection/propose.ts';
import { withSuggestions } from '../engine/infer/suggest-layout.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import type { OpenFile } from './open-file.ts';
import { siblingFilesOf } from './sibling-files.ts';

export function inference(files: ReadonlyMap<number, OpenFile>) {
  const excerptOf = (id: number, layout: Layout, row?: number) => files.get(id)!.excerpt(layout, row);

  const siblingsOf = (id: number, layout: Layout) => siblingFilesOf(files, id, layout);

  return {
    async propose(id: number, layout: Layout, selection: Selection, choices: Choices, asksSiblings: boolean) {
      const excerpt = await excerptOf(id, layout, selection.ranges[0]!.top);
      return propose(excerpt, layout, selection, choices, asksSiblings ? await siblingsOf(id, layout) : []);
    },

    suggest: async (id: number, layout: Layout) =>
      withSuggestions(await excerptOf(id, layout), layout, await siblingsOf(id, layout)),

    /** Marks the fields that leave text unread after an edit made without inference, such as deleting a field. */
    settle: async (id: number, layout: Layout, before: Layout) =>
      withSampleSettled(await excerptOf(id, layout), layout, before),

    correctableAt: async (id: number, layout: Layout, row: number) =>
      correctableAt(await excerptOf(id, layout, row), layout, row),
  };
}

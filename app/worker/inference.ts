// Runs inference on the open files: on the one in view, with some of the others as judges.

import { correct, correctableAt, type Correction } from '../engine/infer/corrections.ts';
import type { Selection } from '../engine/infer/example.ts';
import type { Excerpt } from '../engine/infer/excerpt.ts';
import { propose, type Choices } from '../engine/infer/propose.ts';
import { MOST_OTHER_FILES, withSuggestions } from '../engine/infer/suggest-layout.ts';
import { EditError } from '../engine/layout/edits.ts';
import { LayoutError } from '../engine/layout/error.ts';
import { readLayout } from '../engine/layout/read-layout.ts';
import type { Layout } from '../engine/layout/schema.ts';
import type { OpenFile } from './open-file.ts';

export function inference(files: ReadonlyMap<number, OpenFile>) {
  const excerptOf = (id: number, layout: Layout, row?: number) => files.get(id)!.excerpt(layout, row);

  /** Spread over all that are open. One that cannot be read has no say. */
  async function othersThan(id: number, layout: Layout): Promise<Excerpt[]> {
    const ids = [...files.keys()].filter((other) => other !== id);
    const step = Math.ceil(ids.length / MOST_OTHER_FILES);
    const read = await Promise.allSettled(
      ids.filter((_, index) => index % step === 0).map((other) => excerptOf(other, layout)),
    );
    return read.flatMap((one) => (one.status === 'fulfilled' ? one.value : []));
  }

  return {
    async propose(id: number, layout: Layout, selection: Selection, choices: Choices, asksOthers: boolean) {
      const excerpt = await excerptOf(id, layout, selection.ranges[0]!.top);
      return propose(excerpt, layout, selection, choices, asksOthers ? await othersThan(id, layout) : []);
    },

    suggest: async (id: number, layout: Layout) =>
      withSuggestions(await excerptOf(id, layout), layout, await othersThan(id, layout)),

    correctableAt: async (id: number, layout: Layout, row: number) =>
      correctableAt(await excerptOf(id, layout, row), layout, row),

    async correct(
      id: number,
      layout: Layout,
      selection: Selection,
      correction: Correction,
    ): Promise<{ layout: Layout } | { refusal: string }> {
      const [range] = selection.ranges;
      const excerpt = await excerptOf(id, layout, correction.kind === 'resize' ? range!.bottom - 1 : range?.top);
      try {
        const corrected = correct(excerpt, layout, selection, correction, await othersThan(id, layout));
        // A list that has become a matrix may no longer suit what refers to it.
        readLayout(corrected);
        return { layout: corrected };
      } catch (error) {
        if (error instanceof LayoutError) return { refusal: error.faults[0]!.message };
        if (error instanceof EditError) return { refusal: error.message };
        throw error;
      }
    },
  };
}

// Runs inference on the file in view, and checks its rules against some sibling files.

import { withSampleSettled } from '../engine/infer/completeness.ts';
import { correctableAt } from '../engine/infer/corrections/correct.ts';
import { Takings, type Example } from '../engine/infer/examples/example.ts';
import { propose, type Choices, type Proposal } from '../engine/infer/selection/propose.ts';
import type { Selection } from '../engine/infer/selection/selected.ts';
import { layoutFor, withSuggestions } from '../engine/infer/suggest/layout.ts';
import { segmentsOf } from '../engine/infer/suggest/segments.ts';
import { onSheetsThatFit, withSuggestionsOnSheets } from '../engine/infer/suggest/sheets.ts';
import { emptyLayout, withSettings } from '../engine/layout/edit/edits.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import type { FieldPath } from '../engine/layout/tree.ts';
import { filesWithExamples } from './examples.ts';
import { runWork } from './job.ts';
import type { OpenFile } from './open-file.ts';
import { QUICKLY_READ_ROWS } from './protocol.ts';
import { onSheetOf } from './sheets.ts';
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
      const onSheet = onSheetOf(excerpts, layout, selection.ranges[0]!.top + 1);
      const found = propose(
        excerpt,
        onSheet.layout,
        selection,
        { ...choices, examples: indexed(examples) },
        excerpts.slice(1),
        isQuick && isLong,
      );
      return (
        found && {
          ...found,
          layout: onSheet.back(found.layout),
          field: found.parent.length === 0 ? onSheet.placed(found.field) : found.field,
          examples: found.examples.map(withId),
          doubt: found.doubt && { ...found.doubt, example: withId(found.doubt.example) },
        }
      );
    },

    /** `row` is one of the sheet in view. Undefined if it is stopped. */
    async suggest(id: number, given: Layout, row = 0): Promise<Layout | undefined> {
      const { signal } = suggesting;
      const first = await excerptOf(id, given);
      const segments =
        given.fields.length === 0 && !given.lineEnd && !first.source.sections ? segmentsOf(first) : undefined;
      const layout = segments ? withSettings(given, segments) : given;
      const excerpts = [await excerptOf(id, layout, row), ...(await siblingFilesOf(files, id, layout)).values()];
      const onSheet = onSheetOf(excerpts, layout, row + 1);
      const made = await runWork(
        withSuggestionsOnSheets(excerpts, layout.fields.length > 0 ? onSheet.layout : layout, withSuggestions),
        signal,
      );
      return made && onSheet.back(made);
    },

    /** A whole layout for one file, whatever other files are open. */
    suggestAlone: async (id: number): Promise<Layout> => layoutFor([await excerptOf(id, emptyLayout())]),

    /** Reads the fields of the sheet that has this row on every sheet. */
    async onEverySheet(id: number, layout: Layout, row: number): Promise<Layout> {
      const excerpt = await excerptOf(id, layout, row);
      const onSheet = onSheetOf([excerpt], layout, row + 1);
      return onSheet.back(onSheetsThatFit(excerpt, onSheet.layout));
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

    async correctableAt(id: number, layout: Layout, row: number) {
      const excerpt = await excerptOf(id, layout, row);
      return correctableAt(excerpt, onSheetOf([excerpt], layout, row + 1).layout, row);
    },
  };
}

// Matches files with layouts, by the start of each file.
import { fitOf } from '../engine/infer/matching/fit.ts';
import { whenFor } from '../engine/infer/matching/when.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { choose, compile, rankIn } from './choosing.ts';
import { headOf, loadLibrariesFor } from './head.ts';
import { checkLayout } from './intake.ts';
import type { OpenFile } from './open-file.ts';
import { isFileGone, type FileInUse, type LayoutInUse } from './protocol.ts';
import { spread } from './sibling-files.ts';

const MAX_FILES = 60;

export function matchmaking(files: ReadonlyMap<number, OpenFile>) {
  /** The first bytes of up to `MAX_FILES` files, spread evenly from the first. Unreadable files are left out. */
  async function headsOf(ids: number[]): Promise<Uint8Array[]> {
    const read = await Promise.allSettled(spread(ids, MAX_FILES).map(async (id) => headOf(files.get(id)!.file)));
    return read.flatMap((one) => (one.status === 'fulfilled' ? [one.value.bytes] : []));
  }

  return {
    /** `isKnown` is false for a file that cannot be read. */
    async layoutOf({ id, chosenLayout }: FileInUse, layouts: LayoutInUse[]) {
      try {
        const file = files.get(id);
        return { isKnown: !!file, layoutId: file && (await choose(file, compile(layouts), chosenLayout))?.id };
      } catch (error) {
        if (isFileGone(error)) return { isKnown: false, layoutId: undefined };
        throw error;
      }
    },

    /** The id of the saved layout that fits a file best, if it fits better than the `current` layout. */
    async bestFit(id: number, current: LayoutInUse, saved: LayoutInUse[]): Promise<string | undefined> {
      const file = files.get(id);
      if (!file) return undefined;
      const least = current.layout.fields.length > 0 ? await rankIn(file, current, await headOf(file.file)) : 0;
      let best = { id: undefined as string | undefined, fit: 0 };
      for (const one of saved.filter(({ layout }) => 'layout' in checkLayout(layout))) {
        // The head is read anew for each layout, because that wait lets the worker answer other messages.
        const head = await headOf(file.file);
        const fit = (await rankIn(file, one, head)) > least ? fitOf(one.layout, head.bytes, head.isWhole) : 0;
        if (fit > best.fit) best = { id: one.id, fit };
      }
      return best.id;
    },

    async whenFor(layout: Layout, own: number[], others: number[]) {
      const [ours, theirs] = [await headsOf(own), await headsOf(others)];
      for (const head of [...ours, ...theirs]) await loadLibrariesFor(layout, head);
      return whenFor(layout, ours, theirs);
    },
  };
}

// Matches files with layouts, by the start of each file.
import { fitOf } from '../engine/infer/matching/fit.ts';
import { whenFor } from '../engine/infer/matching/when.ts';
import type { Held } from '../engine/input/byte-source.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { choose, compile, rankIn } from './choosing.ts';
import { headOf } from './head.ts';
import { checkLayout } from './intake.ts';
import type { OpenFile } from './open-file.ts';
import { isFileGone, type FileInUse, type LayoutInUse } from './protocol.ts';
import { spread } from './sibling-files.ts';

const MAX_FILES = 60;

export function matchmaking(files: ReadonlyMap<number, OpenFile>) {
  /** The starts of up to `MAX_FILES` files, spread evenly from the first. Unreadable files are left out. */
  async function headsOf(ids: number[], layout: Layout): Promise<Held[]> {
    const read = await Promise.allSettled(
      spread(ids, MAX_FILES).map(async (id) => headOf(files.get(id)!.file, layout)),
    );
    return read.flatMap((one) => (one.status === 'fulfilled' ? [one.value.held] : []));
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
      const least = current.layout.fields.length > 0 ? await rankIn(file, current) : 0;
      let best = { id: undefined as string | undefined, fit: 0 };
      for (const one of saved.filter(({ layout }) => 'layout' in checkLayout(layout))) {
        const head = await headOf(file.file, one.layout);
        const fit = (await rankIn(file, one)) > least ? fitOf(one.layout, head.held, head.isWhole) : 0;
        if (fit > best.fit) best = { id: one.id, fit };
      }
      return best.id;
    },

    async whenFor(layout: Layout, own: number[], others: number[]) {
      return whenFor(layout, await headsOf(own, layout), await headsOf(others, layout));
    },
  };
}

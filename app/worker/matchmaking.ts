// Which layout is for which file. Only the start of each file is looked at.
import { fitOf, whenFor } from '../engine/infer/fit.ts';
import type { Layout } from '../engine/layout/schema.ts';
import { isValidUtf8 } from '../engine/text/bytes.ts';
import { encodingName, isMultiByte, withoutLastCharacter } from '../engine/text/encoding.ts';
import { loadLegacyLibraries } from '../engine/text/legacy-libraries.ts';
import { checkLayout } from './intake.ts';
import { spread } from './judges.ts';
import type { OpenFile } from './open-file.ts';
import type { LayoutInUse } from './protocol.ts';

const HEAD_BYTES = 2 ** 18;
const MOST_FILES = 60;

/** Layouts are tried on bytes in memory, with no pause in which a library could load. */
async function loadLibrariesFor({ encoding, preferUnicode }: Layout, bytes: Uint8Array): Promise<void> {
  const isNamed = encoding && !preferUnicode && isMultiByte(encodingName(encoding));
  if (isNamed || !isValidUtf8(bytes.length < HEAD_BYTES ? bytes : withoutLastCharacter(bytes)))
    await loadLegacyLibraries();
}

export function matchmaking(files: ReadonlyMap<number, OpenFile>) {
  async function headOf(id: number) {
    const { file } = files.get(id)!;
    return { bytes: new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()), isWhole: file.size <= HEAD_BYTES };
  }

  /** Spread over all of them, and always with the first. One that cannot be read has no say. */
  async function headsOf(ids: number[]): Promise<Uint8Array[]> {
    const read = await Promise.allSettled(spread(ids, MOST_FILES).map(headOf));
    return read.flatMap((one) => (one.status === 'fulfilled' ? [one.value.bytes] : []));
  }

  return {
    /** The id of the layout that fits a file best, if any fits. */
    async bestFit(id: number, layouts: LayoutInUse[]): Promise<string | undefined> {
      let best = { id: undefined as string | undefined, fit: 0 };
      for (const one of layouts) {
        // Reading the head anew for each lets other questions in.
        const [head, checked] = [files.has(id) && (await headOf(id)), checkLayout(one.layout)];
        if (head && 'layout' in checked) await loadLibrariesFor(checked.layout, head.bytes);
        const fit = head && 'layout' in checked ? fitOf(checked.layout, head.bytes, head.isWhole) : 0;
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

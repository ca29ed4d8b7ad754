// The splits that inference tries on lines, beside the file's own.
import type { Split } from '../../layout/schema/rows.ts';
import type { Cutter } from '../../split/cutter.ts';
import { makeCutter } from '../../split/cutters/make.ts';

export const SPLITS = {
  words: { by: 'whitespace' },
  gaps: { by: 'whitespace', gap: 2 },
  quoted: { by: 'whitespace', quote: '"' },
  pairs: { by: 'pair', separator: '=', between: ' ' },
  aligned: { by: 'aligned' },
  none: { by: 'none' },
} satisfies Record<string, Split>;

const MAX_CUTTERS = 500;
const cutters = new Map<string, Cutter>();

/** For a split that does not depend on the file. Equal splits share a cutter, so a row is not cut again. */
export function cutterOf(split: Split): Cutter {
  const key = JSON.stringify(split);
  if (cutters.size > MAX_CUTTERS) cutters.clear();
  return (
    cutters.get(key) ??
    cutters.set(key, makeCutter(split, { separator: () => ',', encoding: () => undefined })).get(key)!
  );
}

/** A split, with what cuts by it. */
export interface Splitter {
  split: Split;
  cutter: Cutter;
}

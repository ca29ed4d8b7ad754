// The ways in which a file could be cut, each with a glimpse of what it gives.

import type { Layout, Split } from '../../engine/layout/schema.ts';
import { rowTexts } from '../../engine/split/cells.ts';
import { rankSplits } from '../../engine/split/detect/index.ts';
import { Sheet } from '../../engine/split/sheet.ts';
import type { Steps } from '../../engine/text/source.ts';
import type { SplitOffer } from '../protocol.ts';

const ROWS_COMPARED = 60;
const CELLS_SHOWN = 8;

/** The split in force comes first. Of those that give the same cells, only the likeliest is offered. */
export function* splitOffers(current: Sheet, layout: Layout): Steps<SplitOffer[]> {
  const offers = new Map<string, SplitOffer>();
  for (const split of [current.split, ...rankSplits(current.sample)] as Split[]) {
    const sheet = yield* Sheet.open({ ...layout, split });
    const rows = (yield* sheet.rows(0, ROWS_COMPARED))
      .map((row) => rowTexts(row, sheet.cutter))
      .filter((cells) => cells.some(Boolean));
    const key = JSON.stringify(rows);
    // Past the titles and short of the footer, which tell little.
    const middle = Math.max(0, Math.floor(0.8 * rows.length) - 2);
    const glimpse = rows
      .slice(middle, middle + 2)
      .map((cells) => cells.slice(0, CELLS_SHOWN).map((text) => text.slice(0, 60)));
    if (!offers.has(key)) offers.set(key, { split, separator: sheet.cutter.separator, glimpse });
  }
  return [...offers.values()];
}

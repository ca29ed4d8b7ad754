// The ways in which a file could be cut, each with a preview of what it gives.

import type { Steps } from '../../engine/input/byte-source.ts';
import { openRows } from '../../engine/input/open.ts';
import type { RowSource } from '../../engine/input/row-source.ts';
import type { Layout, Split } from '../../engine/layout/schema/layout.ts';
import { rowTexts } from '../../engine/split/cutter.ts';
import { rankSplits } from '../../engine/split/detect/index.ts';
import type { SplitOffer } from '../protocol.ts';

const ROWS_COMPARED = 60;
const CELLS_SHOWN = 8;
/** Beside its own cells, these can cut the rows of a workbook or a PDF. */
const TEXT_SPLITS: Split[] = [{ by: 'whitespace' }, { by: 'none' }];

/** The current split comes first. Of splits that give the same cells, only the likeliest is offered. */
export function* splitOffers(current: RowSource, layout: Layout): Steps<SplitOffer[]> {
  const offers = new Map<string, SplitOffer>();
  const others = current.sections
    ? [{ by: current.sections.kind === 'pdf' ? 'aligned' : 'delimited' }, ...TEXT_SPLITS]
    : rankSplits(current.sample);
  for (const split of [current.split, ...others] as Split[]) {
    const rowSource = yield* openRows({ ...layout, split });
    const rows = (yield* rowSource.rows(0, ROWS_COMPARED))
      .map((row) => rowTexts(row, rowSource.cutter))
      .filter((cells) => cells.some(Boolean));
    const key = JSON.stringify(rows);
    // The preview is taken from far down the sample, to miss both titles and footers.
    const middle = Math.max(0, Math.floor(0.8 * rows.length) - 2);
    const preview = rows
      .slice(middle, middle + 2)
      .map((cells) => cells.slice(0, CELLS_SHOWN).map((text) => text.slice(0, 60)));
    if (!offers.has(key)) offers.set(key, { split, separator: rowSource.cutter.separator, preview });
  }
  return [...offers.values()];
}

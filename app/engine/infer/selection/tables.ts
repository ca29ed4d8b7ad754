// The candidates for a selection of several columns of a run: a table, a matrix, or a text of several lines.

import { sum, uniqBy } from 'es-toolkit';
import { plural } from '../../layout/message.ts';
import { blockSizes, isCounted } from '../candidates/counts.ts';
import { widthsOf } from '../candidates/lists.ts';
import { columnFields, roundFields, seriesFields, tableKeys } from '../candidates/table.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { facetOf, JUST_THE_SELECTION, withMoreKeys, type Candidate } from './candidate.ts';
import { itemCount, rowCandidates } from './list-rows.ts';
import type { Listing } from './listing.ts';
import { tagOf } from './runs.ts';

export function tableCandidates(listing: Listing, shape: 'table' | 'records' | 'series'): Candidate[] {
  const { selected, run, data } = listing;
  const { context, isWholeLines } = selected;

  // Rows with no separators get no fields yet. The user marks their characters.
  const isUncut =
    context.split.by === 'none' &&
    isWholeLines &&
    !run.header &&
    (!!tagOf(selected, run) || !run.rows[0]!.tokens.some(({ isPadded }) => isPadded));
  if (isUncut) {
    const { candidates } = rowCandidates(listing, { cutter: data[0]!.cutter });
    return shape === 'records' ? candidates.map((one) => withMoreKeys(one, { each: 'row', fields: [] })) : [];
  }

  const { cutting, columns } = listing.cutting(shape !== 'records') ?? {};
  if (!cutting || !columns || (shape === 'table' && !cutting.isBound)) return [];
  const values =
    shape === 'table' && listing.isSeriesAlone ? seriesFields(cutting, run.rows, columns, true) : undefined;
  const fields =
    shape === 'series'
      ? (seriesFields(cutting, run.rows, columns) ?? roundFields(cutting, run.rows, columns))
      : (values ?? columnFields(cutting, run.rows, columns, columns.length > 3));
  if (!fields) return [];

  const keys = { ...tableKeys(context, cutting, [run]), fields };
  const { candidates } = rowCandidates(listing, {
    cutter: cutting.cutter,
    bound: cutting.isBound ? cutting : undefined,
  });
  return candidates.map((one) => withMoreKeys(one, keys));
}

export function matrixCandidates(listing: Listing): Candidate[] {
  const { context, sample } = listing.selected;
  const { col, width, reachesEnd } = listing.block;
  const { cutter } = listing.data[0]!;
  const { candidates, found } = rowCandidates(listing, { cutter, hasPlainRows: true });
  const widths = widthsOf(context, found, cutter, col);
  const values = sum(widths.get(sample)!);
  const sides = (down: number, across: number) => `${down.toLocaleString('en')} × ${across.toLocaleString('en')}`;

  const isRegular = new Set(widths.get(sample)).size === 1;
  const byRows = candidates.map((one) => {
    const isJust = one.facets?.reach === JUST_THE_SELECTION;
    const keys = {
      col: col || undefined,
      rows: one.keys.rows ?? 'rest',
      cols: reachesEnd && !isJust ? ('rest' as const) : width,
    };
    const size = () =>
      isJust || isRegular ? sides(itemCount(listing, one), width) : plural(itemCount(listing, one), 'row');
    return { ...withMoreKeys(one, keys), size };
  });

  const open = uniqBy(
    candidates.filter(({ facets, keys }) => !facets && !keys.only && !isCounted(keys.rows)),
    (one) => facetOf(one, 'start'),
  );
  const sizes = reachesEnd && col === 0 ? blockSizes(context.counts, widths).slice(0, 2) : [];
  const byCounts = sizes.flatMap(({ keys, cost, keepsRows }) => {
    const down = context.counts.find(({ name }) => isCounted(keys.rows) && name === keys.rows.count)?.valueIn(sample);
    return open.map((one) => ({
      ...withMoreKeys(one, { rows: keepsRows ? one.keys.rows : undefined, ...keys }),
      cost: one.cost + cost - WEIGHTS.rule.toTheEnd,
      size: () => (down ? sides(down, values / down) : plural(values, 'value')),
    }));
  });
  return byCost([...byCounts, ...byRows]);
}

/** Whole lines, joined into one text. */
export function textCandidates(listing: Listing): Candidate[] {
  const { candidates } = rowCandidates(listing, { cutter: listing.data[0]!.cutter });
  return candidates.map((one) => withMoreKeys(one, { rows: one.keys.rows ?? 'rest', cols: 'rest', join: ' ' }));
}

// The candidates for a selection down one column: a list with one value of each row.

import { sumBy } from 'es-toolkit';
import type { Field } from '../../layout/schema/layout.ts';
import { someOf } from '../candidates/columns.ts';
import { readerOf, type Cut } from '../candidates/cut.ts';
import { cutsFor } from '../candidates/cuts.ts';
import { columnFields, splitKeys } from '../candidates/table.ts';
import { overlap, type Line } from '../lines/line.ts';
import { indexAt } from '../lines/sample.ts';
import { cutterOf } from '../lines/splits.ts';
import { kindOfText } from '../lines/tokens.ts';
import { valueModel, type Value } from '../score/value.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { withMoreKeys, type Candidate } from './candidate.ts';
import { rowCandidates } from './list-rows.ts';
import type { Listing } from './listing.ts';
import { tagOf } from './runs.ts';
import { markedCuts } from './values.ts';

const MAX_CUTS = 30;
const MAX_ROWS_JUDGED = 40;

/** By the cut that takes the most values like the selected ones. None if no cut takes them as one cell. */
export function columnCandidates(listing: Listing): Candidate[] {
  const { selected, run } = listing;
  const { context, sample } = selected;
  const wanted = cornersOf(listing);
  if (wanted.length === 0) return [];

  const [first] = wanted as [Value];
  const column = selected.isPartOfCell ? undefined : cutOfColumn(listing);
  if (column === null && kindOfText(first.line.textAt(first)) !== 'number') return [];
  const others = cutsFor(context, first.line, first, false).filter(({ keys }) => !keys.label && !keys.join);
  const cuts = [...(column ? [column] : []), ...markedCuts(selected), ...others.slice(0, MAX_CUTS)];

  const model = valueModel(wanted);
  const rows = someOf(run.rows, MAX_ROWS_JUDGED).map(({ number }) => sample.lines[indexAt(sample.lines, number)]!);
  const tag = tagOf(selected, run);
  const hasFixedWidths = typeof tag === 'object' && 'chars' in tag;
  const judged = cuts.flatMap((cut) => {
    // The selected cells have the label that the column's cut takes off.
    const read = readerOf(cut === column ? { ...cut.keys, convert: undefined } : cut.keys);
    const takes = ({ line, ...span }: Value) => {
      const reading = read(line, sample);
      return typeof reading === 'object' && overlap(reading, span);
    };
    const rowCost = (line: Line) => {
      const reading = read(line, sample);
      if (typeof reading !== 'object') return WEIGHTS.problem.error;
      return reading.end > reading.start ? Math.max(0, -model({ sample, line, ...reading })) : 0;
    };
    const unplaced = hasFixedWidths && !cut.keys.chars ? 2 * WEIGHTS.rule.otherSplit : 0;
    return wanted.every(takes) ? { keys: cut.keys, cost: cut.cost + unplaced + sumBy(rows, rowCost) } : [];
  });

  const [best] = byCost(judged);
  if (!best) return [];
  const cutter = best.keys.split ? cutterOf(best.keys.split) : sample.lines[0]!.cutter;
  return rowCandidates(listing, { cutter, hasPlainRows: true }).candidates.map((one) => ({
    ...withMoreKeys(one, { ...best.keys, rows: one.keys.rows ?? 'rest' }),
    title: column?.title || one.title,
  }));
}

/** The selected values of the last row and the first. */
function cornersOf({ selected, data }: Listing): Value[] {
  const { sample, skewedCorners, first, last } = selected;
  return [...new Set([data.at(-1)!, data[0]!])].flatMap(({ number }) => {
    const line = sample.lines[indexAt(sample.lines, number)]!;
    const span = skewedCorners ? skewedCorners[[first, last].indexOf(line)] : selected.extentIn(line);
    return span && span.end > span.start ? { sample, line, ...span } : [];
  });
}

/** The column as the whole table would be cut. Null if it is several cells, which a list of values cannot join. */
function cutOfColumn(listing: Listing): Cut | null | undefined {
  const { cutting, columns } = listing.cutting(false) ?? {};
  if (!cutting || columns?.length !== 1) return undefined;

  const [{ name, join, cols, col, ...keys }] = columnFields(cutting, listing.run.rows, columns) as [Field];
  const { split } = cutting;
  const isRest = join !== undefined && cols === undefined && split.by === 'whitespace';
  if (join !== undefined && !isRest) return null;
  const own = splitKeys(listing.selected.context, { split: isRest ? { ...split, limit: Number(col) + 1 } : split });
  return {
    keys: { ...own, col: col || undefined, ...keys },
    cost: 0,
    title: columns[0]!.title || name.replace(/^column\p{Lu}+$/u, ''),
  };
}

// Sizes that an earlier field states. A small number equals a length by chance too often, unless its name speaks for it.
import type { Field } from '../../layout/schema/layout.ts';
import type { Sample } from '../lines/sample.ts';
import type { Count } from '../samples/context.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { isCountName, sideOf } from '../types/names.ts';

interface Sized {
  keys: Pick<Field, 'rows' | 'cols' | 'wrap'>;
  /** The rows end as they would without it. */
  keepsRows?: boolean;
  cost: number;
}

const { count: BITS, rule } = WEIGHTS;

/** The counts that state these sizes, each with what it costs. Of two that are equal, rows are stated before columns. */
export function countsOf(
  counts: Count[],
  sizes: Map<Sample, number>,
  side: 'rows' | 'cols',
): { count: Count; cost: number }[] {
  const distinct = [...new Set(sizes.values())];
  const fitting = counts.filter(
    (count) => [...sizes].every(([sample, size]) => count.valueIn(sample) === size) && distinct.some(Boolean),
  );
  const chance =
    distinct.reduce((sum, size) => sum + BITS.chance * Math.log2(Math.max(1, size)), 0) + Math.log2(sizes.size);
  return byCost(
    fitting.map((count, at) => {
      const named = count.isList
        ? -1
        : sideOf(count.name) === side
          ? 1.2
          : sideOf(count.name)
            ? -1
            : Number(isCountName(count.name));
      const order = side === 'rows' && at === fitting.length - 2 ? -1 : fitting.length - at;
      return { count, cost: rule.count - chance - BITS.name * named + 0.01 * order + Math.log2(fitting.length) };
    }),
  );
}

/** For a block of numbers with these widths. With both sides counted, it does not matter where its lines break. */
export function blockSizes(counts: Count[], blocks: Map<Sample, number[]>): Sized[] {
  const by = (size: (widths: number[], sample: Sample) => number) =>
    new Map([...blocks].map(([sample, widths]) => [sample, size(widths, sample)]));
  const total = (widths: number[]) => widths.reduce((a, b) => a + b, 0);
  const isRegular = [...blocks.values()].every((widths) => new Set(widths).size === 1);
  const both = counts.flatMap((across) => {
    const widths = by((_, sample) => across.valueIn(sample) ?? 0);
    const isWidth = [...blocks].every(([sample, own]) => own[0] === widths.get(sample));
    if (
      [...widths.values()].some((width) => width < 2) ||
      (isRegular && !isWidth && [...blocks.values()].every(({ length }) => length > 1))
    )
      return [];
    const { cost } = countsOf(counts, widths, 'cols').find(({ count }) => count === across)!;
    return countsOf(
      counts,
      by((own, sample) => total(own) / widths.get(sample)!),
      'rows',
    )
      .slice(0, 1)
      .map((down): Sized => ({
        keys: { rows: { count: down.count.name }, cols: { count: across.name }, wrap: true },
        cost: [...blocks.keys()].every((sample) => down.count.valueIn(sample) === widths.get(sample))
          ? (cost + down.cost) / 2
          : cost + down.cost - rule.count,
      }));
  });
  // A list that describes the columns has a record for each, wherever the lines of a row break.
  const listed = counts
    .filter(({ isList }) => isList)
    .flatMap((list): Sized[] => {
      const fills = (widths: number[], length: number) =>
        length > WEIGHTS.table.namedColumns &&
        widths.reduce((taken, width) => (taken + width > length ? NaN : (taken + width) % length), 0) === 0;
      const isBroken =
        !isRegular &&
        [...blocks].every(([sample, widths]) => widths.length > 2 && fills(widths, list.valueIn(sample) ?? 0));
      return isBroken ? [{ keys: { cols: { count: list.name }, wrap: true }, cost: 0 }] : [];
    });
  const isOneColumn = [...blocks.values()].every((widths) => widths.every((width) => width === 1));
  const all = isOneColumn
    ? []
    : countsOf(counts, by(total), 'cols').map(({ count, cost }): Sized => ({
        keys: { cols: { count: count.name }, wrap: true },
        cost,
      }));
  return byCost([...both, ...all, ...listed.map((one) => ({ ...one, keepsRows: true }))]);
}

export const isCounted = (reach: Field['rows' | 'cols']): reach is { count: string } =>
  typeof reach === 'object' && 'count' in reach;

// A cutting parts the rows of a table into columns.
import type { Split } from '../../layout/schema/rows.ts';
import type { Cutter } from '../../split/cutter.ts';
import type { Line, Span } from '../lines/line.ts';

export interface Column {
  /** The cells that it takes; `end` is past the last, and Infinity for the rest of the row. */
  first: number;
  end: number;
  title: string;
}

export interface Cutting {
  split: Split;
  cutter: Cutter;
  columns: Column[];
  /** The columns are found by their titles. */
  isBound: boolean;
  isRagged: boolean;
  cost: number;
}

export function spanIn({ cutter }: Pick<Cutting, 'cutter'>, { first, end }: Column, line: Line): Span | undefined {
  const { spans } = line.under(cutter);
  const last = spans[Math.min(end, spans.length) - 1];
  return spans[first] && last && { start: spans[first].start, end: last.end };
}

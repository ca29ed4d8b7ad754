// The lines of one file or record, in their order.
import type { Line } from './line.ts';

/** One file, or one record. */
export interface Sample {
  file: number;
  lines: Line[];
  /** The names over a record that is a row of a table. */
  names?: string[];
}

/** The index of the first line that is at or below a row. */
export function indexAt(lines: Line[], row: number): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lines[middle]!.number < row) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const linesBetween = (lines: Line[], first: number, end: number) =>
  lines.slice(indexAt(lines, first), indexAt(lines, end));

import { isBlank, type Cutter } from '../cutter.ts';
import type { RowTest } from '../match.ts';
import { TextPage } from '../rows/page.ts';
import { Content, IGNORED, SKIPPED, type Row } from '../rows/row.ts';

/** The start of a file, as UTF-8. */
export interface Sample {
  bytes: Uint8Array;
  isWhole: boolean;
  skipLines: number;
  ignore?: RowTest;
}

const STRETCHES = 10;
const STRETCH_ROWS = 20;
const COMMENT = /^\s*(#(?!\d)|\/\/|%)/;

/**
 * The rows that a split is judged on: stretches from all over the sample, so that a long preamble does not hide the
 * data. Comment lines are left out, unless there are no other rows.
 */
export function judgedRows({ bytes, isWhole, skipLines, ignore }: Sample, cutter: Cutter) {
  const scan = (isEnd: boolean) =>
    new TextPage(
      new Content(bytes),
      { offset: 0, row: 0, line: 1 },
      bytes.length,
      isEnd,
      { cutter, skipLines, ignore },
      skipLines + 2000,
    );
  const whole = scan(isWhole);
  const page = whole.next.row > 0 ? whole : scan(true);
  const filled = page.allRows().filter((row) => !(row.flags & (SKIPPED | IGNORED)) && !isBlank(row, cutter));
  const uncommented = filled.filter((row) => !COMMENT.test(row.text(row.start, Math.min(row.end, row.start + 40))));
  return { rows: thinned(uncommented.length > 0 ? uncommented : filled), faults: page.defects };
}

function thinned(rows: Row[]): Row[] {
  const step = Math.max(STRETCH_ROWS, Math.ceil(rows.length / STRETCHES));
  return rows.filter((_, index) => index % step < STRETCH_ROWS);
}

/** The share of the items that pass `test`, from 0 to 1. */
export const shareOf = <T>(items: readonly T[], test: (item: T, index: number) => boolean) =>
  items.filter(test).length / (items.length || 1);

/** The value that comes most often. */
export function commonest<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The commonest number of cells, and the share of the rows that have it. */
export function usualWidth(widths: number[]): { width: number; share: number } {
  const width = commonest(widths) ?? 0;
  return { width, share: shareOf(widths, (one) => one === width) };
}

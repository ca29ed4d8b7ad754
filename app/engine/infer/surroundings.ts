// What inference knows of a file: the rows around a selection, and what the layout so far reads there.
import { groupBy } from '../layout/collections.ts';
import type { Layout } from '../layout/schema.ts';
import { cutRow, isBlank, rowTexts } from '../split/cells.ts';
import { IGNORED, SKIPPED, type Row } from '../split/row.ts';
import type { Sheet } from '../split/sheet.ts';
import type { Steps } from '../text/source.ts';
import { trial } from './trial.ts';

/** Rows and columns of the grid, from 0; `bottom` and `right` are past the last. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** A row that exists for fields. */
export class Line {
  readonly row: Row;
  readonly isBlank: boolean;
  private readonly around: Surroundings;
  private texts: string[] | undefined;

  constructor(row: Row, around: Surroundings) {
    this.row = row;
    this.around = around;
    this.isBlank = isBlank(row, around.sheet.cutter);
  }

  get cells(): string[] {
    return (this.texts ??= rowTexts(this.row, this.around.sheet.cutter));
  }

  /** Without the empty cells at its end. */
  get width(): number {
    return this.cells.findLastIndex((text) => text !== '') + 1;
  }

  /** Whether a field reads this cell, or any. Such a cell is a value, and so never a label or a heading. */
  isRead(col?: number): boolean {
    const ranges = this.around.read.get(this.row.number) ?? [];
    return ranges.some((range) => col === undefined || this.overlaps(col, range));
  }

  overlaps(col: number, { start, end }: { start: number; end: number }): boolean {
    const cells = cutRow(this.row, this.around.sheet.cutter);
    return col < cells.count && start <= cells.end(col) && end >= cells.start(col);
  }
}

const ROWS_ABOVE = 2000;
const ROWS_BELOW = 3000;
const BYTES_BELOW = 2 ** 21;

export class Surroundings {
  readonly sheet: Sheet;
  readonly layout: Layout;
  lines: Line[] = [];
  /** The last rows of the file, if `lines` stop short of them. */
  tail: Line[] | undefined;
  /** By row, the bytes that fields read. */
  read = new Map<number, { start: number; end: number }[]>();
  /** The whole numbers that fields at the top level have read: they may be counts. */
  counts: { name: string; value: number }[] = [];

  private constructor(sheet: Sheet, layout: Layout) {
    this.sheet = sheet;
    this.layout = layout;
  }

  static *of(sheet: Sheet, layout: Layout, { top }: Range): Steps<Surroundings> {
    const around = new Surroundings(sheet, layout);
    const toLines = (rows: Row[]) =>
      rows.filter(({ flags }) => !(flags & (SKIPPED | IGNORED))).map((row) => new Line(row, around));
    // Few of a file's rows are enough if they are very long.
    const [first] = yield* sheet.rows(top, top + 1);
    const most = (rows: number) =>
      Math.max(20, Math.min(rows, Math.floor(BYTES_BELOW / (first ? first.end - first.start + 1 : 1))));
    const end = top + most(ROWS_BELOW);
    around.lines = toLines(yield* sheet.rows(Math.max(0, top - most(ROWS_ABOVE)), end));
    const total = sheet.total?.rows ?? Infinity;
    if (total > end) around.tail = total < Infinity ? toLines(yield* sheet.rows(Math.max(end, total - 20), total)) : [];

    const { root, marks } = yield* trial(sheet, layout, {
      from: around.lines[0]?.row.number ?? 0,
      to: top + most(200),
    });
    around.read = groupBy(marks, ({ row }) => row);
    for (const { field, slot, shape } of root.plan.children) {
      const value = root.values[slot];
      if (shape === 'value' && Number.isInteger(value) && !field.from)
        around.counts.push({ name: field.name, value: value as number });
    }
    return around;
  }

  /** The offset of a line in the file, in which ignored rows do not count. */
  *offsetOf(line: Line): Steps<number> {
    const { number } = line.row;
    if (this.layout.ignore === undefined && !this.layout.skipLines) return number;
    let offset = 0;
    for (let first = 0; first < number; first += 10_000) {
      const rows = yield* this.sheet.rows(first, Math.min(number, first + 10_000));
      offset += rows.filter(({ flags }) => !(flags & (SKIPPED | IGNORED))).length;
    }
    return offset;
  }
}

// The rows of a workbook or a PDF come already cut. Their text is that of their cells, two blanks apart.
import type { Cells } from '../cells.ts';

export const BETWEEN_CELLS = '  ';

/** Left, top, right and bottom, in points from the top left of a page as it is displayed. */
export type Box = [left: number, top: number, right: number, bottom: number];

/** From left to right, in the direction of the text. */
export interface Stretch {
  left: number;
  right: number;
}

/** What a cell has beside its text. */
export interface CellDetail {
  /** Gives the text as the cell's number format shows it. */
  show?: (stored: string) => string;
  /** The rows that it covers, if it is merged with cells below it. */
  rowsSpanned?: number;
  /** Where a PDF has it. */
  box?: Box;
  stretch?: Stretch;
}

export interface RowDetail {
  isHidden?: boolean;
  /** The columns of the printed table that it is a row of. The rows of one table share this array. */
  columns?: Stretch[];
}

/** The cells of all the rows of a page, end to end. */
export interface CellStore {
  /** For each cell its start and end, from the start of its row, and its flags. */
  ranges: Int32Array;
  details: (CellDetail | undefined)[];
}

export class OwnCells {
  /** Of its sheet or page, among all those of the file. */
  readonly section: number;
  /** Up to its last filled cell. */
  readonly count: number;
  /** With the empty cells after that, which make it as wide as the rows around it. */
  readonly width: number;
  readonly detail: RowDetail | undefined;
  private readonly store: CellStore;
  private readonly first: number;

  constructor(store: CellStore, first: number, count: number, width: number, section: number, detail?: RowDetail) {
    this.store = store;
    this.first = first;
    this.count = count;
    this.width = width;
    this.section = section;
    this.detail = detail;
  }

  start(column: number): number {
    return this.store.ranges[3 * (this.first + column)]!;
  }

  end(column: number): number {
    return this.store.ranges[3 * (this.first + column) + 1]!;
  }

  flags(column: number): number {
    return column < this.count ? this.store.ranges[3 * (this.first + column) + 2]! : 0;
  }

  detailOf(column: number): CellDetail | undefined {
    return column < this.count ? this.store.details[this.first + column] : undefined;
  }

  /** The first cell that does not end before this offset from the row's start. It is `count` past the last. */
  columnAt(offset: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.end(middle) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The cell that is just this range, if any. */
  columnOf(start: number, end: number): number | undefined {
    const column = this.columnAt(end);
    return column < this.count && this.start(column) === start && this.end(column) === end ? column : undefined;
  }

  /** Adds the cells that lie in a range of a row. A cell that the range cuts is plain text. */
  cut(row: { start: number; end: number }, from: number, to: number, cells: Cells): void {
    for (let column = from > row.start ? this.columnAt(from - row.start) : 0; column < this.count; column++) {
      const [start, end] = [row.start + this.start(column), row.start + this.end(column)];
      if (start > to) return;
      if (start >= from && end <= to) cells.push(start, end, this.flags(column));
      else cells.push(Math.max(start, from), Math.min(end, to));
    }
    for (let column = this.count; to === row.end && column < this.width; column++) cells.push(to, to);
  }
}

import type { Cells } from './cells.ts';
import { cellText, type Cutter } from './cutter.ts';
import type { Place, Row } from './rows/row.ts';

/** The cells of a row that a field may read: a stretch of them, or those of some picked columns. */
export class Strip {
  readonly cells: Cells;
  readonly first: number;
  /** Negative if the row ends before the strip starts. */
  readonly count: number;
  private readonly picks: number[] | undefined;

  constructor(cells: Cells, first = 0, count = cells.count - first, picks?: number[]) {
    this.cells = cells;
    this.first = first;
    this.count = count;
    this.picks = picks;
  }

  /** The column in the row of the strip's cell at this index. It is Infinity past the last picked column. */
  column(index: number): number {
    return this.picks ? (this.picks[this.first + index] ?? Infinity) : this.first + index;
  }

  has(index: number): boolean {
    return index < this.count && this.column(index) < this.cells.count;
  }

  isFilled(index: number): boolean {
    return this.has(index) && !this.cells.isEmpty(this.column(index));
  }

  /** The count without the empty cells at its end. */
  get filledCount(): number {
    let count = Math.max(0, this.count);
    while (count > 0 && !this.isFilled(count - 1)) count--;
    return count;
  }

  /** From this offset on; a negative one counts from the end. */
  from(offset: number): Strip {
    const skipped = offset < 0 ? this.count + offset : offset;
    return skipped < 0 ? this.limit(-1) : new Strip(this.cells, this.first + skipped, this.count - skipped, this.picks);
  }

  limit(count: number): Strip {
    return count >= this.count ? this : new Strip(this.cells, this.first, count, this.picks);
  }

  pick(indexes: number[]): Strip {
    return new Strip(
      this.cells,
      0,
      indexes.length,
      indexes.map((index) => this.column(index)),
    );
  }

  text(index: number, row: Row, cutter: Cutter): string {
    return this.has(index) ? cellText(row, cutter, this.cells, this.column(index)) : '';
  }

  /** A cell that is missing stands at the row's end. */
  place(index: number, row: Row): Place {
    const column = this.column(index);
    return this.has(index)
      ? row.origin(this.cells.start(column), this.cells.end(column))
      : row.origin(row.end, row.end);
  }
}

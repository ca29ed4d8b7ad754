// The rows that no field reads, and the runs that they form. Bit sets hold them, at three bits a row at most.
import type { Row } from '../../engine/split/rows/row.ts';

const BLOCK = 4096;

class Bits {
  private readonly blocks: (Uint8Array | undefined)[] = [];

  add(row: number): void {
    const block = (this.blocks[Math.floor(row / BLOCK)] ??= new Uint8Array(BLOCK / 8));
    block[(row % BLOCK) >> 3]! |= 1 << (row % 8);
  }

  has(row: number): boolean {
    return ((this.blocks[Math.floor(row / BLOCK)]?.[(row % BLOCK) >> 3] ?? 0) & (1 << (row % 8))) !== 0;
  }

  /** The first row in the set, searching from `first` downward or upward. */
  from(first: number, step: 1 | -1): number | undefined {
    const end = this.blocks.length * BLOCK;
    for (let row = step < 0 ? Math.min(first, end - 1) : first; row >= 0 && row < end; row += step) {
      if (this.has(row)) return row;
      if (!this.blocks[Math.floor(row / BLOCK)]) row += (step > 0 ? BLOCK - 1 : 0) - (row % BLOCK);
    }
  }
}

export class UnreadRows {
  private last: number | undefined;
  private readonly rows = new Bits();
  private readonly starts = new Bits();
  private readonly ends = new Bits();

  add(row: Row, startsRun: boolean): void {
    if (startsRun) this.starts.add(row.number);
    if (startsRun && this.last !== undefined) this.ends.add(this.last);
    this.rows.add((this.last = row.number));
  }

  has(row: number): boolean {
    return this.rows.has(row);
  }

  /** The next run that starts below or above a row, wrapping around the file. */
  runBeside(row: number, step: 1 | -1): { top: number; bottom: number } | undefined {
    const top = this.starts.from(row + step, step) ?? this.starts.from(step > 0 ? 0 : Infinity, step);
    return top === undefined ? undefined : { top, bottom: (this.ends.from(top, 1) ?? this.last!) + 1 };
  }
}

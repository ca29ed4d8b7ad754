// The rows of a block. Its end is found only as its rows are asked for, so a block of any size can be streamed.
// A block is a pure function of the file's rows; whoever asks brings the run that loads them.
import { IGNORED, SKIPPED, type Row } from '../../split/rows/row.ts';
import type { Run } from '../run.ts';
import type { Task } from '../task.ts';
import { END, WAIT } from './window.ts';

/** The row does not exist in this block. */
export const DROPPED = 2;
/** The same, but it was blank, and so still ends a paragraph. */
const DROPPED_BLANK = 3;

export type Found = Row | typeof END | typeof WAIT | typeof DROPPED | typeof DROPPED_BLANK;

export interface Block {
  at(number: number, run: Run): Found;
}

export const WHOLE_FILE: Block = {
  at(number, run) {
    const row = run.window.get(number);
    return typeof row === 'object' && row.flags & (SKIPPED | IGNORED) ? DROPPED : row;
  },
};

export const oneRow = (row: Row): Block => ({ at: (number) => (number === row.number ? row : END) });

export function filtered(outer: Block, keeps: (row: Row) => boolean, isBlank: (row: Row) => boolean): Block {
  return {
    at(number, run) {
      const row = outer.at(number, run);
      return typeof row !== 'object' || keeps(row) ? row : isBlank(row) ? DROPPED_BLANK : DROPPED;
    },
  };
}

/** Judges each row once, in order. `filled` counts the rows before it that are not blank. */
export type Boundary = (row: Row, isBlank: boolean, filled: number) => 'inside' | 'last' | 'outside';

export const afterRows =
  (count: number): Boundary =>
  (_, isBlank, filled) =>
    !isBlank && filled + 1 >= count ? 'last' : 'inside';
export const AT_BLANK_ROW: Boundary = (_, isBlank) => (isBlank ? 'outside' : 'inside');
export const NO_BOUNDARY: Boundary = () => 'inside';

export class Bounded implements Block {
  /** The first row past the block, once that is known. */
  end = Infinity;
  /** Of the rows judged so far, those that are not blank. */
  filled = 0;
  lastFilled: Row | undefined;
  /** The first row that has not been judged. */
  judged: number;
  private readonly outer: Block;
  private readonly boundary: Boundary;
  private readonly isBlank: (row: Row) => boolean;

  constructor(outer: Block, start: number, boundary: Boundary, isBlank: (row: Row) => boolean) {
    this.outer = outer;
    this.judged = start;
    this.boundary = boundary;
    this.isBlank = isBlank;
  }

  at(number: number, run: Run): Found {
    while (this.judged <= number && this.judged < this.end) {
      const row = this.outer.at(this.judged, run);
      if (row === WAIT) return WAIT;
      if (row === END || (row === DROPPED_BLANK && this.boundary === AT_BLANK_ROW)) this.end = this.judged;
      else if (typeof row === 'object') this.judge(row);
      if (this.judged++ === number && number < this.end) return row;
    }
    return number >= this.end ? END : this.outer.at(number, run);
  }

  /** Goes on to the end. `keep` is a row that the caller will come back to. */
  *finish(run: Run, keep = Infinity): Task {
    while (this.end === Infinity) if (this.at(this.judged, run) === WAIT) yield Math.min(keep, this.judged);
  }

  private judge(row: Row): void {
    const isBlank = this.isBlank(row);
    const verdict = this.boundary(row, isBlank, this.filled);
    if (verdict !== 'inside') this.end = row.number + (verdict === 'last' ? 1 : 0);
    if (verdict === 'outside' || isBlank) return;
    this.filled++;
    this.lastFilled = row;
  }
}

/** Steps through a block's rows: `while ((row = rows.take() ?? (yield* rows.wait())))`. Only a wait costs a generator. */
export class RowCursor {
  /** The next row to look at. */
  number: number;
  private readonly run: Run;
  private readonly block: Block;
  private isAtEnd = false;

  constructor(run: Run, block: Block, number: number) {
    this.run = run;
    this.block = block;
    this.number = number;
  }

  get hasEnded(): boolean {
    return this.isAtEnd;
  }

  /** The next row, unless the block ends or the row is not loaded. */
  take(): Row | undefined {
    for (; ; this.number++) {
      const row = this.block.at(this.number, this.run);
      if (typeof row === 'object') {
        this.number++;
        return row;
      }
      this.isAtEnd = row === END;
      if (row === END || row === WAIT) return undefined;
    }
  }

  /** The next row, unless the block ends. `keep` is an earlier row that the caller may come back to. */
  *wait(keep = Infinity): Task<Row | undefined> {
    let row;
    while (!(row = this.take()) && !this.isAtEnd) yield Math.min(keep, this.number);
    return row;
  }

  /** The next row that meets a test. */
  *find(test: (row: Row) => boolean, keep = Infinity): Task<Row | undefined> {
    let row;
    do row = this.take() ?? (yield* this.wait(keep));
    while (row && !test(row));
    return row;
  }
}

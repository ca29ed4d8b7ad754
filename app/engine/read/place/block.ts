// The rows of a block. Its end is found only as its rows are asked for, so a block of any size can be streamed.
// A block stores no rows. Its methods take the `Window`, which holds the rows that are loaded.
import { IGNORED, SKIPPED, type Row } from '../../split/rows/row.ts';
import type { Task } from '../task.ts';
import { END, WAIT, type RowWindow } from './window.ts';

/** The row does not exist in this block, because a match has dropped it. */
export const DROPPED = 2;
/** The same for a blank row, which still ends a paragraph. */
const DROPPED_BLANK = 3;

export type Found = Row | typeof END | typeof WAIT | typeof DROPPED | typeof DROPPED_BLANK;

export interface Block {
  at(number: number, window: RowWindow): Found;
}

class WholeFile implements Block {
  at(number: number, window: RowWindow): Found {
    const row = window.get(number);
    return typeof row === 'object' && row.flags & (SKIPPED | IGNORED) ? DROPPED : row;
  }
}

export const WHOLE_FILE: Block = new WholeFile();
export const NO_ROWS: Block = { at: () => END };

export const oneRow = (row: Row): Block => ({ at: (number) => (number === row.number ? row : END) });

/** The rows of another block that pass a test. */
export class Filtered implements Block {
  private readonly outer: Block;
  private readonly keeps: (row: Row) => boolean;
  private readonly isBlank: (row: Row) => boolean;

  constructor(outer: Block, keeps: (row: Row) => boolean, isBlank: (row: Row) => boolean) {
    this.outer = outer;
    this.keeps = keeps;
    this.isBlank = isBlank;
  }

  at(number: number, window: RowWindow): Found {
    const row = this.outer.at(number, window);
    return typeof row !== 'object' || this.keeps(row) ? row : this.isBlank(row) ? DROPPED_BLANK : DROPPED;
  }
}

/**
 * Says whether a row belongs to a block, and is asked once about each, in order. `filled` counts the rows before it that
 * are not blank.
 */
export type Boundary = (row: Row, isBlank: boolean, filled: number) => 'inside' | 'last' | 'outside';

export const afterRows =
  (count: number): Boundary =>
  (_, isBlank, filled) =>
    !isBlank && filled + 1 >= count ? 'last' : 'inside';
export const AT_BLANK_ROW: Boundary = (_, isBlank) => (isBlank ? 'outside' : 'inside');
export const NO_BOUNDARY: Boundary = () => 'inside';

/** The rows of another block from a start up to a boundary. */
export class Bounded implements Block {
  /** The first row past the block, once that is known. */
  end = Infinity;
  /** Of the rows tested so far, how many are not blank, and the last of those. */
  filled = 0;
  lastFilled: Row | undefined = undefined;
  /** The first row that has not been tested against the boundary. */
  untested: number;
  private readonly outer: Block;
  private readonly boundary: Boundary;
  private readonly isBlank: (row: Row) => boolean;

  constructor(outer: Block, start: number, boundary: Boundary, isBlank: (row: Row) => boolean) {
    this.outer = outer;
    this.untested = start;
    this.boundary = boundary;
    this.isBlank = isBlank;
  }

  at(number: number, window: RowWindow): Found {
    while (this.untested <= number && this.untested < this.end) {
      const row = this.outer.at(this.untested, window);
      if (row === WAIT) return WAIT;
      if (row === END || (row === DROPPED_BLANK && this.boundary === AT_BLANK_ROW)) this.end = this.untested;
      else if (typeof row === 'object') this.test(row);
      if (this.untested++ === number && number < this.end) return row;
    }
    return number >= this.end ? END : this.outer.at(number, window);
  }

  /** Goes on through the loaded rows, and tells whether it has found its end: `while (!hasEnded(window)) yield …`. */
  hasEnded(window: RowWindow): boolean {
    while (this.end === Infinity) if (this.at(this.untested, window) === WAIT) return false;
    return true;
  }

  private test(row: Row): void {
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
  hasEnded = false;
  private readonly window: RowWindow;
  private readonly block: Block;

  constructor(window: RowWindow, block: Block, number: number) {
    this.window = window;
    this.block = block;
    this.number = number;
  }

  /** The next row, unless the block ends or the row is not loaded. */
  take(): Row | undefined {
    for (; ; this.number++) {
      const row = this.block.at(this.number, this.window);
      if (typeof row === 'object') {
        this.number++;
        return row;
      }
      this.hasEnded = row === END;
      if (row === END || row === WAIT) return undefined;
    }
  }

  /** Passes up to so many rows unseen, where it is sure that they all exist. Gives how many it has passed. */
  skip(count: number): number {
    const page = count > 0 && this.block === WHOLE_FILE ? this.window.pageWith(this.number) : undefined;
    if (!page || page.dropsRows) return 0;
    const skipped = Math.max(0, Math.min(count, Math.min(page.next.row - 1, this.window.firstGuarded) - this.number));
    this.number += skipped;
    return skipped;
  }

  /** The next row, unless the block ends. `keep` is an earlier row that the caller may come back to. */
  *wait(keep = Infinity): Task<Row | undefined> {
    let row;
    while (!(row = this.take()) && !this.hasEnded) yield Math.min(keep, this.number);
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

/** The next row below this one that is not blank. `row` stays loaded meanwhile. */
export const nextFilledRow = (window: RowWindow, area: { block: Block; isBlank(row: Row): boolean }, row: Row) =>
  new RowCursor(window, area.block, row.number + 1).find((next) => !area.isBlank(next), row.number);

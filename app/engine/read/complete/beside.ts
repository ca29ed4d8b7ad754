// Text beside a value or a list that looks as if it belonged to it: the next cell, or the same label again.
import { KEY, type Cells } from '../../split/cells.ts';
import { cutRange } from '../../split/cutter.ts';
import type { Place, Row } from '../../split/rows/row.ts';
import type { Strip } from '../../split/strip.ts';
import { isDigit } from '../../text/bytes.ts';
import type { Area } from '../place/area.ts';
import type { FirstRow } from '../place/start.ts';
import { END } from '../place/window.ts';
import { indexedWords, nextCandidate } from '../place/word-index.ts';
import { labelAgain, moreCells, textAfter } from '../problems/findings.ts';
import type { Finding } from '../problems/problem.ts';
import type { Run } from '../run.ts';
import type { Target, Walk } from '../scope.ts';
import { unreadIn, type Coverage, type Spans, type Watch } from './coverage.ts';
import { RowSet } from './row-set.ts';

/** Reports `finding` for the text at a place, unless some field reads that text. */
export function watchPlace(coverage: Coverage, target: Target, { row, start, end }: Place, finding: Finding): void {
  const objection: Watch['objection'] = (_, read) => {
    const place = unreadIn(row, start, end, read);
    return place && { finding, place };
  };
  coverage.watches.push({ target, from: row.number, end: row.number + 1, objection });
}

/** Watches the cell just right of a single value, whose own cells are the first `count` of the strip. */
export function watchNextCell(coverage: Coverage, target: Target, area: Area, row: Row, count: number): void {
  const { chars, name } = target.plan;
  const strip = area.strip(row);
  if (!strip.has(count - 1)) return;
  let { cells } = strip;
  let next = strip.column(count - 1) + 1;
  if (chars && next === cells.count) [cells, next] = [cutRange(row, area.cutter, cells.end(next - 1), row.end), 0];
  if (next < cells.count && !cells.isEmpty(next) && !(cells.flags(next) & KEY))
    watchPlace(coverage, target, row.origin(cells.start(next), cells.end(next)), textAfter(name));
}

/** Reports the field's label if it comes again in `outer` with another value. Each page may repeat the same value. */
export function watchLabel(run: Run, target: Target, outer: Area, { row: first, label }: FirstRow): void {
  const { plan } = target;
  const isOneCell = plan.shape === 'value' && plan.join === undefined;
  const textsOf = (strip: Strip, row: Row) =>
    Array.from({ length: isOneCell ? 1 : strip.filledCount }, (_, index) => strip.text(index, row, outer.cutter));
  const offset = plan.left.kind === 'offset' ? plan.left.columns : 0;
  const words = indexedWords(run.reading.plan, outer, plan.label!.words);
  const candidateBelow = ({ number }: Row) => (words ? nextCandidate(run.window, words, number + 1) : number + 1);
  const watchFrom = (from: number) => {
    const watch = {
      target,
      from,
      end: Infinity,
      objection(row: Row, read: Spans) {
        const found = outer.block.at(row.number, run.window);
        const next = candidateBelow(row);
        if (found === END) watch.end = row.number;
        else if (next > row.number + 1) {
          // A new watch takes over at the next row that may have the label.
          watch.end = row.number + 1;
          watchFrom(next);
        }
        const hit = typeof found === 'object' ? plan.label!.find(row, outer.cutter) : undefined;
        const strip = hit?.strip.from(offset);
        if (
          !strip?.isFilled(0) ||
          textsOf(strip, row).join('\n') === textsOf(label!.strip.from(offset), first!).join('\n')
        )
          return;
        const { start, end } = strip.place(0, row);
        const place = unreadIn(row, start, end, read);
        return place && { finding: labelAgain(plan.name, first!.line), place };
      },
    };
    run.coverage!.watches.push(watch);
  };
  watchFrom(candidateBelow(first!));
}

/** Whether a cell starts like a number, as `-.5` does. It tests bytes, for speed: it runs on every row of a list. */
function opensWithNumber({ bytes }: Row, cells: Cells, column: number): boolean {
  const [start, end] = [cells.start(column), cells.end(column)];
  for (let at = start; at < end && at < start + 3 && bytes[at]! < 0x41; at++) if (isDigit(bytes[at])) return true;
  return false;
}

/**
 * The column just right of a strip's first `count` cells, if its cell and the one before are both numbers or both not;
 * else -1.
 */
function likeCellAfter(row: Row, strip: Strip, count: number): number {
  if (count < 1 || !strip.has(count - 1)) return -1;
  const { cells } = strip;
  const next = strip.column(count - 1) + 1;
  const isLike =
    next < cells.count &&
    !cells.isEmpty(next) &&
    opensWithNumber(row, cells, next) === opensWithNumber(row, cells, next - 1);
  return isLike ? next : -1;
}

/**
 * Watches the cell just right of a one-row list, or of a record with a limited number of columns, if it looks like one
 * more of their cells. In a table that cell belongs to another column, and is not watched.
 */
export function watchLikeCell(coverage: Coverage, walk: Walk, row: Row, strip: Strip, count: number): void {
  const { plan, scope, area } = walk;
  const next = area.header || area.isWrapped ? -1 : likeCellAfter(row, strip, count);
  if (next < 0) return;
  const place = row.origin(strip.cells.start(next), strip.cells.end(next));
  watchPlace(coverage, { plan, scope }, place, moreCells(plan.name));
}

/**
 * Watches the cells just right of a complete list or matrix that runs down the file. It keeps only two bits a row, and
 * cuts the row again when asked, because a list beside it may be read millions of rows later.
 */
export class ColumnWatch implements Watch {
  readonly target: Target;
  readonly from: number;
  end = Infinity;
  private readonly coverage: Coverage;
  private readonly area: Area;
  private readonly isMatrix: boolean;
  private readonly rows: RowSet;
  private readonly suspects: RowSet;

  constructor(coverage: Coverage, { plan, scope, area, row }: Walk) {
    this.target = { plan, scope };
    this.from = row;
    this.coverage = coverage;
    this.area = area;
    this.isMatrix = plan.cols.kind !== 'none';
    this.rows = new RowSet(row);
    this.suspects = new RowSet(row);
    coverage.watches.push(this);
  }

  /** Notes a row that the list reads. */
  add(row: Row, strip: Strip): void {
    const count = this.countIn(strip);
    const { cells } = strip;
    if (row.cells === cells && count === cells.count && strip.column(0) === 0) return this.coverage.claim(row);
    this.rows.add(row.number);
    if (this.area.header || likeCellAfter(row, strip, count) < 0) this.coverage.closed.add(row.number);
    else this.suspects.add(row.number);
  }

  wants(row: number): boolean {
    return this.suspects.has(row) && !this.coverage.closed.has(row);
  }

  spansIn(row: Row): Spans | undefined {
    if (!this.rows.has(row.number)) return;
    const strip = this.area.strip(row);
    const places = Array.from({ length: this.countIn(strip) }, (_, index) => strip.place(index, row));
    return places.flatMap(({ start, end }) => [start, end]);
  }

  objection(row: Row, read: Spans): ReturnType<Watch['objection']> {
    const strip = this.area.strip(row);
    const next = likeCellAfter(row, strip, this.countIn(strip));
    const place = unreadIn(row, strip.cells.start(next), strip.cells.end(next), read);
    return place && { finding: moreCells(this.target.plan.name), place };
  }

  private countIn(strip: Strip): number {
    return Math.max(0, this.isMatrix ? strip.count : Math.min(1, strip.count));
  }
}

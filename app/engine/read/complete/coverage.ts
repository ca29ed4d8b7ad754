// What the fields have read of a file, and where they suspect that they left something behind.
//
// Fields are read side by side, so a field cannot know whether another will read the text beside or below it. It leaves
// a `Watch` on that text instead. The sweep (`sweep.ts`) follows the slowest field, and asks the watches about each row
// once no field can come back to it.
import type { Cells } from '../../split/cells.ts';
import { WRAPPED, type Place, type Row } from '../../split/rows/row.ts';
import { dropBlanks, skipBlanks } from '../../text/bytes.ts';
import type { Finding } from '../problems/problem.ts';
import type { Target } from '../scope.ts';
import { RowSet } from './row-set.ts';

/** Byte ranges of one row, as start, end, start, end. */
export type Spans = number[];

export interface Watch {
  readonly target: Target;
  /** The rows that it watches. `end` may be lowered later, as when a record's end is found. */
  readonly from: number;
  readonly end: number;
  /** Marks a record's watch. It yields to other watches on the same row, since a field's message is more specific. */
  readonly isOfRecord?: boolean;
  /** The watch ends at the first row that a list accounts for as a whole. */
  readonly endsAtList?: boolean;
  /** The watch is asked about that row too, since a guessed layout may have cut one list in two. */
  readonly doubtsNextList?: boolean;
  /** False if the watch has nothing to say about this row, so the sweep need not load it. */
  wants?(row: number): boolean;
  /** What the watch's own field has read in the row, for a list that does not note each cell in `Coverage`. */
  spansIn?(row: Row): Spans | undefined;
  /** The problem that the watch finds in this row, if any. `read` is what the fields have read in the row. */
  objection(row: Row, read: Spans): { finding: Finding; place: Place } | undefined;
}

export class Coverage {
  /** Rows that gave a value, or met a label or a match. */
  readonly met = new RowSet();
  /** Rows that a list accounts for as a whole. No watch is asked about them, so their cells need no noting. */
  readonly whole = new RowSet();
  /** Rows that `skip` or `only` dropped. */
  readonly dropped = new RowSet();
  /** Rows in which some list has no similar cell to its right. No `ColumnWatch` reports such a row. */
  readonly closed = new RowSet();
  /** New watches, which the sweep has not yet collected. */
  watches: Watch[] = [];
  /** Whether anything asks which cells were read, and not just which rows. */
  readonly tracksCells: boolean;
  /** The layout was inferred for this run, and the user has not seen it. */
  readonly isGuess: boolean;
  private readonly read = new Map<number, { row: Row; spans: Spans }>();
  private lastRead = -1;
  private latest: { row: Row; spans: Spans } | undefined = undefined;

  constructor(tracksCells: boolean, isGuess = false) {
    this.isGuess = isGuess;
    this.tracksCells = tracksCells;
  }

  isMet(row: number): boolean {
    return this.whole.has(row) || this.met.has(row);
  }

  /** Notes that a list accounts for all of a row. */
  claim(row: Row): void {
    if (!(row.flags & WRAPPED)) this.whole.add(row.number);
  }

  /** Notes a cell as read, with what stands between it and its neighbours: separators, quotes, a pattern's own text. */
  coverCell(row: Row, cells: Cells, column: number): void {
    if (!this.tracksCells) return;
    if (row.flags & WRAPPED) return this.coverRange(row, cells.start(column), cells.end(column));
    const isWholeRow = row.cells === cells;
    const start = column > 0 ? cells.end(column - 1) : isWholeRow ? row.start : cells.start(column);
    const end = column + 1 < cells.count ? cells.start(column + 1) : isWholeRow ? row.end : cells.end(column);
    this.cover(row, Math.min(start, cells.start(column)), Math.max(end, cells.end(column)));
  }

  coverRange(row: Row, start: number, end: number): void {
    for (const place of row.cover(start, end)) this.coverPlace(place);
  }

  coverPlace({ row, start, end }: Place): void {
    if (this.tracksCells) this.cover(row, start, end);
  }

  spansOf(row: number): Spans {
    return this.read.get(row)?.spans ?? NO_SPANS;
  }

  /** The row as a field has read it. It still has its cells, so it need not be cut again. */
  rowAsRead(row: number): Row | undefined {
    return this.read.get(row)?.row;
  }

  forgetBefore(row: number): void {
    for (const number of this.read.keys()) if (number < row) this.read.delete(number);
    this.latest = undefined;
  }

  private cover(row: Row, start: number, end: number): void {
    if (this.whole.has(row.number)) return;
    if (this.latest?.row.number !== row.number) {
      this.latest = row.number > this.lastRead ? undefined : this.read.get(row.number);
      this.lastRead = Math.max(this.lastRead, row.number);
      if (!this.latest) this.read.set(row.number, (this.latest = { row, spans: [] }));
    }
    const { spans } = this.latest;
    const last = spans.length - 1;
    if (last > 0 && start >= spans[last - 1]! && start <= spans[last]!) spans[last] = Math.max(end, spans[last]!);
    else spans.push(start, end);
  }
}

const NO_SPANS: Spans = [];
/**
 * The rest of a partly read cell is reported only if it has a letter or a digit, or is a minus. Other punctuation there
 * is taken for the separators of an inner split.
 */
const TELLING = /[\p{L}\p{N}]|^[-−]$/u;

/** The first text between two offsets that lies outside all the spans. */
export function unreadIn(row: Row, start: number, end: number, spans: Spans): Place | undefined {
  for (let at = start; at < end;) {
    let [reached, next] = [at, end];
    for (let index = 0; index < spans.length; index += 2) {
      const [from, to] = [spans[index]!, spans[index + 1]!];
      if (from <= at) reached = Math.max(reached, to);
      else if (from < to) next = Math.min(next, from);
    }
    if (reached === at) {
      const first = skipBlanks(row.bytes, at, next);
      const last = dropBlanks(row.bytes, first, next);
      const isUntouched = at === start && next === end;
      if (first < last && (isUntouched || TELLING.test(row.text(first, last)))) return row.origin(first, last);
    }
    at = reached === at ? next : reached;
  }
}

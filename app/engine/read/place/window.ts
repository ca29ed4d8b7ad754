import type { Steps } from '../../input/byte-source.ts';
import type { RowSource } from '../../input/row-source.ts';
import type { FileDefect, Page } from '../../split/rows/page.ts';
import type { Row } from '../../split/rows/row.ts';

/** The file has no such row. */
export const END = 0;
/** The row is not loaded: yield, and ask again. */
export const WAIT = 1;

const MAX_PAGES = 48;
const RECENT_ROWS = 256;

/** The loaded rows of one reading. */
export class RowWindow {
  readonly rowSource: RowSource;
  /** The first row that was asked for and is not loaded. */
  wanted = Infinity;
  /** The offset in the file before which nothing will be read again. */
  keepFrom = 0;
  /** Rows from this one on are never loaded; a lookahead or a replay ends there. */
  horizon = Infinity;
  /** A task has done much without needing a row, and lets the driver catch up. */
  wantsPause = false;
  /** Hears of each defect of the file once, when its row is reached: so the problems do not depend on where pages end. */
  onDefect: (defect: FileDefect) => void = () => {};
  /**
   * The defects in loaded rows that have not been reached yet, the last first; and the first row not yet searched for
   * any.
   */
  private defects: FileDefect[] = [];
  private unchecked = 0;
  private hasEnded = false;
  private isHolding = false;
  private pages: Page[] = [];
  private current: Page | undefined = undefined;
  /** A cache by row number. Fields that ask for one row get the same object, so that it is cut and folded once. */
  private readonly recent = new Array<Row | undefined>(RECENT_ROWS).fill(undefined);

  constructor(rowSource: RowSource) {
    this.rowSource = rowSource;
  }

  /** Frees no more of the file, since another pass over it is paused and will go on from there. */
  holdFrom(offset: number): void {
    this.keepFrom = offset;
    this.isHolding = true;
  }

  get(number: number): Row | typeof END | typeof WAIT {
    const known = this.recent[number & (RECENT_ROWS - 1)];
    if (known !== undefined && known.number === number) return known;
    if (this.defects.length > 0) this.reachDefects(number);
    const page = this.pageWith(number);
    if (page && number < this.horizon) return (this.recent[number & (RECENT_ROWS - 1)] = page.row(number));
    if (number >= (this.rowSource.total?.rows ?? Infinity)) return this.reachEnd();
    if (number < this.horizon) this.wanted = Math.min(this.wanted, number);
    return WAIT;
  }

  pageWith(row: number): Page | undefined {
    return this.current?.holds(row) ? this.current : this.seekPage(row);
  }

  /** The first row that must be asked for by `get`: it has a defect to tell of, or lies past the horizon. */
  get firstGuarded(): number {
    return Math.min(this.defects.at(-1)?.row.number ?? Infinity, this.horizon);
  }

  /** Asks for no bytes, only so that the driver can pass on what has been written, or stop. */
  *pause(needed: number): Steps<void> {
    this.wantsPause = false;
    yield { offset: Math.max(this.keepFrom, this.rowSource.offsetOf(needed)), length: 0, keepFrom: this.keepFrom };
  }

  /**
   * Loads the page of the task that is furthest behind. If a task could run far ahead, a stream would pile up in
   * memory.
   */
  *load(needed: number): Steps<void> {
    const { rowSource } = this;
    const first = Math.min(needed, this.wanted);
    if (!this.isHolding && !rowSource.isNearStart(first)) this.keepFrom = rowSource.offsetOf(first);
    const page = yield* rowSource.page(rowSource.pageOf(this.wanted), this.keepFrom);
    this.pages = [...this.pages.filter(({ next }) => next.row > first).slice(1 - MAX_PAGES), page];
    this.recent.fill(undefined);
    this.current = page;
    const fresh = page.defects.filter(({ code, row }) => row.number >= this.unchecked && code !== 'too-large');
    this.defects = fresh
      .sort((a, b) => a.row.number - b.row.number)
      .reverse()
      .concat(this.defects);
    this.unchecked = Math.max(this.unchecked, page.next.row);
  }

  private seekPage(row: number): Page | undefined {
    return (this.current = this.pages.findLast((page) => page.holds(row)));
  }

  private reachDefects(row: number): void {
    while ((this.defects.at(-1)?.row.number ?? Infinity) <= row) this.onDefect(this.defects.pop()!);
  }

  private reachEnd(): typeof END {
    const { lastDefect } = this.rowSource;
    if (lastDefect && !this.hasEnded) this.onDefect(lastDefect);
    this.hasEnded = true;
    return END;
  }
}

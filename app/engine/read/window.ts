import type { Page } from '../split/page.ts';
import type { Row } from '../split/row.ts';
import type { Sheet } from '../split/sheet.ts';
import type { Steps } from '../text/source.ts';

/** The file has no such row. */
export const END = 0;
/** The row is not loaded: yield, and ask again. */
export const WAIT = 1;

const MOST_PAGES = 48;
const RECENT_ROWS = 256;
/** The start of a file is kept this long, so that a look ahead for a spelling can see every field. */
const KEPT_START = 8 * 2 ** 20;

/** The loaded rows of one reading. */
export class RowWindow {
  readonly sheet: Sheet;
  /** The first row that was asked for in vain. */
  wanted = Infinity;
  /** The offset in the file before which nothing will be read again. */
  keepFrom = 0;
  /** Rows from this one on are never loaded; a look ahead or a replay ends there. */
  horizon = Infinity;
  private isHolding = false;
  private pages: Page[] = [];
  private current: Page | undefined;
  /** The same Row for each field that asks, so that it is cut and folded once. */
  private readonly recent = new Array<Row | undefined>(RECENT_ROWS).fill(undefined);

  constructor(sheet: Sheet) {
    this.sheet = sheet;
  }

  /** Lets no more of the file go, since another reading of it stands still meanwhile. */
  holdFrom(offset: number): void {
    this.keepFrom = offset;
    this.isHolding = true;
  }

  get(number: number): Row | typeof END | typeof WAIT {
    const known = this.recent[number % RECENT_ROWS];
    if (known?.number === number) return known;
    const holds = (page: Page) => number >= page.firstRow && number < page.next.row;
    const page = this.current && holds(this.current) ? this.current : this.pages.findLast(holds);
    if (page && number < this.horizon) return (this.recent[number % RECENT_ROWS] = (this.current = page).row(number));
    if (number >= (this.sheet.total?.rows ?? Infinity)) return END;
    if (number < this.horizon) this.wanted = Math.min(this.wanted, number);
    return WAIT;
  }

  /** Loads one page: that of the task that is furthest behind, so that no other runs away and makes a stream pile up. */
  *load(needed: number): Steps<Page> {
    const { sheet } = this;
    const first = Math.min(needed, this.wanted);
    if (!this.isHolding && sheet.offsetOf(first) > KEPT_START) this.keepFrom = sheet.offsetOf(first);
    const page = yield* sheet.page(sheet.pageOf(this.wanted), this.keepFrom);
    this.pages = [...this.pages.filter(({ next }) => next.row > first).slice(1 - MOST_PAGES), page];
    this.recent.fill(undefined);
    this.current = page;
    return page;
  }
}

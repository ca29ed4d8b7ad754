// Finds text in a whole file. It keeps only the number of matches in each page of rows. Each call does a bounded share
// of the work, and the editor calls again until the search is done or the query changes.
import { escapeRegExp } from 'es-toolkit/string';
import type { Steps } from '../../engine/input/byte-source.ts';
import type { RowSource } from '../../engine/input/row-source.ts';
import { cutRow } from '../../engine/split/cutter.ts';
import type { Page } from '../../engine/split/rows/page.ts';
import type { Row } from '../../engine/split/rows/row.ts';
import { toBytes, toText } from '../../engine/text/bytes.ts';
import { characterAt, columnAt } from './places.ts';
import type { Finding, Hit, Seeking } from './protocol.ts';

const PAGES_AT_ONCE = 256;

/** Ignores case, and whether accents are composed. `"` also matches `""`, as it is written in a quoted cell. */
export function patternOf(query: string): RegExp {
  const forms = new Set([query, query.normalize('NFC'), query.normalize('NFD')]);
  const escaped = [...forms].map((form) => escapeRegExp(form).replaceAll('"', '""?'));
  return new RegExp(escaped.join('|'), 'giu');
}

/** The matches in a range of bytes, as ranges of bytes. */
export function* matchesIn(pattern: RegExp, bytes: Uint8Array, from: number, to: number): Generator<[number, number]> {
  const text = toText(bytes.subarray(from, to));
  const sizeOf = (part: string) => (text.length === to - from ? part.length : toBytes(part).length);
  let [index, offset] = [0, from];
  for (const match of text.matchAll(pattern)) {
    offset += sizeOf(text.slice(index, match.index));
    index = match.index;
    yield [offset, offset + sizeOf(match[0])];
  }
}

const extentOf = (page: Page) => [page.row(page.firstRow).start, page.row(page.next.row - 1).end] as const;

const latest = new WeakMap<RowSource, Search>();

export class Search {
  private readonly rowSource: RowSource;
  private readonly query: string;
  private readonly pattern: RegExp;
  private readonly counts: (number | undefined)[] = [];

  static of(rowSource: RowSource, query: string): Search {
    if (latest.get(rowSource)?.query !== query) latest.set(rowSource, new Search(rowSource, query));
    return latest.get(rowSource)!;
  }

  private constructor(rowSource: RowSource, query: string) {
    this.rowSource = rowSource;
    this.query = query;
    this.pattern = patternOf(query);
  }

  *find(seeking: Seeking): Steps<Finding> {
    const { rowSource, counts } = this;
    const budget = { pages: PAGES_AT_ONCE };
    const found = yield* this.seek(seeking, budget);
    // The first answer returns quickly to show the match, and leaves most of the counting to later calls.
    if (found && seeking.isFirstAsk) budget.pages = Math.min(budget.pages, 8);
    for (let page = 0; page <= rowSource.pageOf(Infinity) && budget.pages > 0; page++) yield* this.count(page, budget);
    const known = counts.filter((count) => count !== undefined);
    const sum = (some: number[]) => some.reduce((total, count) => total + count, 0);
    const before = counts.slice(0, found?.page).filter((count) => count !== undefined);
    const isCounted = !!rowSource.total && known.length > rowSource.pageOf(Infinity);
    return {
      hit: found?.hit,
      nth: found && before.length === found.page ? sum(before) + found.index + 1 : undefined,
      total: sum(known),
      isDone: isCounted && (!!found || sum(known) === 0),
    };
  }

  private *count(number: number, budget: { pages: number }): Steps<number> {
    if (this.counts[number] !== undefined) return this.counts[number];
    budget.pages--;
    const page = yield* this.rowSource.page(number);
    const text = page.next.row > page.firstRow ? toText(page.content.bytes.subarray(...extentOf(page))) : '';
    let count = 0;
    for (this.pattern.lastIndex = 0; this.pattern.test(text);) count++;
    return (this.counts[number] = count);
  }

  /** Finds the next match, wrapping around the file. Gives up if the budget is spent or the end is not indexed. */
  private *seek({ from, isText, step }: Seeking, budget: { pages: number }) {
    const { rowSource } = this;
    const [row] = yield* rowSource.rows(from.row, from.row + 1);
    if (!row) return undefined;
    const cells = cutRow(row, rowSource.cutter);
    const inCell = from.col < cells.count ? cells.start(from.col) : row.end;
    const offset = isText ? row.advance(row.start, from.col) : from.col === 0 ? row.start : inCell;
    const home = rowSource.pageOf(row.number);
    const isAhead = (start: number) => (step < 0 ? start < offset : start >= offset + step);
    for (let [number, visited] = [home, 0]; visited <= rowSource.pageOf(Infinity) + 1 && budget.pages > 0; visited++) {
      if ((yield* this.count(number, budget)) > 0) {
        const page = yield* rowSource.page(number);
        let [index, best] = [0, undefined as { index: number; range: [number, number] } | undefined];
        for (const range of matchesIn(this.pattern, page.content.bytes, ...extentOf(page))) {
          if (visited > 0 || isAhead(range[0])) best = { index, range };
          if (best && step >= 0) break;
          index++;
        }
        if (best) return { page: number, index: best.index, hit: this.hitAt(page.allRows(), ...best.range) };
      }
      const pages = rowSource.pageOf(Infinity) + 1;
      if (step < 0 && number === 0 && !rowSource.total) return undefined;
      number = (number + (step < 0 ? pages - 1 : 1)) % pages;
    }
  }

  private hitAt(rows: Row[], start: number, end: number): Hit {
    const row = rows.findLast((one) => one.start <= start)!;
    const { cutter } = this.rowSource;
    const col = Math.min(columnAt(row, cutter, start), Math.max(0, cutRow(row, cutter).count - 1));
    return { row: row.number, col, character: characterAt(row, start), length: [...row.text(start, end)].length };
  }
}

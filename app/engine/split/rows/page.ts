// Finds the rows in a stretch of the file. Only a row with an odd quote is walked cell by cell.
import { afterLineEnd, CR } from '../../text/bytes.ts';
import type { Cutter } from '../cutter.ts';
import { DelimitedCutter, INCOMPLETE, type RowScan } from '../cutters/delimited.ts';
import type { RowTest } from '../match.ts';
import { LineScan } from './line-scan.ts';
import { type Content, IGNORED, MULTILINE, NOT_ASCII, Row, SKIPPED } from './row.ts';

export const MAX_ROW_BYTES = 64 * 2 ** 20;

export interface RowRules {
  cutter: Cutter;
  /** How many lines at the top are dropped unread. */
  skipLines: number;
  ignore: RowTest | undefined;
}

/** Something wrong with the file itself, whatever the fields are. */
export interface FileDefect {
  code: 'stray-quote' | 'unclosed-quote' | 'bad-encoding' | 'too-large' | 'not-text';
  /** A workbook or a PDF words its own. */
  message?: string;
  row: Row;
  offset: number;
}

export interface PageStart {
  offset: number;
  row: number;
  line: number;
}

/** Some rows that are loaded together. It has nothing to do with the pages of a PDF. */
export interface Page {
  readonly content: Content;
  readonly firstRow: number;
  readonly defects: FileDefect[];
  /** Where the next row starts. */
  readonly next: PageStart;
  /** Whether any of its rows is skipped or ignored. */
  readonly dropsRows: boolean;
  holds(row: number): boolean;
  row(number: number): Row;
  allRows(): Row[];
}

export class TextPage implements Page {
  readonly content: Content;
  readonly firstRow: number;
  readonly defects: FileDefect[] = [];
  /** Short of `limit` if the bytes end inside a row, or a row is too large. */
  readonly next: PageStart;
  dropsRows = false;
  private readonly firstLine: number;
  /** Of each row: its start, its end, the lines above it in the page, and its flags. */
  private readonly rows: number[] = [];

  /** Takes the rows that start before `limit`. */
  constructor(
    content: Content,
    start: PageStart,
    limit: number,
    isAtFileEnd: boolean,
    rules: RowRules,
    mostRows = Infinity,
  ) {
    this.content = content;
    this.firstRow = start.row;
    this.firstLine = start.line;
    this.next = this.scan(start, limit, isAtFileEnd, rules, start.row + mostRows);
  }

  holds(row: number): boolean {
    return row >= this.firstRow && row < this.next.row;
  }

  row(number: number): Row {
    const { rows } = this;
    // `| 0` makes sure of a small integer. With a double here, V8 would allocate the number of every row on the heap.
    const index = (number - this.firstRow) | 0;
    const at = 4 * index;
    return new Row(
      this.content,
      rows[at]!,
      rows[at + 1]!,
      this.firstRow + index,
      this.firstLine + rows[at + 2]!,
      rows[at + 3]!,
    );
  }

  allRows(): Row[] {
    return Array.from({ length: this.next.row - this.firstRow }, (_, index) => this.row(this.firstRow + index));
  }

  private scan(
    { offset, row, line }: PageStart,
    limit: number,
    isAtFileEnd: boolean,
    rules: RowRules,
    endRow: number,
  ): PageStart {
    const { content, rows, firstLine } = this;
    const { bytes, folds } = content;
    const { cutter, ignore, skipLines } = rules;
    const quoter = cutter instanceof DelimitedCutter && cutter.hasQuotedCells ? cutter : undefined;
    const lines = new LineScan(content, quoter?.plainQuoting ?? { quote: -1, separator: -1 });
    for (; offset < limit && row < endRow; row++) {
      let end = lines.lineEnd(offset);
      const width = lines.mayBeWide ? NOT_ASCII : 0;
      if ((end === bytes.length && !isAtFileEnd) || end - offset > MAX_ROW_BYTES) break;
      let flags = line <= skipLines ? SKIPPED : 0;
      if (!flags && ignore?.(new Row(content, offset, end, row, line, width), cutter)) flags = IGNORED;
      if (flags) this.dropsRows = true;
      let scan: RowScan | undefined;
      if (quoter && lines.hasOddQuote && !flags) {
        scan = { isAtFileEnd, extraLines: 0, faults: [] };
        end = quoter.rowEnd(bytes, offset, scan);
      }
      const next = end === INCOMPLETE || end === bytes.length ? bytes.length : afterLineEnd(bytes, end);
      const mayGoOn =
        end === INCOMPLETE ||
        end === bytes.length ||
        (next === end + 1 && bytes[end] === CR && end + 2 >= bytes.length);
      if ((mayGoOn && !isAtFileEnd) || end - offset > MAX_ROW_BYTES) break;
      if (scan?.extraLines) flags |= MULTILINE | NOT_ASCII;
      flags |= width;
      rows.push(offset, end, line - firstLine, flags);
      if (scan)
        for (const fault of scan.faults)
          this.defects.push({ ...fault, row: new Row(content, offset, end, row, line, flags) });
      line += 1 + (scan?.extraLines ?? 0);
      if (folds) line += folds.before(end + 1) - folds.before(offset);
      offset = next;
    }
    return { offset, row, line };
  }
}

// Inference works on a copy in memory: all of an ordinary file, or the top, a middle part and the end of a huge one.
// Rows are numbered within the copy.

import { runOnBytes, type Held, type Steps } from '../../input/byte-source.ts';
import { findSheet, sheetsRead } from '../../input/document/sheets.ts';
import { openRows } from '../../input/open.ts';
import type { RowSource } from '../../input/row-source.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import type { Cutter } from '../../split/cutter.ts';
import { IGNORED, SKIPPED, type Row } from '../../split/rows/row.ts';
import { joinBytes, toBytes } from '../../text/bytes.ts';
import { Line } from '../lines/line.ts';

const TOP_BYTES = 2 ** 20;
const AROUND_BYTES = 2 ** 18;
const ROWS_ABOVE = 500;
const LAST_ROWS = 50;
const MAX_SHEETS = 20;
const [MARK, LINE_END] = ['\uFEFF', '\n'].map(toBytes) as [Uint8Array, Uint8Array];

/** The start of a huge row shows what it is, and its millions of cells would take minutes. */
const MAX_ROW_CHARACTERS = 2 ** 18;
const endInCopy = (row: Row) =>
  row.end - row.start > MAX_ROW_CHARACTERS ? row.advance(row.start, MAX_ROW_CHARACTERS) : row.end;

const latest = new WeakMap<RowSource, Excerpt>();

export class Excerpt {
  readonly source: RowSource;
  readonly isWhole: boolean;
  /** The file's own rows. */
  private readonly rows: Row[];
  private readonly copy: Held;
  private readonly rowSources = new Map<string, { rowSource: RowSource; rows: Row[]; lines: Line[] }>();

  /** `around` is a row of the file that must be in it. */
  static *of(source: RowSource, around = 0): Steps<Excerpt> {
    const known = latest.get(source);
    // Fewer rows above will do than a new one has, or each step up the file would make another.
    if (known?.isWhole || known?.holds(Math.max(0, around - ROWS_ABOVE / 2), around + ROWS_ABOVE)) return known;
    const rows: Row[] = [];
    const end = () => (rows.at(-1)?.number ?? -1) + 1;
    function* read(from: number, bytes: number, least = 0): Steps<void> {
      for (let next = Math.max(from, end()); (bytes > 0 || next <= least) && next < (source.total?.rows ?? Infinity);) {
        const page = yield* source.page(source.pageOf(next));
        for (; next < page.next.row; next++) rows.push(page.row(next));
        bytes -= page.content.bytes.length;
      }
    }
    yield* read(0, TOP_BYTES);
    const tops = source.sections?.kind === 'workbook' ? source.sections.starts.slice(1, MAX_SHEETS) : [];
    for (const { row } of tops) if (row < around && row + ROWS_ABOVE >= end()) yield* read(row, AROUND_BYTES);
    if (around + ROWS_ABOVE >= end()) yield* read(around - ROWS_ABOVE, AROUND_BYTES, around);
    for (const { row } of tops) if (row >= around && row + ROWS_ABOVE >= end()) yield* read(row, AROUND_BYTES);
    if (source.total) yield* read(source.total.rows - LAST_ROWS, AROUND_BYTES);
    const excerpt = new Excerpt(source, rows);
    // Without the file's end, a later one may know more.
    if (source.total) latest.set(source, excerpt);
    return excerpt;
  }

  private constructor(source: RowSource, rows: Row[]) {
    this.source = source;
    this.rows = rows;
    this.isWhole = rows.length === source.total?.rows && rows.every((row) => endInCopy(row) === row.end);
    this.copy =
      source.sections?.copyOf(rows) ??
      joinBytes([MARK, ...rows.flatMap((row) => [row.bytes.subarray(row.start, endInCopy(row)), LINE_END])]);
  }

  get length(): number {
    return this.rows.length;
  }

  /** Its first rows alone. */
  head(length: number): Excerpt {
    return length < this.length ? new Excerpt(this.source, this.rows.slice(0, length)) : this;
  }

  /** The first row that is at or below this one of the file. */
  rowOf(fileRow: number): number {
    if (this.rows[fileRow]?.number === fileRow) return fileRow;
    const index = this.rows.findIndex(({ number }) => number >= fileRow);
    return index < 0 ? this.rows.length : index;
  }

  /** The row that begins at a line of the file, or -1. */
  rowAtLine(line: number): number {
    return this.rows[line - 1]?.line === line ? line - 1 : this.rows.findIndex((row) => row.line === line);
  }

  /** A range of the file's rows as one of its own. */
  rangeOf<Rows extends { top: number; bottom: number }>(range: Rows): Rows {
    return { ...range, top: this.rowOf(range.top), bottom: this.rowOf(range.bottom) };
  }

  fileRow(row: number): number {
    return this.rows[row]?.number ?? Infinity;
  }

  fileLine(row: number): number {
    return this.rows[row]?.line ?? Infinity;
  }

  /** The rows of the file that are left out between two of its own. */
  leftOut(first: number, last: number): number {
    return this.fileRow(last) - this.fileRow(first) - (last - first);
  }

  run<T>(steps: Steps<T>): T {
    return runOnBytes(steps, this.copy);
  }

  /** All its rows, and as lines those that exist for the fields of a layout. Its split is the file's. */
  under({ ignore, skipLines, defaults, sheet, fields }: Layout) {
    const sheets = this.source.sections?.sheets ?? [];
    // A new field goes on the layout's own sheet, unless each sheet is a record.
    const own = fields.some(({ each }) => each === 'sheet') ? undefined : findSheet(sheets, sheet);
    const placed = sheets.length > 0 ? [...fields, ...(own === undefined ? [] : [{ name: '' }])] : [];
    const key = JSON.stringify([
      ignore,
      skipLines,
      defaults,
      sheets.length > 0 && [own, sheetsRead(sheets, { sheet, fields: placed })],
    ]);
    if (!this.rowSources.has(key)) {
      const { split, cutter } = this.source;
      const pinned = split.by === 'delimited' ? { ...split, separator: cutter.separator } : split;
      const rowSource = this.run(openRows({ split: pinned, ignore, skipLines, defaults, sheet, fields: placed }));
      const rows = this.run(rowSource.rows(0, Infinity));
      this.rowSources.set(key, {
        rowSource,
        rows,
        lines: linesOf(
          sheets.length > 0 && own !== undefined ? rows.filter((row) => row.own!.section === own) : rows,
          rowSource.cutter,
        ),
      });
    }
    return this.rowSources.get(key)!;
  }

  /** Whether it has these two rows of the file, and all between. */
  private holds(first: number, last: number): boolean {
    return this.fileRow(this.rowOf(first) + last - first) === last;
  }
}

const linesOf = (rows: Row[], cutter: Cutter) =>
  rows.filter(({ flags }) => !(flags & (SKIPPED | IGNORED))).map((row) => new Line(row, cutter));

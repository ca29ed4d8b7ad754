// The rows of a workbook or a PDF: those of the sheets or pages that a layout reads, one after another.
import { groupBy } from 'es-toolkit';
import { countWhile } from '../../layout/collections.ts';
import type { Split } from '../../layout/schema/layout.ts';
import type { Cutter } from '../../split/cutter.ts';
import { makeCutter } from '../../split/cutters/make.ts';
import { OWN_CELLS, PRINTED_CELLS } from '../../split/cutters/own.ts';
import type { Sample } from '../../split/detect/sample.ts';
import { compileMatch, type RowTest } from '../../split/match.ts';
import type { FileDefect, Page } from '../../split/rows/page.ts';
import { Content, IGNORED, Row, SKIPPED } from '../../split/rows/row.ts';
import type { Steps } from '../byte-source.ts';
import type { OpenOptions, RowSettings, RowSource, Sections } from '../row-source.ts';
import { unpacked, type Batch } from './batch.ts';
import { BATCH_BYTES, Decoder } from './decoder.ts';
import { Unreadable, type Document, type Pdf, type Sheet, type Workbook } from './document.ts';
import { pagesRead, sheetsRead } from './sheets.ts';

const KEPT_BATCHES = 128;
const NO_BYTES = new Uint8Array(0);

export const isOwnSplit = (split: Split | undefined) => !split || split.by === 'delimited' || split.by === 'aligned';

export class DocumentRows implements RowSource, Sections {
  readonly split: Split;
  readonly cutter: Cutter;
  readonly kind: Sections['kind'];
  readonly sheets: Sheet[];
  readonly read: number[];
  readonly document: Workbook | Pdf;
  readonly pageBytes = BATCH_BYTES;
  readonly isWaitingForInput = false;
  sample: Sample = { bytes: NO_BYTES, isWhole: false, skipLines: 0 };
  needsPassword = false;
  private readonly decoder: Decoder;
  private readonly skipLines: number;
  private readonly ignore: RowTest | undefined;

  static *open(document: Document, settings: RowSettings, options: OpenOptions): Steps<DocumentRows> {
    const rows = new DocumentRows(document.kind === 'refused' ? failing(document.reason) : document, settings, options);
    rows.needsPassword = document.kind === 'refused' && !!document.needsPassword;
    const first = yield* rows.decoder.batch(0);
    rows.sample = { ...rows.sample, bytes: first?.content.bytes ?? NO_BYTES };
    return rows;
  }

  private constructor(document: Workbook | Pdf, settings: RowSettings, { hasAllSheets, chunkBytes }: OpenOptions) {
    const isPdf = document.kind === 'pdf';
    this.document = document;
    this.kind = document.kind;
    this.sheets = isPdf ? [] : document.sheets;
    this.read = isPdf ? pagesRead(document.pageCount, settings.pages) : sheetsRead(this.sheets, settings);
    const sections = (hasAllSheets || document.keepsRows) && !isPdf ? [...this.sheets.keys()] : this.read;
    this.decoder = Decoder.of(document, sections, isPdf ? settings.area : undefined, chunkBytes);
    this.split = settings.split ?? { by: isPdf ? 'aligned' : 'delimited' };
    this.cutter = this.cutterFor(this.split);
    this.skipLines = settings.skipLines ?? 0;
    this.ignore = settings.ignore === undefined ? undefined : compileMatch(settings.ignore, settings.defaults);
  }

  get sections(): Sections {
    return this;
  }

  get unreadable(): string | undefined {
    return this.decoder.rowCount === 0 ? this.decoder.failure?.message : undefined;
  }

  get known(): RowSource['known'] {
    const { rowCount, starts } = this.decoder;
    return { rows: rowCount, lines: rowCount, bytes: starts.at(-1)?.offset ?? 0 };
  }

  get total(): RowSource['total'] {
    const { hasEnded, rowCount } = this.decoder;
    return hasEnded ? { rows: rowCount, lines: rowCount } : undefined;
  }

  get lastDefect(): FileDefect | undefined {
    const { failure, rowCount } = this.decoder;
    const row = new Row(new Content(NO_BYTES), 0, 0, rowCount, rowCount + 1, 0);
    return failure && { code: failure.code, message: `${failure.message} It is read up to here.`, row, offset: 0 };
  }

  get starts(): Sections['starts'] {
    return this.decoder.starts.filter(({ section }, index, all) => section !== all[index - 1]?.section);
  }

  encoding = () => undefined;

  cutterFor(split: Split): Cutter {
    if (isOwnSplit(split)) return this.kind === 'pdf' ? PRINTED_CELLS : OWN_CELLS;
    return makeCutter(split, { separator: () => ',', encoding: this.encoding });
  }

  *page(number: number, keepFrom = 0): Steps<Page> {
    const batch = yield* this.decoder.batch(number, keepFrom);
    return batch ? this.pageOfBatch(batch) : emptyPage(this.decoder.rowCount);
  }

  *rows(first: number, end: number): Steps<Row[]> {
    const rows: Row[] = [];
    for (let number = first; number < Math.min(end, this.total?.rows ?? end);) {
      const page = yield* this.page(this.pageOf(number));
      for (; number < Math.min(end, page.next.row); number++) rows.push(page.row(number));
    }
    return rows;
  }

  *extend(line = Infinity): Steps<void> {
    while (!this.total && this.known.lines < line) yield* this.decoder.batch(this.decoder.starts.length);
  }

  pageOf(position: number, unit: 'row' | 'line' = 'row'): number {
    const { starts, rowCount, hasEnded } = this.decoder;
    const row = unit === 'row' ? position : position - 1;
    return row >= rowCount && !hasEnded ? starts.length : Math.max(0, countWhile(starts, (one) => one.row <= row) - 1);
  }

  pageEnd(row: number): number {
    const { starts, rowCount, hasEnded } = this.decoder;
    return starts[this.pageOf(row) + 1]?.row ?? (row < rowCount || hasEnded ? rowCount : Infinity);
  }

  rowNear = (line: number) => line - 1;

  offsetOf(row: number): number {
    const { starts } = this.decoder;
    return starts[Math.min(this.pageOf(row), starts.length - 1)]?.offset ?? 0;
  }

  isNearStart = (row: number) => this.pageOf(row) <= KEPT_BATCHES;

  locate(line: number): { section: number; line: number } | undefined {
    const { starts } = this.decoder;
    const { section } = starts[Math.min(this.pageOf(line, 'line'), starts.length - 1)] ?? {};
    if (section === undefined) return undefined;
    return { section, line: line - starts[countWhile(starts, (one) => one.section < section)]!.row };
  }

  copyOf(rows: Row[]): Workbook | Pdf {
    const bySection = groupBy(rows, (row) => row.own!.section);
    const rowsOf = (section: number) => (bySection[section] ?? []).map(unpacked);
    const { document } = this;
    if (document.kind === 'workbook') return { ...document, rowsOf, keepsRows: true };
    // Only the pages that have rows here are in it, so that the rows keep their order and their count.
    const pages = Object.keys(bySection).map(Number);
    return { ...document, pageCount: pages.length, reader: () => (page) => rowsOf(pages[page]!), keepsRows: true };
  }

  private pageOfBatch(batch: Batch): Page {
    const { firstRow, length, content, section, faults } = batch;
    const isRead = this.kind === 'pdf' || this.read.includes(section);
    const firstLine = this.kind === 'pdf' ? firstRow + 1 : this.locate(firstRow + 1)!.line;
    const flags = Uint8Array.from({ length }, (_, index) => {
      if (!isRead || firstLine + index <= this.skipLines) return SKIPPED;
      return this.ignore?.(batch.row(firstRow + index), this.cutter) ? IGNORED : 0;
    });
    const row = (number: number) => batch.row(number, flags[number - firstRow]);
    const end = firstRow + length;
    return {
      content,
      firstRow,
      next: { offset: content.bytes.length, row: end, line: end + 1 },
      dropsRows: flags.some(Boolean),
      defects: [...faults].map(([index, message]) => {
        const own = row(firstRow + index);
        return { code: 'not-text', message, row: own, offset: own.start };
      }),
      holds: (number) => number >= firstRow && number < end,
      row,
      allRows: () => Array.from({ length }, (_, index) => row(firstRow + index)),
    };
  }
}

const failing = (reason: string): Pdf => ({
  kind: 'pdf',
  size: 0,
  pageCount: 1,
  sizeOf: () => ({ width: 0, height: 0 }),
  draw: () => NO_BYTES,
  reader() {
    throw new Unreadable(reason);
  },
});

const emptyPage = (row: number): Page => ({
  content: new Content(NO_BYTES),
  firstRow: row,
  next: { offset: 0, row, line: row + 1 },
  dropsRows: false,
  defects: [],
  holds: () => false,
  row: () => Row.of(''),
  allRows: () => [],
});

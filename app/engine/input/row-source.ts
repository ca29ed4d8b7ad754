// A file as numbered rows, a page at a time. The evaluator, the inference and the editor know a file only by this
// interface, so a new kind of file needs a class that implements it, or a reader in `document/load.ts`.
import type { Layout } from '../layout/schema/layout.ts';
import type { Split } from '../layout/schema/rows.ts';
import type { Cutter } from '../split/cutter.ts';
import type { Sample } from '../split/detect/sample.ts';
import type { FileDefect, Page } from '../split/rows/page.ts';
import type { Row } from '../split/rows/row.ts';
import type { Steps } from './byte-source.ts';
import type { Pdf, Sheet, Workbook } from './document/document.ts';

/** The keys of a layout that decide what the rows and cells are. */
export type RowSettings = Pick<
  Layout,
  | 'encoding'
  | 'preferUnicode'
  | 'split'
  | 'lineLength'
  | 'lineEnd'
  | 'unfold'
  | 'skipLines'
  | 'ignore'
  | 'defaults'
  | 'sheet'
  | 'pages'
  | 'area'
> &
  /** They may name further sheets. */ Partial<Pick<Layout, 'fields'>>;

export interface OpenOptions {
  /** Detects the split, if the settings have none. */
  detect?: boolean;
  /** The bytes in a page. Tests make it small, to put a page break everywhere. */
  chunkBytes?: number;
  /** The rows of the sheets that the layout does not read are there too, as skipped ones, so that no row changes its number. */
  hasAllSheets?: boolean;
}

/** The sheets of a workbook or the pages of a PDF. Their rows and lines are numbered on from one to the next. */
export interface Sections {
  readonly kind: 'workbook' | 'pdf';
  readonly document: Workbook | Pdf;
  readonly needsPassword: boolean;
  /** None in a PDF. */
  readonly sheets: Sheet[];
  /** The indexes of those that the layout reads. */
  readonly read: number[];
  /** The first row of each, as far as the file has been indexed. */
  readonly starts: { section: number; row: number }[];
  /** The section of a line that has been indexed, and its number there. */
  locate(line: number): { section: number; line: number } | undefined;
  /** A document of just these rows. */
  copyOf(rows: Row[]): Workbook | Pdf;
}

export interface RowSource {
  /** Undefined for a text file. */
  readonly sections?: Sections;
  /** Why the file gives no rows at all, as for an image. */
  readonly unreadable: string | undefined;
  /** The split of the whole file, as the settings give it or as it was detected, and its cutter. */
  readonly split: Split;
  readonly cutter: Cutter;
  /** The start of the file, from which anything is detected. */
  readonly sample: Sample;
  /** About how many bytes of the file a page holds. */
  readonly pageBytes: number;
  /** How far the file has been indexed. */
  readonly known: { rows: number; lines: number; bytes: number };
  /** Known once the last page has been read. */
  readonly total: { rows: number; lines: number } | undefined;
  /** What ends the reading early, such as a row over the size limit. */
  readonly lastDefect: FileDefect | undefined;
  /** All that a slow pipe has sent so far is indexed, and more may come. */
  readonly isWaitingForInput: boolean;

  /** Undefined while only ASCII has been seen. */
  encoding(): string | undefined;
  /** The cutter for a field's own split, with what the split leaves open taken from this file. */
  cutterFor(split: Split): Cutter;

  /** Reads a page, and indexes the next. `keepFrom` promises that no byte before this offset will be asked for again. */
  page(number: number, keepFrom?: number): Steps<Page>;
  /** The rows from `first` up to `end`, or as many as there are. */
  rows(first: number, end: number): Steps<Row[]>;
  /** Indexes the file to its end, or up to this line. */
  extend(line?: number): Steps<void>;

  /** The page that holds a row or line; the last indexed page, if it lies further down. */
  pageOf(position: number, unit?: 'row' | 'line'): number;
  /** The first row past the page that holds this one. */
  pageEnd(row: number): number;
  /** The row on this line, or one a little below it if rows above have several lines. */
  rowNear(line: number): number;
  /** The offset in the file from which a row can be read again. */
  offsetOf(row: number): number;
  /** The first 8 MB of rows are kept, so that a lookahead can run the whole layout from the top. */
  isNearStart(row: number): boolean;
}

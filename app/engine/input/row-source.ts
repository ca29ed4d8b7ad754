// A file as numbered rows, a page at a time. The evaluator, the inference and the editor know a file only by this
// interface, so a new kind of file needs a class that implements it and a case in `open.ts`.
import type { Layout } from '../layout/schema/layout.ts';
import type { Split } from '../layout/schema/rows.ts';
import type { Cutter } from '../split/cutter.ts';
import type { Sample } from '../split/detect/sample.ts';
import type { FileDefect, Page } from '../split/rows/page.ts';
import type { Row } from '../split/rows/row.ts';
import type { Steps } from './byte-source.ts';

/** The keys of a layout that decide what the rows and cells are. */
export type RowSettings = Pick<
  Layout,
  'encoding' | 'preferUnicode' | 'split' | 'lineLength' | 'lineEnd' | 'unfold' | 'skipLines' | 'ignore' | 'defaults'
>;

export interface OpenOptions {
  /** Detects the split, if the settings have none. */
  detect?: boolean;
  /** The bytes in a page. Tests make it small, to put a page break everywhere. */
  chunkBytes?: number;
}

export interface RowSource {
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
  /** The row at which the reading ends, if one is over the size limit. */
  readonly tooLarge: FileDefect | undefined;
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
}

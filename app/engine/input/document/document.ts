// What a workbook and a PDF have in common: sections, which are sheets or pages, of rows that are already cut.
import type { Layout } from '../../layout/schema/layout.ts';
import type { Box, CellDetail, RowDetail } from '../../split/rows/own-cells.ts';

export interface Cell {
  text: string;
  /** Those of `split/cells.ts` that say what a workbook has stored. */
  flags?: number;
  /** The blanks that stand for its indent. */
  indent?: number;
  detail?: CellDetail;
}

export interface DocumentRow {
  cells: (Cell | undefined)[];
  /** The cells that it has with the empty ones at its end, if that is more. */
  width?: number;
  detail?: RowDetail;
  /** Why its section gives no text. */
  fault?: string;
}

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** It is filled in when the sheet is read. */
  hiddenColumns: Set<number>;
}

/** A row, or else the share of its section that has been read. The latter lets a long search for rows be paused. */
export type RowOrProgress = DocumentRow | number;

interface Sections {
  /** Of the file, in bytes. */
  readonly size: number;
  /** Every row of a sheet or a page, blank ones too, from its first on. @throws {Unreadable} */
  rowsOf(section: number, area?: Layout['area']): Iterable<RowOrProgress>;
  /**
   * The same rows are asked for again and again, as in the editor, so none are let go. They keep their numbers whichever
   * sheets a layout reads.
   */
  keepsRows?: boolean;
}

export interface Workbook extends Sections {
  readonly kind: 'workbook';
  readonly sheets: Sheet[];
}

export interface Pdf extends Omit<Sections, 'rowsOf'> {
  readonly kind: 'pdf';
  readonly pageCount: number;
  /** Gives `rowsOf` for pages that are read in order. A table goes on from one to the next. */
  reader(): Sections['rowsOf'];
  /** As it is displayed, in points. */
  sizeOf(page: number): { width: number; height: number };
  /** Four bytes for each pixel: red, green, blue and opacity. */
  draw(page: number, width: number, height: number): Uint8Array;
}

/** A file that gives no rows at all. */
export interface Refused {
  readonly kind: 'refused';
  readonly reason: string;
  readonly needsPassword?: boolean;
}

/** A workbook or a PDF that has been opened. */
export type Document = Workbook | Pdf | Refused;

export type { Box };

/** Its message names the cause, for the user. */
export class Unreadable extends Error {
  readonly code: 'not-text' | 'too-large';

  constructor(message: string, code: Unreadable['code'] = 'not-text') {
    super(message);
    this.code = code;
  }
}

export const damaged = (kind: 'workbook' | 'PDF', detail: string) =>
  new Unreadable(`This ${kind} is damaged or cut short (${detail}). Get a whole copy of the file.`);

const MB = 2 ** 20;

/** They are stated in docs/documents.md. */
export const LIMITS = {
  fileBytes: 256 * MB,
  /** Of one sheet, which is read as a stream. */
  sheetBytes: 2048 * MB,
  /** Of the parts that are held in memory, such as the texts that cells share. */
  heldBytes: 256 * MB,
  /** Of one tag or one text of XML. */
  tokenBytes: 4 * MB,
  cells: 100_000_000,
  pages: 20_000,
  glyphsInPage: 200_000,
  pdfMemory: 768 * MB,
};

export const tooLarge = (what: string, limit: string) =>
  new Unreadable(`${what}, and the limit is ${limit}. Save it in parts, or as CSV.`, 'too-large');

export const megabytes = (bytes: number) => `${Math.ceil(bytes / MB).toLocaleString('en')} MB`;

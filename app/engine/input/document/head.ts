// The start of a document, on which a layout is tried to see whether it fits.
import type { Document, RowOrProgress } from './document.ts';

const HEAD_PAGES = 4;
const HEAD_ROWS = 2000;
/** A smaller workbook is read whole. */
const HEAD_BYTES = 2 ** 17;

function* firstRows(rows: Iterable<RowOrProgress>): Iterable<RowOrProgress> {
  let count = 0;
  for (const row of rows) {
    if (typeof row !== 'number' && ++count > HEAD_ROWS) return;
    yield row;
  }
}

/** The first rows of each sheet, or the first of the pages that a layout reads. A short document is its own head. */
export function headOfDocument(document: Document): Document {
  if (document.kind === 'workbook' && document.size > HEAD_BYTES)
    return { ...document, rowsOf: (sheet) => firstRows(document.rowsOf(sheet)) };
  if (document.kind !== 'pdf' || document.pageCount <= HEAD_PAGES) return document;
  return {
    ...document,
    reader() {
      const rowsOf = document.reader();
      let count = 0;
      return (page, area) => (++count > HEAD_PAGES ? [] : rowsOf(page, area));
    },
  };
}

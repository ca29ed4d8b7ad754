// What the grid and the page view are told of a workbook or a PDF.
import { runOnBytes, type Steps } from '../../engine/input/byte-source.ts';
import type { RowSource, Sections } from '../../engine/input/row-source.ts';
import type { Analysis } from '../analysis.ts';
import { columnAt } from './places.ts';
import type { DocumentFacts, PageCells, SheetFacts } from './protocol.ts';
import { columnWidths, readTile } from './tiles.ts';

const knownWidths = new WeakMap<RowSource, number[][]>();

/** The rows of a sheet or a page, as far as they are indexed. */
function rowsOfSection({ known, sections }: RowSource, index: number) {
  const { starts } = sections!;
  const at = starts.findIndex(({ section }) => section === index);
  return at < 0 ? undefined : { top: starts[at]!.row, bottom: starts[at + 1]?.row ?? known.rows };
}

function sheetFacts(rowSource: RowSource, { sheets, read, document }: Sections): SheetFacts[] {
  const widths = knownWidths.get(rowSource) ?? [];
  knownWidths.set(rowSource, widths);
  return sheets.map(({ name, isHidden, hiddenColumns }, index) => {
    const rows = rowsOfSection(rowSource, index);
    if (rows) widths[index] ??= runOnBytes(columnWidths(rowSource, rows.top), document);
    return {
      name,
      isHidden,
      isRead: read.includes(index),
      rows,
      widths: widths[index] ?? [],
      hiddenColumns: [...hiddenColumns],
    };
  });
}

export function documentFacts(rowSource: RowSource): DocumentFacts | undefined {
  const { sections, unreadable } = rowSource;
  if (!sections) return undefined;
  const { document, read, needsPassword } = sections;
  if (unreadable) return { kind: 'refused', reason: unreadable, needsPassword };
  if (document.kind === 'workbook') return { kind: 'workbook', sheets: sheetFacts(rowSource, sections) };
  return { kind: 'pdf', firstPage: read[0] ?? 0, pages: read.length, size: document.sizeOf(read[0] ?? 0) };
}

/** Indexes the file until all the rows of a sheet or a page are known. */
export function* wholeSection(rowSource: RowSource, index: number): Steps<{ top: number; bottom: number } | undefined> {
  while (!rowSource.total && (rowSource.sections!.locate(rowSource.known.lines)?.section ?? -1) <= index)
    yield* rowSource.extend(rowSource.known.lines + 1);
  return rowsOfSection(rowSource, index);
}

export function* pageCells(analysis: Analysis, page: number): Steps<PageCells | undefined> {
  const { rowSource } = analysis;
  const document = rowSource.sections?.document;
  if (document?.kind !== 'pdf') return undefined;
  const range = yield* wholeSection(rowSource, page);
  if (!range) return undefined;
  const tile = yield* readTile(analysis, { ...range, left: 0, right: Infinity }, '');
  const boxes = (yield* rowSource.rows(range.top, range.bottom)).flatMap((row) => {
    const own = row.own!;
    return Array.from({ length: own.count }).flatMap((_, column) => {
      const { box } = own.detailOf(column) ?? {};
      return box ? { row: row.number, col: columnAt(row, rowSource.cutter, row.start + own.start(column)), box } : [];
    });
  });
  return { tile, boxes, size: document.sizeOf(page) };
}

export function drawnPage({ sections }: RowSource, page: number, width: number, height: number): ImageData | undefined {
  if (sections?.document.kind !== 'pdf') return undefined;
  return new ImageData(new Uint8ClampedArray(sections.document.draw(page, width, height)), width, height);
}

// Finding cells that are not on screen.
import type { Steps } from '../../engine/input/byte-source.ts';
import { isOwnSplit } from '../../engine/input/document/rows.ts';
import type { RowSource } from '../../engine/input/row-source.ts';
import { cellText, cutRow, isBlank, rowTexts } from '../../engine/split/cutter.ts';
import type { Row } from '../../engine/split/rows/row.ts';
import type { CellAt, PlaceAt, Range } from '../protocol.ts';
import { bytesOf, characterAt, columnAt } from './places.ts';

const MAX_COPIED_CELLS = 1_000_000;

/** The row that holds a line, or the last row if the file is shorter. */
export function* rowAtLine(rowSource: RowSource, line: number): Steps<Row | undefined> {
  yield* rowSource.extend(line);
  for (let page = rowSource.pageOf(line, 'line'); page >= 0; page--) {
    const rows = (yield* rowSource.page(page)).allRows();
    if (rows.length > 0) return rows.findLast((row) => row.line <= line) ?? rows[0];
  }
}

export function* cellAtPlace(rowSource: RowSource, line: number, column: number): Steps<PlaceAt | undefined> {
  const row = yield* rowAtLine(rowSource, line);
  if (!row) return undefined;
  // In a workbook or a PDF, the column of a place is that of its cell.
  if (row.own) {
    const offset = column <= row.own.count ? row.start + row.own.start(column - 1) : row.end;
    const col = isOwnSplit(rowSource.split) ? column - 1 : columnAt(row, rowSource.cutter, offset);
    return { row: row.number, character: characterAt(row, offset), col };
  }
  let offset = row.start;
  while (offset < row.end && row.locate(offset).line < line) offset++;
  offset = row.advance(offset, column - 1);
  const { count } = cutRow(row, rowSource.cutter);
  const col = columnAt(row, rowSource.cutter, offset);
  return {
    row: row.number,
    character: characterAt(row, offset),
    col: column > 1 && offset >= row.end && col < count && !cutRow(row, rowSource.cutter).isEmpty(col) ? count : col,
  };
}

/** Where Ctrl+arrow leads in a spreadsheet: to the end of this run of filled cells, or to the start of the next. */
export function* endOfRun(rowSource: RowSource, from: CellAt, step: CellAt): Steps<CellAt> {
  const { cutter } = rowSource;
  let rows: Row[] = [];
  const isFilled = function* ({ row: number, col }: CellAt): Steps<boolean | undefined> {
    if (number < 0 || col < 0) return undefined;
    if (!rows[number - (rows[0]?.number ?? 0)])
      rows = yield* rowSource.rows(
        Math.max(0, step.row < 0 ? number - 4999 : number),
        step.row > 0 ? number + 5000 : number + 1,
      );
    const row = rows[number - (rows[0]?.number ?? 0)];
    if (!row) return undefined;
    // Users cross whole files down the first column, so that case avoids cutting the rows into cells.
    if (col === 0 && step.col === 0) return !isBlank(row, cutter);
    const cells = cutRow(row, cutter);
    return col < cells.count ? !cells.isEmpty(col) : step.col > 0 ? undefined : false;
  };
  const after = ({ row, col }: CellAt) => ({ row: row + step.row, col: col + step.col });
  const isInRun = (yield* isFilled(from)) && (yield* isFilled(after(from)));
  for (let at = from; ; at = after(at)) {
    const next = yield* isFilled(after(at));
    if (next === undefined || (isInRun && !next)) return at;
    if (!isInRun && next) return after(at);
  }
}

/** The first `most` characters of a cell (of the row, in the text view), and the length of the whole text. */
export function* wholeText(
  rowSource: RowSource,
  at: CellAt,
  isText: boolean,
  most: number,
): Steps<{ text: string; length: number }> {
  const [row] = yield* rowSource.rows(at.row, at.row + 1);
  const cells = row && cutRow(row, rowSource.cutter);
  const text = isText ? row?.text() : cells && at.col < cells.count && cellText(row, rowSource.cutter, cells, at.col);
  return text ? { text: text.slice(0, most), length: text.length } : { text: '', length: 0 };
}

const asText = (text: string) =>
  /^[=+\-@]/.test(text) && Number.isNaN(Number(text.replace(',', '.'))) && text.length > 1 ? `'${text}` : text;
const asCell = (text: string) => (/[\t\r\n"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** The cells as tab-separated text, without the rows and columns between the ranges. Undefined if they are too many. */
export function* rangeText(rowSource: RowSource, ranges: Range[], isText: boolean): Steps<string | undefined> {
  const sizeOf = ({ top, bottom, left, right }: Range) =>
    (Math.min(bottom, rowSource.known.rows) - top) * Math.min(right - left, 20);
  if (ranges.reduce((sum, range) => sum + sizeOf(range), 0) > MAX_COPIED_CELLS) return undefined;
  const rows = new Map<number, Row>();
  for (const { top, bottom } of ranges.toSorted((a, b) => a.top - b.top))
    for (const row of yield* rowSource.rows(top, bottom)) rows.set(row.number, row);
  const fromLeft = ranges.toSorted((a, b) => a.left - b.left);
  const holds = (some: Range[], col: number) => some.some(({ left, right }) => left <= col && col < right);
  const lines = [...rows.values()].map((row) => {
    const own = fromLeft.filter(({ top, bottom }) => top <= row.number && row.number < bottom);
    if (isText) return own.map((range) => row.text(...bytesOf(row, range))).join('\t');
    return rowTexts(row, rowSource.cutter)
      .flatMap((text, col) => (holds(own, col) ? asCell(asText(text)) : holds(ranges, col) ? '' : []))
      .join('\t');
  });
  return lines.join('\n');
}

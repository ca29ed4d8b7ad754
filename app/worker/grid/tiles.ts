// Reads a rectangle of the grid view, and maps the byte ranges of marks onto its cells.
import type { Range } from '../../engine/infer/selection/selected.ts';
import type { Steps } from '../../engine/input/byte-source.ts';
import type { RowSource } from '../../engine/input/row-source.ts';
import { ESCAPED, QUOTED, STORED } from '../../engine/split/cells.ts';
import { cellText, cutRow, rowTexts, type Cutter } from '../../engine/split/cutter.ts';
import { indentOf, isIndented } from '../../engine/split/indent.ts';
import { BETWEEN_CELLS } from '../../engine/split/rows/own-cells.ts';
import type { Row } from '../../engine/split/rows/row.ts';
import { displayWidth } from '../../engine/text/encoding.ts';
import type { Analysis } from '../analysis.ts';
import type { Mark } from '../checkpoints.ts';
import type { CellMark, Part, Tile, TileCell } from '../protocol.ts';
import { columnAt } from './places.ts';
import { foundIn, marksIn, rowFacts } from './replay.ts';
import { isBanner, LONGEST_VALUE, roomIn, type RowRoom } from './room.ts';

const MAX_CHARACTERS = 2000;
const MAX_INDENT = 16;
/** The width of an invisible character, which the grid shows by a short name such as `NUL`. */
const NAMED_WIDTH = 3;
const isNamed = (character: string) => /(?![\t\n\r\u200c\u200d])[\p{Cc}\p{Cf}]/u.test(character);

function widthOf(text: string): number {
  if (!/[^ -~\xae-\u02ff]/.test(text)) return text.length;
  return [...text.slice(0, MAX_CHARACTERS)].reduce(
    (sum, character) => sum + (isNamed(character) ? NAMED_WIDTH : displayWidth(character.codePointAt(0)!)),
    0,
  );
}

function roomOf({ sections, cutter }: RowSource, row: Row): RowRoom | undefined {
  const { own } = row;
  if (own && cutter.separator === BETWEEN_CELLS)
    return { filled: own.count, isLoose: sections!.kind === 'pdf' && !own.detail?.columns };
  // A spreadsheet that saves a CSV pads its titles and notes with empty cells.
  const cells = cutRow(row, cutter);
  for (let col = 1; col < cells.count; col++) if (!cells.isEmpty(col)) return undefined;
  return cells.count > 1 ? { filled: 1, isLoose: false } : undefined;
}

/** The blanks before a row's first cell, which the split trims. They may be all that shows an outline. */
function indentIn(row: Row, cutter: Cutter): number {
  const isPrinted = !!row.own?.detailOf(0)?.box;
  const indent = isIndented(row) && !isPrinted ? indentOf(row, cutter) : 0;
  return indent <= MAX_INDENT && /\p{L}/u.test(cellText(row, cutter, cutRow(row, cutter), 0)) ? indent : 0;
}

/** The width of each column in the first rows. A row's last cell may run on to the right, so a title widens nothing. */
export function* columnWidths(rowSource: RowSource, top = 0): Steps<number[]> {
  if (rowSource.unreadable) return [];
  const first = (yield* rowSource.page(rowSource.pageOf(top))).allRows().slice(0, 1000);
  const rows = first.map((row) => rowTexts(row, rowSource.cutter));
  const widths: number[] = [];
  const isUsual = (cells: string[], index: number) =>
    [rows[index - 1], rows[index + 1]].some((other) => other?.length === cells.length);
  const banners = new Set(rows.filter((cells) => isBanner(cells.length, widthOf(cells[0] ?? ''))));
  // If most rows look like banners, they are the data, and count for the width.
  const areFew = banners.size < rows.filter((cells) => cells.length > 0).length / 2;
  const skipsBanners = areFew && rows.some((cells) => cells.length > 1);
  rows.forEach((cells, index) => {
    if (skipsBanners && banners.has(cells)) return;
    const room = roomOf(rowSource, first[index]!);
    cells.forEach(
      (text, col) =>
        (widths[col] = Math.max(
          widths[col] ?? 0,
          room
            ? roomIn(room, widthOf(text))
            : col < cells.length - 1 || isUsual(cells, index) || rows.length === 1
              ? widthOf(text)
              : Math.min(widthOf(text), LONGEST_VALUE),
        )),
    );
  });
  return widths;
}

export function* readTile(analysis: Analysis, { top, bottom, left, right }: Range, query: string): Steps<Tile> {
  const { cutter } = analysis.rowSource;
  const rows = yield* analysis.rowSource.rows(top, bottom);
  const tile: Tile = {
    top,
    left,
    rows: rows.map((row) => {
      const cells = cutRow(row, cutter);
      return {
        ...rowFacts(analysis, row),
        ...(cells.failed && { unmatched: row.text(row.start, Math.min(row.end, row.start + MAX_CHARACTERS)) }),
        room: roomOf(analysis.rowSource, row),
        length: cells.count,
        cells: Array.from({ length: Math.min(right, cells.count) - left }, (_, index) =>
          cellOf(row, cutter, left + index, query),
        ),
      };
    }),
  };
  const isInSight = (number: number, start: number, end: number) => {
    const cells = rows[number - top] && cutRow(rows[number - top]!, cutter);
    return (
      !!cells &&
      (left === 0 || (left < cells.count && end >= cells.start(left))) &&
      (right >= cells.count || start <= cells.end(right - 1))
    );
  };
  for (const mark of yield* marksIn(analysis, tile, rows, isInSight)) {
    const { cells } = tile.rows[mark.row - top]!;
    for (const [col, cellMark] of onCells(mark, rows[mark.row - top]!, cutter)) {
      if (col < left || col >= right) continue;
      while (cells.length <= col - left) cells.push({ text: '', width: 0, marks: [], found: [] });
      addOnce(cells[col - left]!, cellMark);
    }
  }
  return tile;
}

function cellOf(row: Row, cutter: Cutter, col: number, query: string): TileCell {
  const cells = cutRow(row, cutter);
  const text = cellText(row, cutter, cells, col);
  const [from, to] = [cells.start(col), Math.min(cells.end(col), cells.start(col) + 4 * MAX_CHARACTERS)];
  const indexOf = (at: number) => {
    const before = row.text(from, Math.max(from, Math.min(at, to)));
    return (cells.flags(col) & ESCAPED ? cutter.unescape!(before, !!(cells.flags(col) & QUOTED)) : before).length;
  };
  const found = foundIn(query, row, from, to).map((match) => match.map(indexOf) as Part);
  const indent = col === 0 ? indentIn(row, cutter) : 0;
  const shown = cells.flags(col) & STORED ? row.own?.detailOf(col)?.show?.(text) : undefined;
  return {
    text: text.slice(0, MAX_CHARACTERS),
    ...(shown && shown !== text && { shown }),
    ...(indent > 0 && { indent }),
    width: indent + widthOf(text),
    marks: [],
    found,
  };
}

/** Replays may overlap, and so give the same mark twice. */
function addOnce({ marks }: TileCell, mark: CellMark): void {
  if (!marks.some(({ kind, path }) => kind === mark.kind && path.join() === mark.path.join())) marks.push(mark);
}

/** A mark is a range of bytes, which may cover several cells of the grid, or a part of one. */
function onCells({ kind, path, start, end }: Mark, row: Row, cutter: Cutter): [col: number, CellMark][] {
  const cells = cutRow(row, cutter);
  const first = columnAt(row, cutter, start);
  if (start === end) {
    const isMissing = first >= cells.count || (start >= row.end && !cells.isEmpty(first));
    if (isMissing) return kind === 'value' ? [] : [[cells.count, { kind, path }]];
    return cells.isEmpty(first) || kind !== 'value' ? [[first, { kind, path }]] : [];
  }
  const found: [number, CellMark][] = [];
  for (let col = first; col < cells.count && cells.start(col) < end; col++) {
    const [from, to] = [cells.start(col), cells.end(col)];
    if (to <= start) continue;
    const isPart = start > from || end < to;
    const part = isPart
      ? ([Math.max(start, from), Math.min(end, to)].map((at) => row.text(from, at).length) as Part)
      : undefined;
    found.push([col, { kind, path, part }]);
  }
  return found.length > 0 || kind === 'value'
    ? found
    : [[Math.min(first, Math.max(0, cells.count - 1)), { kind, path }]];
}

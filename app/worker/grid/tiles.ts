// Between the file's rows and byte ranges, and the grid's cells.
import type { Range } from '../../engine/infer/example.ts';
import { cellText, cutRow, rowTexts, type Cutter } from '../../engine/split/cells.ts';
import { IGNORED, SKIPPED, type Row } from '../../engine/split/row.ts';
import type { Sheet } from '../../engine/split/sheet.ts';
import { displayWidth } from '../../engine/text/encoding.ts';
import type { Steps } from '../../engine/text/source.ts';
import type { Analysis } from '../analysis.ts';
import type { Mark } from '../checkpoints.ts';
import type { CellMark, Tile, TileCell } from '../protocol.ts';

const MOST_CHARACTERS = 2000;

function widthOf(text: string): number {
  if (!/[^\0-\u02ff]/.test(text)) return text.length;
  return [...text.slice(0, MOST_CHARACTERS)].reduce(
    (sum, character) => sum + displayWidth(character.codePointAt(0)!),
    0,
  );
}

/** The width of each column in the first rows. A row's last cell may run on to the right, so a title widens nothing. */
export function* columnWidths(sheet: Sheet): Steps<number[]> {
  if (sheet.text.notText) return [];
  const rows = (yield* sheet.page(0))
    .allRows()
    .slice(0, 1000)
    .map((row) => rowTexts(row, sheet.cutter));
  const widths: number[] = [];
  const isUsual = (cells: string[], index: number) =>
    [rows[index - 1], rows[index + 1]].some((other) => other?.length === cells.length);
  rows.forEach((cells, index) => {
    cells.forEach(
      (text, col) =>
        (widths[col] = Math.max(
          widths[col] ?? 0,
          col < cells.length - 1 || isUsual(cells, index) || rows.length === 1
            ? widthOf(text)
            : Math.min(widthOf(text), 24),
        )),
    );
  });
  return widths;
}

export function* readTile(analysis: Analysis, { top, bottom, left, right }: Range): Steps<Tile> {
  const { cutter } = analysis.sheet;
  const rows = yield* analysis.sheet.rows(top, bottom);
  const tile: Tile = {
    top,
    left,
    rows: rows.map((row) => {
      const cells = cutRow(row, cutter);
      const texts = Array.from({ length: Math.min(right, cells.count) - left }, (_, index) =>
        cellText(row, cutter, cells, left + index),
      );
      return {
        line: row.line,
        isIgnored: (row.flags & (SKIPPED | IGNORED)) !== 0,
        length: cells.count,
        cells: texts.map((text) => ({ text: text.slice(0, MOST_CHARACTERS), width: widthOf(text), marks: [] })),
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
  for (const mark of yield* analysis.marks(top, bottom, isInSight)) {
    const { cells } = tile.rows[mark.row - top]!;
    for (const [col, cellMark] of onCells(mark, rows[mark.row - top]!, cutter)) {
      if (col < left || col >= right) continue;
      while (cells.length <= col - left) cells.push({ text: '', width: 0, marks: [] });
      addOnce(cells[col - left]!, cellMark);
    }
  }
  return tile;
}

/** Replays may overlap. */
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
      ? ([Math.max(start, from), Math.min(end, to)].map((at) => row.text(from, at).length) as [number, number])
      : undefined;
    found.push([col, { kind, path, part }]);
  }
  return found.length > 0 || kind === 'value'
    ? found
    : [[Math.min(first, Math.max(0, cells.count - 1)), { kind, path }]];
}

/** The first cell that does not end before this offset; past the last, if all do. */
export function columnAt(row: Row, cutter: Cutter, offset: number): number {
  const cells = cutRow(row, cutter);
  let [low, high] = [0, cells.count];
  while (low < high) {
    const middle = (low + high) >> 1;
    const endsBefore =
      cells.end(middle) < offset ||
      (cells.end(middle) === offset &&
        middle + 1 < cells.count &&
        cells.start(middle + 1) === offset &&
        !cells.isEmpty(middle));
    if (endsBefore) low = middle + 1;
    else high = middle;
  }
  return low;
}

// A rectangle of the text view, whose columns are characters.

import type { Range } from '../../engine/infer/example.ts';
import { IGNORED, SKIPPED, type Row } from '../../engine/split/row.ts';
import type { Steps } from '../../engine/text/source.ts';
import type { Analysis } from '../analysis.ts';
import type { Tile } from '../protocol.ts';

/** How many characters of a row stand before an offset. */
export const characterAt = (row: Row, offset: number) => [...row.text(row.start, offset)].length;

/** The bytes of a range of characters. */
export function bytesOf(row: Row, { left, right }: Pick<Range, 'left' | 'right'>): [start: number, end: number] {
  const start = row.advance(row.start, left);
  return [start, row.advance(start, right - left)];
}

/** Each row has one cell: its text in that range. */
export function* readTextTile(analysis: Analysis, range: Range): Steps<Tile> {
  const { top, bottom, left } = range;
  const rows = yield* analysis.sheet.rows(top, bottom);
  const inSight = rows.map((row) => bytesOf(row, range));
  const tile: Tile = {
    top,
    left,
    rows: rows.map((row, index) => {
      const text = row.text(...inSight[index]!);
      return {
        line: row.line,
        isIgnored: (row.flags & (SKIPPED | IGNORED)) !== 0,
        length: inSight[index]![1] < row.end ? row.end - row.start : characterAt(row, row.end),
        cells: [{ text, width: text.length, marks: [] }],
      };
    }),
  };
  const isInSight = (row: number, start: number, end: number) =>
    end > (inSight[row - top]?.[0] ?? Infinity) && start < inSight[row - top]![1];
  for (const { kind, path, row, start, end } of yield* analysis.marks(top, bottom, isInSight)) {
    const [from, to] = inSight[row - top]!;
    const part = [Math.max(start, from), Math.min(end, to)].map((at) => rows[row - top]!.text(from, at).length);
    tile.rows[row - top]!.cells[0]!.marks.push({ kind, path, part: part as [number, number] });
  }
  return tile;
}

// A rectangle of the text view, whose columns are characters.

import type { Range } from '../../engine/infer/selection/selected.ts';
import type { Steps } from '../../engine/input/byte-source.ts';
import type { Analysis } from '../analysis.ts';
import type { Part, Tile } from '../protocol.ts';
import { cutsIn } from './cuts.ts';
import { bytesOf, characterAt } from './places.ts';
import { foundIn, marksIn, rowFacts } from './replay.ts';

/** Each row has one cell: its text in that range. */
export function* readTextTile(analysis: Analysis, range: Range, query: string): Steps<Tile> {
  const { top, bottom, left } = range;
  const rows = yield* analysis.rowSource.rows(top, bottom);
  const inSight = rows.map((row) => bytesOf(row, range));
  const partOf = (index: number, [start, end]: Part) => {
    const [from, to] = inSight[index]!;
    return [Math.max(start, from), Math.min(end, to)].map((at) => rows[index]!.text(from, at).length) as Part;
  };
  const tile: Tile = {
    top,
    left,
    rows: rows.map((row, index) => {
      const text = row.text(...inSight[index]!);
      return {
        ...rowFacts(analysis, row),
        length: inSight[index]![1] < row.end ? row.end - row.start : characterAt(row, row.end),
        cells: [
          {
            text,
            width: text.length,
            marks: [],
            found: foundIn(query, row, ...inSight[index]!).map((match) => partOf(index, match)),
          },
        ],
        cuts: cutsIn(row, analysis.rowSource, left, range.right),
      };
    }),
  };
  const isInSight = (row: number, start: number, end: number) =>
    end > (inSight[row - top]?.[0] ?? Infinity) && start < inSight[row - top]![1];
  for (const { kind, path, row, start, end } of yield* marksIn(analysis, tile, rows, isInSight)) {
    tile.rows[row - top]!.cells[0]!.marks.push({ kind, path, part: partOf(row - top, [start, end]) });
  }
  return tile;
}

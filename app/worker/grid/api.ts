// What the sample's grid asks of the worker.
import type { Layout } from '../../engine/layout/schema.ts';
import type { OpenFile } from '../open-file.ts';
import type { CellAt, Range, ValuePath } from '../protocol.ts';
import { cellAtPlace, endOfRun, rangeText, rowAtLine } from './navigation.ts';
import { splitOffers } from './splits.ts';
import { characterAt, readTextTile } from './text-tiles.ts';
import { columnAt, readTile } from './tiles.ts';

export const gridApi = (files: ReadonlyMap<number, OpenFile>) => ({
  splits: (id: number, layout: Layout) => files.get(id)?.ask(({ sheet }) => splitOffers(sheet, layout)),

  tile: (id: number, range: Range, isText: boolean) =>
    files.get(id)?.ask((analysis) => (isText ? readTextTile : readTile)(analysis, range)),

  cellOfValue: (id: number, path: ValuePath) =>
    files.get(id)?.ask(function* (analysis) {
      const { sheet } = analysis;
      const mark = yield* analysis.find(path);
      const [row] = mark ? yield* sheet.rows(mark.row, mark.row + 1) : [];
      return (
        mark &&
        row && {
          row: row.number,
          col: columnAt(row, sheet.cutter, mark.start),
          character: characterAt(row, mark.start),
        }
      );
    }),

  cellAtPlace: (id: number, line: number, column: number) =>
    files.get(id)?.ask(({ sheet }) => cellAtPlace(sheet, line, column)),

  rowAtLine: (id: number, line: number) =>
    files.get(id)?.ask(function* ({ sheet }) {
      return (yield* rowAtLine(sheet, line))?.number;
    }),

  lineOfRow: (id: number, row: number) =>
    files.get(id)?.ask(function* ({ sheet }) {
      return (yield* sheet.rows(row, row + 1))[0]?.line;
    }),

  endOfRun: (id: number, from: CellAt, step: CellAt) => files.get(id)?.ask(({ sheet }) => endOfRun(sheet, from, step)),

  rangeText: (id: number, range: Range, isText: boolean) =>
    files.get(id)?.ask(({ sheet }) => rangeText(sheet, range, isText)),
});

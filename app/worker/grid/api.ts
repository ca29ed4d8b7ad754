// What the sample's grid asks of the worker.
import type { Steps } from '../../engine/input/byte-source.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import type { OpenFile } from '../open-file.ts';
import type { CellAt, LineAt, Range, Seeking, ValuePath } from '../protocol.ts';
import { flags, guessedSplit, unitsBefore } from './cuts.ts';
import { drawnPage, pageCells, wholeSection } from './documents.ts';
import { cellAtPlace, endOfRun, rangeText, rowAtLine, wholeText } from './navigation.ts';
import { characterAt, columnAt, lineAt } from './places.ts';
import { Search } from './search.ts';
import { splitOffers } from './splits.ts';
import { readTextTile } from './text-tiles.ts';
import { readTile } from './tiles.ts';

/** Wraps a ready answer as `Steps` that read no bytes. */
function* known<T>(answer: T): Steps<T> {
  yield* [];
  return answer;
}

export const gridApi = (files: ReadonlyMap<number, OpenFile>) => ({
  splits: (id: number, layout: Layout) => files.get(id)?.ask(({ rowSource }) => splitOffers(rowSource, layout)),

  tile: (id: number, range: Range, isText: boolean, query = '') =>
    files.get(id)?.ask((analysis) => (isText ? readTextTile : readTile)(analysis, range, query)),

  cellOfValue: (id: number, path: ValuePath) =>
    files.get(id)?.ask(function* (analysis) {
      const { rowSource } = analysis;
      const mark = yield* analysis.find(path);
      const [row] = mark ? yield* rowSource.rows(mark.row, mark.row + 1) : [];
      return (
        mark &&
        row && {
          row: row.number,
          col: columnAt(row, rowSource.cutter, mark.start),
          character: characterAt(row, mark.start),
        }
      );
    }),

  cellAtPlace: (id: number, line: number, column: number) =>
    files.get(id)?.ask(({ rowSource }) => cellAtPlace(rowSource, line, column)),

  rowAtLine: (id: number, { line, section }: LineAt) =>
    files.get(id)?.ask(function* ({ rowSource }) {
      if (section === undefined) return (yield* rowAtLine(rowSource, line))?.number;
      const rows = yield* wholeSection(rowSource, section);
      return rows && Math.min(rows.top + line, rows.bottom) - 1;
    }),

  lineOfRow: (id: number, number: number) =>
    files.get(id)?.ask(function* ({ rowSource }) {
      const [row] = yield* rowSource.rows(number, number + 1);
      return row && lineAt(rowSource, row);
    }),

  pageCells: (id: number, page: number) => files.get(id)?.ask((analysis) => pageCells(analysis, page)),

  drawnPage: (id: number, page: number, width: number, height: number) =>
    files.get(id)?.ask(({ rowSource }) => known(drawnPage(rowSource, page, width, height))),

  endOfRun: (id: number, from: CellAt, step: CellAt) =>
    files.get(id)?.ask(({ rowSource }) => endOfRun(rowSource, from, step)),

  find: (id: number, query: string, seeking: Seeking) =>
    files.get(id)?.ask(({ rowSource }) => Search.of(rowSource, query).find(seeking)),

  rowsRead: (id: number) => files.get(id)?.ask(({ rows }) => known({ ...rows })),

  unreadRun: (id: number, row: number, step: 1 | -1) =>
    files.get(id)?.ask(({ unread }) => known(unread.runBeside(row, step))),

  flaggedCuts: (id: number) => files.get(id)?.ask(({ rowSource }) => flags(rowSource)),

  guessCuts: (id: number) => files.get(id)?.ask(({ rowSource }) => guessedSplit(rowSource)),

  unitsBefore: (id: number, character: CellAt) =>
    files.get(id)?.ask(({ rowSource }) => unitsBefore(rowSource, character)),

  wholeText: (id: number, cell: CellAt, isText: boolean, most: number) =>
    files.get(id)?.ask(({ rowSource }) => wholeText(rowSource, cell, isText, most)),

  rangeText: (id: number, ranges: Range[], isText: boolean) =>
    files.get(id)?.ask(({ rowSource }) => rangeText(rowSource, ranges, isText)),
});

// What the sample's grid asks of the worker.
import type { Layout } from '../../engine/layout/schema.ts';
import type { Steps } from '../../engine/text/source.ts';
import type { OpenFile } from '../open-file.ts';
import type { CellAt, Range, Seeking, ValuePath } from '../protocol.ts';
import { flags, guessedSplit, unitsBefore } from './cuts.ts';
import { cellAtPlace, endOfRun, rangeText, rowAtLine, wholeText } from './navigation.ts';
import { characterAt, columnAt } from './places.ts';
import { Search } from './search.ts';
import { splitOffers } from './splits.ts';
import { readTextTile } from './text-tiles.ts';
import { readTile } from './tiles.ts';

/** An answer that needs nothing of the file. */
function* known<T>(answer: T): Steps<T> {
  yield* [];
  return answer;
}

export const gridApi = (files: ReadonlyMap<number, OpenFile>) => ({
  splits: (id: number, layout: Layout) => files.get(id)?.ask(({ sheet }) => splitOffers(sheet, layout)),

  tile: (id: number, range: Range, isText: boolean, query = '') =>
    files.get(id)?.ask((analysis) => (isText ? readTextTile : readTile)(analysis, range, query)),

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

  find: (id: number, query: string, seeking: Seeking) =>
    files.get(id)?.ask(({ sheet }) => Search.of(sheet, query).find(seeking)),

  rowsRead: (id: number) => files.get(id)?.ask(({ rows }) => known({ ...rows })),

  unreadRun: (id: number, row: number, step: 1 | -1) =>
    files.get(id)?.ask(({ unread }) => known(unread.runBeside(row, step))),

  flaggedCuts: (id: number) => files.get(id)?.ask(({ sheet }) => flags(sheet)),

  guessCuts: (id: number) => files.get(id)?.ask(({ sheet }) => guessedSplit(sheet)),

  unitsBefore: (id: number, character: CellAt) => files.get(id)?.ask(({ sheet }) => unitsBefore(sheet, character)),

  wholeText: (id: number, cell: CellAt, isText: boolean, most: number) =>
    files.get(id)?.ask(({ sheet }) => wholeText(sheet, cell, isText, most)),

  rangeText: (id: number, ranges: Range[], isText: boolean) =>
    files.get(id)?.ask(({ sheet }) => rangeText(sheet, ranges, isText)),
});

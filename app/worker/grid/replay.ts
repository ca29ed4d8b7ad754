// What the tiles of the grid view and the text view have in common.
import type { Steps } from '../../engine/input/byte-source.ts';
import { cutRow } from '../../engine/split/cutter.ts';
import { IGNORED, SKIPPED, type Row } from '../../engine/split/rows/row.ts';
import { continuesCharacter } from '../../engine/text/bytes.ts';
import type { Analysis } from '../analysis.ts';
import type { Mark } from '../checkpoints.ts';
import { lineAt } from './places.ts';
import type { Tile, TileRow } from './protocol.ts';
import { plainHeader, RecordSpans } from './records.ts';
import { matchesIn, patternOf } from './search.ts';

export function rowFacts({ unread, rowSource }: Analysis, row: Row): Omit<TileRow, 'length' | 'cells'> {
  const at = lineAt(rowSource, row);
  // A sheet that no field reads yet is there to be pointed at.
  const isOnOtherSheet = rowSource.sections?.kind === 'workbook' && !rowSource.sections.read.includes(at.section!);
  return {
    ...at,
    ...(row.own?.detail?.isHidden && { isHidden: true }),
    isIgnored: !isOnOtherSheet && (row.flags & (SKIPPED | IGNORED)) !== 0,
    isUnread: unread.has(row.number),
  };
}

/** The marks of what is read in a tile. It also sets `header` and `group` on the tile's rows. */
export function* marksIn(
  analysis: Analysis,
  tile: Tile,
  rows: Row[],
  isInSight: (row: number, start: number, end: number) => boolean,
): Steps<Mark[]> {
  const { rowSource, plan } = analysis;
  const records = new RecordSpans();
  const marks = yield* analysis.marks(tile.top, tile.top + rows.length, isInSight, (walk) => records.begin(walk));
  records.tell(tile.rows, tile.top);
  const top = plan.layout.fields.length === 0 ? yield* plainHeader(rowSource) : undefined;
  const [names] = top === undefined ? [] : yield* rowSource.rows(top, top + 1);
  rows.forEach((row, index) => {
    if (
      names &&
      row.number > names.number &&
      (rowSource.sections?.kind !== 'workbook' || row.own!.section === names.own!.section) &&
      cutRow(row, rowSource.cutter).count <= cutRow(names, rowSource.cutter).count
    )
      tile.rows[index]!.header = { top: names.number, bottom: names.number + 1 };
  });
  return marks;
}

/** The matches of a search that touch a range of a row's bytes. */
export function foundIn(query: string, row: Row, start: number, end: number): [number, number][] {
  if (query === '') return [];
  // A character has four bytes at most.
  let from = Math.max(row.start, start - 4 * query.length);
  while (continuesCharacter(row.bytes[from]!) && from > row.start) from--;
  const near = matchesIn(patternOf(query), row.bytes, from, Math.min(row.end, end + 4 * query.length));
  return [...near].filter((match) => match[1] > start && match[0] < end);
}

// The fast path for lists with an item in each row. A reader takes a row only if all is plain in it, and gives up on any
// other, having reported nothing: the general path then reads that row from its start.
import { IGNORED, SKIPPED, type Row } from '../../split/rows/row.ts';
import { endRecord } from '../lists/record.ts';
import { WHOLE_FILE, type RowCursor } from '../place/block.ts';
import type { Run } from '../run.ts';
import type { Raw, Walk } from '../scope.ts';

export interface FastReader {
  /** The item in a row. Undefined if the row is odd in any way, may be blank, or has text that a complete list leaves. */
  read(run: Run, row: Row, walk: Walk): Raw;
}

export const allowsFast = ({ trace, reading }: Run, { area }: Walk) =>
  !area.isWrapped && !reading.isWorkbook && (!trace || trace.isSparse === true);

/**
 * Adds a record to the list for each row that the fast reader takes, and skips blank rows. Returns the first other row,
 * or none if the list has ended or must wait for rows.
 */
export function nextUnreadRow(run: Run, walk: Walk, rows: RowCursor, reader: FastReader | undefined): Row | undefined {
  for (;;) {
    if (reader && walk.area.block === WHOLE_FILE) readPage(run, walk, rows, reader);
    const row = walk.index < walk.limit ? rows.take() : undefined;
    if (!row || !((reader && readFastRow(run, walk, row, reader)) || walk.area.isBlank(row))) return row;
  }
}

/** For a list that runs to the end of the file with no `until`, `only` or `skip`: takes rows straight from their page. */
function readPage(run: Run, walk: Walk, rows: RowCursor, reader: FastReader): void {
  const page = run.window.pageWith(rows.number);
  if (!page) return;
  const end = Math.min(page.next.row, run.window.firstGuarded, rows.number + walk.limit - walk.index) | 0;
  let { number } = rows;
  for (; number < end; number++) {
    const row = page.row(number);
    if (!(row.flags & (SKIPPED | IGNORED)) && !readFastRow(run, walk, row, reader)) break;
  }
  rows.number = number;
}

export function readFastRow(run: Run, walk: Walk, row: Row, reader: FastReader): boolean {
  const item = reader.read(run, row, walk);
  if (item === undefined) return false;
  run.beginItem(walk, row.number);
  run.coverage?.whole.add(row.number);
  walk.first ??= row;
  endRecord(run, walk, item, row);
  walk.row = row.number + 1;
  return true;
}

// The fast path for lists with an item in each row. A reader takes a row only if all is plain in it, and gives up on any
// other, having reported nothing: the general path then reads that row from its start.
import { IGNORED, SKIPPED, type Row } from '../../split/rows/row.ts';
import { WHOLE_FILE, type RowCursor } from '../place/block.ts';
import type { Run } from '../run.ts';
import type { Raw } from '../scope.ts';
import type { Walk } from '../walk.ts';

export interface FastReader {
  /** The item in a row. Undefined if the row is odd in any way, may be blank, or has text that a complete list leaves. */
  read(run: Run, row: Row, walk: Walk): Raw;
}

export const allowsFast = ({ trace }: Run, { area, joined }: Walk) =>
  !area.isWrapped && !joined && (!trace || trace.isSparse === true);

/** The next row that is neither blank nor taken by the quick reader. None if the list has ended, or must wait for rows. */
export function nextOddRow(run: Run, walk: Walk, rows: RowCursor, reader: FastReader | undefined): Row | undefined {
  for (;;) {
    if (reader && walk.area.block === WHOLE_FILE) readPage(run, walk, rows, reader);
    const row = walk.index < walk.limit ? rows.take() : undefined;
    if (!row || !((reader && give(run, walk, row, reader)) || walk.area.isBlank(row))) return row;
  }
}

/** Where no block has a say in which rows there are, they come straight from their page. */
function readPage(run: Run, walk: Walk, rows: RowCursor, reader: FastReader): void {
  const page = run.window.pageWith(rows.number);
  if (!page) return;
  const end = Math.min(page.next.row, run.window.firstGuarded, rows.number + walk.limit - walk.index);
  let { number } = rows;
  for (; number < end; number++) {
    const row = page.row(number);
    if (!(row.flags & (SKIPPED | IGNORED)) && !give(run, walk, row, reader)) break;
  }
  rows.number = number;
}

function give(run: Run, walk: Walk, row: Row, reader: FastReader): boolean {
  const item = reader.read(run, row, walk);
  if (item === undefined) return false;
  walk.begin(run, row.number);
  run.coverage?.whole.add(row.number);
  if (run.reading.plan.tracksEnds) walk.scope.reach(walk.plan, row.number);
  walk.first ??= row;
  walk.last = row;
  walk.end(run, item);
  walk.row = row.number + 1;
  return true;
}

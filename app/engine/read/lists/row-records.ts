// `"each": "row"`: a record in each row, with or without a header.
import type { FieldPlan } from '../../plan/plan.ts';
import { JOINED, placeOf, type Row } from '../../split/rows/row.ts';
import type { Strip } from '../../split/strip.ts';
import { watchLikeCell } from '../complete/beside.ts';
import { accountedColumns, isAccountedFor, leftInRow } from '../complete/record.ts';
import { fastRecords } from '../fast/records.ts';
import { nextUnreadRow, readFastRow } from '../fast/rows.ts';
import { underHeader, withRows } from '../place/area.ts';
import { nextFilledRow, oneRow, RowCursor } from '../place/block.ts';
import { columnOf } from '../place/edges.ts';
import { bindHeader } from '../place/header.ts';
import { cellPastHeader, isLoneLongRow, swallowsRows, widthOfTable } from '../place/table-rows.ts';
import {
  HEADER_AGAIN,
  leftInRecord,
  longRow,
  REORDERED_HEADER,
  rowLength,
  SWALLOWED_ROWS,
} from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Scope, Walk } from '../scope.ts';
import { keeping, type Task } from '../task.ts';
import { readFirstRowCell } from '../value/cell.ts';
import { numberRange } from '../value/cut-short.ts';
import { NEEDS_LOOKAHEAD } from '../value/format-choices.ts';
import { joinRows, rowsOfRecord } from './joined-rows.ts';
import { beginRecord, endRecord, watchRecord, type ReadFields } from './record.ts';

export function* walkRows(run: Run, walk: Walk, readFields: ReadFields): Task {
  const { plan } = walk;
  const rows = new RowCursor(run.window, walk.area.block, walk.row);
  let fast = fastRecords(run, walk);
  let accounted;
  const joins = !!(plan.continues ?? plan.leadsInto);
  while (walk.index < walk.limit) {
    const row = nextUnreadRow(run, walk, rows, joins ? undefined : fast);
    if (!row) {
      if (rows.hasEnded || walk.index >= walk.limit) break;
      yield rows.number;
      continue;
    }
    const { area } = walk;
    const order = plan.table && area.header!.finder.orderIn(row, area);
    if (order === 'other') {
      // The rows below are read by the new header.
      run.report(REORDERED_HEADER, { plan, scope: walk.scope }, placeOf(row), false);
      walk.area = underHeader(area, bindHeader(run, plan, walk.scope, area, [row]));
      [fast, accounted] = [fastRecords(run, walk), undefined];
    } else {
      if (plan.isComplete) accounted ??= accountedColumns(walk);
      const joined = joins ? yield* rowsOfRecord(run, walk, row) : undefined;
      if (joined && joined.pieces.length > 1) {
        yield* readJoinedRows(run, walk, joined, accounted, readFields);
        rows.number = joined.pieces.at(-1)!.number + 1;
      } else if (!(joined && fast && readFastRow(run, walk, row, fast))) {
        const record = beginRecord(run, walk, row);
        yield* readRow(run, walk, record, row, accounted, readFields);
        accountFor(run, walk, record, row, accounted);
        if (order && !record.hasError) run.report(HEADER_AGAIN, { plan, scope: record }, placeOf(row));
        endRecord(run, walk, record.values, row, record);
      }
    }
    walk.row = rows.number;
  }
}

function* readJoinedRows(
  run: Run,
  walk: Walk,
  { pieces, main }: { pieces: Row[]; main: Row },
  accounted: Set<number> | undefined,
  readFields: ReadFields,
): Task {
  const { plan, area } = walk;
  const record = beginRecord(run, walk, pieces[0]!);
  const row = joinRows(pieces, main, area.cutter);
  yield* keeping(readRow(run, walk, record, row, undefined, readFields), () => pieces[0]!.number);
  const isWhole = !accounted || record.isShort || (!(row.flags & JOINED) && isAccountedFor(area.strip(row), accounted));
  for (const piece of pieces) {
    run.read(piece, plan, walk.scope);
    if (isWhole || (row.flags & JOINED && isAccountedFor(area.strip(piece), accounted))) claim(run, walk, piece);
    else accountFor(run, walk, record, piece, NO_COLUMNS);
  }
  endRecord(run, walk, record.values, main, record);
}

const NO_COLUMNS = new Set<number>();

const hasRightEdge = ({ isComplete, cols }: FieldPlan) => isComplete && cols.kind !== 'none' && cols.kind !== 'rest';

function claim({ coverage }: Run, { plan, area }: Walk, row: Row): void {
  if (!area.isWrapped && !hasRightEdge(plan) && !hasOwnWatches(plan)) coverage?.claim(row);
}

/** Once a row has been read, leaves a watch on it if it may have text that no field reads. */
function accountFor(run: Run, walk: Walk, record: Scope, row: Row, accounted: Set<number> | undefined): void {
  const { plan, area } = walk;
  const { coverage } = run;
  if (!coverage || area.isWrapped || coverage.whole.has(row.number)) return;
  const strip = area.strip(row);
  if (hasRightEdge(plan)) watchLikeCell(coverage, walk, row, strip, strip.count);
  if (!accounted || record.isShort || isAccountedFor(strip, accounted)) return;
  // A list that joins rows waits for the next one, so what other fields have read by now depends on the pages.
  if (plan.continues || plan.leadsInto || leftInRow(plan, area, row, coverage.spansOf(row.number)))
    watchRecord(run, record, withRows(area, oneRow(row), row.number), { end: row.number + 1 });
  else claim(run, walk, row);
}

/** `accounted` are the columns that a field reads or excuses. In a complete list, text in any other column is an error. */
function* readRow(
  run: Run,
  walk: Walk,
  record: Scope,
  row: Row,
  accounted: Set<number> | undefined,
  readFields: ReadFields,
): Task {
  const { plan, area } = walk;
  const width = widthOfTable(walk);
  const strip = area.strip(row);
  walk.neighbour = walk.last;
  if (!walk.last && hasPlacedNumbers(walk)) walk.neighbour = yield* nextFilledRow(run.window, area, row);
  if (width !== undefined && plan.isComplete && swallowsRows(row, area.cutter, width))
    run.report(SWALLOWED_ROWS, { plan, scope: record }, placeOf(row));
  if (width !== undefined && strip.count !== width) yield* checkLength(run, walk, record, row, strip);
  const added = plan.table && plan.isComplete && cellPastHeader(area, row, strip);
  // If several rows in a row have a cell past the header, only the first is reported.
  if (added && !(walk.last && cellPastHeader(area, walk.last, area.strip(walk.last))))
    run.report(leftInRecord(plan.name), { plan, scope: record }, added, false);

  const isWhole = !accounted || record.isShort || isAccountedFor(strip, accounted);
  if (isWhole && !(row.flags & JOINED)) claim(run, walk, row);
  // With no search and no wait, the fields need no area and no task of their own.
  if (plan.children.every(({ fast }) => fast.kind === 'first-row')) {
    for (const child of plan.children) {
      while ((record.values[child.slot] = readFirstRowCell(run, child, record, area, row, strip)) === NEEDS_LOOKAHEAD)
        yield row.number;
    }
  } else yield* keeping(readFields(run, plan, record, withRows(area, oneRow(row), row.number)), () => row.number);
}

/** Whether fields inside a list that is not complete watch for text themselves. */
const hasOwnWatches = ({ isComplete, descendants }: FieldPlan) =>
  !isComplete && descendants.some((field) => field.isComplete ?? field.wraps);

const hasPlacedNumbers = ({ plan, area }: Walk) =>
  plan.children.some((child) =>
    numberRange(child, area.cutter, (child.fast.kind === 'first-row' && columnOf(child, area)) || 0),
  );

/** For a row of a table that has more or fewer cells than the header. */
function* checkLength(run: Run, walk: Walk, record: Scope, row: Row, strip: Strip): Task {
  const { area, last } = walk;
  const { names, endsEmpty } = area.header!;
  const width = names.length;
  if (strip.cells.failed) return;
  const found = strip.count < width ? strip.count : Math.max(width, strip.filledCount);
  if (found === width) {
    if (endsEmpty || area.cutter.separator === undefined) return;
    const next =
      last && area.strip(last).count >= strip.count ? undefined : yield* nextFilledRow(run.window, area, row);
    const neighbours = [last, next].filter((one) => !!one);
    if (!isLoneLongRow(walk, row, strip, neighbours)) return;
  }
  record.isShort = true;
  const finding = found === width ? longRow(width, strip.count) : rowLength(width, found);
  run.report(finding, { plan: walk.plan, scope: record }, strip.place(Math.min(found, width), row));
}

// Lists and matrices of values, one row of the file to a row of the result.
import { picksHeaders } from '../../plan/plan.ts';
import type { Row } from '../../split/rows/row.ts';
import type { Strip } from '../../split/strip.ts';
import { ColumnWatch, watchLikeCell } from '../complete/beside.ts';
import { fastMatrix } from '../fast/matrix.ts';
import { nextUnreadRow } from '../fast/rows.ts';
import { nextFilledRow, RowCursor } from '../place/block.ts';
import { tooFew } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Raw, Walk } from '../scope.ts';
import type { Task } from '../task.ts';
import { readCell, reportFailedPattern } from '../value/cell.ts';
import { numberRange } from '../value/cut-short.ts';
import { NEEDS_LOOKAHEAD } from '../value/format-choices.ts';

/** `cols` alone: the cells of the first row. */
export function* walkAcross(run: Run, walk: Walk): Task {
  const { plan, scope, area } = walk;
  const row = yield* new RowCursor(run.window, area.block, area.start).wait();
  if (!row) return;
  const strip = area.strip(row);
  run.read(row, plan, scope);
  walk.first = walk.last = row;
  if (run.coverage && plan.isComplete && !walk.joined && !picksHeaders(plan))
    watchLikeCell(run.coverage, walk, row, strip, strip.count);
  while (walk.index < Math.min(strip.count, walk.limit)) {
    run.beginItem(walk, row.number);
    let value;
    while ((value = readCell(run, plan, scope, area, row, strip, walk.index, walk)) === NEEDS_LOOKAHEAD)
      yield row.number;
    run.endItem(walk, value);
    if (run.pauses(walk)) yield row.number;
  }
  checkWidth(run, walk, row, strip);
  walk.row = row.number + 1;
}

/** `rows`: a value from each row, or with `cols` a list. */
export function* walkDown(run: Run, walk: Walk): Task {
  const { plan, scope, area } = walk;
  const isMatrix = plan.cols.kind !== 'none';
  const rows = new RowCursor(run.window, area.block, walk.row);
  const fast = fastMatrix(run, walk);
  const coverage = area.isWrapped ? undefined : run.coverage;
  const watch = coverage && plan.isComplete ? new ColumnWatch(coverage, walk) : undefined;
  walk.isCovered = !area.isWrapped;
  while (walk.index < walk.limit) {
    const row = nextUnreadRow(run, walk, rows, fast);
    if (!row) {
      if (rows.hasEnded || walk.index >= walk.limit) break;
      yield rows.number;
      continue;
    }
    run.beginItem(walk, row.number);
    run.read(row, plan, scope);
    const strip = area.strip(row);
    if (watch) watch.add(row, strip);
    else coverage?.claim(row);
    walk.neighbour = walk.last;
    if (!walk.last && numberRange(plan, area.cutter, strip.column(0)))
      walk.neighbour = yield* nextFilledRow(run.window, area, row);
    walk.first ??= row;
    const values: Raw[] = [];
    for (let index = 0; index < (isMatrix ? strip.count : 1); index++) {
      if (isMatrix) walk.column = index;
      let value;
      while ((value = readCell(run, plan, scope, area, row, strip, index, walk)) === NEEDS_LOOKAHEAD) yield row.number;
      values.push(value);
    }
    walk.column = -1;
    if (isMatrix) checkWidth(run, walk, row, strip);
    walk.last = row;
    run.endItem(walk, isMatrix ? values : values[0]);
    walk.row = rows.number;
  }
  if (watch) watch.end = walk.row;
}

export function checkWidth(run: Run, { plan, scope, area, width }: Walk, row: Row, strip: Strip): void {
  const target = { plan, scope };
  if (reportFailedPattern(run, target, row, strip) || width === undefined || strip.count >= width) return;
  if (!scope.isShort && !area.header?.isRagged)
    run.report(tooFew('too-few-cols', 'cell', width, strip.count), target, strip.place(width, row));
}

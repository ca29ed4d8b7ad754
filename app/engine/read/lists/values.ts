// Lists and matrices of values, one row of the file to a row of the result.
import { picksColumns } from '../../layout/tree.ts';
import type { Row } from '../../split/rows/row.ts';
import { ColumnWatch, watchLikeCell } from '../complete/beside.ts';
import { fastMatrix } from '../fast/matrix.ts';
import { nextOddRow } from '../fast/rows.ts';
import type { Area, Strip } from '../place/area.ts';
import { RowCursor } from '../place/block.ts';
import { tooFew } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Raw } from '../scope.ts';
import type { Task } from '../task.ts';
import { readCell, reportFailedPattern } from '../value/cell.ts';
import { numberRange } from '../value/cut-short.ts';
import { NEEDS_LOOKAHEAD } from '../value/format-choices.ts';
import type { Walk } from '../walk.ts';

/** `cols` alone: the cells of the first row. */
export function* walkAcross(run: Run, walk: Walk): Task {
  const { plan, scope, area } = walk;
  const row = yield* new RowCursor(run, area.block, area.start).wait();
  if (!row) return;
  const strip = area.strip(row);
  run.read(row, plan, scope);
  walk.first = walk.last = row;
  if (run.coverage && plan.isComplete && !walk.joined && !picksColumns(plan.field))
    watchLikeCell(run.coverage, walk, row, strip, strip.count);
  while (walk.index < Math.min(strip.count, walk.limit)) {
    walk.begin(run, row.number);
    let value;
    while ((value = readCell(run, plan, scope, area, row, strip, walk.index, walk)) === NEEDS_LOOKAHEAD)
      yield row.number;
    walk.end(run, value);
    if (walk.pauses(run)) yield row.number;
  }
  checkWidth(run, walk, row, strip);
  walk.row = row.number + 1;
}

/** `rows`: a value from each row, or with `cols` a list. */
export function* walkDown(run: Run, walk: Walk): Task {
  const { plan, scope, area } = walk;
  const isMatrix = plan.field.cols !== undefined;
  const rows = new RowCursor(run, area.block, walk.row);
  const quick = isMatrix ? fastMatrix(run, walk) : undefined;
  const coverage = area.isWrapped ? undefined : run.coverage;
  const watch = coverage && plan.isComplete ? new ColumnWatch(coverage, walk) : undefined;
  walk.isCovered = !area.isWrapped;
  while (walk.index < walk.limit) {
    const row = nextOddRow(run, walk, rows, quick);
    if (!row) {
      if (rows.hasEnded || walk.index >= walk.limit) break;
      yield rows.number;
      continue;
    }
    walk.begin(run, row.number);
    run.read(row, plan, scope);
    const strip = area.strip(row);
    if (watch) watch.add(row, strip);
    else coverage?.claim(row);
    walk.neighbour = walk.last;
    if (!walk.last && numberRange(plan, area.cutter, strip.column(0)))
      walk.neighbour = yield* nextFilledRow(run, area, row);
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
    walk.end(run, isMatrix ? values : values[0]);
    walk.row = rows.number;
  }
  if (watch) watch.end = walk.row;
}

/** Keeps `row` loaded meanwhile. */
export const nextFilledRow = (run: Run, area: Area, row: Row) =>
  new RowCursor(run, area.block, row.number + 1).find((next) => !area.isBlank(next), row.number);

export function checkWidth(run: Run, { plan, scope, area, width }: Walk, row: Row, strip: Strip): void {
  const target = { plan, scope };
  if (reportFailedPattern(run, target, row, strip) || width === undefined || strip.count >= width) return;
  if (!scope.isShort && !area.header?.isRagged)
    run.report(tooFew('too-few-cols', 'cell', width, strip.count), target, strip.place(width, row));
}

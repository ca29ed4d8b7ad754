// How far down a block reaches: to a count of `rows`, `until` a match such as a blank row, or `while` rows match. Also
// `only` and `skip`, and the problems of ending too soon. A list passes over blank rows unless its `until` matches one.
import { quoted } from '../../layout/message.ts';
import type { ColumnExtent, Extent, FieldPlan, RowExtent } from '../../plan/plan.ts';
import { isBlank as isBlankRow, type Cutter } from '../../split/cutter.ts';
import { indentOf } from '../../split/indent.ts';
import type { RowTest } from '../../split/match.ts';
import type { Row } from '../../split/rows/row.ts';
import { tooFew } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Raw, Scope, Target } from '../scope.ts';
import { withRows, type Area } from './area.ts';
import { afterRows, Bounded, Filtered, NO_BOUNDARY, type Block, type Boundary } from './block.ts';
import type { FirstRow } from './start.ts';

/** The numbers in `rows` and `cols`, where they have one. */
export interface Counts {
  rows: number | undefined;
  cols: number | undefined;
}

const BAD_COUNT = -1;

/** Undefined if a count is bad, or is absent and the field optional. */
export function readCounts(run: Run, plan: FieldPlan, scope: Scope): Counts | undefined {
  const rows = countOf(run, plan, scope, plan.rows, 'rows');
  const cols = rows === BAD_COUNT ? BAD_COUNT : countOf(run, plan, scope, plan.cols, 'cells');
  return cols === BAD_COUNT ? undefined : { rows, cols };
}

function countOf(
  run: Run,
  plan: FieldPlan,
  scope: Scope,
  extent: RowExtent | ColumnExtent,
  noun: string,
): number | undefined {
  if (extent.kind !== 'counted') return extent.kind === 'fixed' ? extent.count : undefined;
  const value = scope.valueOf(extent.counter);
  const size = sizeOf(value);
  if (Number.isInteger(size) && size + extent.plus >= 0) return size + extent.plus;
  if (value === null && plan.isOptional) return BAD_COUNT;
  const found = value === null ? 'no value' : typeof value === 'string' && Number.isNaN(size) ? quoted(value) : size;
  const message = `Expected “${extent.name}” to be a count of ${noun}, found ${found}.`;
  scope.hasBadCount = true;
  run.report({ code: 'bad-count', message }, { plan, scope }, scope.outer && scope.line);
  return BAD_COUNT;
}

function sizeOf(value: Raw): number {
  if (typeof value === 'string') return /^\s*\d+(\.0*)?\s*$/.test(value) ? Number(value) : NaN;
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  return (value as { length?: number } | null)?.length ?? NaN;
}

/** Whether the number in `rows` counts records or wrapped rows, and so not the rows of the file. */
export const countsItems = ({ wraps, records, rows }: FieldPlan) =>
  wraps || (records !== undefined && records.kind !== 'columns' && rows.kind === 'counted');

interface Reach {
  area: Area;
  /** None if the block just runs to the end of the enclosing one. */
  bounded: Bounded | undefined;
}

export function reachDown(run: Run, plan: FieldPlan, area: Area, rowCount: number | undefined, first: FirstRow): Reach {
  const { rows } = plan;
  const { block, start, cutter, isBlank } = area;
  if (rows.kind === 'until' || rows.kind === 'while' || rows.kind === 'indented') {
    // `until` and `while` do not stop at a first row that a search or a label chose.
    const isChosen = first.label || (plan.start.kind === 'find' && plan.start.offset === 0);
    const boundary =
      rows.kind === 'indented'
        ? indentedUnder(first.row, cutter)
        : matchBoundary(run, plan, rows, cutter, isChosen ? first.number : undefined);
    const bounded = new Bounded(block, start, boundary, isBlank);
    return { area: withRows(area, keptRows(run, plan, area, bounded), start), bounded };
  }
  const kept = keptRows(run, plan, area, block);
  // A later field may start `after` this one. A list knows its own last row; for an object, `Bounded` has to find it.
  if (rowCount === undefined && (rows.kind !== 'rest' || plan.shape !== 'object'))
    return { area: withRows(area, kept, start), bounded: undefined };
  const bounded = new Bounded(kept, start, rowCount === undefined ? NO_BOUNDARY : afterRows(rowCount), isBlank);
  if (rowCount === 0) bounded.end = start;
  return { area: withRows(area, bounded, start), bounded };
}

/** A row, and those below it that are indented deeper. Blank rows do not end them. */
export function indentedUnder(top: Row | undefined, cutter: Cutter): Boundary {
  let first = top && !isBlankRow(top, cutter) ? { number: top.number, indent: indentOf(top, cutter) } : undefined;
  return (row, isBlank) => {
    if (isBlank) return 'inside';
    first ??= { number: row.number, indent: indentOf(row, cutter) };
    return row.number === first.number || indentOf(row, cutter) > first.indent ? 'inside' : 'outside';
  };
}

/** Whether a row passes `only` and `skip`. */
export const isKept = (run: Run, { only, skip }: FieldPlan, row: Row, cutter: Cutter) =>
  !(skip && run.meets(skip, row, cutter)) && (!only || run.meets(only.test, row, cutter));

function matchBoundary(
  run: Run,
  { skip }: FieldPlan,
  { kind, test }: Extract<Extent, { test: RowTest }>,
  cutter: Cutter,
  chosen: number | undefined,
): Boundary {
  if (kind === 'until') return (row) => (row.number !== chosen && run.meets(test, row, cutter) ? 'outside' : 'inside');
  let hasBegun = false;
  return (row, isBlank) => {
    if ((isBlank && !hasBegun) || (row.number !== chosen && skip?.(row, cutter))) return 'inside';
    hasBegun = true;
    return row.number === chosen || run.meets(test, row, cutter) ? 'inside' : 'outside';
  };
}

/** Applies `only` and `skip`. The verdict on a row is cached, so it is noted in `run` even if a lookahead asks first. */
function keptRows(run: Run, plan: FieldPlan, { cutter, isBlank, isWrapped }: Area, block: Block): Block {
  // Under `"each": "indent"` they test only the rows that open a record.
  if ((!plan.only && !plan.skip) || plan.records?.kind === 'indent') return block;
  const keeps = (row: Row) => {
    const stays = isKept(run, plan, row, cutter);
    if (!stays && !isWrapped) run.coverage?.dropped.add(row.number);
    return stays;
  };
  return new Filtered(block, keeps, isBlank);
}

export function reportTooFew(
  run: Run,
  target: Target,
  noun: string,
  wanted: number | undefined,
  found: number,
  last: Row | undefined,
): void {
  if (wanted === undefined || found >= wanted || target.scope.isShort) return;
  run.report(
    tooFew('too-few-rows', noun, wanted, found),
    target,
    last?.line ?? (target.scope.outer && target.scope.line),
  );
}

// How far down a block reaches: to a count of `rows`, `until` a match such as a blank row, or `while` rows match. Also
// `only` and `skip`, and the problems of ending too soon. A list passes over blank rows unless its `until` matches one.
import { quoted } from '../../layout/message.ts';
import type { ColumnExtent, Extent, FieldPlan } from '../../plan/plan.ts';
import type { Cutter } from '../../split/cutter.ts';
import type { RowTest } from '../../split/match.ts';
import type { Row } from '../../split/rows/row.ts';
import { tooFew } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Raw, Scope, Target } from '../scope.ts';
import { withRows, type Area } from './area.ts';
import { afterRows, Bounded, Filtered, NO_BOUNDARY, type Block, type Boundary } from './block.ts';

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

function countOf(run: Run, plan: FieldPlan, scope: Scope, extent: ColumnExtent, noun: string): number | undefined {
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

/** `chosen` is a first row that a search or a label chose, and at which `until` and `while` therefore do not stop. */
export function reachDown(
  run: Run,
  plan: FieldPlan,
  area: Area,
  rowCount: number | undefined,
  chosen: number | undefined,
): Reach {
  const { rows } = plan;
  const { block, start, isBlank } = area;
  if (rows.kind === 'until' || rows.kind === 'while') {
    const bounded = new Bounded(block, start, matchBoundary(run, plan, rows, area.cutter, chosen), isBlank);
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
function keptRows(run: Run, { only, skip }: FieldPlan, { cutter, isBlank, isWrapped }: Area, block: Block): Block {
  if (!only && !skip) return block;
  const keeps = (row: Row) => {
    const isKept = !(skip && run.meets(skip, row, cutter)) && (!only || run.meets(only.test, row, cutter));
    if (!isKept && !isWrapped) run.coverage?.dropped.add(row.number);
    return isKept;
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

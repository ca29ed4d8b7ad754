// How far down a block reaches: `rows`, `only` and `skip`, and the problems of ending too soon.
import { quoted } from '../../layout/message.ts';
import { hasColumnRecords } from '../../layout/tree.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import type { Row } from '../../split/rows/row.ts';
import { tooFew } from '../problems/findings.ts';
import type { Run, Target } from '../run.ts';
import type { Raw, Scope } from '../scope.ts';
import { withRows, type Area } from './area.ts';
import { afterRows, Bounded, filtered, NO_BOUNDARY, type Block, type Boundary } from './block.ts';

/** The numbers in `rows` and `cols`, where they have one. */
export interface Counts {
  rows: number | undefined;
  cols: number | undefined;
}

/** Undefined if a count is bad, or is absent and the field optional. */
export function readCounts(run: Run, plan: FieldPlan, scope: Scope): Counts | undefined {
  const counts: Counts = { rows: undefined, cols: undefined };
  for (const side of ['rows', 'cols'] as const) {
    const reach = plan.field[side];
    const counter = plan.counts[side];
    if (typeof reach === 'number') counts[side] = reach;
    if (!counter || typeof reach !== 'object' || !('count' in reach)) continue;
    const value = scope.valueOf(counter);
    const count = sizeOf(value) + (reach.plus ?? 0);
    counts[side] = count;
    if (Number.isInteger(count) && count >= 0) continue;
    if (value === null && plan.isOptional) return undefined;
    const message = `Expected “${reach.count}” to be a count of ${side === 'rows' ? 'rows' : 'cells'}, found ${value === null ? 'no value' : typeof value === 'string' && Number.isNaN(sizeOf(value)) ? quoted(value) : sizeOf(value)}.`;
    scope.hasBadCount = true;
    run.report({ code: 'bad-count', message }, { plan, scope }, scope.outer && scope.line);
    return undefined;
  }
  return counts;
}

function sizeOf(value: Raw): number {
  if (typeof value === 'string') return /^\s*\d+(\.0*)?\s*$/.test(value) ? Number(value) : NaN;
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  return (value as { length?: number } | null)?.length ?? NaN;
}

/** Whether the number in `rows` counts records or wrapped rows, and so not the rows of the file. */
export const countsItems = ({ field, counts }: FieldPlan) =>
  !!field.wrap || (!!field.each && !!counts.rows && !hasColumnRecords(field));

interface Reach {
  area: Area;
  /** None if the block just runs to the end of the enclosing one. */
  bounded: Bounded | undefined;
}

/** `chosen` is a first row that a search or a label chose, and that `until` and `while` therefore spare. */
export function reachDown(
  run: Run,
  plan: FieldPlan,
  area: Area,
  rowCount: number | undefined,
  chosen: number | undefined,
): Reach {
  const { rows } = plan.field;
  const { only, skip, rows: stop } = plan.tests;
  const { start, cutter, isBlank } = area;
  // A look ahead may be the first to come to a row, but the matches that the row meets count for this pass.
  const keeps = (row: Row) => {
    const isKept = !(skip && run.meets(skip, row, cutter)) && (!only || run.meets(only, row, cutter));
    if (!isKept && !area.isWrapped) run.coverage?.dropped.add(row.number);
    return isKept;
  };
  const kept = (block: Block) => (only || skip ? filtered(block, keeps, isBlank) : block);
  if (typeof rows === 'object' && stop) {
    let hasBegun = false;
    const until: Boundary = (row) => (row.number !== chosen && run.meets(stop, row, cutter) ? 'outside' : 'inside');
    const whileMet: Boundary = (row, isBlank) => {
      if ((isBlank && !hasBegun) || (row.number !== chosen && skip?.(row, cutter))) return 'inside';
      hasBegun = true;
      return row.number === chosen || run.meets(stop, row, cutter) ? 'inside' : 'outside';
    };
    const bounded = new Bounded(area.block, start, 'until' in rows ? until : whileMet, isBlank);
    return { area: withRows(area, kept(bounded), start), bounded };
  }
  if (rowCount === undefined && (rows !== 'rest' || plan.shape !== 'object'))
    return { area: withRows(area, kept(area.block), start), bounded: undefined };
  const bounded = new Bounded(
    kept(area.block),
    start,
    rowCount === undefined ? NO_BOUNDARY : afterRows(rowCount),
    isBlank,
  );
  if (rowCount === 0) bounded.end = start;
  return { area: withRows(area, bounded, start), bounded };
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

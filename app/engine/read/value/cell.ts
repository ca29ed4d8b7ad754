import type { FieldPlan } from '../../plan/plan.ts';
import { QUOTED } from '../../split/cells.ts';
import { placeOf, type Row } from '../../split/rows/row.ts';
import type { Strip } from '../../split/strip.ts';
import { cellReaderOf } from '../fast/cell.ts';
import type { Area } from '../place/area.ts';
import { charsCell } from '../place/edges.ts';
import { cutShort, FAILS_PATTERN, missingCell } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Raw, Scope, Target, Walk } from '../scope.ts';
import { isCutShort, numberRange } from './cut-short.ts';
import { readValue, standIn } from './value.ts';

/** The value of one cell of a strip, or `NEEDS_LOOKAHEAD`. */
export function readCell(
  run: Run,
  plan: FieldPlan,
  scope: Scope,
  area: Area,
  row: Row,
  strip: Strip,
  index: number,
  walk?: Walk,
): Raw {
  run.read(row, plan, scope);
  if (!strip.has(index)) return readMissingCell(run, { plan, scope, walk }, area, row, strip, index);
  run.trace?.mark('value', { plan, scope, walk }, strip.place(index, row));
  const { cells } = strip;
  const column = strip.column(index);
  const start = cells.start(column);
  const end = cells.end(column);
  const flags = cells.flags(column);
  if (!walk?.isCovered) run.coverage?.coverCell(row, cells, column);
  if (walk?.joined) {
    if (start < end) walk.joined.texts.push(strip.text(index, row, area.cutter));
    walk.joined.place ??= strip.place(index, row);
    return null;
  }

  const { cutter } = area;
  const range = end === row.end && (plan.chars || row.cells === cells) && numberRange(plan, cutter, column);
  if (range && isCutShort(row, range, (walk ?? scope.walk)?.neighbour)) {
    run.report(cutShort(row.text(start, end), range[1]), { plan, scope, walk }, strip.place(index, row));
    return null;
  }
  const value = cellReaderOf(plan)?.read(run, cutter, row, start, end, flags);
  if (value !== undefined) {
    run.trace?.value?.(plan, row, value);
    return value;
  }

  const place = strip.place(index, row);
  const keepsEmpty = start === end && cutter.isEmptyNull?.((flags & QUOTED) !== 0) === false;
  const origin = { place, line: place.row.line, separator: cutter.separator, keepsEmpty };
  return readValue(run, { plan, scope, walk }, strip.text(index, row, cutter), origin);
}

/** The same for a field whose fast path is `first-row`, given the strip of that row. It makes no area of its own. */
export function readFirstRowCell(run: Run, plan: FieldPlan, scope: Scope, area: Area, row: Row, strip: Strip): Raw {
  const { chars, left } = plan;
  if (chars) return readCell(run, plan, scope, area, row, charsCell(row, chars), 0);
  if (left.kind !== 'header')
    return readCell(run, plan, scope, area, row, strip, left.kind === 'offset' ? left.columns : 0);
  const header = area.header!;
  const column = header.columns[plan.id];
  if (column === undefined) return plan.isOptional ? standIn(plan.value!) : null;
  return readCell(run, plan, scope, area, row, area.spansTable ? strip : header.strip(row), column);
}

function readMissingCell(run: Run, target: Target, area: Area, row: Row, strip: Strip, index: number): Raw {
  const { plan, scope, walk } = target;
  const place = strip.place(index, row);
  if (reportFailedPattern(run, target, row, strip) || walk?.joined || scope.isShort) return null;
  const isEmptyValue = area.header?.isRagged || (row.number === area.labelRow && index === 0 && strip.count === 0);
  if (isEmptyValue) return readValue(run, target, '', { place, line: place.row.line });
  if (plan.isOptional) return standIn(plan.value!);
  run.report(missingCell(strip.column(index), strip.cells.count), target, place);
  return null;
}

/** Reports a row that fails its split's pattern, once and as a problem of its record, whichever field reads it first. */
export function reportFailedPattern(run: Run, target: Target, row: Row, { cells }: Strip): boolean {
  if (!cells.failed) return false;
  const { scope } = target;
  if (scope.isNewlyFailed(row.number)) run.report(FAILS_PATTERN, { plan: scope.plan, scope }, placeOf(row));
  return true;
}

import type { FieldPlan } from '../../plan/plan.ts';
import { QUOTED, STORED } from '../../split/cells.ts';
import { cutRow, type Cutter } from '../../split/cutter.ts';
import { JOINED, placeOf, type Row } from '../../split/rows/row.ts';
import { Strip } from '../../split/strip.ts';
import { joinTexts } from '../../values/steps.ts';
import { cellReaderOf } from '../fast/cell.ts';
import type { JoinedRow } from '../lists/joined-rows.ts';
import type { Area } from '../place/area.ts';
import { charsCell } from '../place/edges.ts';
import { cutShort, FAILS_PATTERN, missingCell } from '../problems/findings.ts';
import type { Run, Trace } from '../run.ts';
import type { Raw, Scope, Target, Walk } from '../scope.ts';
import { isCutShort, numberRange } from './cut-short.ts';
import { plainStored, storedAt, textOfStored } from './stored.ts';
import { readMadeValue, readValue, standIn } from './value.ts';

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
  if (row.flags & JOINED) return readJoinedCell(run, { plan, scope, walk }, area, row as JoinedRow, strip, index);
  run.read(row, plan, scope);
  if (!strip.has(index)) return readMissingCell(run, { plan, scope, walk }, area, row, strip, index);
  if (plan.notesPlace) scope.ownNotes.places.set(plan.slot, strip.place(index, row));
  if (run.trace) markValue(run.trace, { plan, scope, walk }, row, strip, index);
  const { cells } = strip;
  const column = strip.column(index);
  const start = cells.start(column);
  const end = cells.end(column);
  const flags = cells.flags(column);
  if (!walk?.isCovered) run.coverage?.coverCell(row, cells, column);
  if (walk?.joined) {
    if (start < end) walk.joined.texts.push(joinedText(run, { plan, scope, walk }, row, strip, index, area.cutter));
    walk.joined.place ??= strip.place(index, row);
    return null;
  }

  const { cutter } = area;
  const range = end === row.end && (plan.chars || row.cells === cells) && numberRange(plan, cutter, column);
  if (range && isCutShort(row, range, (walk ?? scope.walk)?.neighbour)) {
    run.report(cutShort(row.text(start, end), range[1]), { plan, scope, walk }, strip.place(index, row));
    return null;
  }
  const isPlainText = !run.reading.isWorkbook || (!!cutter.separator && !(flags & STORED));
  const value = isPlainText
    ? cellReaderOf(plan)?.read(run, cutter, row, start, end, flags)
    : plainStored(plan, row, start, end, flags);
  if (value !== undefined) {
    run.trace?.value?.(plan, row, value);
    return value;
  }

  const place = strip.place(index, row);
  const keepsEmpty = start === end && cutter.isEmptyNull?.((flags & QUOTED) !== 0) === false;
  const origin = { place, line: place.row.line, separator: cutter.separator, keepsEmpty };
  return readValue(run, { plan, scope, walk }, strip.text(index, row, cutter), origin);
}

/** For one of the cells that make a value together. One that holds an error is reported, and gives no text. */
function joinedText(run: Run, target: Target, row: Row, strip: Strip, index: number, cutter: Cutter): string {
  const text = strip.text(index, row, cutter);
  const place = run.reading.isWorkbook ? strip.place(index, row) : undefined;
  const stored = place && storedAt(place, text);
  const own = stored ? textOfStored(target.plan.value!, stored, text) : text;
  if (typeof own === 'string') return own;
  run.report(own, target, place);
  return '';
}

/** The text of `parts` is left to the fields inside it to mark. */
function markValue(trace: Trace, target: Target, row: Row, strip: Strip, index: number): void {
  if (target.plan.children.length > 0) return;
  const [cells, column] = [strip.cells, strip.column(index)];
  for (const place of row.origins(cells.start(column), cells.end(column))) trace.mark('value', target, place);
}

/** For a record that `continues` or `leadsInto` has made of several rows: the same cell of each, joined by blanks. */
function readJoinedCell(run: Run, target: Target, area: Area, row: JoinedRow, strip: Strip, index: number): Raw {
  const { plan, scope, walk } = target;
  const { cutter } = area;
  const isColumn = strip.cells === cutRow(row, cutter);
  const cellIn = (piece: Row): Strip =>
    piece.number === row.number && !isColumn
      ? strip.from(index)
      : isColumn
        ? new Strip(cutRow(piece, cutter), strip.column(index))
        : plan.chars && plan.fast.kind === 'first-row'
          ? charsCell(piece, plan.chars)
          : area.strip(piece).from(index);
  const all = row.pieces.map((piece) => ({ piece, cell: cellIn(piece) }));
  const filled = all.filter(({ cell }) => cell.isFilled(0));
  if (filled.length <= 1) {
    const { piece, cell } = filled[0] ?? all.find(({ piece }) => piece.number === row.number)!;
    const isPadding = strip.has(index) && !cell.has(0);
    if (!isPadding) return readCell(run, plan, scope, area, piece, cell, 0, walk);
  }

  for (const { piece, cell } of filled) {
    run.read(piece, plan, scope);
    run.coverage?.coverCell(piece, cell.cells, cell.column(0));
    if (run.trace) markValue(run.trace, target, piece, cell, 0);
  }
  const texts = filled.map(({ piece, cell }) => joinedText(run, target, piece, cell, 0, cutter).trim());
  const place = filled[0]?.cell.place(0, filled[0].piece) ?? strip.place(index, row);
  if (plan.notesPlace) scope.ownNotes.places.set(plan.slot, place);
  if (!walk?.joined)
    return readMadeValue(run, target, joinTexts(texts, ' '), {
      place,
      line: place.row.line,
      separator: cutter.separator,
    });
  if (texts.length > 0) walk.joined.texts.push(texts.join(' '));
  walk.joined.place ??= place;
  return null;
}

/** The value of a field whose header is not in the file. That has been reported for the whole table. */
export function withoutColumn(plan: FieldPlan, scope: Scope): Raw {
  if (!plan.isOptional) scope.markBad(plan);
  return plan.isOptional && plan.shape === 'value' ? standIn(plan.value!) : null;
}

/** The same for a field whose fast path is `first-row`, given the strip of that row. It makes no area of its own. */
export function readFirstRowCell(run: Run, plan: FieldPlan, scope: Scope, area: Area, row: Row, strip: Strip): Raw {
  const { chars, left } = plan;
  if (chars) return readCell(run, plan, scope, area, row, charsCell(row, chars), 0);
  if (left.kind !== 'header')
    return readCell(run, plan, scope, area, row, strip, left.kind === 'offset' ? left.columns : 0);
  const header = area.header!;
  const column = header.columns[plan.id];
  if (column === undefined) return withoutColumn(plan, scope);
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
  const { plan, scope } = target;
  scope.markBad(plan);
  if (scope.isNewlyFailed(row.number)) run.report(FAILS_PATTERN, { plan: scope.plan, scope }, placeOf(row));
  return true;
}

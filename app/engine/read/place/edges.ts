// The left and right edges of a block: `label`, `chars`, `col` and `cols`.
import type { CharRange, FieldPlan } from '../../plan/plan.ts';
import { Cells } from '../../split/cells.ts';
import { cutRange, cutRow } from '../../split/cutter.ts';
import type { LabelHit } from '../../split/label.ts';
import { meetsText } from '../../split/match.ts';
import type { Row } from '../../split/rows/row.ts';
import { Strip } from '../../split/strip.ts';
import { withStrip, type Area, type Header } from './area.ts';

export function charsRange(row: Row, [first, length = Infinity]: CharRange): [start: number, end: number] {
  const start = row.advance(row.start, first);
  return [start, row.advance(start, length)];
}

export function charsCell(row: Row, chars: CharRange): Strip {
  const cells = new Cells();
  const [start, end] = charsRange(row, chars);
  cells.pushTrimmed(row.bytes, start, end);
  return new Strip(cells);
}

/** Whether the characters of `chars` are cut into cells, and not taken as one. */
const cutsChars = ({ left, rows, cols, value, wraps, join }: FieldPlan) =>
  left.kind !== 'first' || cols.kind !== 'none' || !value || wraps || (join !== undefined && rows.kind === 'none');

/** Moves the left edge as a field's `label`, `chars` and `col` say. */
export function fromLeftEdge(plan: FieldPlan, outer: Area, label: LabelHit | undefined): Area {
  const { chars, left, wraps } = plan;
  const { cutter, header, start } = outer;
  const column = header?.columns[plan.id];
  const offset = column ?? (left.kind === 'offset' ? left.columns : 0);
  const countsInTable = column !== undefined && !plan.split;
  if (!label && !chars && offset === 0 && (!countsInTable || outer.spansTable)) return outer;

  let { strip, isBlank, labelRow } = outer;
  if (label) {
    labelRow = start;
    strip = (row) => (row.number === start ? label.strip : new Strip(cutRow(row, cutter), label.column));
    isBlank = (row) => (row.number === start ? !chars && label.strip.filledCount === 0 : outer.isBlank(row));
  }
  if (chars) {
    strip = cutsChars(plan)
      ? (row) => new Strip(cutRange(row, cutter, ...charsRange(row, chars)))
      : (row) => charsCell(row, chars);
  }
  const whole = countsInTable ? header!.strip : strip;
  if (offset === 0) return withStrip(outer, whole, { labelRow, isBlank });
  // Wrapped cells go on at the start of each later row.
  const moved = (row: Row) => (wraps && row.number !== start ? whole(row) : whole(row).from(offset));
  return withStrip(outer, moved, { labelRow: undefined, isBlank });
}

/** Moves the right edge as `cols` says. `count` is its number, if it has one. */
export function toRightEdge(plan: FieldPlan, area: Area, count: number | undefined): Area {
  const { header, cutter } = area;
  const picks = header?.picks[plan.id];
  if (picks) return withStrip(area, (row) => header.strip(row).pick(picks));
  switch (plan.cols.kind) {
    case 'none':
    case 'rest':
      return area;
    case 'fixed':
    case 'counted':
      return withStrip(area, (row) => area.strip(row).limit(count!), area, area.cells === 'all' ? count : 'part');
    case 'others':
      return withStrip(area, (row) => {
        const whole = area.strip(row);
        return whole.pick(otherColumns(plan, whole.count));
      });
    case 'headers':
    case 'until':
    case 'while':
      return withStrip(area, (row) => {
        const whole = area.strip(row);
        let end = 0;
        while (end < whole.count && !endsCols(plan, whole.text(end, row, cutter))) end++;
        return whole.limit(end);
      });
  }
}

/** Whether a cell with this text is the one at which `cols` stops. */
export const endsCols = ({ cols }: FieldPlan, text: string) =>
  'test' in cols && meetsText(cols.test, text) === (cols.kind === 'until');

/** Of the first `width` columns, those that no sibling takes by its position, or by its header in `named`. */
export function otherColumns(plan: FieldPlan, width: number, named?: Pick<Header, 'columns' | 'picks'>): number[] {
  const taken = new Set<number>();
  const note = (sibling: FieldPlan, base: number) => {
    const { left, cols, chars, label, split, source } = sibling;
    if (cols.kind === 'others' || chars || label || split || source.kind !== 'cells') return;
    const picks = named?.picks[sibling.id];
    if (picks) return picks.forEach((column) => taken.add(column));
    const offset = left.kind === 'offset' ? left.columns : 0;
    const first = left.kind === 'header' ? named?.columns[sibling.id] : offset < 0 ? width + offset : base + offset;
    if (first === undefined || first < 0 || cols.kind === 'headers') return;
    if (sibling.shape === 'object' && !sibling.parts) return sibling.children.forEach((child) => note(child, first));
    const end = cols.kind === 'fixed' ? first + cols.count : cols.kind === 'rest' ? width : first + 1;
    for (let column = first; column < Math.min(end, width); column++) taken.add(column);
  };
  plan.owner.children.forEach((sibling) => note(sibling, 0));
  return Array.from({ length: Math.max(0, width) }, (_, column) => column).filter((column) => !taken.has(column));
}

/** The column of the area's strip from which a first-row field reads. Undefined if it reads something else. */
export function columnOf({ chars, left, id }: FieldPlan, area: Area): number | undefined {
  if (chars) return undefined;
  if (left.kind === 'header') return area.spansTable ? area.header!.columns[id] : undefined;
  return left.kind === 'offset' ? left.columns : 0;
}

/** A row with more cells than this costs too much to cut again for each of its columns. */
export const isWide = ({ cells }: Strip) => cells.count > 32;

/** For records of columns, each of which comes back to the same rows. */
export function keepingWideStrips(area: Area): Area {
  let kept: WeakMap<Row, Strip> | undefined;
  return withStrip(area, (row) => {
    const known = kept?.get(row);
    const found = known ?? area.strip(row);
    if (!known && isWide(found)) (kept ??= new WeakMap()).set(row, found);
    return found;
  });
}

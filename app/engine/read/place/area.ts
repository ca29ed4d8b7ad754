// Where a field looks: a block of rows, and in each row a strip of cells.
import type { FieldPlan } from '../../plan/plan.ts';
import { Cells, cellText, cutRange, cutRow, isBlank, type Cutter } from '../../split/cells.ts';
import { meetsText } from '../../split/match.ts';
import type { Place, Row } from '../../split/rows/row.ts';
import type { Block } from './block.ts';
import type { Header } from './header.ts';
import type { LabelHit } from './label.ts';

/** Some of a row's cells, side by side or picked. */
export class Strip {
  readonly cells: Cells;
  readonly first: number;
  /** Negative if the row ends before the strip starts. */
  readonly count: number;
  private readonly picks: number[] | undefined;

  constructor(cells: Cells, first = 0, count = cells.count - first, picks?: number[]) {
    this.cells = cells;
    this.first = first;
    this.count = count;
    this.picks = picks;
  }

  /** Which of the row's cells this is; past its last if a picked one is missing. */
  column(index: number): number {
    return this.picks ? (this.picks[this.first + index] ?? Infinity) : this.first + index;
  }

  has(index: number): boolean {
    return index < this.count && this.column(index) < this.cells.count;
  }

  isFilled(index: number): boolean {
    return this.has(index) && !this.cells.isEmpty(this.column(index));
  }

  /** Without its last empty cells. */
  get filledCount(): number {
    let count = Math.max(0, this.count);
    while (count > 0 && !this.isFilled(count - 1)) count--;
    return count;
  }

  /** From this offset on; a negative one counts from the end. */
  from(offset: number): Strip {
    const skipped = offset < 0 ? this.count + offset : offset;
    return skipped < 0 ? this.limit(-1) : new Strip(this.cells, this.first + skipped, this.count - skipped, this.picks);
  }

  limit(count: number): Strip {
    return count >= this.count ? this : new Strip(this.cells, this.first, count, this.picks);
  }

  pick(indexes: number[]): Strip {
    return new Strip(
      this.cells,
      0,
      indexes.length,
      indexes.map((index) => this.column(index)),
    );
  }

  text(index: number, row: Row, cutter: Cutter): string {
    return this.has(index) ? cellText(row, cutter, this.cells, this.column(index)) : '';
  }

  /** A cell that is missing stands at the row's end. */
  place(index: number, row: Row): Place {
    const column = this.column(index);
    return this.has(index)
      ? row.origin(this.cells.start(column), this.cells.end(column))
      : row.origin(row.end, row.end);
  }
}

export interface Area {
  readonly block: Block;
  /** The number of the first row. */
  readonly start: number;
  readonly cutter: Cutter;
  readonly strip: (row: Row) => Strip;
  /** `strip` is this very function until an edge is moved. */
  readonly wholeStrip: (row: Row) => Strip;
  /** And this one, if the only edge is a count of cells from the row's start. */
  readonly countedStrip?: (row: Row) => Strip;
  readonly isBlank: (row: Row) => boolean;
  /** That of the enclosing table. */
  readonly header: Header | undefined;
  /** The row in which a label was found: there, a missing first cell is just an empty value. */
  readonly labelRow: number | undefined;
  /** Its rows are made of wrapped cells. */
  readonly isWrapped: boolean;
}

export function wholeRows(outer: Pick<Area, 'block' | 'start' | 'header' | 'isWrapped'>, cutter: Cutter): Area {
  const { block, start, header, isWrapped } = outer;
  const strip = (row: Row) => new Strip(cutRow(row, cutter));
  return {
    block,
    start,
    cutter,
    strip,
    wholeStrip: strip,
    countedStrip: undefined,
    isBlank: (row) => isBlank(row, cutter),
    header,
    labelRow: undefined,
    isWrapped,
  };
}

/** Spelt out, since it runs for each record and a spread takes several times as long. */
export function withRows(area: Area, block: Block, start: number): Area {
  const { cutter, strip, wholeStrip, countedStrip, isBlank, header, labelRow, isWrapped } = area;
  return { block, start, cutter, strip, wholeStrip, countedStrip, isBlank, header, labelRow, isWrapped };
}

/** A row with more cells than this costs too much to cut again for each of its columns. */
export const isWide = ({ cells }: Strip) => cells.count > 32;

/** For records of columns, which each come back to the same rows. */
export function keepingWideStrips(area: Area): Area {
  let kept: WeakMap<Row, Strip> | undefined;
  const strip = (row: Row) => {
    const known = kept?.get(row);
    const found = known ?? area.strip(row);
    if (!known && isWide(found)) (kept ??= new WeakMap()).set(row, found);
    return found;
  };
  return { ...area, strip };
}

function charsRange(row: Row, [first, length = Infinity]: readonly [number, number?]): [start: number, end: number] {
  const start = row.advance(row.start, first);
  return [start, row.advance(start, length)];
}

export function charsCell(row: Row, chars: readonly [number, number?]): Strip {
  const cells = new Cells();
  cells.pushTrimmed(row.bytes, ...charsRange(row, chars));
  return new Strip(cells);
}

/** Moves the left edge as a field's `label`, `chars` and `col` say. */
export function fromLeftEdge(plan: FieldPlan, outer: Area, label: LabelHit | undefined): Area {
  const { chars, col, cols, fields, wrap } = plan.field;
  const { cutter, header, start } = outer;
  let { strip, isBlank, labelRow } = outer;
  if (label) {
    labelRow = start;
    strip = (row) => (row.number === start ? label.strip : new Strip(cutRow(row, cutter), label.column));
    isBlank = (row) => (row.number === start ? !chars && label.strip.filledCount === 0 : outer.isBlank(row));
  }
  if (chars) {
    const isSplit =
      cols !== undefined ||
      col !== undefined ||
      fields ||
      wrap ||
      (plan.field.join !== undefined && plan.field.rows === undefined);
    strip = isSplit
      ? (row) => new Strip(cutRange(row, cutter, ...charsRange(row, chars)))
      : (row) => charsCell(row, chars);
  }
  const column = header?.columns[plan.id];
  const whole = column !== undefined && !plan.field.split ? header!.strip : strip;
  const offset = column ?? (typeof col === 'number' ? col : 0);
  if (offset !== 0 || whole !== strip)
    strip = (row) => (wrap && row.number !== start ? whole(row) : whole(row).from(offset));
  return strip === outer.strip ? outer : { ...outer, strip, isBlank, labelRow: offset === 0 ? labelRow : undefined };
}

/** Moves the right edge as `cols` says. `count` is its number, if it has one. */
export function toRightEdge(plan: FieldPlan, area: Area, count: number | undefined): Area {
  const { cols } = plan.field;
  const { header, cutter } = area;
  const picks = header?.picks[plan.id];
  if (picks) return { ...area, strip: (row) => header.strip(row).pick(picks) };
  if (count !== undefined) {
    const strip = (row: Row) => area.strip(row).limit(count);
    return { ...area, strip, countedStrip: area.strip === area.wholeStrip ? strip : undefined };
  }
  if (cols === undefined || cols === 'rest') return area;
  const strip = (row: Row) => {
    const whole = area.strip(row);
    if (cols === 'others') return whole.pick(otherColumns(plan, whole.count));
    let end = 0;
    while (end < whole.count && !endsCols(plan, whole.text(end, row, cutter))) end++;
    return whole.limit(end);
  };
  return { ...area, strip };
}

/** Whether this cell is the one at which `cols` with `until` or `while` stops. */
export function endsCols({ field: { cols }, tests }: FieldPlan, text: string): boolean {
  return typeof cols === 'object' && tests.cols !== undefined && meetsText(tests.cols, text) === 'until' in cols;
}

/** The columns, of so many, that no sibling names by its position, or by its header in `named`. */
export function otherColumns(plan: FieldPlan, width: number, named?: Pick<Header, 'columns' | 'picks'>): number[] {
  const taken = new Set<number>();
  const note = (sibling: FieldPlan, base: number) => {
    const { col = 0, cols, chars, label, split, from, template } = sibling.field;
    if (cols === 'others' || chars || label || split || from || template !== undefined) return;
    const picks = named?.picks[sibling.id];
    if (picks) return picks.forEach((column) => taken.add(column));
    const byPosition =
      typeof col === 'number' && sibling.headers.length === 0 ? (col < 0 ? width + col : base + col) : undefined;
    const first = named?.columns[sibling.id] ?? byPosition;
    if (first === undefined || first < 0 || (typeof cols === 'object' && 'headers' in cols)) return;
    if (sibling.shape === 'object') return sibling.children.forEach((child) => note(child, first));
    const end = typeof cols === 'number' ? first + cols : cols === 'rest' ? width : first + 1;
    for (let column = first; column < Math.min(end, width); column++) taken.add(column);
  };
  plan.owner.children.forEach((sibling) => note(sibling, 0));
  return Array.from({ length: Math.max(0, width) }, (_, column) => column).filter((column) => !taken.has(column));
}

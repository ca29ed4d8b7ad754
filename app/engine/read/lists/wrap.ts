// `wrap`: the cells of a block in reading order, laid out anew wherever the lines break.
import { endsAtMatch, type FieldPlan } from '../../plan/plan.ts';
import { Cells } from '../../split/cells.ts';
import type { Cutter } from '../../split/cutter.ts';
import { Content, NOT_ASCII, Row, WRAPPED, type Place } from '../../split/rows/row.ts';
import type { Strip } from '../../split/strip.ts';
import { toBytes } from '../../text/bytes.ts';
import { watchPlace } from '../complete/beside.ts';
import { wholeRows, type Area } from '../place/area.ts';
import { RowCursor, type Block, type Found } from '../place/block.ts';
import { endsCols } from '../place/edges.ts';
import { END, WAIT } from '../place/window.ts';
import { moreCells, tooFew } from '../problems/findings.ts';
import type { Run } from '../run.ts';
import type { Raw, Target, Walk } from '../scope.ts';
import type { Task } from '../task.ts';
import { readCell } from '../value/cell.ts';
import { NEEDS_LOOKAHEAD } from '../value/format-choices.ts';

/** Steps through the cells of a block in reading order. */
class CellStream {
  readonly rows: RowCursor;
  row: Row | undefined = undefined;
  strip: Strip | undefined = undefined;
  /** The next cell of the strip. */
  index: number;
  private count = 0;
  private readonly area: Area;

  constructor(run: Run, area: Area, row: number, cell: number) {
    this.area = area;
    this.rows = new RowCursor(run.window, area.block, row);
    this.index = cell;
  }

  get hasCellsInRow(): boolean {
    return this.index < this.count;
  }

  /** Moves on to a row with a cell left, unless the block ends or the row is not loaded. */
  isReady(): boolean {
    while (!this.hasCellsInRow) {
      const row = this.rows.take();
      if (!row) return false;
      const strip = this.area.strip(row);
      if (this.area.isBlank(row)) continue;
      if (this.row) this.index = 0;
      [this.row, this.strip, this.count] = [row, strip, strip.filledCount];
    }
    return true;
  }

  *wait(): Task<boolean> {
    while (!this.isReady()) {
      if (this.rows.hasEnded) return false;
      yield this.rows.number;
    }
    return true;
  }

  get text(): string {
    return this.strip!.text(this.index, this.row!, this.area.cutter);
  }

  get place(): Place {
    return this.strip!.place(this.index, this.row!);
  }
}

/** A list or a matrix of wrapped values. */
export function* walkWrapped(run: Run, walk: Walk): Task {
  const { plan, scope, area, width } = walk;
  const hasRows = plan.rows.kind !== 'none';
  const isMatrix = hasRows && plan.cols.kind !== 'none';
  const cells = new CellStream(run, area, walk.row, walk.cell);
  const inItem = isMatrix ? (width ?? Infinity) : 1;
  const limit = Math.min(walk.limit, !hasRows ? (width ?? Infinity) : inItem === 0 ? 0 : Infinity);
  let isClosed = false;
  while (walk.index < limit && !(isClosed && !isMatrix) && (cells.isReady() || (yield* cells.wait()))) {
    walk.cell = cells.index;
    walk.first ??= cells.row;
    run.beginItem(walk, cells.row!.number);
    const values: Raw[] = [];
    for (
      isClosed = false;
      !isClosed && values.length < inItem && (cells.isReady() || (yield* cells.wait()));
      cells.index++
    ) {
      if (isMatrix) walk.column = values.length;
      isClosed = endsAtMatch(plan.cols) && endsCols(plan, cells.text);
      if (isClosed) {
        run.read(cells.row!, plan, scope);
        run.coverage?.coverPlace(cells.place);
      } else {
        let value;
        while (
          (value = readCell(run, plan, scope, area, cells.row!, cells.strip!, cells.index, walk)) === NEEDS_LOOKAHEAD
        )
          yield cells.row!.number;
        values.push(value);
      }
    }
    walk.column = -1;
    walk.last = cells.row;
    if (isMatrix && values.length < (width ?? 0)) reportShort(run, walk, values.length, cells.row);
    if (isMatrix || !isClosed) run.endItem(walk, isMatrix ? values : values[0]);
    if (run.pauses(walk)) yield cells.row!.number;
  }
  walk.row = cells.row ? cells.row.number + 1 : walk.row;
  if (!hasRows && walk.index < (width ?? 0)) reportShort(run, walk, walk.index, cells.row);
  if (cells.hasCellsInRow && !isClosed && walk.index > 0) suspectCell(run, { plan, scope }, cells.place);
}

/** A count has ended a wrapped list before this cell. That is a problem, unless another field reads the cell. */
function suspectCell(run: Run, target: Target, place: Place): void {
  const { name, isComplete } = target.plan;
  if (isComplete === false) return;
  // A pass with no coverage, as when inference tries a rule, cannot learn what other fields read, and so reports at once.
  if (run.coverage) watchPlace(run.coverage, target, place, moreCells(name));
  else if (run.isLookahead) run.report(moreCells(name), target, place, false);
}

/** For wrapped records that a count has ended: the next filled cell of the row in which their last one stands. */
export function suspectRestOfRow(run: Run, target: Target, area: Area, { row, end }: Place): void {
  if (area.isWrapped) return;
  const strip = area.strip(row);
  for (let index = 0; index < strip.count; index++) {
    const place = strip.place(index, row);
    if (strip.isFilled(index) && place.start >= end) return suspectCell(run, target, place);
  }
}

function reportShort(run: Run, { plan, scope, width }: Walk, found: number, row: Row | undefined): void {
  run.report(tooFew('too-few-cols', 'value', width!, found), { plan, scope }, row?.origin(row.end, row.end));
}

/** A row that `wrap` has laid out, for fields to be placed in. Its text is that of its cells, a blank between them. */
class WrappedRow extends Row {
  readonly ranges = new Cells();
  private readonly places: Place[];

  constructor(texts: string[], places: Place[], number: number) {
    const bytes = toBytes(texts.join(' '));
    super(new Content(bytes), 0, bytes.length, number, places[0]!.row.line, NOT_ASCII | WRAPPED);
    this.places = places;
    texts.reduce((start, text) => {
      const end = start + toBytes(text).length;
      this.ranges.push(start, end);
      return end + 1;
    }, 0);
  }

  override origin(start: number): Place {
    let [low, high] = [0, this.places.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ranges.end(middle) >= start) high = middle;
      else low = middle + 1;
    }
    return this.places[low]!;
  }
}

const AS_WRAPPED: Cutter = {
  marks: '',
  cut(row, from, to, cells) {
    const { ranges } = row as WrappedRow;
    for (let index = 0; index < ranges.count; index++) {
      const [start, end] = [ranges.start(index), ranges.end(index)];
      if (start >= from && end <= to) cells.push(start, end);
    }
  },
};

/** The laid-out rows of a field with `wrap` and `fields`, made as they are asked for. */
export class WrappedBlock implements Block {
  readonly area: Area;
  private readonly run: Run;
  private readonly cells: CellStream;
  private readonly plan: FieldPlan;
  private readonly width: number;
  private made: WrappedRow[] = [];
  private first = 0;
  private open: { texts: string[]; places: Place[] } = { texts: [], places: [] };

  constructor(run: Run, plan: FieldPlan, area: Area, width: number | undefined) {
    this.run = run;
    this.cells = new CellStream(run, area, area.start, 0);
    this.plan = plan;
    this.width = width ?? (plan.cols.kind === 'none' ? 1 : Infinity);
    this.area = wholeRows({ block: this, start: 0, header: undefined, isWrapped: true }, AS_WRAPPED);
  }

  at(number: number): Found {
    const { run, cells, plan } = this;
    while (number >= this.first + this.made.length) {
      const { texts, places } = this.open;
      const isReady = this.width > 0 && cells.isReady();
      if (!isReady && this.width > 0 && !cells.rows.hasEnded) return WAIT;
      if (!isReady && texts.length === 0) return END;
      const isClosed = !isReady || endsCols(plan, cells.text);
      if (isReady) run.meet(cells.row!);
      if (isReady && isClosed) run.coverage?.coverPlace(cells.place);
      if (!isClosed || texts.length === 0) places.push(cells.place);
      if (!isClosed) texts.push(cells.text);
      cells.index++;
      if (isClosed || texts.length >= this.width) {
        this.made.push(new WrappedRow(texts, places, this.first + this.made.length));
        this.open = { texts: [], places: [] };
      }
    }
    return this.made[number - this.first] ?? END;
  }

  /** Where in the file the last cell of one of these rows stands. */
  endOf(number: number): Place | undefined {
    return this.made[number - this.first]?.origin(Infinity);
  }

  /** Lets go of its rows before this one, and tells which row of the file is still needed. */
  release(number: number): number {
    const count = Math.max(0, Math.min(number - this.first, this.made.length - 1));
    this.made = this.made.slice(count);
    this.first += count;
    const oldest = this.made[0]?.origin(0) ?? this.open.places[0];
    return oldest?.row.number ?? this.cells.row?.number ?? this.cells.rows.number;
  }
}

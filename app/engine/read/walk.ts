import type { FieldPlan } from '../plan/plan.ts';
import type { Place, Row } from '../split/rows/row.ts';
import type { Totals } from './complete/totals.ts';
import type { Area } from './place/area.ts';
import type { Run } from './run.ts';
import { Streamed, type Raw, type Scope } from './scope.ts';
import type { Task } from './task.ts';

const MAX_ROW_BYTES_KEPT = 2048;

/** A row keeps its whole page in memory, and the editor has a checkpoint for each page. */
const keptCopy = (row: Row | undefined) =>
  row && row.end - row.start <= MAX_ROW_BYTES_KEPT ? row.detached() : undefined;

export type WalkBody = (run: Run, walk: Walk) => Task;

/** How far the reading of one list has come. A copy made at the start of an item is a checkpoint: it can be resumed. */
export class Walk {
  readonly plan: FieldPlan;
  readonly scope: Scope;
  /** A table's changes if its header comes again in another order. */
  area: Area;
  private readonly body: WalkBody;
  /** The item being read, counting dropped records too, and in a matrix the place in its row. */
  index = 0;
  column = -1;
  /** The most items, and the cells wanted in each row. */
  limit = Infinity;
  width: number | undefined = undefined;
  /** The row at which the item starts, and under `wrap` the cell. */
  row: number;
  cell = 0;
  /** The first row of the first item, and the last row of the last. */
  first: Row | undefined = undefined;
  last: Row | undefined = undefined;
  /** For items of one row: that of the item before, or for the first, if it is asked for, that of the next. */
  neighbour: Row | undefined = undefined;
  /** Only in a complete list of numbers. */
  totals: Totals | undefined = undefined;
  /** The cells that it reads need not be noted one by one. */
  isCovered = false;
  /** Items given so far. They are kept here unless the sink takes them one by one. */
  length = 0;
  private items: Raw[] | undefined;
  /** Under `join`, the filled cells, and where the first is. */
  joined: { texts: string[]; place?: Place } | undefined = undefined;
  /** By field: the values before for `fillDown`, and those seen for `unique` and `keyBy`. */
  private previousValues: Map<FieldPlan, Raw[]> | undefined;
  private seenValues: Map<FieldPlan, Set<unknown>[]> | undefined;

  constructor(plan: FieldPlan, scope: Scope, area: Area, body: WalkBody, isStreamed: boolean) {
    this.plan = plan;
    this.scope = scope;
    this.area = area;
    this.body = body;
    this.row = area.start;
    this.items = isStreamed ? undefined : [];
  }

  run(run: Run): Task {
    return this.body(run, this);
  }

  /** Says that an item starts at this row. */
  begin(run: Run, row: number): void {
    this.row = row;
    run.trace?.begin(this);
  }

  /** Ends an item, and gives it unless it is dropped. */
  end(run: Run, item: Raw, isKept = true): void {
    this.totals?.add(run, item);
    this.index++;
    if (!isKept || this.joined) return;
    if (this.items) this.items.push(item);
    else run.sink.item(this.plan, item, this.scope, this.last);
    this.length++;
  }

  /** Whether to yield now. One row may give millions of items, which must not pile up in the sink. */
  pauses(run: Run): boolean {
    return this.index % run.reading.rowSource.text.chunkBytes === 0 && (run.window.wantsPause = true);
  }

  get result(): Raw {
    return this.items ?? new Streamed(this.length);
  }

  previous(field: FieldPlan): Raw[] {
    const values = (this.previousValues ??= new Map<FieldPlan, Raw[]>()).get(field) ?? [];
    this.previousValues.set(field, values);
    return values;
  }

  /** Notes a value, and tells whether it is new. A Set holds 16 million at most, so there may be several. */
  isNew(field: FieldPlan, value: unknown): boolean {
    const sets = (this.seenValues ??= new Map<FieldPlan, Set<unknown>[]>()).get(field) ?? [];
    this.seenValues.set(field, sets);
    if (sets.some((set) => set.has(value))) return false;
    if ((sets.at(-1)?.size ?? Infinity) >= 2 ** 23) sets.push(new Set());
    sets.at(-1)!.add(value);
    return true;
  }

  /** A walk that starts at the current item and streams. It does not know which values came before that. */
  checkpoint(): Walk {
    const copy = new Walk(this.plan, this.scope.copy(), this.area, this.body, true);
    const { index, limit, width, row, cell, length } = this;
    Object.assign(copy, { index, limit, width, row, cell, length, joined: this.joined && { texts: [] } });
    copy.first = keptCopy(this.first);
    copy.last = keptCopy(this.last);
    for (const [field, values] of this.previousValues ?? []) Object.assign(copy.previous(field), values);
    return copy;
  }
}

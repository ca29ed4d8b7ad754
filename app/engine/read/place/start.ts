// Where a block starts: `row` and `label`.
import type { FieldPlan } from '../../plan/plan.ts';
import type { Row } from '../../split/rows/row.ts';
import { placeOf, type Run } from '../run.ts';
import type { Scope } from '../scope.ts';
import type { Task } from '../task.ts';
import type { Area } from './area.ts';
import { RowCursor } from './block.ts';
import type { LabelHit } from './label.ts';

export interface Start {
  /** None if the block starts just past the last row, as a list may. */
  row: Row | undefined;
  number: number;
  label?: LabelHit;
}

export function* findStart(
  run: Run,
  plan: FieldPlan,
  scope: Scope,
  area: Area,
): Task<Start | 'missing-row' | 'missing-label'> {
  const start = yield* findRow(run, plan, scope, area);
  if (!start || !plan.label) return start ?? 'missing-row';
  if (run.deadEnds.has(plan, 'label', area, start.number)) return 'missing-label';
  let label: LabelHit | undefined;
  const row = yield* new RowCursor(run, area.block, start.number).find(
    (row) => !!(label = plan.label!(row, area.cutter)),
  );
  if (!row || !label) {
    run.deadEnds.add(plan, 'label', area, start.number);
    return 'missing-label';
  }
  run.read(row, plan, scope);
  run.trace?.mark('anchor', { plan, scope }, row.origin(label.start, label.end));
  // With the `:` or `=` that closes it.
  const valueStart = label.strip.has(0) ? label.strip.cells.start(label.strip.column(0)) : row.end;
  run.coverage?.coverPlace(row.origin(label.start, Math.max(label.end, valueStart)));
  return { row, number: row.number, label };
}

function* findRow(run: Run, plan: FieldPlan, scope: Scope, area: Area): Task<Start | undefined> {
  const { row = 0 } = plan.field;
  const offset = typeof row === 'number' ? row : (row.offset ?? 0);
  const end = plan.after ? yield* endOf(plan, plan.after, scope, area, offset < 0) : -1;
  const from = Math.max(area.start, end + 1);
  if (run.deadEnds.has(plan, 'row', area, from)) return undefined;
  const start = yield* seekRow(run, plan, scope, area, end);
  if (start === 'past-the-end') run.deadEnds.add(plan, 'row', area, from);
  return typeof start === 'object' ? start : undefined;
}

/** Only a search that runs past the end is sure to fail from further down too. */
type Sought = Start | 'past-the-end' | 'before-the-start';

/** `end` is the last row of the field that it comes after, or -1. */
function* seekRow(run: Run, plan: FieldPlan, scope: Scope, area: Area, end: number): Task<Sought> {
  const { row = 0 } = plan.field;
  const isFilled = (row: Row) => !area.isBlank(row);
  if (typeof row === 'number') {
    const rows = new RowCursor(run, area.block, area.start);
    if (row >= 0) return yield* stepDown(rows, row);
    const last = yield* search(rows, isFilled, { nth: -1, back: -row - 1 });
    return last?.start ? startAt(last.start) : 'past-the-end';
  }
  const { offset = 0 } = row;
  // A search that may step back, or that follows a field outside this block, cannot jump.
  const from = offset < 0 || !plan.after?.isInside(plan.parent!) ? area.start : Math.max(area.start, end + 1);
  const { find } = plan.tests;
  const test = (row: Row) => row.number > end && (find ? run.meets(find, row, area.cutter) : isFilled(row));
  const rows = new RowCursor(run, area.block, from);
  const nth = ('nth' in row && row.nth) || 1;
  const found = yield* search(rows, test, { nth, back: Math.max(0, -offset) });
  if (!found) return find || offset !== 0 ? 'past-the-end' : { row: undefined, number: rows.number };
  if (find) run.trace?.mark('anchor', { plan, scope }, placeOf(found.match));
  if (offset <= 0)
    return found.start ? startAt(found.start) : nth < 0 && !plan.after ? 'past-the-end' : 'before-the-start';
  return yield* stepDown(new RowCursor(run, area.block, found.match.number + 1), offset - 1);
}

const startAt = (row: Row): Start => ({ row, number: row.number });

function* stepDown(rows: RowCursor, count: number): Task<Sought> {
  for (; ; count--) {
    const row = rows.take() ?? (yield* rows.wait());
    if (count === 0) return row ? startAt(row) : { row, number: rows.number };
    if (!row) return 'past-the-end';
  }
}

/** The `nth` row that meets a test, and the row that lies `back` rows above it. It keeps only those that may yet be these. */
function* search(rows: RowCursor, test: (row: Row) => boolean, { nth, back }: { nth: number; back: number }) {
  const above = new LastFew<Row>(back + 1);
  const found = new LastFew<{ match: Row; start: Row | undefined }>(Math.max(1, -nth));
  const keep = () =>
    Math.min(
      (found.oldest?.start ?? found.oldest?.match)?.number ?? Infinity,
      back > 0 ? (above.oldest?.number ?? Infinity) : Infinity,
    );
  for (let row, count = 0; (row = rows.take() ?? (yield* rows.wait(keep())));) {
    above.push(row);
    if (!test(row) || ++count < nth) continue;
    found.push({ match: row, start: above.isFull ? above.oldest : undefined });
    if (nth > 0) break;
  }
  return found.isFull ? found.oldest : undefined;
}

class LastFew<T> {
  private readonly items: T[] = [];
  private readonly size: number;
  private count = 0;

  constructor(size: number) {
    this.size = size;
  }

  push(item: T): void {
    this.items[this.count++ % this.size] = item;
  }

  get isFull(): boolean {
    return this.count >= this.size;
  }

  get oldest(): T | undefined {
    return this.items[this.isFull ? this.count % this.size : 0];
  }
}

/** The last row that an earlier field read, or else the field before it. Waits until that is known. */
function* endOf(plan: FieldPlan, earlier: FieldPlan, scope: Scope, area: Area, keepsAll: boolean): Task<number> {
  const holder = scope.holding(earlier);
  let chain: FieldPlan[] = [];
  for (let field = earlier; field !== holder.plan; field = field.parent!) {
    chain = chain.concat(field.parent!.children.filter(({ id }) => id < field.id || id === earlier.id).reverse());
  }
  const follows = !keepsAll && earlier.isInside(plan.parent!) && !chain.some(({ field }) => field.wrap && field.fields);
  for (;;) {
    const index = chain.findIndex(({ slot }) => holder.ends?.[slot] !== undefined);
    const end = index < 0 ? -1 : holder.ends![chain[index]!.slot]!;
    if (holder.hasAll(index < 0 ? chain : chain.slice(0, index + 1))) return end;
    yield follows ? Math.max(area.start, end + 1) : area.start;
  }
}

// Finds the row at which a block starts: `row` and `label`.
import { isInside, startsAfter, type FieldPlan, type Start } from '../../plan/plan.ts';
import type { LabelHit } from '../../split/label.ts';
import { placeOf, type Row } from '../../split/rows/row.ts';
import type { Run } from '../run.ts';
import type { Scope, Target } from '../scope.ts';
import type { Task } from '../task.ts';
import { lastRowOf } from './after.ts';
import type { Area } from './area.ts';
import { RowCursor } from './block.ts';
import { indexedWords, nextCandidate } from './word-index.ts';

export interface FirstRow {
  /** None if the block starts just past the last row, as a list may. */
  row: Row | undefined;
  number: number;
  label: LabelHit | undefined;
}

const at = (row: Row | undefined, number: number, label?: LabelHit): FirstRow => ({ row, number, label });

/** Only a search that runs past the end is sure to fail from further down too. */
type Sought = FirstRow | 'past-the-end' | 'before-the-start';

export function* findFirstRow(
  run: Run,
  plan: FieldPlan,
  scope: Scope,
  area: Area,
): Task<FirstRow | 'missing-row' | 'missing-label'> {
  const { start, label } = plan;
  const after = startsAfter(plan);
  const end = after ? yield* lastRowOf(after, plan, scope, area) : -1;
  const from = Math.max(area.start, end + 1);
  if (run.deadEnds.has(plan, 'row', area, from)) return 'missing-row';
  const rows = new RowCursor(run.window, area.block, area.start);
  let first: Sought;
  switch (start.kind) {
    case 'top':
    case 'offset': {
      // This is `stepDown`, spelt out to spare nearly every field a generator.
      let row = rows.take() ?? (yield* rows.wait());
      let left = start.kind === 'top' ? 0 : start.rows;
      for (; row && left > 0; left--) {
        left -= rows.skip(left - 1);
        row = rows.take() ?? (yield* rows.wait());
      }
      first = left > 0 ? 'past-the-end' : at(row, row?.number ?? rows.number);
      break;
    }
    case 'from-end': {
      const last = yield* search(rows, (row) => !area.isBlank(row), -1, start.back);
      first = last?.start ? at(last.start, last.start.number) : 'past-the-end';
      break;
    }
    case 'find':
    case 'after':
      first = yield* seekBelow(run, { plan, scope }, start, area, end);
  }
  if (first === 'past-the-end') run.deadEnds.add(plan, 'row', area, from);
  if (typeof first === 'string') return 'missing-row';
  if (!label) return first;

  if (run.deadEnds.has(plan, 'label', area, first.number)) return 'missing-label';
  const words = indexedWords(run.reading.plan, area, label.words);
  rows.number = first.number;
  for (let row; ;) {
    if (words) rows.number = nextCandidate(run.window, words, rows.number);
    if (!(row = rows.take() ?? (yield* rows.wait()))) break;
    const hit = label.find(row, area.cutter);
    if (hit) return atLabel(run, { plan, scope }, row, hit);
  }
  run.deadEnds.add(plan, 'label', area, first.number);
  return 'missing-label';
}

function atLabel(run: Run, target: Target, row: Row, label: LabelHit): FirstRow {
  run.read(row, target.plan, target.scope);
  run.trace?.mark('anchor', target, row.origin(label.start, label.end));
  // The `:` or `=` that closes the label counts as read too.
  const valueStart = label.strip.has(0) ? label.strip.cells.start(label.strip.column(0)) : row.end;
  run.coverage?.coverRange(row, label.start, Math.max(label.end, valueStart));
  return at(row, row.number, label);
}

/** For `find` and `after`. `end` is the last row of the field that the search starts below, or -1. */
function* seekBelow(
  run: Run,
  target: Target,
  start: Extract<Start, { kind: 'find' | 'after' }>,
  area: Area,
  end: number,
): Task<Sought> {
  const { offset, after } = start;
  const find = start.kind === 'find' ? start : undefined;
  const nth = find?.nth ?? 1;
  // A search that may step back, or that follows a field outside this block, must see the rows above too.
  const mayJump = offset >= 0 && after && isInside(after, target.plan.parent!);
  const rows = new RowCursor(run.window, area.block, mayJump ? Math.max(area.start, end + 1) : area.start);
  const test = (row: Row) => row.number > end && (find ? run.meets(find.test, row, area.cutter) : !area.isBlank(row));
  const words = offset >= 0 ? indexedWords(run.reading.plan, area, find?.words) : undefined;
  const skip = words && (() => (rows.number = nextCandidate(run.window, words, rows.number)));
  const found = yield* search(rows, test, nth, Math.max(0, -offset), skip);
  if (!found) return find || offset !== 0 ? 'past-the-end' : at(undefined, rows.number);
  if (find) run.trace?.mark('anchor', target, placeOf(found.match));
  if (offset <= 0)
    return found.start ? at(found.start, found.start.number) : nth < 0 && !after ? 'past-the-end' : 'before-the-start';
  rows.number = found.match.number + 1;
  return yield* stepDown(rows, offset - 1);
}

function* stepDown(rows: RowCursor, count: number): Task<Sought> {
  for (; ; count--) {
    const row = rows.take() ?? (yield* rows.wait());
    if (count === 0) return at(row, row?.number ?? rows.number);
    if (!row) return 'past-the-end';
  }
}

/**
 * The `nth` row that meets a test, from the end if that is negative, and the row that lies `back` rows above it. Only
 * rows that may yet turn out to be one of those two are kept loaded.
 */
function* search(rows: RowCursor, test: (row: Row) => boolean, nth: number, back: number, skip?: () => unknown) {
  const above = new LastFew<Row>(back + 1);
  const found = new LastFew<{ match: Row; start: Row | undefined }>(Math.max(1, -nth));
  const keep = () =>
    Math.min(
      (found.oldest?.start ?? found.oldest?.match)?.number ?? Infinity,
      back > 0 ? (above.oldest?.number ?? Infinity) : Infinity,
    );
  for (let count = 0; ;) {
    skip?.();
    const row = rows.take() ?? (yield* rows.wait(keep()));
    if (!row) break;
    above.push(row);
    if (!test(row) || ++count < nth) continue;
    found.push({ match: row, start: above.isFull ? above.oldest : undefined });
    if (nth > 0) break;
  }
  return found.isFull ? found.oldest : undefined;
}

/** A ring buffer. */
export class LastFew<T> {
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

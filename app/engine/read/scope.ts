// Where a reading stands in the result: a `Scope` for each open record, and a `Walk` for each open list.
import type { JsonPath } from '../layout/tree.ts';
import type { FieldPlan, FormulaInputs, Summary } from '../plan/plan.ts';
import type { Place, Row } from '../split/rows/row.ts';
import type { Accumulator } from '../values/accumulator.ts';
import { BAD } from '../values/operand.ts';
import { addField, newAccumulator } from './formulas/summaries.ts';
import type { Outline } from './lists/outline.ts';
import type { Area } from './place/area.ts';

/**
 * A value as the evaluator keeps it; only its plan tells what it is. A list is an array, or `Streamed`. A record is the
 * array of its slots. An object is `true` or null, since its fields have slots of their own.
 */
export type Raw = unknown;

/**
 * The first slot is filled, or V8 would take a record that starts with numbers for an array of doubles, which is slower
 * here.
 */
export function newSlots(count: number): Raw[] {
  const slots = new Array<Raw>(count);
  if (count > 0) slots[0] = undefined;
  return slots;
}

/** Stands for a list whose items went to the sink. */
export class Streamed {
  readonly length: number;

  constructor(length: number) {
    this.length = length;
  }
}

/** What a record keeps beside its values, for formulas. */
interface Notes {
  /** The slots of the fields that have had an error. */
  bad: Set<number>;
  /** By slot. */
  places: Map<number, Place>;
  /** What has been gathered of the lists that are finished. */
  gathered: Map<Summary, Accumulator>;
}

/** One record while it is read, or the whole result. */
export class Scope implements FormulaInputs {
  readonly plan: FieldPlan;
  readonly outer: Scope | undefined;
  /** By slot. A field that is not finished has `undefined`. */
  values: Raw[];
  /** By slot, the last row that each field has read so far. */
  ends: (number | undefined)[] | undefined = undefined;
  index: number;
  line: number;
  readonly walk: Walk | undefined;
  hasError = false;
  /** The record has been reported as too short, so its missing cells and rows are not reported one by one. */
  isShort = false;
  hasBadCount = false;
  private notes: Notes | undefined = undefined;
  /** The rows that were reported to fail the pattern of their split, 32 to a key. */
  private failedRows: Map<number, number> | undefined = undefined;

  constructor(plan: FieldPlan, outer?: Scope, index = 0, line = 1, walk?: Walk) {
    this.plan = plan;
    this.outer = outer;
    this.values = newSlots(plan.slots);
    this.index = index;
    this.line = line;
    this.walk = walk;
  }

  /** This record, or the enclosing one that keeps the field. */
  holding(field: FieldPlan): Scope {
    return this.plan === field.owner ? this : this.outer!.holding(field);
  }

  valueOf(field: FieldPlan): Raw {
    return this.holding(field).values[field.slot];
  }

  hasAll(fields: readonly FieldPlan[]): boolean {
    for (const field of fields) if (this.valueOf(field) === undefined) return false;
    return true;
  }

  /** For a fast path, which uses one scope for all its records. */
  reuse(values: Raw[], index: number, line: number): this {
    this.values = values;
    this.index = index;
    this.line = line;
    this.hasError = false;
    this.notes = undefined;
    return this;
  }

  /** Made on first use. */
  get ownNotes(): Notes {
    return (this.notes ??= { bad: new Set(), places: new Map(), gathered: new Map() });
  }

  markBad(field: FieldPlan): void {
    if (field.isNamed || field.shape === 'object') this.ownNotes.bad.add(field.slot);
  }

  isBad(field: FieldPlan): boolean {
    const { notes, isShort, values } = this.holding(field);
    return (isShort && values[field.slot] === null) || (notes !== undefined && notes.bad.has(field.slot));
  }

  /** Only for a field that `notesPlace`. */
  placeOf(field: FieldPlan): Place | undefined {
    return this.holding(field).notes?.places.get(field.slot);
  }

  previous(field: FieldPlan): unknown {
    return this.walk!.before[field.slot];
  }

  /** Of the list at this depth of the summary's lists, which lies in this record or further out. */
  gathered(summary: Summary, depth = 0): Accumulator {
    const list = summary.lists[depth];
    const isUnknown = list && (this.valueOf(list) === undefined || this.isBad(list));
    const known = list && !isUnknown && this.holding(list).notes?.gathered.get(summary);
    if (known) return known;
    const accumulator = newAccumulator(summary);
    if (isUnknown) accumulator.failure = BAD;
    if (!list) addField(accumulator, summary, this);
    return accumulator;
  }

  /** Notes that a field, and so the objects around it, has read up to this row. */
  reach(field: FieldPlan, row: number): void {
    const ends = (this.ends ??= []);
    for (let plan = field; plan !== this.plan; plan = plan.parent!)
      ends[plan.slot] = Math.max(ends[plan.slot] ?? -1, row);
  }

  /** Notes that a row fails its split's pattern, and tells whether that is news. */
  isNewlyFailed(row: number): boolean {
    const rows = (this.failedRows ??= new Map<number, number>());
    const [key, bit] = [Math.floor(row / 32), 1 << (row % 32)];
    const bits = rows.get(key) ?? 0;
    rows.set(key, bits | bit);
    return (bits & bit) === 0;
  }

  /** The place of a field's value in the result, or of this record. */
  pathTo(field: FieldPlan): JsonPath {
    const own = this.outer ? [...this.outer.pathTo(this.plan), this.index] : [];
    return [...own, ...field.node.path.slice(this.plan.node.path.length)];
  }

  /** The same record, but for the last rows of its fields. */
  withOwnEnds(): Scope {
    return Object.assign(Object.create(this) as object, { ends: [], notes: this.ownNotes }) as unknown as Scope;
  }

  /** A copy that a replay may write to. */
  copy(): Scope {
    const copy = new Scope(this.plan, this.outer, this.index, this.line, this.walk);
    copy.values = [...this.values];
    const { notes } = this;
    copy.notes = notes && { bad: new Set(notes.bad), places: new Map(), gathered: notes.gathered };
    return copy;
  }
}

const NO_VALUES: Raw[] = [];
const MAX_ROW_BYTES_KEPT = 2048;

/** A row holds on to its whole page, and the editor keeps a checkpoint for each page: so a checkpoint gets a copy. */
const keptCopy = (row: Row | undefined) =>
  row && row.end - row.start <= MAX_ROW_BYTES_KEPT ? row.detached() : undefined;

/** How far the reading of one list has come. A copy made at the start of an item is a checkpoint: it can be resumed. */
export class Walk {
  readonly plan: FieldPlan;
  readonly scope: Scope;
  /** It is replaced if the table's header comes again in another order. */
  area: Area;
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
  /** The row with which `isCutShort` compares the current one: the item above, or for the first item the one below. */
  neighbour: Row | undefined = undefined;
  /** In a complete list of numbers, it sees each item, to find a row of totals. */
  totals: { add(item: Raw, isKept: boolean): void } | undefined = undefined;
  /** One for each of the list's summaries. A resumed list has none, since only its items are asked for. */
  accumulators: Accumulator[] | undefined = undefined;
  /** By slot, the values that `PREVIOUS` names in the record before. */
  before: Raw[] = NO_VALUES;
  outline: Outline | undefined = undefined;
  /** See `Scope.reuse`. */
  fastRecord: Scope | undefined = undefined;
  /** The list accounts for whole rows, so the cells that it reads need not be noted one by one. */
  isCovered = false;
  /** Items given so far. They are kept here unless the sink takes them one by one. */
  length = 0;
  readonly items: Raw[] | undefined;
  /** Under `join`, the filled cells, and where the first is. */
  joined: { texts: string[]; place?: Place } | undefined = undefined;
  /** By field: the values before for `fillDown`, and those seen for `unique` and `keyBy`. */
  private previousValues: Map<FieldPlan, Raw[]> | undefined = undefined;
  private seenValues: Map<FieldPlan, Set<unknown>[]> | undefined = undefined;

  constructor(plan: FieldPlan, scope: Scope, area: Area, isStreamed: boolean) {
    this.plan = plan;
    this.scope = scope;
    this.area = area;
    this.row = area.start;
    this.items = isStreamed ? undefined : [];
    if (plan.remembered.length > 0) this.before = newSlots(plan.slots);
  }

  get result(): Raw {
    return this.items ?? new Streamed(this.length);
  }

  previous(field: FieldPlan): Raw[] {
    const values = (this.previousValues ??= new Map<FieldPlan, Raw[]>()).get(field) ?? [];
    this.previousValues.set(field, values);
    return values;
  }

  /** Notes a value, and tells whether it is new. One Set holds 16 million values at most, so there may be several. */
  isNew(field: FieldPlan, value: unknown): boolean {
    const sets = (this.seenValues ??= new Map<FieldPlan, Set<unknown>[]>()).get(field) ?? [];
    this.seenValues.set(field, sets);
    if (sets.some((set) => set.has(value))) return false;
    if ((sets.at(-1)?.size ?? Infinity) >= 2 ** 23) sets.push(new Set());
    sets.at(-1)!.add(value);
    return true;
  }

  /**
   * A copy that can be resumed at the current item. It streams its items, and forgets what `unique` and `keyBy` have
   * seen.
   */
  checkpoint(): Walk {
    const copy = new Walk(this.plan, this.scope.copy(), this.area, true);
    const { index, limit, width, row, cell, length } = this;
    Object.assign(copy, { index, limit, width, row, cell, length, joined: this.joined && { texts: [] } });
    if (this.before !== NO_VALUES) copy.before = [...this.before];
    copy.outline = this.outline?.copy();
    copy.first = keptCopy(this.first);
    copy.last = keptCopy(this.last);
    for (const [field, values] of this.previousValues ?? []) Object.assign(copy.previous(field), values);
    return copy;
  }
}

/** What a problem or a mark is about: a field in one record, and for a list of values the walk that knows the item. */
export interface Target {
  plan: FieldPlan;
  scope: Scope;
  walk?: Walk;
}

export function pathOf({ plan, scope, walk }: Target): JsonPath {
  const inList = !walk || walk.joined ? [] : walk.column < 0 ? [walk.index] : [walk.index, walk.column];
  return [...scope.pathTo(plan), ...inList];
}

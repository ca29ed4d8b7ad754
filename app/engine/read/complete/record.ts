// Text inside a record that none of its fields reads.
import type { FieldPlan, Tag } from '../../plan/plan.ts';
import type { Cutter } from '../../split/cutter.ts';
import type { MatchFinder } from '../../split/match.ts';
import { placeOf, type Place, type Row } from '../../split/rows/row.ts';
import type { Strip } from '../../split/strip.ts';
import { skipBlanks } from '../../text/bytes.ts';
import { headerAbove, type Area } from '../place/area.ts';
import { charsRange, columnOf, endsCols } from '../place/edges.ts';
import { leftInRecord } from '../problems/findings.ts';
import { isFurniture } from '../problems/lookalike.ts';
import type { Run } from '../run.ts';
import type { Target, Walk } from '../scope.ts';
import { unreadIn, type Spans, type Watch } from './coverage.ts';

/** Watches all the rows of one record. `bounds.end` is the row past it, or Infinity until that is known. */
export class RecordWatch implements Watch {
  readonly target: Target;
  readonly from: number;
  readonly isOfRecord = true;
  private readonly run: Run;
  private readonly area: Area;
  private readonly bounds: { end: number };

  constructor(run: Run, target: Target, area: Area, bounds: { end: number }) {
    this.target = target;
    this.from = area.start;
    this.run = run;
    this.area = area;
    this.bounds = bounds;
  }

  get end(): number {
    return this.bounds.end;
  }

  objection(row: Row, read: Spans): ReturnType<Watch['objection']> {
    const place = this.leftIn(row, read);
    return place && { finding: leftInRecord(this.target.plan.name), place };
  }

  private leftIn(row: Row, read: Spans): Place | undefined {
    const { area, run } = this;
    const { met, dropped } = run.coverage!;
    if (isAllRead(row, read)) return;
    if (typeof area.block.at(row.number, run.window) !== 'object' || area.isBlank(row)) return;
    if (read.length === 0 && (dropped.has(row.number) || isFurniture(row))) return;
    const place = leftInRow(this.target.plan, area, row, read, read.length > 0);
    return place && !met.has(row.number) ? placeOf(row) : place;
  }
}

/** A fast test for the usual case: the spans are in order, with only blanks between them. It does not cut the row. */
function isAllRead({ bytes, start, end }: Row, read: Spans): boolean {
  let at = skipBlanks(bytes, start, end);
  for (let index = 0; index < read.length && read[index]! <= at; index += 2)
    at = skipBlanks(bytes, Math.max(at, read[index + 1]!), end);
  return at >= end;
}

/** Notes the tag that opens a record as read. `leftInRow` would find it too, but only after cutting the row. */
export function coverTag({ coverage }: Run, tag: Tag | undefined, row: Row): void {
  if (tag?.kind === 'chars') coverage?.coverPlace(row.origin(...charsRange(row, tag.range)));
}

/** The first text in a row of a record that is not read, has no header of its own, and is no part of a match. */
export function leftInRow(list: FieldPlan, area: Area, row: Row, read: Spans, hasValues = true): Place | undefined {
  const strip = area.strip(row);
  let matched: Spans | undefined;
  for (let index = 0; index < strip.count; index++) {
    if (!strip.isFilled(index)) continue;
    const { start, end } = strip.place(index, row);
    if (!unreadIn(row, start, end, read) || headerAbove(area, row, strip.from(index))) continue;
    matched ??= read.concat(matchedSpans(list, row, area.cutter, hasValues));
    const place = unreadIn(row, start, end, matched);
    if (place && !endsSomeList(list, strip.text(index, row, area.cutter))) return place;
  }
}

const ancestorsOf = ({ parent }: FieldPlan): FieldPlan[] => (parent ? [parent, ...ancestorsOf(parent)] : []);

const endsSomeList = (list: FieldPlan, text: string) =>
  list.descendants.some((plan) => plan.cols.kind === 'until' && endsCols(plan, text));

/**
 * The text by which the layout's matches picked a row, such as its tag. A match with no particular text, such as
 * `type`, accounts for the whole row, but only if no field has read a value from that row.
 */
function matchedSpans(list: FieldPlan, row: Row, cutter: Cutter, hasValues: boolean): Spans {
  const spans: Spans = [];
  for (const find of findersOf(list)) {
    const found = find(row, cutter);
    if (found === true && !hasValues) spans.push(row.start, row.end);
    else if (typeof found === 'object') spans.push(...found);
  }
  return spans;
}

const finders = new WeakMap<FieldPlan, MatchFinder[]>();

/** The match finders of the list, of the fields around it and of the fields inside it. */
function findersOf(list: FieldPlan): MatchFinder[] {
  if (!finders.has(list))
    finders.set(
      list,
      [...ancestorsOf(list), list, ...list.descendants].flatMap(({ matchFinders }) => matchFinders),
    );
  return finders.get(list)!;
}

/**
 * The columns that are accounted for in every one-row record: those that a first-row field reads, that have a header,
 * or that hold the tag of `only`. A row with no other filled cell needs no watch. The fast paths take only such rows.
 */
export function accountedColumns({ plan, area }: Walk): Set<number> {
  const read = plan.children.map((child) => (child.fast.kind === 'first-row' ? columnOf(child, area) : undefined));
  const named = area.spansTable ? area.header!.names.flatMap((name, column) => (name ? column : [])) : [];
  const tag = area.cells === 'all' && area.cutter.plainForm ? plan.only?.tag : undefined;
  return new Set(
    [...read, ...named, tag?.kind === 'column' ? tag.column : undefined].filter((column) => column !== undefined),
  );
}

export function isAccountedFor(strip: Strip, columns: Set<number>): boolean {
  for (let index = 0; index < strip.count; index++) if (!columns.has(index) && strip.isFilled(index)) return false;
  return true;
}

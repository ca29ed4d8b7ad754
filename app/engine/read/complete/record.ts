// Text inside a record that none of its fields reads.
import type { Match } from '../../layout/schema/layout.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import type { Cutter } from '../../split/cells.ts';
import { compileFinder } from '../../split/match.ts';
import type { Place, Row } from '../../split/rows/row.ts';
import { skipBlanks } from '../../text/bytes.ts';
import { tokensOf } from '../../text/words.ts';
import { endsCols, type Area, type Strip } from '../place/area.ts';
import { headerAbove } from '../place/header.ts';
import { leftInRecord } from '../problems/findings.ts';
import { isFurniture } from '../problems/lookalike.ts';
import { placeOf, type Run, type Target } from '../run.ts';
import type { Walk } from '../walk.ts';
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
    return place && { finding: leftInRecord(this.target.plan.field.name), place };
  }

  private leftIn(row: Row, read: Spans): Place | undefined {
    const { area, run } = this;
    const { met, dropped } = run.coverage!;
    if (isAllRead(row, read)) return;
    if (typeof area.block.at(row.number, run) !== 'object' || area.isBlank(row)) return;
    if (read.length === 0 && (dropped.has(row.number) || isFurniture(row))) return;
    const place = leftInRow(this.target.plan, area, row, read, read.length > 0);
    return place && !met.has(row.number) ? placeOf(row) : place;
  }
}

/** The usual case, in which the spans follow each other with only blanks between them. It needs no cells. */
function isAllRead({ bytes, start, end }: Row, read: Spans): boolean {
  let at = skipBlanks(bytes, start, end);
  for (let index = 0; index < read.length && read[index]! <= at; index += 2)
    at = skipBlanks(bytes, Math.max(at, read[index + 1]!), end);
  return at >= end;
}

/** Notes the tag that opens a record as read. `leftInRow` would find them too, but only after cutting the row. */
export function coverOpening({ coverage }: Run, list: FieldPlan, row: Row): void {
  const { each } = list.field;
  const match = typeof each === 'object' && 'startsAt' in each ? each.startsAt : undefined;
  const chars = typeof match === 'object' && 'is' in match ? match.chars : undefined;
  if (chars)
    coverage?.coverPlace(
      row.origin(row.advance(row.start, chars[0]), row.advance(row.start, chars[0] + (chars[1] ?? Infinity))),
    );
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
  list.descendants.some(
    (plan) => typeof plan.field.cols === 'object' && 'until' in plan.field.cols && endsCols(plan, text),
  );

/** The words by which a row was found, such as its tag. A match that names no text accounts for a row that gave no value. */
function matchedSpans(list: FieldPlan, row: Row, cutter: Cutter, hasValues: boolean): Spans {
  list.matchFinders ??= [...ancestorsOf(list), list, ...list.descendants].flatMap(({ rowMatches, defaults }) =>
    rowMatches.map((match) => compileFinder(match, defaults)),
  );
  const spans: Spans = [];
  for (const find of list.matchFinders) {
    const found = find(row, cutter);
    if (found === true && !hasValues) spans.push(row.start, row.end);
    else if (typeof found === 'object') spans.push(...found);
  }
  return spans;
}

/** The column that holds the tag of a list's rows, if `only` plainly says which it is. */
function tagColumn(only: Match | undefined): number | undefined {
  if (typeof only === 'string') return tokensOf(only).length === 1 && /^[\p{L}\d]+$/u.test(only) ? 0 : undefined;
  return only && 'is' in only && !only.chars ? (only.col ?? 0) : undefined;
}

/** The column from which a plain field reads, if it counts in the list's own cells. */
export function columnOf({ field, headers, id }: FieldPlan, { area }: Walk): number | undefined {
  if (field.chars) return undefined;
  if (headers.length === 0) return (field.col as number | undefined) ?? 0;
  return area.header!.strip === area.strip ? area.header!.columns[id] : undefined;
}

/**
 * The columns of a one-row record that are accounted for whatever they hold: by a plain field, a header or the tag. A row
 * with no other filled cell needs no watch, and the fast paths take only such rows.
 */
export function accountedColumns(walk: Walk): Set<number> {
  const { plan, area } = walk;
  // A list inside a record is walked again and again, and if it has no header or tag, always in the same way.
  if (!area.header && !plan.field.only) return (plan.readColumns ??= columnsOf(walk));
  return columnsOf(walk);
}

function columnsOf(walk: Walk): Set<number> {
  const { plan, area } = walk;
  const read = plan.children.map((child) => (child.isPlain ? columnOf(child, walk) : undefined));
  const named = area.header?.strip === area.strip ? area.header.names.flatMap((name, col) => (name ? col : [])) : [];
  const tag = area.strip === area.wholeStrip && area.cutter.plainForm ? tagColumn(plan.field.only) : undefined;
  return new Set([...read, ...named, tag].filter((column) => column !== undefined));
}

export function isAccountedFor(strip: Strip, columns: Set<number>): boolean {
  for (let index = 0; index < strip.count; index++) if (!columns.has(index) && strip.isFilled(index)) return false;
  return true;
}

// Text inside a record that none of its fields reads.
import type { Match } from '../../layout/schema.ts';
import { cutRow, type Cutter } from '../../split/cells.ts';
import { matchedRange } from '../../split/match.ts';
import type { Place, Row } from '../../split/row.ts';
import { tokensOf } from '../../text/words.ts';
import { endsCols, type Area, type Strip } from '../area.ts';
import { leftInRecord } from '../findings.ts';
import { headerAbove } from '../header.ts';
import { isFurniture } from '../lookalike.ts';
import type { FieldPlan } from '../plan.ts';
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
    if (read[0]! <= row.start && read[1]! >= row.end) return;
    if (typeof area.block.at(row.number, run) !== 'object' || area.isBlank(row)) return;
    if (read.length === 0 && (dropped.has(row.number) || isFurniture(row))) return;
    const place = leftInRow(this.target.plan, area, row, read, read.length > 0);
    return place && !met.has(row.number) ? placeOf(row) : place;
  }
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
  const cells = cutRow(row, cutter);
  return [...ancestorsOf(list), list, ...list.descendants].flatMap(({ rowMatches }) =>
    rowMatches.flatMap(({ match, test }) => {
      if (!test(row, cutter)) return [];
      const range = matchedRange(match, row, cutter);
      if (!range) return hasValues ? [] : [row.start, row.end];
      // Words that begin a cell stand for all of it, unless the whole row is one cell.
      const isByPlace = cells.count === 1 || (typeof match === 'object' && 'chars' in match);
      for (let index = 0; !isByPlace && index < cells.count; index++)
        if (cells.start(index) < range[1] && cells.end(index) > range[1]) range[1] = cells.end(index);
      return range;
    }),
  );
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
  const read = plan.children.map((child) => (child.isPlain ? columnOf(child, walk) : undefined));
  const named = area.header?.strip === area.strip ? area.header.names.flatMap((name, col) => (name ? col : [])) : [];
  const tag = area.strip === area.wholeStrip && area.cutter.plainForm ? tagColumn(plan.field.only) : undefined;
  return new Set([...read, ...named, tag].filter((column) => column !== undefined));
}

export function isAccountedFor(strip: Strip, columns: Set<number>): boolean {
  for (let index = 0; index < strip.count; index++) if (!columns.has(index) && strip.isFilled(index)) return false;
  return true;
}

// Rows below the end of a list that look like more of it.
import { cutRow, rowTexts } from '../../split/cutter.ts';
import { placeOf, type Row } from '../../split/rows/row.ts';
import { readsAs, typeReader } from '../../values/reader.ts';
import type { Area } from '../place/area.ts';
import { RowCursor } from '../place/block.ts';
import { END } from '../place/window.ts';
import { cutInTwo, moreRows } from '../problems/findings.ts';
import { isFurniture, totalsLabelIn } from '../problems/lookalike.ts';
import type { Run } from '../run.ts';
import type { Target, Walk } from '../scope.ts';
import type { Task } from '../task.ts';
import type { Watch } from './coverage.ts';
import { areAlike, hasValues, kindsOf } from './likeness.ts';

/** Enough for a page break with its footer, header and column titles. Similar rows further down are another list. */
const MAX_STRAY_ROWS = 10;

/** Watches the rows below a complete list. `outer` is the enclosing area, and `from` the first row past the list. */
export class BelowWatch implements Watch {
  readonly target: Target;
  readonly from: number;
  end = Infinity;
  readonly endsAtList = true;
  readonly doubtsNextList: boolean;
  private readonly run: Run;
  private readonly walk: Walk;
  private readonly outer: Area;
  private models: string[] | undefined = undefined;
  /** `strays` counts the filled rows passed so far. `isSetOff` is true once a blank row has been passed. */
  private strays = 0;
  private isSetOff = false;
  /** A row with no number or date that resembles the list's rows. It is reported only if the next row does too. */
  private candidate: Row | undefined = undefined;

  constructor(run: Run, walk: Walk, outer: Area, from: number) {
    this.target = { plan: walk.plan, scope: walk.scope };
    this.from = from;
    this.doubtsNextList = run.coverage!.isGuess && !!walk.plan.table;
    this.run = run;
    this.walk = walk;
    this.outer = outer;
  }

  objection(row: Row): ReturnType<Watch['objection']> {
    const { outer, run, walk, candidate } = this;
    const { only, skip } = walk.plan;
    const { cutter } = walk.area;
    const found = outer.block.at(row.number, run.window);
    if (found === END) this.end = row.number;
    if (typeof found !== 'object' || only?.test(row, cutter) === false || skip?.(row, cutter)) return;
    this.candidate = undefined;
    if (outer.isBlank(row)) return void (this.isSetOff = true);
    const kinds = kindsOf(row, cutter);
    const isInList = run.coverage!.whole.has(row.number);
    const isLike = (isInList ? hasValues(kinds) : !run.coverage!.met.has(row.number)) && this.isLike(row, kinds);
    // Below a blank row, a few words are more likely a footer than one more item.
    const isSure = hasValues(kinds) || !this.isSetOff || !!candidate || (!cutter.cutsWords && kinds.length > 1);
    if (isLike && isSure) {
      this.end = row.number + 1;
      return { finding: (isInList ? cutInTwo : moreRows)(walk.plan.name), place: placeOf(candidate ?? row) };
    }
    if (isLike) this.candidate = row;
    if (++this.strays > MAX_STRAY_ROWS) this.end = row.number;
  }

  private isLike(row: Row, kinds: string): boolean {
    const { plan, area, first, last } = this.walk;
    const { records, wraps, rows } = plan;
    const hasItemInEachRow = !records || records.kind === 'row';
    const { cutter, header } = area;
    if (records?.kind === 'starts-at') return records.test(row, cutter);
    if (!hasValues(kinds) && plan.summed.length > 0 && hasItemInEachRow) return false;
    if (isFurniture(row) || totalsLabelIn(row, cutter) === 'alone') return false;
    if (plan.only) return true;
    const examples = [first, hasItemInEachRow ? last : undefined].filter((one) => !!one);
    const models = (this.models ??= examples.map((one) => kindsOf(one, cutter)));
    if (models.length === 0) {
      if (rows.kind === 'while') return this.strays < 2 && rows.test(row, cutter);
      return hasValues(kinds) && (header ? cutRow(row, cutter).count === header.names.length : /^9+$/.test(kinds));
    }
    const isRagged = wraps || models[0]!.length !== models.at(-1)!.length;
    // Rows of numbers may have any width directly below a ragged list. After a heading, they would be another section.
    if (isRagged && this.strays === 0 && models.every((model) => /^9+$/.test(model))) return /^9+$/.test(kinds);
    if (!hasValues(kinds) && isInCapitals(row) && !examples.some(isInCapitals)) return false;
    return models.some((model) => areAlike(kinds, model, cutter));
  }
}

/** Headings and closing words, such as `END`, are often in capitals. */
const isInCapitals = (row: Row) => !/\p{Ll}/u.test(row.text());

const numbers = typeReader({ type: 'number' });

/**
 * The weaker check for a list with no `complete` setting. It watches only the next row after a list that ends by a
 * count, or the next two after one that ends by `while`.
 */
export function* suspectNextRows(run: Run, { plan, scope, last }: Walk, outer: Area, below: number): Task {
  const { name, rows: extent, only, skip } = plan;
  const isWhile = extent.kind === 'while';
  if (!isWhile && !(extent.kind === 'counted' && last)) return;
  const { cutter } = outer;
  const coverage = run.coverage!;
  const shapeOf = (row: Row) =>
    rowTexts(row, cutter)
      .map((text) => (readsAs(numbers, text) ? '9' : 'a'))
      .join('');
  const isLikeLast = (row: Row) => {
    const shape = cutRow(row, cutter).count === cutRow(last!, cutter).count ? shapeOf(row) : '';
    return shape.includes('9') && shape === shapeOf(last!);
  };
  const rows = new RowCursor(run.window, outer.block, below);
  for (let left = isWhile ? 2 : 1, row; left > 0 && (row = rows.take() ?? (yield* rows.wait())); left--) {
    if (outer.isBlank(row) || only?.test(row, cutter) === false || skip?.(row, cutter)) continue;
    if (isFurniture(row) || totalsLabelIn(row, cutter) === 'alone') continue;
    if (!(isWhile ? extent.test(row, cutter) : isLikeLast(row))) continue;
    coverage.watches.push({
      target: { plan, scope },
      from: row.number,
      end: row.number + 1,
      objection: (same) =>
        coverage.met.has(same.number) ? undefined : { finding: moreRows(name), place: placeOf(same) },
    });
  }
}

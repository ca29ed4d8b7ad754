// The rules for a list that takes some runs of rows, and for a block of numbers.

import { uniqBy } from 'es-toolkit';
import type { Match } from '../../layout/schema/rows.ts';

import { cutRow, type Cutter } from '../../split/cutter.ts';
import { Strip } from '../../split/strip.ts';
import type { Line } from '../lines/line.ts';
import { meets } from '../lines/phrases.ts';
import type { Sample } from '../lines/sample.ts';
import type { Context, Count } from '../samples/context.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { hasPages, pageFurniture } from '../structure/noise.ts';
import { columnsOf } from '../structure/printed.ts';
import type { Run } from '../structure/runs.ts';
import { countsOf } from './counts.ts';
import type { Cutting } from './cutting.ts';
import { testsToLeaveOut } from './matches.ts';
import { rowRules, type RowRule } from './rows.ts';
import { AT_TOP, startsAt, type Start } from './starts.ts';
import { headerRowsOf, headerStarts } from './table.ts';

/** The runs of one list, by the sample that they lie in. The first sample is the one that rules are made from. */
export type Found = Map<Sample, Run[]>;

export interface ListWish {
  found: Found;
  cutter: Cutter;
  /** Given if the list starts at its header. */
  bound?: Cutting;
  counts: Count[];
  /** Where it is not just that the rows of the runs are wanted, and no others. */
  saving?(line: Line): number | undefined;
  /** The lines that are wrapped are no part of its items. */
  hasPlainRows?: boolean;
  /** What each of its rows opens with. */
  tag?: Match;
  /** Those of its first sample, where they are known. */
  starts?: Start[];
}

const MAX_STARTS = 6;
const MAX_MODELS = 50;

export const topOf = ({ rows, leading }: Run) =>
  leading[0] && leading[0].number < rows[0]!.number ? leading[0] : rows[0]!;

export function listStarts(
  context: Context,
  sample: Sample,
  run: Run,
  { cutter, bound }: Pick<ListWish, 'cutter' | 'bound'>,
): Start[] {
  const own = { ...sample, lines: sample.lines.map((line) => line.under(cutter)) };
  return bound
    ? headerStarts(context, own, run.header!.under(cutter), bound)
    : startsAt(context, own, topOf(run).under(cutter), true);
}

/** The cheapest first. A rule that takes just the wanted rows costs what its keys do. */
export function listRules(context: Context, wish: ListWish): RowRule[] {
  const { found, cutter, bound, counts } = wish;
  const runs = [...found.values()].flat();
  const [[home, [first]]] = [...found] as [[Sample, [Run]]];
  const samples = context.samples.map((sample) => ({
    ...sample,
    lines: sample.lines.map((line) => line.under(cutter)),
  }));
  const own = new Set(
    runs.flatMap((run) =>
      (wish.hasPlainRows ? run.rows : [run.rows, run.wrapped, run.leading].flat()).map(({ row }) => row),
    ),
  );
  const saving = (line: Line) => wish.saving?.(line) ?? (own.has(line.row) ? WEIGHTS.row.max : -WEIGHTS.row.max);
  const starts = wish.starts ?? listStarts(context, home, first, wish);
  const title = starts.find((start) => start.title)?.title;

  const models = runs
    .flatMap((run) => run.rows.slice(0, MAX_MODELS))
    .slice(0, MAX_MODELS)
    .map((line) => line.under(cutter));
  // A rule that names the tag need not describe it in each row.
  const tests = wish.tag && [{ match: wish.tag, cost: -WEIGHTS.row.max }];
  const titled = starts.slice(0, MAX_STARTS).map((start) => ({ ...start, title: start.title ?? title }));
  const rules = rowRules([...(tests ? [AT_TOP] : []), ...titled], {
    samples,
    saving,
    models,
    tests: tests || undefined,
    pageBreak: pageBreakIn(context, home, first, models),
    headerRows: bound ? headerRowsOf(first) : 0,
  });

  const sizes = new Map(
    [...found].map(([sample, some]) => [
      sample,
      some.reduce((sum, { rows }) => sum + context.allOf(sample, rows).length, 0),
    ]),
  );
  const stated = counts.length > 0 ? countsOf(counts, sizes, 'rows').slice(0, 2) : [];
  const counted = uniqBy(
    rules.filter(({ keys }) => !keys.only),
    ({ start }) => start,
  ).flatMap((rule) =>
    stated.map(({ count, cost }) => rule.with({ rows: { count: count.name } }, cost - WEIGHTS.rule.anchor)),
  );
  return byCost([...rules, ...counted]);
}

/** The rows that would stand in a list where a page ends, unless they are ignored. Undefined if the file has no pages. */
function pageBreakIn(
  context: Context,
  { file }: Sample,
  { header, heads, rows: [first] }: Run,
  models: Line[],
): Match[] | undefined {
  if ((models[0]!.cutter.separator !== undefined && !columnsOf(models[0])) || !hasPages(context, file))
    return undefined;
  const table = context.roles.get(first!.row)?.table;
  const titles = (header ? heads : (table?.runs.find((run) => run.header)?.heads ?? [])).flatMap((line) =>
    line.isBlank ? [] : (testsToLeaveOut(line, models[0])[0]?.match ?? []),
  );
  return [...pageFurniture(context, context.fileSample(file).lines), ...titles].filter(
    (match) => !models.some(meets(match)),
  );
}

/** How many cells each row of a block has, from a column on. */
export const widthsOf = (context: Context, found: Found, cutter: Cutter, col = 0) =>
  new Map(
    [...found].map(([sample, runs]) => [
      sample,
      runs.flatMap(({ rows }) =>
        context.allOf(sample, rows).map(({ row }) => new Strip(cutRow(row, cutter)).filledCount - col),
      ),
    ]),
  );

/** What it costs to take rows of bare numbers for records, more than for a matrix. Few columns are more likely named ones. */
export function recordsCost(widths: Map<Sample, number[]>): number {
  const all = [...widths.values()];
  const isIrregular = new Set(all.flat()).size > 1;
  const isSquare = all.every((own) => own.length === own[0]) && all[0]!.length > 2;
  return isIrregular || isSquare ? WEIGHTS.row.max : WEIGHTS.table.column * (all[0]![0]! - WEIGHTS.table.namedColumns);
}

// The candidates for which rows a list takes, whatever it takes from each.
import { once, uniqBy } from 'es-toolkit';
import { plural } from '../../layout/message.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { countsOf } from '../candidates/counts.ts';
import { listRules, listStarts, topOf, type Found, type ListWish } from '../candidates/lists.ts';
import { MUST, type RowRule } from '../candidates/rows.ts';
import { fixedStarts, startsAt, type Start } from '../candidates/starts.ts';
import type { Line } from '../lines/line.ts';
import { indexAt, type Sample } from '../lines/sample.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { JUST_THE_SELECTION, type Candidate } from './candidate.ts';
import type { Listing } from './listing.ts';
import { clipped, runsLike, runsTagged, tagOf } from './runs.ts';
import type { Selected } from './selected.ts';

type Cutters = Pick<ListWish, 'cutter' | 'bound' | 'hasPlainRows'>;

/** The cheapest first, and the runs that are wanted in each sample. */
export function rowCandidates(listing: Listing, cutters: Cutters): { candidates: Candidate[]; found: Found } {
  const { selected, run, data } = listing;
  const { context, sample } = selected;
  const starts = listStarts(context, sample, run, cutters);
  const tag = tagOf(selected, run);
  const found = tag ? runsTagged(context, run, tag) : runsLike(selected, run, starts, !!cutters.bound);
  const wish: ListWish = {
    ...cutters,
    found,
    starts,
    tag,
    counts: context.counts,
    saving: savingsFor(selected, found, data),
  };

  const rules = listRules(context, wish);
  const numbered = fixedStarts(context, sample, cutters.bound ? run.header! : topOf(run)).flatMap(
    (start) => rules[0]?.from(start) ?? [],
  );
  const wider = tag
    ? []
    : withFurtherRuns(listing, wish).map((rule) => ({ ...rule, cost: (rules[0]?.cost ?? 0) + WEIGHTS.rule.skip }));
  const candidates = [...rules, ...numbered, ...wider].map((rule) => candidateOf(listing, wish, rule));
  return { candidates: byCost([...candidates, ...justSelected(listing, wish, rules[0])]), found };
}

/** How many items a candidate has in the selection's own file or record. */
export function itemCount({ selected: { context, sample }, run }: Listing, candidate: Candidate): number {
  const parts = new Set([...run.wrapped, ...run.leading].map(({ row }) => row));
  const rows = candidate.taken()[0]!.flatMap(({ line }) => (parts.has(line.row) ? [] : line));
  return context.allOf(sample, rows).length;
}

const linesWanted = ({ found, hasPlainRows }: ListWish, sample: Sample) =>
  found.get(sample)?.flatMap(({ rows, wrapped, leading }) => (hasPlainRows ? rows : [...rows, ...wrapped, ...leading]));

function candidateOf(listing: Listing, wish: ListWish, { start, keys, cost, taken }: RowRule): Candidate {
  const { context } = listing.selected;
  const takenOnce = once(taken);
  const rowsIn = (index: number) => takenOnce()[index] ?? [];
  const isOptional = !context.isFile && context.samples.some((one) => start.indexIn(one) < 0);
  const candidate: Candidate = {
    keys: { ...start.keys, ...(isOptional && { optional: true }), ...keys },
    cost,
    title: start.title,
    taken: () => context.samples.map((_, index) => rowsIn(index).map((line) => ({ line }))),
    fits(index) {
      const wanted = new Set(linesWanted(wish, context.samples[index]!)?.map(({ number }) => number));
      if (wanted.size === 0) return context.isFile ? false : undefined;
      return wanted.size === rowsIn(index).length && rowsIn(index).every(({ number }) => wanted.has(number));
    },
    size: () => plural(itemCount(listing, candidate), 'row'),
  };
  return candidate;
}

/** The rule that also takes the rows of the same table further down. */
function withFurtherRuns({ selected, run, data }: Listing, wish: ListWish): RowRule[] {
  const { context, sample } = selected;
  const isBelow = (line: Line | undefined) =>
    !!line &&
    line.number > run.rows.at(-1)!.number &&
    sample.lines[indexAt(sample.lines, line.number)]?.row === line.row;
  const runs = context.roles.get(run.rows[0]!.row)?.table?.runs ?? [];
  const further = runs.map((other) => clipped(other, sample)).filter(({ rows }) => isBelow(rows[0]));
  const found: Found = new Map([[sample, [run, ...further]]]);
  return further.length > 0
    ? listRules(context.withSamples([sample]), { ...wish, found, saving: savingsFor(selected, found, data) }).slice(
        0,
        1,
      )
    : [];
}

/** As many rows as are selected: by their number, or by a count that equals it. */
function justSelected(
  { selected: { context, sample }, run, data }: Listing,
  wish: ListWish,
  best: RowRule | undefined,
): Candidate[] {
  const top = wish.bound ? run.rows[0]! : data[0]!;
  const rows = run.rows.filter(({ number }) => number >= top.number && number <= data.at(-1)!.number);
  const size = context.allOf(sample, rows).length;
  const likely = top === run.rows[0] ? wish.starts! : startsAt(context, sample, top, true);
  const starts = [...likely.slice(0, 3), ...fixedStarts(context, sample, wish.bound ? run.header! : top)];

  const sized = (start: Start, reach: Field['rows'], cost: number): Candidate => ({
    keys: { ...start.keys, rows: reach, skip: best?.keys.skip, only: best?.keys.only },
    cost: start.cost + cost + (best?.cost ?? 0),
    title: best?.start.title,
    facets: reach === size ? { reach: JUST_THE_SELECTION } : undefined,
    taken: () => [rows.map((line) => ({ line }))],
    fits: (index) => linesWanted(wish, context.samples[index]!)?.length === rows.length,
    size: () => plural(size, 'row'),
  });
  const [stated] = rows.length < run.rows.length ? countsOf(context.counts, new Map([[sample, size]]), 'rows') : [];
  return [
    ...(starts[0] && stated && stated.cost < WEIGHTS.rule.anchor
      ? [sized(starts[0], { count: stated.count.name }, stated.cost)]
      : []),
    ...uniqBy(starts, ({ keys }) => JSON.stringify(keys)).map((start) => sized(start, size, WEIGHTS.rule.fixedSize)),
  ];
}

/** The selected rows must be taken. A row that is unlike the rest of its run, or like them and set off, may be either. */
function savingsFor(selected: Selected, found: Found, data: Line[]): (line: Line) => number | undefined {
  const savings = new Map<Line['row'], number>();
  for (const [{ lines }, runs] of found) {
    const { rows, model, header } = runs.at(-1)!;
    const last = rows.at(-1)!;
    if (rows.length > 2 && model.saving(last) <= 0) savings.set(last.row, 0);

    // Like rows below a blank one may be another table, unless blank rows are usual in this one.
    const breaks = rows.filter(({ number }, at) => at > 0 && lines[indexAt(lines, number) - 1]!.isBlank);
    const isOpen =
      breaks.length === 1 &&
      breaks[0]!.number > data.at(-1)!.number &&
      runs.at(-1)!.strays.length === 0 &&
      lines === selected.sample.lines;
    for (const line of isOpen ? rows.slice(rows.indexOf(breaks[0]!)) : [])
      savings.set(line.row, line === breaks[0] ? WEIGHTS.doubt : 0);

    const below = lines.slice(indexAt(lines, last.number) + 1);
    const next = below.findIndex(({ isBlank }) => !isBlank);
    const run = header && next > 0 ? selected.context.roles.get(below[next]!.row)?.run : undefined;
    if (run && !run.header && model.saving(run.rows[0]!) > 0)
      for (const { row } of run.rows) savings.set(row, -WEIGHTS.problem.empty);
  }
  for (const { row } of [data[0]!, data.at(-1)!]) savings.set(row, MUST);
  return ({ row }) => savings.get(row);
}

// The candidates for a selection that is part of a run of rows: a list, a matrix, a table, or a text of several lines.

import { uniqBy } from 'es-toolkit';
import { plural } from '../../layout/message.ts';
import type { Field } from '../../layout/schema/layout.ts';
import type { Cutter } from '../../split/cutter.ts';
import { shareOf } from '../../split/detect/sample.ts';
import { cuttingsOf, someOf, spanIn, type Column, type Cutting } from '../candidates/columns.ts';
import { blockSizes, countsOf, isCounted } from '../candidates/counts.ts';
import { cutsFor, readerOf, type Cut } from '../candidates/cuts.ts';
import { listRules, listStarts, recordsCost, topOf, widthsOf, type Found } from '../candidates/lists.ts';
import { MUST, type RowRule } from '../candidates/rows.ts';
import { fixedStarts, startsAt } from '../candidates/starts.ts';
import { columnFields, roundFields, seriesFields, splitKeys, tableKeys } from '../candidates/table.ts';
import { commentMark } from '../lines/comments.ts';
import { overlap, type Line } from '../lines/line.ts';
import { indexAt } from '../lines/sample.ts';
import { cutterOf } from '../lines/splits.ts';
import { kindOfText } from '../lines/tokens.ts';
import { valueModel, type Value } from '../score/value.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { seriesIn } from '../structure/headers.ts';
import type { Run } from '../structure/runs.ts';
import { ignoredHeader } from '../suggest/table-field.ts';
import { facetOf, JUST_THE_SELECTION, type Candidate } from './candidate.ts';
import { clipped, runOver, runsLike, runsTagged, tagOf } from './runs.ts';
import type { Range, Selected } from './selected.ts';
import { markedCuts } from './values.ts';

const MAX_CUTS = 30;
const MAX_ROWS_JUDGED = 40;

export class Listing {
  readonly run: Run;
  private readonly selected: Selected;
  /** The selected rows of the run. If only its header is selected, the first. */
  private readonly data: Line[];
  private readonly cuttings = new Map<boolean, { cutting: Cutting; columns: Column[] } | undefined>();

  constructor(selected: Selected, hasHeader = false) {
    this.selected = selected;
    this.run = runOver(selected, hasHeader);
    const data = this.run.rows.filter(
      ({ number }) => number >= selected.first.number && number <= selected.last.number,
    );
    this.data = data.length > 0 ? data : this.run.rows.slice(0, 1);
  }

  /** The cheapest way to cut the rows that keeps each selected number a cell of its own, and the selected columns. */
  cutting(mayBind: boolean) {
    if (this.cuttings.has(mayBind)) return this.cuttings.get(mayBind);
    const { selected, run, data } = this;
    const { rows, delimited, heads } = run;
    const wrapped = [...run.wrapped, ...run.leading];
    const header = run.header ?? ignoredHeader(selected.context, run);
    const { split, cutter } = selected.context;
    const isGiven =
      !['delimited', 'whitespace', 'none'].includes(split.by) ||
      (split.by === 'whitespace' && Object.keys(split).length > 1);
    const isComment = !!commentMark(header) && !delimited && selected.first.number > header!.number;
    const all = cuttingsOf({
      rows,
      header,
      ruler: heads[heads.indexOf(header!) + 1],
      delimited: isGiven ? { split, cutter } : delimited,
      mayBind: mayBind && !!run.header && !isComment,
      wrapped,
    });

    const skewed = selected.skewedCorners;
    const corners = [data[0]!, data.at(-1)!].flatMap((line) => {
      const spans = skewed ? (line.number === selected.last.number ? [skewed[1]] : []) : selected.spansIn(line);
      return selected.isWholeLines || line.number > selected.last.number
        ? []
        : [spans[0], spans.at(-1)].flatMap((span) => (span ? { line, span } : []));
    });
    const judged = all.map((cutting) => {
      const columns = selected.columnsIn(cutting, [
        selected.lines.find(({ number }) => number >= (cutting.isBound ? header!.number : data[0]!.number)) ??
          selected.first,
        selected.last,
      ]);
      const isKept = ({ line, span }: (typeof corners)[number]) => {
        const token = line.tokens.find((one) => overlap(one, span));
        const cell = columns.map((column) => spanIn(cutting, column, line)).find((one) => one && overlap(one, span));
        return (
          !token ||
          !!cutting.cutter.separator ||
          (!!cell && (token.kind !== 'number' || line.tokens.filter((one) => overlap(one, cell)).length === 1))
        );
      };
      return {
        cutting,
        columns,
        cost:
          cutting.cost +
          WEIGHTS.table.cutWord * corners.filter((corner) => !isKept(corner)).length * Math.min(rows.length, 10),
      };
    });
    return this.cuttings.set(mayBind, byCost(judged.filter(({ columns }) => columns.length > 0))[0]).get(mayBind);
  }

  /** The selected cells of the data are all numbers, or marks for a missing one. */
  get holdsNumbers(): boolean {
    const kinds = this.data.slice(0, 50).flatMap((line) =>
      this.selected
        .spansIn(line)
        .slice(0, 100)
        .map((span) => kindOfText(line.textAt(span))),
    );
    const isLastToo =
      !this.selected.isWholeLines || this.run.rows.slice(0, 200).every(({ kinds: own }) => !/[ac]$/.test(own));
    return (
      isLastToo &&
      kinds.includes('number') &&
      shareOf(kinds, (kind) => kind === 'number' || kind === 'mark' || kind === 'empty') >
        (this.selected.isWholeLines ? 0.99 : 0.85)
    );
  }

  /** All the columns of a series are selected, and no others, where the next file may have other columns beside them. */
  get isSeriesAlone(): boolean {
    const { cutting, columns = [] } = this.cutting(true) ?? {};
    const titles = cutting?.isBound ? cutting.columns.map(({ title }) => title) : [];
    const isWhole = columns.map(({ first }) => first).join() === seriesIn(titles).join();
    return isWhole && columns.length > 0 && (!this.block.reachesEnd || !/^\d{1,2}$/.test(columns[0]!.title));
  }

  /** Another file has other words over its first row. Columns that are read by place must not be named after them. */
  get isRetitled(): boolean {
    const { context, sample } = this.selected;
    if (context.files.length === 1) return false;
    const found = runsLike(this.selected, this.run, startsAt(context, sample, topOf(this.run), true), false);
    const titles = [...found].map(([{ file }, [run]]) => {
      const above = context.files[file]!.under(context.layout)
        .rows.slice(0, run!.rows[0]!.number)
        .findLast((row) => /\p{L}/u.test(row.text()));
      return above
        ?.text()
        .toLowerCase()
        .replace(/[^\p{L}\p{N}]/gu, '');
    });
    return new Set(titles).size > 1;
  }

  /** What it costs to take the selected numbers for records, more than for a matrix. */
  get recordsCost(): number {
    const { selected, run } = this;
    const { col, reachesEnd, width } = this.block;
    const widths = widthsOf(selected.context, new Map([[selected.sample, [run]]]), this.data[0]!.cutter, col);
    const firsts = run.rows.slice(0, 20).map(({ cells }) => Number(cells[col]));
    const isNumbered =
      firsts.length > 2 &&
      firsts.every((value, at) => value === firsts[0]! + at) &&
      run.rows.some(({ cells }, at) => cells[col + at] !== '0');
    const isSized = blockSizes(selected.context.counts, widths).some(({ cost }) => cost < WEIGHTS.rule.toTheEnd);
    if (!reachesEnd) return WEIGHTS.table.column * (width - WEIGHTS.table.namedColumns);
    return (isSized ? WEIGHTS.row.max : recordsCost(widths)) - (isNumbered && width < 12 ? 2 * WEIGHTS.row.max : 0);
  }

  private get block() {
    const { selected, data } = this;
    const colsIn = (line: Line) =>
      line.spans.flatMap((span, col) => (selected.spansIn(line).some((one) => overlap(one, span)) ? col : []));
    const [{ left, right }] = selected.selection.ranges as [Range];
    const isInGrid = !selected.selection.isText && selected.inGrid(data[0]!) === data[0];
    const [col, end] = isInGrid ? [left, right] : [colsIn(data[0]!)[0] ?? 0, (colsIn(data.at(-1)!).at(-1) ?? 0) + 1];
    const { width } = data.at(-1)!;
    return { col, width: Math.min(end, Math.max(width, data[0]!.width)) - col, reachesEnd: end >= width };
  }

  table(shape: 'table' | 'records' | 'series'): Candidate[] {
    const { selected, run } = this;
    const isWholeRows =
      selected.context.split.by === 'none' &&
      selected.isWholeLines &&
      !run.header &&
      (!!tagOf(selected, run) || !run.rows[0]!.tokens.some(({ isPadded }) => isPadded));
    if (isWholeRows)
      return shape === 'records'
        ? this.listed(this.data[0]!.cutter).map((one) => withMore(one, { each: 'row', fields: [] }))
        : [];

    const { cutting, columns } = this.cutting(shape !== 'records') ?? {};
    if (!cutting || !columns || (shape === 'table' && !cutting.isBound)) return [];
    const fields =
      shape === 'series'
        ? (seriesFields(cutting, run.rows, columns) ?? roundFields(cutting, run.rows, columns))
        : (shape === 'table' && this.isSeriesAlone && seriesFields(cutting, run.rows, columns, true)) ||
          columnFields(cutting, run.rows, columns, columns.length > 3);
    if (!fields) return [];
    return this.listed(cutting.cutter, cutting.isBound ? cutting : undefined).map((one) =>
      withMore(one, { ...tableKeys(selected.context, cutting, [run]), fields }),
    );
  }

  /** One value of each row, by the cut that takes the most values like the selected ones. */
  list(): Candidate[] {
    const { selected, run, data } = this;
    const { context, sample } = selected;
    const skewed = selected.skewedCorners;
    const wanted = [...new Set([data.at(-1)!, data[0]!])].flatMap((own) => {
      const line = sample.lines[indexAt(sample.lines, own.number)]!;
      const span = skewed
        ? line === selected.last
          ? skewed[1]
          : line === selected.first
            ? skewed[0]
            : undefined
        : selected.extentIn(line);
      return span && span.end > span.start ? { sample, line, ...span } : [];
    });
    if (wanted.length === 0) return [];

    const { cutting, columns } = (!selected.isPartOfCell && this.cutting(false)) || {};
    const own = cutting && columns?.length === 1 ? columnFields(cutting, run.rows, columns) : [];
    // A list down the rows takes one cell of each, so a text that ends the row must be cut as one.
    const byCutting = own.flatMap(({ name, join, cols, col, ...keys }): Cut | [] => {
      const { split } = cutting!;
      const isRest = join !== undefined && cols === undefined && split.by === 'whitespace';
      const cut = splitKeys(context, { split: isRest ? { ...split, limit: Number(col) + 1 } : split });
      return join === undefined || isRest
        ? {
            keys: { ...cut, col: col || undefined, ...keys },
            cost: 0,
            title: columns![0]!.title || name.replace(/^column\p{Lu}+$/u, ''),
          }
        : [];
    });
    if (own.length > byCutting.length && kindOfText(wanted[0]!.line.textAt(wanted[0]!)) !== 'number') return [];

    const model = valueModel(wanted);
    const rows = someOf(run.rows, MAX_ROWS_JUDGED).map(({ number }) => sample.lines[indexAt(sample.lines, number)]!);
    const isFixed = JSON.stringify(tagOf(selected, run) ?? '').includes('"chars"');
    const cuts = [
      ...byCutting,
      ...markedCuts(selected),
      ...cutsFor(context, wanted[0]!.line, wanted[0]!, false)
        .filter(({ keys }) => !keys.label && !keys.join)
        .slice(0, MAX_CUTS),
    ];
    const [best] = byCost(
      cuts.flatMap((cut) => {
        const read = readerOf(byCutting.includes(cut) ? { ...cut.keys, convert: undefined } : cut.keys);
        const holds = ({ line, ...span }: Value) =>
          ((reading) => typeof reading === 'object' && overlap(reading, span))(read(line, sample));
        const saved = rows.map((line) =>
          ((reading) =>
            typeof reading !== 'object'
              ? -WEIGHTS.problem.error
              : reading.end > reading.start
                ? Math.min(0, model({ sample, line, ...reading }))
                : 0)(read(line, sample)),
        );
        return wanted.every(holds)
          ? {
              cut,
              cost:
                cut.cost +
                (isFixed && !cut.keys.chars ? 2 * WEIGHTS.rule.otherSplit : 0) -
                saved.reduce((a, b) => a + b, 0),
            }
          : [];
      }),
    );
    if (!best) return [];

    const { keys } = best.cut;
    const cutter = keys.split ? cutterOf(keys.split) : sample.lines[0]!.cutter;
    return this.listed(cutter, undefined, true).map((one) => ({
      ...withMore(one, { ...keys, rows: one.keys.rows ?? 'rest' }),
      title: byCutting[0]?.title || one.title,
    }));
  }

  matrix(): Candidate[] {
    const { context } = this.selected;
    const { col, width, reachesEnd } = this.block;
    const { cutter } = this.data[0]!;
    const place = { ...(col > 0 && { col }), cols: reachesEnd ? ('rest' as const) : width };
    const plain = this.listed(cutter, undefined, true);
    const widths = widthsOf(context, this.found, cutter, col);
    const values = widths.get(this.selected.sample)!.reduce((a, b) => a + b, 0);
    const sizeOf = (down: number, across: number) =>
      Number.isInteger(across)
        ? `${down.toLocaleString('en')} × ${across.toLocaleString('en')}`
        : plural(values, 'value');

    const sized = (reachesEnd && col === 0 ? blockSizes(context.counts, widths).slice(0, 2) : []).flatMap(
      ({ keys, cost, keepsRows }) =>
        uniqBy(
          plain.filter(
            (one) => !one.facets && !one.keys.only && typeof one.keys.rows !== 'number' && !isCounted(one.keys.rows),
          ),
          (one) => facetOf(one, 'start'),
        ).map((one) => {
          const down =
            isCounted(keys.rows) &&
            context.counts
              .find(({ name }) => name === (keys.rows as { count: string }).count)!
              .valueIn(this.selected.sample);
          return {
            ...withMore(one, { rows: keepsRows ? one.keys.rows : undefined, ...keys }),
            cost: one.cost + cost - WEIGHTS.rule.toTheEnd,
            size: () => (down ? sizeOf(down, values / down) : plural(values, 'value')),
          };
        }),
    );
    const open = plain.map((one) => {
      const down = () => this.rowsTaken(one);
      const isJust = one.facets?.reach === JUST_THE_SELECTION;
      const isRegular = new Set(widths.get(this.selected.sample)).size === 1;
      return {
        ...withMore(one, { ...place, rows: one.keys.rows ?? 'rest', ...(isJust && { cols: width }) }),
        size: () => (isJust || isRegular ? sizeOf(down(), width) : plural(down(), 'row')),
      };
    });
    return byCost([...sized, ...open]);
  }

  /** Whole lines, joined into one text. */
  text(): Candidate[] {
    return this.listed(this.data[0]!.cutter).map((one) =>
      withMore(one, { rows: one.keys.rows ?? 'rest', cols: 'rest', join: ' ' }),
    );
  }

  private found: Found = new Map();

  private rowsTaken(candidate: Candidate): number {
    const { context, sample } = this.selected;
    const rows = candidate.taken()[0]!.map(({ line }) => line);
    const parts = new Set([...this.run.wrapped, ...this.run.leading].map(({ row }) => row));
    return context.allOf(
      sample,
      rows.filter(({ row }) => !parts.has(row)),
    ).length;
  }

  /** Which rows are taken. */
  private listed(cutter: Cutter, bound?: Cutting, hasPlainRows = false): Candidate[] {
    const { selected, run, data } = this;
    const { context, sample } = selected;
    const starts = listStarts(context, sample, run, { cutter, bound });
    const tag = tagOf(selected, run);
    const found = (this.found = tag ? runsTagged(context, run, tag) : runsLike(selected, run, starts, !!bound));
    const wish = {
      found,
      cutter,
      bound,
      hasPlainRows,
      starts,
      tag,
      counts: context.counts,
      saving: savingsFor(selected, found, data),
    };
    const rules = listRules(context, wish);

    const table = context.roles.get(run.rows[0]!.row)?.table;
    const further =
      table?.runs
        .map((other) => clipped(other, sample))
        .filter(
          ({ rows: [line] }) =>
            line &&
            line.number > run.rows.at(-1)!.number &&
            sample.lines[indexAt(sample.lines, line.number)]?.row === line.row,
        ) ?? [];
    const wider: Found = new Map([[sample, [run, ...further]]]);
    const everywhere =
      further.length > 0 && !tag
        ? listRules(context.withSamples([sample]), {
            ...wish,
            found: wider,
            saving: savingsFor(selected, wider, data),
          }).slice(0, 1)
        : [];

    const numbered = fixedStarts(context, sample, bound ? run.header! : topOf(run)).flatMap(
      (start) => rules[0]?.from(start) ?? [],
    );
    const wanted = (index: number) =>
      found
        .get(context.samples[index]!)
        ?.flatMap((one) => (hasPlainRows ? one.rows : [one.rows, one.wrapped, one.leading].flat()));
    const candidateOf = (rule: RowRule, more = 0): Candidate => {
      let taken: Line[][] | undefined;
      const rowsIn = (index: number) => (taken ??= rule.taken())[index] ?? [];
      const isOptional = !context.isFile && context.samples.some((one) => rule.start.indexIn(one) < 0);
      const candidate: Candidate = {
        keys: { ...rule.start.keys, ...(isOptional && { optional: true }), ...rule.keys },
        cost: rule.cost + more,
        title: rule.start.title,
        taken: () => context.samples.map((_, index) => rowsIn(index).map((line) => ({ line }))),
        fits: (index) =>
          wanted(index)
            ? new Set(wanted(index)).size === rowsIn(index).length &&
              rowsIn(index)[0]!.number === Math.min(...wanted(index)!.map(({ number }) => number))
            : context.isFile
              ? false
              : undefined,
        size: () => plural(this.rowsTaken(candidate), 'row'),
      };
      return candidate;
    };

    const top = bound ? run.rows[0]! : data[0]!;
    const own = run.rows.filter(({ number }) => number >= top.number && number <= data.at(-1)!.number);
    const justStarts = top === run.rows[0] ? starts : startsAt(context, sample, top, true);
    const just = uniqBy(
      [...justStarts.slice(0, 3), ...fixedStarts(context, sample, bound ? run.header! : top)],
      ({ keys }) => JSON.stringify(keys),
    ).map((start): Candidate => {
      const size = context.allOf(sample, own).length;
      const candidate: Candidate = {
        keys: { ...start.keys, rows: size, skip: rules[0]?.keys.skip, only: rules[0]?.keys.only },
        cost: start.cost + WEIGHTS.rule.fixedSize + (rules[0]?.cost ?? 0),
        title: rules[0]?.start.title,
        facets: { reach: JUST_THE_SELECTION },
        taken: () => [own.map((line) => ({ line }))],
        fits: (index) => wanted(index)?.length === own.length,
        size: () => plural(size, 'row'),
      };
      return candidate;
    });
    const [count] = countsOf(context.counts, new Map([[sample, own.length]]), 'rows');
    const counted =
      count && count.cost < WEIGHTS.rule.anchor && own.length < run.rows.length && just[0]
        ? [
            {
              ...withMore(just[0], { rows: { count: count.count.name } }),
              facets: undefined,
              cost: just[0].cost - WEIGHTS.rule.fixedSize + count.cost,
            },
          ]
        : [];
    const best = rules[0]?.cost ?? 0;
    return byCost([
      ...[...rules, ...numbered].map((rule) => candidateOf(rule)),
      ...everywhere.map((rule) => candidateOf(rule, best + WEIGHTS.rule.skip - rule.cost)),
      ...counted,
      ...just,
    ]);
  }
}

const withMore = (candidate: Candidate, keys: Partial<Field>): Candidate => ({
  ...candidate,
  keys: { ...candidate.keys, ...keys },
});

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

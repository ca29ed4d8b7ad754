// A selection as a part of a run of rows: how the rows are cut, and what the selected cells are like.

import { shareOf } from '../../split/detect/sample.ts';
import { cuttingsOf } from '../candidates/columns.ts';
import { blockSizes } from '../candidates/counts.ts';
import { spanIn, type Column, type Cutting } from '../candidates/cutting.ts';
import { recordsCost, topOf, widthsOf } from '../candidates/lists.ts';
import { startsAt } from '../candidates/starts.ts';
import { commentMark } from '../lines/comments.ts';
import { overlap, type Line } from '../lines/line.ts';
import { kindOfText } from '../lines/tokens.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { seriesIn } from '../structure/headers.ts';
import type { Run } from '../structure/runs.ts';
import { ignoredHeader } from '../suggest/table-field.ts';
import { runOver, runsLike } from './runs.ts';
import type { Range, Selected } from './selected.ts';

export class Listing {
  readonly run: Run;
  readonly selected: Selected;
  /** The selected rows of the run. If only its header is selected, the first. */
  readonly data: Line[];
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

  /** The selected cells as columns of the rows: the first, how many, and whether they reach the end. */
  get block() {
    const { selected, data } = this;
    const colsIn = (line: Line) =>
      line.spans.flatMap((span, col) => (selected.spansIn(line).some((one) => overlap(one, span)) ? col : []));
    const [{ left, right }] = selected.selection.ranges as [Range];
    const isInGrid = !selected.selection.isText && selected.inGrid(data[0]!) === data[0];
    const [col, end] = isInGrid ? [left, right] : [colsIn(data[0]!)[0] ?? 0, (colsIn(data.at(-1)!).at(-1) ?? 0) + 1];
    const { width } = data.at(-1)!;
    return { col, width: Math.min(end, Math.max(width, data[0]!.width)) - col, reachesEnd: end >= width };
  }
}

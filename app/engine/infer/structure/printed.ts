// The runs of a PDF. Its reader has seen which rows stand in the same columns, so only their parts are left to tell.
import { totalsLabelIn } from '../../read/problems/lookalike.ts';
import { shareOf } from '../../split/detect/sample.ts';
import type { Line } from '../lines/line.ts';
import type { Splitter } from '../lines/splits.ts';
import { isTyped, kindOfText } from '../lines/tokens.ts';
import { saysTotal } from '../lines/totals.ts';
import { RowModel } from '../score/row-model.ts';
import type { Run } from './runs.ts';

/** The foot of one page and the head of the next. */
const MAX_BREAK_LINES = 40;
const MAX_HEAD_LINES = 8;
const MAX_DATES_IN_ROW = 3;

export const columnsOf = (line: Line | undefined) => line?.row.own?.detail?.columns;
const pageOf = ({ row }: Line) => row.own!.section;
const filledIn = ({ cells }: Line) => cells.filter(Boolean);
const isNumber = (text: string) => kindOfText(text) === 'number' && !/^(19|20)\d\d$/.test(text);
const isDate = (text: string) => kindOfText(text) === 'moment';

/** Dates may be titles too, if several stand side by side and no number beside them. */
function hasValues(line: Line): boolean {
  const cells = filledIn(line);
  return (
    cells.length > 1 && (cells.some(isNumber) || (isDate(cells[0]!) && cells.filter(isDate).length <= MAX_DATES_IN_ROW))
  );
}

const isTitles = (line: Line) =>
  !hasValues(line) &&
  filledIn(line).length > 1 &&
  2 * filledIn(line).length >= line.cells.length &&
  !line.cells[0]!.endsWith(':');

export const PERIOD =
  /(?<!\d)(19|20)\d\d(?!\d)|\b(january|february|march|april|may|june|july|august|september|october|november|december)\b/i;

/** The title over the names of a PDF's rows may name a period, and is then another in the next file. */
export const isPassingTitle = ({ title, first }: { title: string; first: number }, line: Line | undefined) =>
  first === 0 && !!columnsOf(line) && PERIOD.test(title);

export const runsOverPages = (run: Run | undefined) =>
  !!run && !!columnsOf(run.rows[0]) && pageOf(run.rows[0]!) !== pageOf(run.rows.at(-1)!);

/** Whether its rows are the lines of a statement, with named totals among them. */
export const keepsTotals = ({ rows }: Run) => !!columnsOf(rows[0]) && rows.some(saysTotal);

/** The run whose header is at this line or a little below it. Undefined if there is no table with values. */
export function printedRun(delimited: Splitter, lines: Line[], index: number): Run | undefined {
  const columns = columnsOf(lines[index]);
  if (!columns || columns.length < 3) return undefined;
  const top = lines.slice(index, index + MAX_HEAD_LINES);
  const first = top.findIndex((line) => columnsOf(line) !== columns || hasValues(line));
  const titles = top.slice(0, Math.max(0, first)).filter(isTitles);
  const header = titles.findLast((line) => titles.every((other) => filledIn(other).length <= filledIn(line).length));
  if (!header || columnsOf(top[first]) !== columns) return undefined;

  const heads = new Set(top.slice(0, first).map(({ cells }) => cells.join()));
  const body: Line[] = [];
  for (let at = index + first, last = at; at < lines.length && at - last < MAX_BREAK_LINES; at++) {
    const line = lines[at]!;
    if (columnsOf(line) !== columns) continue;
    const isOtherTable =
      isTitles(line) &&
      !heads.has(line.cells.join()) &&
      hasValues(lines[at + 1] ?? line) !== isTitles(lines[at + 1] ?? line);
    const isAfterText =
      pageOf(line) === pageOf(lines[last]!) && lines.slice(last + 1, at).filter(({ isBlank }) => !isBlank).length > 2;
    if (isAfterText || (isOtherTable && 2 * filledIn(line).length > columns.length)) break;
    body.push(line);
    last = at;
  }

  const valued = body.filter(hasValues);
  const opensTyped = shareOf(valued, ({ cells }) => isTyped(kindOfText(cells[0]!))) > 0.5;
  // A balance that is carried from page to page has no date, and stands first or last on its page.
  const isAtPageEdge = (line: Line, at: number) =>
    at >= 0 && [-1, 1].some((step) => !valued[at + step] || pageOf(valued[at + step]!) !== pageOf(line));
  const isCarried = (line: Line, at: number) =>
    opensTyped && !isTyped(kindOfText(line.cells[0]!)) && (line.cells[0] !== '' || isAtPageEdge(line, at));
  const items = valued.filter((line, at) => !isCarried(line, at));
  // Totals with names of their own amid the rows, such as `Total assets`, make the table a statement, all of whose lines count.
  const hasOwnName = (line: Line) =>
    2 * filledIn(line).length > filledIn(items[0]!).length &&
    totalsLabelIn(line.row, line.cutter) !== 'alone' &&
    items.every((other) => other === line || other.cells[0] !== line.cells[0]);
  const isStatement =
    !opensTyped &&
    items.some((line, at) => saysTotal(line) && hasOwnName(line) && items.slice(at).some((one) => !saysTotal(one)));
  const rows = items.filter((line) => !saysTotal(line) || (isStatement && hasOwnName(line)));
  if (rows.length === 0) return undefined;

  const isRow = new Set(rows);
  const wrapped: Line[] = [];
  for (const [at, line] of body.entries()) {
    const goesOn =
      at > 0 &&
      (isRow.has(body[at - 1]!) || wrapped.at(-1) === body[at - 1]) &&
      line.number === body[at - 1]!.number + 1;
    if (goesOn && line.cells[0] === '' && !hasValues(line) && !heads.has(line.cells.join()) && rows[0]!.cells[0] !== '')
      wrapped.push(line);
  }
  const end =
    lines.indexOf(
      [rows.at(-1)!, ...wrapped].reduce((a, b) => (b.number > a.number ? b : a)),
      index,
    ) + 1;
  const isWrapped = new Set(wrapped);
  const isCarriedOver = (line: Line) =>
    line.number > rows[0]!.number && !saysTotal(line) && isAtPageEdge(line, valued.indexOf(line));
  return {
    header,
    heads: [header],
    rows,
    wrapped,
    leading: [],
    // What stands between two pages keeps its own part, since it may hold values.
    strays: lines
      .slice(index, end)
      .filter(
        (line) =>
          columnsOf(line) === columns &&
          line !== header &&
          !isRow.has(line) &&
          !isWrapped.has(line) &&
          (!hasValues(line) || isCarriedOver(line)),
      ),
    end,
    model: new RowModel(rows.slice(0, 20), delimited.cutter),
    delimited,
  };
}

/** Whether this line is the titles of a printed table. */
export const opensPrintedRun = (splits: Splitter, lines: Line[], index: number) =>
  !!columnsOf(lines[index]) && isTitles(lines[index]!) && printedRun(splits, lines, index)?.header === lines[index];

/** Rows that only look like those of a printed table must not run on into it, and take it from its titles. */
export function abovePrintedRun(splits: Splitter, lines: Line[], index: number, run: Run): Run | undefined {
  let end = index + 1;
  while (end < run.end && !opensPrintedRun(splits, lines, end)) end++;
  if (end >= run.end) return run;
  const above = (some: Line[]) => some.filter(({ number }) => number < lines[end]!.number);
  const rows = above(run.rows);
  return rows.length > 1
    ? { ...run, rows, wrapped: above(run.wrapped), leading: above(run.leading), strays: above(run.strays), end }
    : undefined;
}

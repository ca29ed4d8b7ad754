// Finds the tables of a file: runs of like rows, with a header or without. Runs that are one table again are put together.
import { shareOf } from '../../split/detect/sample.ts';
import { hasLetter, isNumbers, type Line } from '../lines/line.ts';
import { indexAt, type Sample } from '../lines/sample.ts';
import type { Splitter } from '../lines/splits.ts';
import { hasDigits, isTyped, kindOfText } from '../lines/tokens.ts';
import { saysTotal } from '../lines/totals.ts';
import { areCounters } from '../patterns/keywords.ts';
import { hasOpeningLabel, slotsOf } from '../patterns/slots.ts';
import { RowModel } from '../score/row-model.ts';
import { WEIGHTS } from '../score/weights.ts';
import { headerSaving, isRuler, separatorOf, titlesOver } from './headers.ts';
import { letterheadOf } from './letterhead.ts';
import { abovePrintedRun, printedRun } from './printed.ts';
import { isLog, runFrom, type Run } from './runs.ts';

export interface Table {
  runs: Run[];
}

const MAX_HEADER_LINES = 5;

const nextFilled = (lines: Line[], index: number) =>
  lines.slice(index + 1, index + 4).find((line) => !line.isBlank && !line.isMarks);

const isWordy = (line: Line, delimited: Splitter | undefined) =>
  (delimited ? line.under(delimited.cutter).cells.map(kindOfText) : line.tokens.map(({ kind }) => kind)).every(
    (kind) => !isTyped(kind),
  );

/** The run under a header at this line, if it is one. Units, rulers and a blank row may stand between them. */
export function runUnder(
  splits: Splitter,
  lines: Line[],
  index: number,
  isKnown = false,
): { run: Run; saving: number } | undefined {
  const header = lines[index]!;
  if (header.isBlank || header.isMarks) return;
  const delimited = separatorOf(splits, header, nextFilled(lines, index));
  const below = lines.slice(index + 1, index + 1 + MAX_HEADER_LINES);
  const hasCells = (line: Line) => !line.isBlank && !line.isMarks;
  const ruler = below.findIndex(isRuler);
  // A ruler that only underlines a few words makes them a title.
  const isTitleLine =
    ruler === 0 && !delimited && !header.tokens.some(({ isPadded }) => isPadded) && below[0]!.tokens.length === 1;
  const isRuled =
    ruler >= 0 &&
    below.slice(0, ruler).every((line) => hasCells(line) && !/\d{2}/.test(line.plain) && !hasOpeningLabel(line)) &&
    ruler < 3 &&
    !isTitleLine;
  const first = below.findIndex((line, at) => hasCells(line) && (!isRuled || at > ruler));
  const typed = below.findIndex((line, at) => at >= first && (!hasCells(line) || !isWordy(line, delimited)));
  const isTiered =
    !isRuled &&
    first === 0 &&
    typed > 0 &&
    typed < 3 &&
    hasCells(below[typed]!) &&
    below
      .slice(0, typed)
      .every(
        (line) =>
          new RowModel(below.slice(typed).filter(hasCells).slice(0, 2), delimited?.cutter ?? null).saving(line) <
            (below[typed]!.tokens.filter(({ kind }) => isTyped(kind)).length > 2 ? WEIGHTS.row.max : 0) &&
          headerSaving(line, [below[typed]!], delimited, false) > -WEIGHTS.header.needed,
      );
  // A labelled line between the header and its rows is the heading of a first group.
  const isHeaded =
    !delimited &&
    first >= 0 &&
    hasOpeningLabel(below[first]!) &&
    !!below[first + 1] &&
    hasCells(below[first + 1]!) &&
    !hasOpeningLabel(below[first + 1]!);
  // So is a line that fills few of the columns, above one that fills more.
  const flush = (line: Line | undefined) =>
    line?.tokens.filter(
      ({ left, right }, at, all) =>
        (at === 0 || all[at]!.isPadded) && header.tokens.some((word) => word.left === left || word.right === right),
    ).length ?? 0;
  const fuller =
    delimited || isTiered || first < 0 || !isRuled
      ? -1
      : below.findIndex(
          (line, at) =>
            at > first &&
            flush(line) > flush(below[first]) &&
            hasCells(line) &&
            line.tokens.at(-1)!.kind === 'number' &&
            line.tokens[0]!.kind !== below[first]!.tokens[0]!.kind &&
            line.indent <= below[first]!.indent + 4,
        );
  const headings = fuller > 0 && below[first]!.tokens.at(-1)!.kind !== 'number' ? fuller - first : Number(isHeaded);
  const top = isTiered ? typed : first + headings;
  if (top < 0 || below.slice(0, top).filter(({ isBlank }) => isBlank).length > 1) return;
  const seed = below[top]!;
  // A page may hold nothing but the total.
  if (isKnown && !delimited && saysTotal(seed)) return;
  if (headerSaving(header, [seed], delimited, isRuled) < -WEIGHTS.header.width - (isKnown ? WEIGHTS.header.needed : 0))
    return;
  const heads = [header, ...below.slice(0, isTiered ? top : first)];
  const run = runFrom(lines, index + top + 2, { heads, header, rows: [seed], delimited });
  const isLabelled =
    !delimited &&
    shareOf(run.rows, hasOpeningLabel) > 0.5 &&
    shareOf(run.rows, ({ tokens }) => tokens.filter(({ isPadded }) => isPadded).length < 2) > 0.5;
  const filledIn = (line: Line | undefined) =>
    delimited && line ? line.under(delimited.cutter).kinds.replaceAll(' ', '').length : 0;
  const isAmongPairs = filledIn(header) === 2 && filledIn(lines[index - 1]) === 2;
  const isTooNarrow =
    !!delimited &&
    shareOf(run.rows, (row) => row.under(delimited.cutter).width >= 2 * header.under(delimited.cutter).width) > 0.5;
  const isAlone =
    run.rows.length === 1 && (isWordy(seed, delimited) || (delimited && header.under(delimited.cutter).width < 3));
  const saving =
    headerSaving(header, run.rows, delimited, isRuled) -
    (isAlone && lines.length > 3 ? WEIGHTS.header.width : 0) -
    (isAmongPairs ? WEIGHTS.header.needed : 0);
  // One row of numbers under its titles is so many single values.
  const isOneRow =
    run.rows.length === 1 && !isRuled && !delimited && isNumbers(seed) && titlesOver(header, seed).length > 0;
  return (saving > 0 || isKnown) &&
    (!isOneRow || isKnown) &&
    !isLabelled &&
    !isTooNarrow &&
    !(delimited && !isKnown && arePairs([header, ...run.rows], delimited))
    ? { run, saving }
    : undefined;
}

/** Narrow rows that each open with other words, and whose values are of several kinds, are labels with their values. */
function arePairs(rows: Line[], { cutter }: Splitter): boolean {
  // The border of a box is no cell.
  const border = Number(rows.every(({ plain }) => /^\s*\|/.test(plain)));
  const cut = rows
    .slice(0, 100)
    .map((line) => line.under(cutter))
    .map(({ cells, kinds }) => ({ cells: cells.slice(border), kinds: kinds.slice(border) }));
  const values = cut.map(({ cells }) => cells.slice(1).filter(Boolean));
  if (
    border &&
    cut.every(({ kinds }) => kinds.length <= 2 && kinds[0] !== '9') &&
    shareOf(values, ([text = '']) => kindOfText(text) === 'number') < 0.7
  )
    return true;
  const kinds = new Set(values.slice(1).map(([text = '']) => kindOfText(text)));
  const areNarrow = shareOf(values, ({ length }) => length <= 1) > 0.6;
  return (
    areNarrow &&
    cut.every(({ kinds }) => /[ac ]/.test(kinds[0] ?? ' ')) &&
    new Set(cut.map(({ cells }) => cells[0])).size > 0.8 * cut.length &&
    kinds.size > 1 &&
    shareOf(values.slice(1), ([text = '']) => kindOfText(text) === 'number') < 0.7 &&
    (kinds.has('word') || kinds.size > 2)
  );
}

/** The run that begins at this line with no header, if its rows are a table and not labelled values or prose. */
function bareRun(splits: Splitter, lines: Line[], index: number): { run: Run; isTable: boolean } {
  const first = lines[index]!;
  const delimited = separatorOf(splits, first, lines[index + 1]?.isMarks ? nextFilled(lines, index) : lines[index + 1]);
  const run = runFrom(lines, index + 1, { heads: [], header: undefined, rows: [first], delimited });
  const rows = run.rows.slice(0, 200);
  const isMost = (test: (line: Line) => boolean) => shareOf(rows, test) > 0.6;
  const isWhole =
    run.rows.length + run.wrapped.length >=
    0.8 * lines.filter(({ isBlank }, at) => at < 2 * run.end && !isBlank).length;
  const distinct = new Set(rows.map(({ tokens }) => tokens[0]!.text)).size;
  const isTable = (() => {
    if (rows.length < 2 || rows.every(saysTotal)) return false;
    if (isLog(run)) return true;
    if (!delimited && areCounters(rows) && (!isWhole || isMost(({ plain }) => /, \d+ \p{Ll}/u.test(plain))))
      return false;
    if (
      !delimited &&
      rows.length === 2 &&
      isMost(({ tokens }) => tokens.some(({ kind }) => kind === 'word')) &&
      !isWhole &&
      first.tokens.length !== rows[1]!.tokens.length
    )
      return false;
    if (delimited)
      return (
        !arePairs(rows, delimited) &&
        (isWhole ||
          isMost((line) => line.under(delimited.cutter).kinds.replaceAll(' ', '').length > 2) ||
          isMost((line) => line.under(delimited.cutter).kinds[0] === '9'))
      );
    // Labels are words that a person chose. Many that have digits or dots in them are data.
    if (isMost(hasOpeningLabel))
      return (
        rows.length > 8 &&
        distinct > 0.8 * rows.length &&
        !first.plain.startsWith(':') &&
        shareOf(rows, (line) => /^\S*[./\d]\S*$/.test(slotsOf(line)[0]?.label ?? '.')) > 0.35 &&
        !isMost(({ plain }) => plain.includes('='))
      );
    if (
      isMost(
        (line) =>
          slotsOf(line).filter(
            ({ isExplicit, labelStart, label }) =>
              isExplicit && /^\s*[:=]/.test(line.plain.slice(labelStart + label.length)),
          ).length > 1,
      )
    )
      return false;
    if (isMost(isNumbers)) return !statesSize(first, run);
    const gaps = (line: Line) => line.tokens.filter(({ isPadded }) => isPadded).length;
    const values = (line: Line) => line.tokens.filter(({ kind }) => hasDigits(kind)).length;
    if (isMost(({ tokens }) => tokens[0]!.kind !== 'word'))
      return isMost((line) => values(line) > 0)
        ? rows.length > 2 || isMost((line) => gaps(line) > 1 || line.tokens[0]!.kind === 'moment')
        : isWhole;
    if (rows.length > 2 && isMost((line) => values(line) > 2 && line.tokens.some(({ kind }) => kind === 'moment')))
      return true;
    if (distinct === 1 && !isMost((line) => gaps(line) > 1)) return false;
    const isRegular = isMost(
      ({ tokens }) => tokens.map(({ kind }) => kind).join() === first.tokens.map(({ kind }) => kind).join(),
    );
    if (isMost((line) => gaps(line) > 1)) return rows.length > 2 || isRegular;
    const words = first.tokens.filter(({ kind }) => kind === 'word').length;
    const isKeyed = distinct < rows.length / 3 && isMost(({ tokens }) => tokens[1]?.kind === 'word');
    return (
      !isKeyed &&
      rows.length > 2 &&
      ((isRegular && values(first) > 1 && values(first) >= words) ||
        (isWhole && (isRegular || isMost((line) => values(line) > 2)) && first.tokens.length < 14))
    );
  })();
  return { run, isTable };
}

/** A short line over a block of numbers that is not as wide as its rows, or that holds their number. */
function statesSize(first: Line, { rows }: Run): boolean {
  const widths = new Set(rows.slice(1, 50).map(({ tokens }) => tokens.length));
  const isShort = first.tokens.length <= 6 && first.tokens.every(({ text }) => /^\d+$/.test(text));
  return (
    isShort &&
    ((!widths.has(first.tokens.length) && (widths.size === 1 || first.tokens.length < 3)) ||
      (rows.length > 5 && first.tokens.some(({ text }) => +text === rows.length - 1)))
  );
}

/** `headers` has the texts of those that were found so far, with their rows. */
function runsIn(splits: Splitter, lines: Line[], headers: Map<string, RowModel>): Run[] {
  const runs: Run[] = [];
  const letterhead = letterheadOf(splits, lines);
  for (let index = 0, triedTo = 0; index < lines.length; index++) {
    const line = lines[index]!;
    if (line.isBlank || line.isMarks || letterhead.has(line)) continue;
    const printed = line.cutter.separator === undefined ? undefined : printedRun(splits, lines, index);
    if (printed) {
      runs.push(printed);
      index = printed.end - 1;
      continue;
    }
    let headed =
      hasLetter(line.plain) || line.cells.length > 3
        ? runUnder(splits, lines, index, headers.has(line.plain.trim()))
        : undefined;
    // Of the lines of a header, a lower one may have more of the names.
    for (const [below, lower] of headed?.run.heads.slice(1, 3).entries() ?? []) {
      const other = runUnder(splits, lines, index + 1 + below);
      const count = (one: Line) =>
        other?.run.delimited
          ? new Set(one.under(other.run.delimited.cutter).cells.filter(Boolean)).size
          : one.tokens.length;
      if (other && other.run.rows[0] === headed!.run.rows[0] && count(lower) > count(headed!.run.header!))
        headed = { ...other, run: { ...other.run, heads: headed!.run.heads } };
    }
    // Between separators, a row of dates or numbers with no label of its own is a header too.
    const second =
      headed?.run.delimited &&
      headed.run.rows[0]!.under(headed.run.delimited.cutter).cells[0] === '' &&
      runUnder(splits, lines, indexAt(lines, headed.run.rows[0]!.number));
    if (second) headed = { ...second, run: { ...second.run, heads: [...headed!.run.heads, ...second.run.heads] } };
    // A header may be printed again below its last row.
    const known = headed && headers.get(headed.run.header!.plain.trim());
    if (
      known &&
      headed!.saving < WEIGHTS.header.needed &&
      known.saving(headed!.run.rows[0]!) < 0 &&
      !headed!.run.rows[0]!.tokens.some(({ isPadded }) => isPadded)
    )
      continue;
    if (headed) headers.set(headed.run.header!.plain.trim(), headed.run.model);
    const bare = headed || index < triedTo ? undefined : bareRun(splits, lines, index);
    const found = headed?.run ?? (bare?.isTable ? bare.run : undefined);
    const run = found && abovePrintedRun(splits, lines, index, found);
    if (run) runs.push(run);
    if (run) index = run.end - 1;
    // What is refused here would be refused, at the same cost, at each of the like lines below.
    else if (bare && bare.run.rows.length > 20 && index > triedTo + 1) triedTo = bare.run.end;
  }
  return runs;
}

const namesOf = ({ header }: Run) =>
  header?.plain
    .toLowerCase()
    .match(/\p{L}+/gu)
    ?.join(' ');

export function tablesOf(context: Splitter, samples: Sample[]): Table[] {
  const tables: Table[] = [];
  const headers = new Map<string, RowModel>();
  for (const { lines } of samples) {
    const runs = runsIn(context, lines, headers);
    for (const run of runs) {
      const isLike = ({ runs: [first] }: Table) =>
        run.header
          ? !!first!.header && namesOf(run) === namesOf(first!)
          : run.delimited?.cutter === first!.delimited?.cutter &&
            first!.model.takesIn(run.rows.slice(0, 5)) &&
            !isBlock(run);
      const table = tables.slice(-50).findLast(isLike);
      if (table) table.runs.push(run);
      else tables.push({ runs: [run] });
    }
    withLoneRows(tables, lines, runs);
  }
  return tables;
}

/** Blocks of bare numbers look alike whatever they hold. */
export const isBlock = ({ rows, header }: Run) => !header && rows.slice(0, 20).every(isNumbers);

/** A group of a report may have one row alone, which is no run. */
function withLoneRows(tables: Table[], lines: Line[], runs: Run[]): void {
  const taken = new Set(runs.flatMap((run) => [run.heads, run.rows, run.wrapped, run.leading, run.strays].flat()));
  const wide = tables
    .filter(
      ({ runs: [first] }) => !isBlock(first!) && first!.rows[0]!.tokens.filter(({ isPadded }) => isPadded).length > 1,
    )
    .slice(0, 10);
  for (let index = 0; wide.length > 0 && index < lines.length; index++) {
    const line = lines[index]!;
    const table =
      !taken.has(line) &&
      !line.isBlank &&
      wide.find(
        ({ runs: [first] }) =>
          line.tokens.length > 2 && /\d/.test(line.plain) && first!.model.saving(line) >= WEIGHTS.row.max - 1,
      );
    const run =
      table && runFrom(lines, index + 1, { heads: [], header: undefined, rows: [line], delimited: undefined });
    if (!table || !run || !table.runs[0]!.rows[0]!.tokens.some(({ kind }) => hasDigits(kind)) || saysTotal(line))
      continue;
    table.runs.push({ ...run, rows: run.rows.filter((row) => !taken.has(row)) });
    index = run.end - 1;
  }
}

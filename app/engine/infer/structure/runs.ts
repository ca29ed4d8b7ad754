// A run of like rows, and what stands among them without ending it: page breaks, totals, comments, wrapped lines.

import { countBy, uniqBy } from 'es-toolkit';
import { isPageHead, totalsLabelIn } from '../../read/problems/lookalike.ts';
import { commentMark } from '../lines/comments.ts';
import { hasLetter, type Line } from '../lines/line.ts';
import { indexAt } from '../lines/sample.ts';
import type { Splitter } from '../lines/splits.ts';
import { hasDigits, isTyped } from '../lines/tokens.ts';
import { isTotalsLine, saysTotal } from '../lines/totals.ts';
import { hasOpeningLabel } from '../patterns/slots.ts';
import { RowModel } from '../score/row-model.ts';
import { WEIGHTS } from '../score/weights.ts';
import { headerSaving, isRuler } from './headers.ts';

export interface Run {
  /** The lines of names, units and rulers over it, and the one that has the names. */
  heads: Line[];
  header: Line | undefined;
  rows: Line[];
  /** Lines that belong to the row above them, and to the row below. */
  wrapped: Line[];
  leading: Line[];
  /** The other lines among its rows. */
  strays: Line[];
  /** The index past its last line. */
  end: number;
  model: RowModel;
  delimited: Splitter | undefined;
}

const MAX_BREAK_LINES = 25;
const MAX_WRAPPED_LINES = 200;
/** After a break, a row must save this much to show that the same run goes on. */
const SURE = WEIGHTS.row.max / 2;

const spaced = ({ plain }: Line) => plain.trim().replace(/\s+/g, ' ');

/** The run that goes on from these rows. `from` is the index past them. */
export function runFrom(lines: Line[], from: number, seed: Pick<Run, 'heads' | 'header' | 'rows' | 'delimited'>): Run {
  const model = new RowModel(seed.rows, seed.delimited?.cutter ?? null);
  if (seed.header) model.addEdges(seed.header);
  const run: Run = { ...seed, rows: [...seed.rows], wrapped: [], leading: [], strays: [], end: from, model };
  if (isLog(run) && haveDetails(lines.slice(from - 1, from + MAX_BREAK_LINES))) return run;
  const cut = (line: Line) => (run.delimited ? line.under(run.delimited.cutter) : line);
  const heads = new Set(seed.heads.map(spaced));
  const isTotal = (line: Line) => {
    const label =
      totalsLabelIn(line.row, cut(line).cutter) ?? (!run.delimited && saysTotal(line) ? 'within' : undefined);
    // Between separators, a name that only begins with the word may be an item, if more items follow.
    const next = label && label !== 'alone' && run.delimited ? lines[indexAt(lines, line.number) + 1] : undefined;
    const isItem = next && [line, next].every((one) => cut(one).kinds === cut(run.rows[0]!).kinds);
    // A name that stands once for several rows is that of a group, such as the averages of a trial.
    const below =
      label && run.delimited && cut(line).cells[0] !== '' ? lines[indexAt(lines, line.number) + 1] : undefined;
    const isGroup =
      below &&
      cut(below).kinds === ` ${cut(line).kinds.slice(1)}` &&
      run.rows.some((row) => cut(row).kinds === cut(below).kinds);
    return label !== undefined && !isItem && !isGroup && isTotalsLine(cut(line), cut(run.rows[0]!));
  };

  const isComment = (line: Line) =>
    !!commentMark(line) &&
    !commentMark(run.rows[0]) &&
    (!run.delimited || cut(line).cells.length !== cut(run.rows[0]!).cells.length);
  const saving = (line: Line | undefined) =>
    !line ||
    line.isBlank ||
    line.isMarks ||
    isPageHead(line.text) ||
    (heads.size > 0 && heads.has(spaced(line))) ||
    isComment(line) ||
    isTotal(line)
      ? -Infinity
      : model.saving(line);

  for (let at = from; at < lines.length;) {
    const line = lines[at]!;
    const own = saving(line);
    if (own > -Infinity && !isLog(run) && isNextHeader(run, line, lines, at, own)) break;
    // One damaged row between good ones is still a row, and gets its problem.
    const isDamaged =
      own > -Infinity &&
      own <= 0 &&
      mayBeRow(run, line, own, lines.slice(at + 1, at + 3).map(saving)) &&
      !isWrapped(run, line, false) &&
      !isLeading(run, line, lines[at + 1]);
    if (
      ((own > 0 || (isLog(run) && !line.isBlank)) && !isWrapped(run, line, true) && !startsOtherRun(run, lines, at)) ||
      isDamaged
    ) {
      run.rows.push(line);
      model.add(line);
      run.end = ++at;
      continue;
    }
    if (own > -Infinity && isLeading(run, line, lines[at + 1])) {
      run.leading.push(line);
      run.rows.push(lines[at + 1]!);
      run.end = at += 2;
      continue;
    }
    let past = at;
    while (
      past - at < MAX_WRAPPED_LINES &&
      lines[past] &&
      (saving(lines[past]) > -Infinity || isLog(run)) &&
      isWrapped(run, lines[past]!, saving(lines[past]) > 0)
    )
      past++;
    if (past > at) {
      run.wrapped.push(...lines.slice(at, past).filter(({ isBlank }) => !isBlank));
      run.end = at = past;
      continue;
    }
    const length = lines.slice(at, at + MAX_BREAK_LINES).findIndex((one) => saving(one) >= SURE);
    const gap = lines.slice(at, at + Math.max(0, length)).filter(({ isBlank }) => !isBlank);
    const above = new Set(lines.slice(Math.max(0, from - MAX_BREAK_LINES), from).map(spaced));
    const isPageBreak = gap.some(({ text }) => isPageHead(text) || text.includes('\f'));
    const strangers = gap.filter(
      (one) =>
        !one.isMarks &&
        !isComment(one) &&
        !isTotal(one) &&
        !heads.has(spaced(one)) &&
        !(isPageBreak && (isPageHead(one.text) || above.has(spaced(one)))),
    );
    const isStray = length === 1 && run.rows.length > 1 && run.delimited && !!run.header;
    // Bare numbers after a blank row or a ruler are as likely the next section.
    const isSetOff =
      length > 0 &&
      !run.header &&
      !isPageBreak &&
      gap.every((one) => !isTotal(one)) &&
      (gap.length < length || gap.some(({ isMarks }) => isMarks)) &&
      run.rows.length > 2;
    // A row or two below a closing ruler are a footer, such as the sums.
    const isFooter =
      length > 0 &&
      run.rows.length > 2 &&
      !run.strays.some(isRuler) &&
      gap.some(isRuler) &&
      !isPageBreak &&
      !gap.some((one) => heads.has(spaced(one)) && !one.isMarks) &&
      [1, 2].some((more) => saving(lines[at + length + more]) < SURE);
    if (isFooter) break;
    if (length <= 0 || (strangers.length > 0 && !isStray) || isSetOff || startsOtherRun(run, lines, at + length)) break;
    run.strays.push(...gap);
    at += length;
  }
  return { ...run, strays: run.strays.filter(({ number }) => number < run.rows.at(-1)!.number) };
}

/** Names over rows of values, where this run's rows do not look like them, or it is no more than a title so far. */
function isNextHeader(
  { rows, header, delimited }: Run,
  line: Line,
  lines: Line[],
  at: number,
  saving: number,
): boolean {
  const next = lines.slice(at + 1, at + 4).find((one) => !one.isBlank && !one.isMarks);
  if (!next) return false;
  const count = (one: Line) =>
    delimited
      ? one.under(delimited.cutter).kinds.replaceAll(' ', '').length
      : one.tokens.filter(({ isPadded }) => isPadded).length;
  if (
    !header &&
    count(line) >= 2 * Math.max(...rows.slice(0, 20).map(count)) &&
    count(line) > (delimited ? 2 : 1) &&
    (delimited || (rows.length < 3 && hasLetter(line.plain)) || !/\d/.test(line.plain))
  )
    return true;
  // One word where a number should be is a damaged cell.
  const kindsOf = (one: Line) => one.under(delimited!.cutter).kinds;
  const turned = delimited
    ? [...kindsOf(rows.at(-1)!)].filter((kind, col) => kind === '9' && /[ac]/.test(kindsOf(line)[col] ?? '')).length
    : 0;
  if (
    delimited &&
    turned < 2 &&
    (header || rows.length > 2) &&
    line.under(delimited.cutter).width <= rows.at(-1)!.under(delimited.cutter).cells.length &&
    kindsOf(rows.at(-1)!).includes('9')
  )
    return false;
  const [hasValues, hadValues] = [/\d/.test(next.plain), /\d/.test(rows.at(-1)!.plain)];
  return (
    hasValues &&
    (hadValues || !header) &&
    saving < SURE + 2 &&
    headerSaving(line, [next], delimited, isRuler(lines[at + 1])) > 1
  );
}

/** `below` has what the next rows save. */
function mayBeRow({ rows, header, delimited }: Run, line: Line, saving: number, below: number[]): boolean {
  const [first] = rows as [Line];
  const goesOn = below[0]! >= SURE / 2 || (below[0]! > -Infinity && below[1]! >= SURE);
  if (delimited) {
    const [own, usual] = [line.under(delimited.cutter), first.under(delimited.cutter)];
    const filled = own.kinds.replaceAll(' ', '').length;
    const areNames =
      usual.kinds.includes('9') &&
      !own.kinds.includes('9') &&
      [...usual.kinds].filter((kind, col) => kind === '9' && own.kinds[col] === 'a').length > 1;
    const isAsWide = own.cells.length === usual.cells.length && (filled > 1 || usual.width < 3);
    return (
      (!!header || rows.length > 1) &&
      !areNames &&
      (isAsWide || (filled > 1 && (goesOn || 2 * own.width > usual.width + 1) && !!header))
    );
  }
  const hasValues =
    line.tokens.some(({ kind }) => hasDigits(kind)) || first.tokens.every(({ kind }) => !hasDigits(kind));
  const isLabelled = hasOpeningLabel(line) && !hasOpeningLabel(first);
  if (
    !hasValues ||
    isLabelled ||
    (hasOpeningLabel(first) && !hasOpeningLabel(line)) ||
    2 * line.tokens.length < Math.min(first.tokens.length, 8)
  )
    return false;
  return (goesOn && (rows.length > 2 || !!header)) || (saving > -SURE / 2 && !!header);
}

/** Sections of bare numbers follow each other with no heading, and differ only in their width or their tag. */
function startsOtherRun({ rows, header, delimited }: Run, lines: Line[], at: number): boolean {
  if (delimited || rows.length < 2) return false;
  const isTagged =
    !header &&
    rows.length > 2 &&
    rows[0]!.tokens[0]!.kind === 'word' &&
    !rows[0]!.tokens.some(({ isPadded }) => isPadded);
  const key = ({ tokens }: Line) =>
    isTagged ? tokens[0]?.text : tokens.every(({ kind }) => kind === 'number') ? tokens.length : undefined;
  const [own, next] = [key(rows[0]!), key(lines[at]!)];
  if (own === undefined || next === undefined || own === next || rows.slice(0, 500).some((row) => key(row) !== own))
    return false;
  const below = lines.slice(at + 1, at + 4).filter(({ isBlank }) => !isBlank);
  return below.length > 0 && below.every((line) => key(line) === next);
}

/** Each entry of a log opens with its time, and has a message. */
export const isLogEntry = (line: Line) =>
  timeIn(line) >= 0 && line.tokens.filter(({ kind }) => kind === 'word').length > 1;
export const isLog = ({ rows: [first], header, delimited }: Run) => !header && !delimited && isLogEntry(first!);

/** Entries that mostly have the same labelled line below them are records of several lines, and no rows. */
function haveDetails(lines: Line[]): boolean {
  let entries = 0;
  const details = lines.flatMap((line) => {
    entries += Number(timeIn(line) >= 0);
    const label = /^\s+(\p{L}[\p{L} _-]*)[:=]/u.exec(line.plain)?.[1];
    return label ? { label, entry: entries } : [];
  });
  const labels = uniqBy(details, ({ label, entry }) => `${entry} ${label}`).map(({ label }) => label);
  return Object.values(countBy(labels, (label) => `.${label}`)).some((count) => count > 1 && 2 * count > entries);
}

/** The place of the time that a line opens with. A level may stand before it. */
const timeIn = ({ tokens }: Line) =>
  tokens
    .slice(0, /^\W?\p{Lu}{1,7}\W?$/u.test(tokens[0]?.text ?? '') ? 2 : 1)
    .findIndex(({ kind, text }) => kind === 'moment' && /\d:\d\d/.test(text));

function isWrapped(run: Run, line: Line, isLike: boolean): boolean {
  const { rows, delimited, model } = run;
  const [first] = rows as [Line];
  if (delimited) {
    const [own, usual] = [line.under(delimited.cutter), first.under(delimited.cutter)];
    return (
      own.cells.length === usual.cells.length &&
      own.kinds[0] === ' ' &&
      usual.kinds[0] !== ' ' &&
      usual.kinds.includes('9') &&
      /^ +[ac] *$/.test(own.kinds)
    );
  }
  const [opening, own] = [first.tokens[0], line.tokens[0]];

  if (isLog(run)) return line.tokens[timeIn(first)]?.kind !== 'moment';
  if (!own || !opening) return false;
  const endsTyped = first.tokens.some(({ kind, left }) => isTyped(kind) && left > own.left);
  const fillsOneColumn =
    line.tokens.every(({ isPadded }) => !isPadded) && model.hasEdge(own.left) && own.left > opening.right;
  return (
    fillsOneColumn &&
    !hasOpeningLabel(line) &&
    (!isLike || endsTyped) &&
    (line.tokens.length > 1 || !isTyped(own.kind) || first.tokens.at(-1)!.left >= own.left)
  );
}

/** A first cell that is too long for its column stands alone, and the rest of its row below it. */
function isLeading({ rows, header, model, delimited }: Run, line: Line, next: Line | undefined): boolean {
  const [own, rest] = [line.tokens.at(-1)!, next?.tokens[0]];
  const opening = (header ?? rows[0]!).tokens[0];
  if (!opening) return false;
  // So does the first half of a long name over its numbers.
  const isName = (one: Line) =>
    one.tokens.every(({ isPadded }) => !isPadded) && !/:\s*$/.test(one.plain) && one.tokens[0]!.kind === 'word';
  const endsInNumbers = ({ tokens }: Line) =>
    tokens[0]!.kind === 'word' && tokens.at(-1)!.kind === 'number' && tokens.at(-1)!.isPadded;
  if (
    !delimited &&
    rest &&
    isName(line) &&
    endsInNumbers(rows[0]!) &&
    endsInNumbers(next!) &&
    model.saving(next!) > 0 &&
    !next!.isMarks
  )
    return (
      Math.abs(line.indent - rows.at(-1)!.indent) <= 2 &&
      line.tokens.length > 1 &&
      own.right < next!.tokens.find(({ isPadded }) => isPadded)!.right
    );
  return (
    !delimited &&
    !!rest &&
    line.tokens.length <= 2 &&
    own.left === opening.left &&
    rest.left > opening.right &&
    own.right >= rest.left - 1 &&
    next!.tokens.filter(({ left }) => model.hasEdge(left)).length > 1
  );
}

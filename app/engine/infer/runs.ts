// The run of like rows that a selection belongs to: where it begins, and what ends it.

import type { Match } from '../layout/schema/layout.ts';
import { isPageHead } from '../read/problems/lookalike.ts';
import { shareOf, usualWidth } from '../split/detect/sample.ts';
import { commentMark } from './comments.ts';
import type { Frame } from './frame.ts';
import { isClosed, type Line } from './line.ts';
import { isCountName } from './names.ts';
import { Paging } from './pages.ts';
import { openingWords } from './phrases.ts';
import { isTotalsLine, totalsMatch } from './totals.ts';

export interface Run {
  lines: Line[];
  /** The line that ends it; none if only blank ones follow. */
  end: Line | undefined;
  /** What lies among its rows and is none of them. */
  skips: Match[];
  /** It is printed on pages, so in some file a blank row is only the end of one. */
  isPaged?: boolean;
}

const MAX_COMPARED = 24;
const NOT_A_NUMBER = /^[-+]?(nan|inf(inity)?|n\/?a|null|none|-+|\*+|\?|\.)$/i;

export const hasColumns = ({ split }: Frame) => split.by !== 'whitespace' && split.by !== 'none';
const count = (kinds: string, kind: string) => kinds.split(kind).length - 1;
const isLabelled = (line: Line) => line.cells.slice(0, 6).some((text) => isClosed(text) && !/\d/.test(text));

/** Tells whether a line could be another row of the data that these are of. One damaged cell does not make it unlike. */
export function likenessTo(frame: Frame, models: Line[]): (line: Line) => boolean {
  const some = models.slice(0, 20);
  const model = some.reduce((best, line) => (count(line.kinds, '9') > count(best.kinds, '9') ? line : best));
  const typed = [...model.kinds.slice(0, MAX_COMPARED)].flatMap((_, col) =>
    shareOf(some, (line) => /[9 ]/.test(line.kinds[col] ?? ' ')) > 0.6 && model.kinds[col] === '9' ? col : [],
  );
  const agreeing = (line: Line, shift = 0) =>
    typed.filter((col) => line.kinds[col + shift] === '9' || NOT_A_NUMBER.test(line.cells[col + shift] ?? '')).length;

  function inColumns(line: Line): boolean {
    const isWideEnough = line.cells.length === model.cells.length || 2 * line.width > model.width + 1;
    const isTitle =
      model.width > 2 &&
      line.kinds.replaceAll(' ', '').length === 1 &&
      (line.kinds[0] !== model.kinds[0] || frame.split.by === 'aligned');
    const isNames =
      typed.length > 1 &&
      !line.kinds.includes('9') &&
      typed.filter((col) => /[ac]/.test(line.kinds[col] ?? '')).length > 1;
    const isWiderHeader = model.width <= 3 && line.width > 2 * model.width && !line.kinds.includes('9');
    return isWideEnough && !isTitle && !isNames && !isWiderHeader;
  }

  function inWords(line: Line): boolean {
    if (isLabelled(line) && !some.some(isLabelled)) return false;
    if (typed.length === 0) {
      const isSetOff =
        line.indent < Math.min(...some.map(({ indent }) => indent)) || (isMarked(line) && !some.some(isMarked));
      return (
        !isSetOff &&
        (line.width === model.width ||
          some.some(({ shape }) => shape === line.shape) ||
          2 * line.width > model.width + 1)
      );
    }
    if (some.every(({ kinds }) => /^9+$/.test(kinds)))
      return (
        (line.kinds[0] === '9' || NOT_A_NUMBER.test(line.cells[0]!)) &&
        2 * count(line.kinds, '9') >= Math.min(line.width, 6)
      );
    const opensAlike = (line.kinds[0] === '9') === (model.kinds[0] === '9');
    const best = Math.max(
      agreeing(line),
      opensAlike && line.width > model.width ? agreeing(line, line.width - model.width) : 0,
    );
    return opensAlike ? 2 * best >= typed.length : line.width === model.width && best >= Math.max(2, typed.length - 1);
  }

  const endsAtTotals = !some.some((line) => isTotalsLine(line, model));
  return (line) => {
    if (
      line.isBlank ||
      line.isMarks ||
      isPageHead(line.text) ||
      (endsAtTotals && typed.length > 0 && isTotalsLine(line, model))
    )
      return false;
    // Between separators, a row with a value in each of the columns is data, whatever it opens with.
    const isFullRow =
      hasColumns(frame) && model.width > 1 && line.width === model.width && agreeing(line) === typed.length;
    if (commentMark(line) && !some.some(commentMark) && !isFullRow) return false;
    return frame.split.by === 'none' || (hasColumns(frame) ? inColumns(line) : inWords(line));
  };
}

/** Set off as a heading is: in capitals or brackets, after marks, or before a colon. */
export function isMarked({ text }: Line): boolean {
  const bare = text.replace(/^[\s"]+|[\s,;"]+$/g, '');
  return (
    /:$|^[[<#~*=$@-]+ ?\p{L}/u.test(bare) ||
    (/\p{Lu}{2}/u.test(bare) && bare === bare.toUpperCase() && !/(^|\s)\d/.test(bare))
  );
}

/** The like rows above the selected ones, the topmost first. */
export function likeAbove(frame: Frame, selected: Line[]): Line[] {
  const isLike = likenessTo(frame, selected);
  const values = Math.min(...selected.slice(0, 20).map(({ kinds }) => count(kinds, '9')));
  const isBlock =
    selected.slice(0, 20).every(({ kinds }) => /^9+$/.test(kinds) && kinds === selected[0]!.kinds) &&
    !hasColumns(frame);
  const isData = (line: Line) =>
    isLike(line) &&
    (!frame.isRead(line) || frame.isRead(selected[0]!)) &&
    (!isBlock || 2 * line.width > selected[0]!.width) &&
    (values === 0 || line.kinds.includes('9'));
  const above: Line[] = [];
  for (let line = frame.beside(selected[0]!, -1); line && isData(line); line = frame.beside(line, -1)) above.push(line);
  return above.reverse();
}

/** The run that these lines begin. Whatever was selected belongs to it. */
export function runFrom(frame: Frame, first: Line[], header?: Line): Run {
  const isLike = likenessTo(frame, first.slice(-20));
  const run: Run = { lines: [...first], end: undefined, skips: [] };
  const paging = hasColumns(frame) && frame.split.by !== 'aligned' ? undefined : Paging.of(frame, first);
  const isSpaced = frame.indexOf(first.at(-1)!) - frame.indexOf(first[0]!) >= first.length;
  const heads = header
    ? frame.lines
        .slice(Math.max(0, frame.indexOf(header) - 1), frame.indexOf(first[0]!))
        .filter(({ isBlank }) => !isBlank)
    : [];
  const isRepeated = (line: Line | undefined) => heads.some(({ text }) => text === line?.text);
  const goesOn = (line: Line) => {
    let next = frame.filledBeside(line, 1);
    while (next && !line.isBlank && isRepeated(next)) next = frame.filledBeside(next, 1);
    return (
      !!next &&
      isLike(next) &&
      (hasColumns(frame) ? next.cells.length === first[0]!.cells.length : next.shape === first[0]!.shape)
    );
  };
  for (let index = frame.indexOf(first.at(-1)!) + 1; index < frame.lines.length && !run.end; index++) {
    const line = frame.lines[index]!;
    const pageBreak = isLike(line) ? undefined : paging?.breakAt(index, isLike);
    if (pageBreak) {
      index += pageBreak.length - 1;
      continue;
    }
    const isHeaderAgain = isRepeated(line) && !frame.lines[index - 1]!.isBlank;
    const skip = isHeaderAgain
      ? openingWords(line, 2)
          .join(' ')
          .replace(/(\p{L}{4,}) .*/u, '$1')
      : /^\W+$/.test(line.text.trim().slice(0, 1)) && commentMark(line);
    const subtotal = !isLike(line) && isTotalsLine(line, first[0]!) ? totalsMatch(line, first[0]) : undefined;
    if (isLike(line) && !isHeaderAgain) run.lines.push(line);
    else if (line.isBlank) {
      if (!frame.filledBeside(line, 1)) break;
      if (!((isSpaced || (header && frame.split.by === 'delimited')) && goesOn(line))) run.end = line;
    } else if (skip && goesOn(line) && (isHeaderAgain || !commentMark(frame.filledBeside(first[0]!, -1)))) {
      if (!run.skips.includes(skip)) run.skips.push(skip);
    } else if (subtotal && goesOn(line) && !frame.beside(line, 1)!.isBlank) run.skips.push(subtotal);
    else if (
      line.width === first[0]!.width &&
      line.width > 2 &&
      line.kinds.includes('9') &&
      !isTotalsLine(line, first[0]!) &&
      !isLabelled(line) &&
      goesOn(line)
    )
      run.lines.push(line);
    else run.end = line;
  }
  const closing = run.end && paging?.closingFrom(run.end);
  if (paging && !(closing && isLike(closing))) {
    run.skips.push(...paging.skips);
    run.end = closing;
    run.isPaged = true;
  }
  return frame.split.by === 'whitespace'
    ? firstCounted(frame, firstSection(frame, run, first.length), first.length)
    : run;
}

/** Two sections of one width, with nothing between: the counts add up to them, or the user selected just the first. */
function firstCounted(frame: Frame, run: Run, selected: number): Run {
  const counts = frame.counts.filter(({ value }) => value > 2);
  const isCount = (size: number) => counts.some(({ value }) => value === size);
  const { length } = run.lines;
  const first = counts.find(
    ({ name, value }) =>
      value >= selected && value < length && (isCount(length - value) || (value === selected && isCountName(name))),
  );
  return first && !isCount(length) && !run.lines.some((line, index) => index > 0 && line.width !== run.lines[0]!.width)
    ? { ...run, lines: run.lines.slice(0, first.value), end: run.lines[first.value] }
    : run;
}

/** Sections of bare numbers follow each other with no heading, and differ only in their width. */
function firstSection(frame: Frame, run: Run, selected: number): Run {
  const widths = run.lines.map(({ width }) => width);
  const length = widths.findIndex((width) => width !== widths[0]);
  if (length < Math.max(2, selected) || !run.lines.every(({ kinds }) => /^9+$/.test(kinds))) return run;
  const rest = widths.slice(length);
  const changes = rest.filter((width, index) => width !== rest[index - 1]).length;
  const isShortLastLine =
    rest.length === 1 && rest[0]! < widths[0]! && widths[0]! > 4 && run.lines.at(-1)!.cells.join() !== '-1';
  const isCounted = (size: number) => frame.counts.some(({ value }) => value === size);
  const isSection =
    !isCounted(widths.length) &&
    (isCounted(length) || (changes <= 3 && !rest.includes(widths[0]!) && !isShortLastLine));
  return isSection ? { ...run, lines: run.lines.slice(0, length), end: run.lines[length] } : run;
}

export const isRegular = (lines: Line[]) => usualWidth(lines.slice(0, 500).map(({ width }) => width)).share >= 0.98;

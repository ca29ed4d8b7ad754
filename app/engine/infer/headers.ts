// The row of names over a table, and whether its columns can be found by them.

import type { Field } from '../layout/schema/layout.ts';
import { TABLE_SAMPLE_ROWS } from '../split/cutter.ts';
import { AlignedCutter, isColumnRuler } from '../split/cutters/aligned.ts';
import { alignUnder, fits } from '../split/detect/aligned.ts';
import { shareOf } from '../split/detect/sample.ts';
import { wholeKey } from '../text/words.ts';
import { commentMark } from './comments.ts';
import type { Frame } from './frame.ts';
import { hasLetter, isClosed, overlap, type Line, type Span } from './line.ts';
import { isSteady, openingWords } from './phrases.ts';
import { hasColumns, isMarked, isRegular, likeAbove } from './runs.ts';

export interface Binding {
  /** The keys of a table that is bound by this header. */
  keys: Partial<Field>;
  /** By the column of the data, its name and its place in the table. */
  names: string[];
  columnOf(col: number): number;
  isBound: boolean;
}

const MAX_LINES_BETWEEN = 4;

/** Names that go up by a steady step, such as years, or `day1`, `day2`. Gives the columns of the longest such stretch. */
export function seriesIn(names: string[]): number[] {
  const parts = names.map((name) => /^(\D*)(\d+)$/.exec(name));
  let [best, run]: number[][] = [[], []];
  parts.forEach((part, col) => {
    const [before, earlier] = [parts[col - 1], parts[col - 2]];
    const step = part && before && part[1] === before[1] ? +part[2]! - +before[2]! : 0;
    const isSteady = step > 0 && (run!.length < 2 || step === +before![2]! - +earlier![2]!);
    run = isSteady ? [...run!, col] : part ? [col] : [];
    if (run.length > best!.length) best = run;
  });
  return best!.length >= 3 ? best! : [];
}

const isUnderlined = (frame: Frame, line: Line) =>
  isColumnRuler(frame.beside(line, 1)?.text ?? '') &&
  line.kinds.split('a').length > line.width / 2 + 1 &&
  /\S {2,}\S/.test(line.text) &&
  !/\d[.,]\d\d/.test(line.text);

/** Whether a line holds no values, and so may hold names or units. */
function isWordy(frame: Frame, line: Line): boolean {
  if (isUnderlined(frame, line)) return true;
  const series = hasLetter(line.cells[0] ?? '') ? seriesIn(line.cells) : [];
  const hasValue = [...line.kinds].some((kind, col) => kind === '9' && !series.includes(col));
  // Split at blanks, a name such as "R 1" falls apart.
  const hasLoneDigits =
    !hasColumns(frame) &&
    /^[ac.]{2}../.test(line.kinds) &&
    line.cells.every((text) => !/^[\d.]{2}/.test(text)) &&
    line.kinds.split('9').length <= line.width / 2 + 1;
  return (
    hasLetter(line.text) &&
    (!hasValue || (hasLoneDigits && !line.kinds.includes('99'))) &&
    !line.cells.some((text) => /^[:=]$/.test(text))
  );
}

/** The selected lines of data, and the lines of names and units over them: among the selected, or above their run. */
export function splitOffHeader(frame: Frame, selected: Line[]): { heads: Line[]; above: Line[]; data: Line[] } {
  const below = (line: Line) => {
    let next = frame.filledBeside(line, 1);
    for (
      let left = MAX_LINES_BETWEEN;
      next && left > 0 && (next.isMarks || (isUnits(next) && !isClosed(line.cells[0] ?? '')));
      left--
    )
      next = frame.filledBeside(next, 1);
    return next;
  };
  const isUnits = (line: Line) =>
    isWordy(frame, line) &&
    // Numbers that happen to count up may be the names of columns, but are no units.
    !line.kinds.includes('99') &&
    line.width > 1 &&
    line.cells.every((text) => text.length < 24) &&
    !!frame.filledBeside(line, 1) &&
    isTypedUnder(line, frame.filledBeside(line, 1)!);
  const isTypedUnder = (line: Line, other: Line): boolean =>
    other.isMarks ||
    (hasColumns(frame) && other.cells.length === line.cells.length && isLastUnits(other)) ||
    (other.kinds.includes('9') && !isWordy(frame, other) && 2 * other.kinds.split('9').length > line.width + 2);
  const isLastUnits = (line: Line) => {
    const next = frame.beside(line, 1);
    return isWordy(frame, line) && !!next && !isWordy(frame, next) && 2 * next.kinds.split('9').length > line.width + 2;
  };
  const withUpper = (heads: Line[]): Line[] => {
    const upper = frame.beside(heads[0]!, -1);
    return upper && heads.length <= MAX_LINES_BETWEEN && hasUnitsBelow(frame, upper, heads[0]!)
      ? withUpper([upper, ...heads])
      : heads;
  };
  const first = selected[0]!;
  const firstData = below(first);
  if (firstData && isNames(frame, first, firstData)) {
    const data = selected.filter(({ number }) => number >= firstData.number);
    const heads = frame.lines.slice(frame.indexOf(first), frame.indexOf(firstData)).filter(({ isBlank }) => !isBlank);
    return { heads: withUpper(heads), above: [], data: data.length > 0 ? data : [firstData] };
  }
  // The table's title was selected with it.
  const [, second] = selected;
  const secondData = second && first.width === 1 && isWordy(frame, first) && second.width > 1 && below(second);
  if (secondData && secondData.kinds.includes('9') && isNames(frame, second, secondData))
    return splitOffHeader(frame, selected.slice(1));
  const above = likeAbove(frame, selected);
  // Over rows of text, the names look like one more of them.
  if (above[0] && isNames(frame, above[0], above[1] ?? first))
    return { heads: [above[0]], above: above.slice(1), data: selected };
  const top = above[0] ?? first;
  const heads: Line[] = [];
  for (
    let line = frame.filledBeside(top, -1);
    line && frame.indexOf(top) - frame.indexOf(line) <= MAX_LINES_BETWEEN;
    line = frame.filledBeside(line, -1)
  ) {
    heads.unshift(line);
    if (line.isMarks) continue;
    if (!isNames(frame, line, top)) break;
    return { heads: withUpper(heads), above, data: selected };
  }
  return { heads: [], above, data: selected };
}

function hasUnitsBelow(frame: Frame, names: Line, units: Line): boolean {
  const isFlush = names.width > 2 && names.spans.every(({ end }) => units.spans.some((span) => span.end === end));
  if (!hasColumns(frame) && isFlush && isWordy(frame, names)) return true;
  const isBracketed = shareOf(units.cells.filter(Boolean), (text) => /^[[(].*[\])]$/.test(text)) > 0.5;
  // Two cells are as likely a label and its value, above a header.
  const mayBeLabelled = names.width === 2 && units.cells.every((text) => /^\p{L}{4}/u.test(text));
  const isAsWide =
    names.cells.length === units.cells.length && !names.kinds.includes(' ') && names.width >= units.width;
  return (
    isWordy(frame, names) &&
    names.width > 1 &&
    isAsWide &&
    (isBracketed ||
      (hasColumns(frame) && !mayBeLabelled) ||
      (!!commentMark(names) && !!commentMark(units) && names.width > 3))
  );
}

function isNames(frame: Frame, line: Line, data: Line): boolean {
  if (
    line.isMarks ||
    line.cells[1] === '-' ||
    !isWordy(frame, line) ||
    frame.split.by === 'none' ||
    frame.split.by === 'pair'
  )
    return false;
  if (isUnderlined(frame, line)) return true;
  const isWideEnough = hasColumns(frame)
    ? 2 * line.width > data.width &&
      2 * line.kinds.replaceAll(' ', '').length > line.width &&
      2 * data.cells.length > line.width &&
      (line.width > 1 || frame.lines.slice(0, 200).every(({ width }) => width < 2))
    : line.width > 1 && 2 * line.width > Math.min(data.width, 7);
  if (!isWideEnough || isClosed(line.cells[line.width - 1]!)) return false;
  const under = frame.lines.slice(frame.indexOf(data), frame.indexOf(data) + 20).filter(({ isBlank }) => !isBlank);
  if (!hasColumns(frame) && !areTableRows(line, under)) return false;
  const above = frame.beside(line, -1);
  const isInRun =
    !!above &&
    !frame.isRead(above) &&
    above.cells.length === line.cells.length &&
    above.width > 1 &&
    above.shape === data.shape;
  if (data.kinds.includes('9') && !isWordy(frame, data)) return !isInRun || !above.kinds.includes('9');
  // With text alone, only its place and its distinct names speak for it.
  const names = line.cells.slice(0, line.width).map(wholeKey);
  const recurs = under.some((other) => other.cells.some((text, col) => text !== '' && text === line.cells[col]));
  const isSetOff = hasColumns(frame) || frame.beside(line, 1)?.isMarks || (isMarked(line) && !isMarked(data));
  return !!isSetOff && !isInRun && !recurs && new Set(names).size === names.length;
}

/** Between blanks, any sentence has as many cells as a header. Values must fill the rows below, or line up in them. */
function areTableRows(names: Line, [first, second]: Line[]): boolean {
  const values = shareOf([...first!.kinds], (kind) => kind === '9');
  const isSentence = (line: Line) => line.cells.slice(0, -1).some((text) => /\p{L}[,;]$/u.test(text));
  if (isSentence(names) && values < 1) return false;
  if (isSentence(first!) && !/\S {2,}\S/.test(names.text)) return false;
  const isSpaced = (line: Line | undefined) => !!line && /\S( {2,}|\t)\S/.test(line.text);
  return (
    values > 0.5 ||
    (isSpaced(names) && isSpaced(first)) ||
    (second?.kinds === first!.kinds && first!.width === names.width) ||
    (!second && first!.width === names.width)
  );
}

/** How the columns of these rows are found under their header, or at least named by it. */
export function bind(frame: Frame, heads: Line[], rows: Line[], selected: Line[]): Binding {
  const [header] = heads as [Line];
  const body = rows.slice(0, TABLE_SAMPLE_ROWS);
  const height = frame.indexOf(heads.at(-1)!) - frame.indexOf(header) + 1;
  const keys = { header: height > 1 ? { rows: height } : true };
  const bound = (more: Partial<Field>, names = header.cells, columnOf = (col: number) => col) => ({
    keys: { ...more, ...keys },
    names,
    columnOf,
    isBound: true,
  });
  if (hasColumns(frame)) {
    const isRagged = shareOf(body, (line) => line.cells.length < header.width || line.width > header.width) > 0.2;
    return bound(isRagged ? { ragged: true } : {});
  }
  const tiers = heads.filter(({ isMarks }) => !isMarks);
  if (tiers.length > 1 && tiers.some(({ width }) => width !== header.width)) {
    const over = (span: Span) =>
      tiers.flatMap((tier) => tier.cells.filter((_, col) => overlap(tier.spans[col]!, span)))[0] ?? '';
    const names = body[0]!.spans.map(over);
    return {
      keys: {},
      names: new Set(names).size === names.length ? names : [],
      columnOf: (col) => col,
      isBound: false,
    };
  }
  const haveWidth = (width: number) => shareOf(body, (line) => line.width === width) >= 0.9;
  const [tag] = header.cells as [string];
  if ((isClosed(tag) || !hasLetter(tag)) && isSteady(tag) && haveWidth(header.width - 1)) {
    const row = hasLetter(tag) ? {} : { row: { find: openingWords(header, 2).join(' ') } };
    return bound({ ...row, label: tag }, header.cells.slice(1));
  }
  const aligned = alignUnder(
    new AlignedCutter({}),
    [header, ...heads.slice(1).filter(({ isMarks }) => isMarks), ...body].map(({ row }) => row),
    0,
  );
  const [names, first] = [header.under(aligned), body[0]!];
  const columnOf = (col: number) => {
    const model = selected.findLast((line) => line.width > col) ?? body.find((line) => line.width > col) ?? first;
    return model
      .under(aligned)
      .spans.findIndex((span) => span.end > span.start && overlap(span, model.spans[col] ?? span));
  };
  const linesUp = shareOf(body, (line) => fits(line.row, header.row, aligned)) >= 0.9;
  if (haveWidth(header.width) && (!linesUp || isRegular(body))) return bound({});
  const isBareNumbers = isRegular(body) && /^9+$/.test(first.kinds);
  if (linesUp && !isBareNumbers) return bound({ split: { by: 'aligned' } }, names.cells, columnOf);
  const hasTextAtEnd =
    body.every((line) => line.width >= header.width) &&
    body.some((line) => /[ac]/.test(line.kinds.slice(header.width - 1)));
  if (
    hasTextAtEnd &&
    frame.split.by === 'whitespace' &&
    body.every((line) => line.kinds.startsWith(first.kinds.slice(0, 1))) &&
    body.some((line) => line.width === header.width)
  )
    return bound({ split: { ...frame.split, limit: header.width } }, header.cells, (col) =>
      Math.min(col, header.width - 1),
    );
  const titles = first.cells.map((_, col) => names.cells[columnOf(col)] ?? '');
  const stated = titlesOver(header, first);
  const areApart = new Set(titles).size === titles.length && /\s\s/.test(first.text);
  return {
    keys: {},
    names: stated.length > 0 ? stated : areApart ? titles : [],
    columnOf: (col) => col,
    isBound: false,
  };
}

/** The name over each cell of a line, if the line above has just so many: as words, between commas, or between wide gaps. */
export function titlesOver(above: Line, line: Line): string[] {
  const text = above.text.replace(/^\s*(#|\/\/|%\s|!)\s*/, '').trim();
  const words = above.cutter.separator === undefined ? text.split(/\s+/) : above.cells.slice(0, above.width);
  const readings = [
    words,
    isClosed(words[0] ?? '') ? words.slice(1) : [],
    text.split(/\s*,\s*/),
    text.split(/\s{2,}|\t/),
  ];
  const areNames = (names: string[]) =>
    names.length === line.width && names.every((name) => hasLetter(name) && !isClosed(name));
  return (line.width > 1 || isMarked(above) ? readings.find(areNames) : undefined) ?? [];
}

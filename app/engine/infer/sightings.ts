// What a person would select at a line: a group that comes again, a table, or the values beside labels.

import { isPageHead } from '../read/problems/lookalike.ts';
import { shareOf } from '../split/detect/sample.ts';
import { commentMark } from './comments.ts';
import { numbers } from './example.ts';
import type { Frame } from './frame.ts';
import { groupingsOf, roleOf } from './groups.ts';
import { splitOffHeader, titlesOver } from './headers.ts';
import { gluedTag, labelsOf } from './labels.ts';
import { hasLetter, isClosed, type Line } from './line.ts';
import { labelInWord } from './phrases.ts';
import { hasColumns, isRegular, runFrom } from './runs.ts';
import type { ShapeId } from './shapes.ts';
import { hasFixedPlaces, taggedLike } from './tags.ts';
import { guessType } from './types.ts';

const MAX_GROUP_LINES = 1500;
const MAX_LABEL_ROWS = 12;
const MAX_LOOSE_VALUES = 6;

const filled = (lines: Line[]) => lines.filter(({ isBlank }) => !isBlank);

/** The group that begins at this line, if others like it follow. */
export function groupFrom(frame: Frame, line: Line): Line[] | undefined {
  const index = frame.indexOf(line);
  if (
    commentMark(line) ||
    (frame.outer && index === 0) ||
    frame.lines.slice(Math.max(0, index - 4), index + 1).some(({ text }) => isPageHead(text))
  )
    return undefined;
  const below = frame.lines.slice(index + 1, index + MAX_GROUP_LINES);
  const opensParagraph = frame.lines[index - 1]?.isBlank ?? true;
  const nexts = [
    below.find((other) => other.text === line.text),
    below.find((other) => !other.isBlank && roleOf(other) === roleOf(line)),
    line.indent === 0 && below[0]?.indent ? below.find((other) => !other.isBlank && other.indent === 0) : undefined,
    opensParagraph ? below.find((other, at) => !other.isBlank && below[at - 1]?.isBlank) : undefined,
  ];
  for (const next of new Set(nexts)) {
    const group = next ? filled(frame.lines.slice(index, frame.indexOf(next))) : [];
    const isMixed =
      new Set(group.map(({ shape }) => shape)).size > 1 ||
      (new Set(group.map(roleOf)).size > 1 && !group.every(({ kinds }) => kinds.includes('9') && !kinds.includes('.')));
    const [best] = group.length > 1 && (isMixed || frame.split.by === 'none') ? groupingsOf(frame, group) : [];
    if (
      !best ||
      best.starts.length < 2 ||
      best.id === 'size' ||
      best.starts[0] !== line ||
      (frame.outer &&
        best.id !== 'fit' &&
        (best.id !== 'opening' || (best.starts.length < 3 && !/^\s*[^\p{Ll}]/u.test(line.text)))) ||
      (hasColumns(frame) && frame.split.by !== 'pair' && group.every(({ cells }) => cells.length === line.cells.length))
    )
      continue;
    const groups = best.starts
      .slice(0, 6)
      .map((start, at) =>
        frame.lines.slice(
          frame.indexOf(start),
          best.starts[at + 1] ? frame.indexOf(best.starts[at + 1]!) : frame.indexOf(start) + MAX_GROUP_LINES,
        ),
      );
    const roles = groups.map(
      (lines) =>
        new Set(
          filled(lines)
            .filter(({ isMarks }) => !isMarks)
            .map((one) => (best.isSought ? roleOf(one) : one.kinds[0] === '9' ? one.shape : 'text')),
        ),
    );
    const span = frame.indexOf(best.starts.at(-1)!) - index;
    const rest = frame.lines.length - index;
    // A few small groups in a long file are a table's rows, or chance.
    if (span * (best.starts.length / (best.starts.length - 1)) < (best.starts.length > 2 ? 0.5 : 0.3) * rest) continue;
    const [own] = roles as [Set<string>];
    const isLike = (other: Set<string>) =>
      [...own].filter((role) => other.has(role)).length >=
      Math.max(Math.min(2, own.size), 0.6 * Math.min(own.size, other.size));
    const opensAlike = shareOf(best.starts, (start) => start.kinds[0] === line.kinds[0] || best.isSought) > 0.9;
    const isBorneOut = best.starts.length > 2 || best.starts[1]!.shape === line.shape;
    if (
      opensAlike &&
      isBorneOut &&
      own.size > 1 &&
      shareOf(roles.slice(1), isLike) >= 0.7 &&
      (best.id !== 'paragraph' || best.starts.length > 2 || line.kinds[0] === '9')
    )
      return group;
  }
}

const isPair = ({ cells }: Line) =>
  cells[1] === '-' ||
  cells
    .slice(0, 8)
    .some((text, col) => (isClosed(text) && (hasLetter(text) || col > 0)) || (col === 0 && labelInWord(text)));

/** The first lines of the table or the run that begins at this line, and the first column worth reading. */
export function tableFrom(frame: Frame, line: Line): { lines: Line[]; from: number; shape?: ShapeId } | undefined {
  if (
    line.isMarks ||
    frame.split.by === 'pair' ||
    [line, frame.beside(line, -1) ?? line].some((one) => isPageHead(one.text) && !frame.beside(line, 1)?.isMarks)
  )
    return undefined;
  const isInBanner = /^\s*\*\s{2}.*\*\s*$/.test(line.text);
  if (isInBanner) return undefined;
  const { heads, data } = splitOffHeader(frame, [line]);
  const hasHeader = heads[0] === line;
  const isRepeated = numbers(1, 4).every(
    (offset) =>
      frame.beside(line, offset)?.kinds === line.kinds &&
      frame.beside(line, offset)!.cells[1] === line.cells[1] &&
      line.width > 3,
  );
  if (!hasHeader && (commentMark(line) || (isPair(line) && !hasColumns(frame) && !isRepeated))) return undefined;
  const first = hasHeader ? data[0]! : line;
  if (frame.isRead(first) || commentMark(first) || statesLength(frame, first)) return undefined;
  const next = frame.beside(first, 1);
  const seed = next?.kinds === first.kinds && first.width > 0 ? [first, next] : [first];
  const run = runFrom(frame, seed, hasHeader ? line : undefined).lines;
  if (areLabels(frame, hasHeader ? [line, ...run] : run, hasHeader)) return undefined;
  const isOrderlyUnder = hasColumns(frame)
    ? shareOf(run, ({ cells }) => Math.abs(cells.length - line.cells.length) <= 2) > 0.6
    : /\S {2,}\S/.test(line.text) || shareOf(run, ({ width }) => width === first.width) > 0.9;
  if (hasHeader && !isOrderlyUnder) return undefined;
  if (hasHeader)
    return run.length > 1 || hasColumns(frame) || (!/^9+$/.test(first.kinds) && /\S {2,}\S/.test(first.text))
      ? { lines: [line, ...run.slice(0, 3)], from: 0 }
      : undefined;

  const tagged = taggedLike(frame, [line]);
  if (tagged?.isLikely && tagged.lines.length > 1) {
    // Tags that are printed to the same widths are kinds of one record.
    const kin =
      hasFixedPlaces(run) && frame.split.by === 'whitespace'
        ? run.filter((one, index) => run.findIndex(({ cells }) => cells[0] === one.cells[0]) === index).slice(1, 3)
        : [];
    return {
      lines: [...tagged.lines.slice(0, 2), ...kin].sort((a, b) => a.number - b.number),
      from: frame.split.by === 'none' || frame.split.by === 'fixed' || kin.length > 0 ? 0 : 1,
      shape: frame.split.by === 'none' ? 'records' : undefined,
    };
  }
  // A line of counts over a block of numbers is no part of it.
  const isHead = run.length > 2 && isLineOfCounts(frame, line, run.slice(1));
  const isOrderly =
    (shareOf(run, ({ shape }) => shape === line.shape) > 0.6 ||
      (run.length > 5 && line.width === run[1]!.width && isRegular(run))) &&
    (line.kinds.includes('9') || hasColumns(frame) || run.every(({ width }) => width === line.width));
  const isLongEnough = run.length >= (/^9+$/.test(line.kinds) ? 2 : 3);
  const isProse =
    !hasColumns(frame) &&
    (/a{4}/.test(line.kinds) || /\p{L}, /u.test(line.text)) &&
    run.length < frame.lines.length / 2;
  return !isHead && isOrderly && isLongEnough && !isProse ? { lines: run.slice(0, 3), from: 0 } : undefined;
}

/** A short line near the top that is not as wide as the rows below it, or that holds their number. */
function isLineOfCounts(frame: Frame, line: Line, below: Line[]): boolean {
  const alike = below.findIndex(({ width }) => width !== below[0]!.width);
  const states = line.cells.some((text) => +text > 2 && (+text === below.length || +text === alike));
  const isNearTop = frame.indexOf(line) < 4 && !/^9+$/.test(frame.beside(line, -1)?.kinds ?? '');
  return (
    isNearTop &&
    line.kinds.endsWith('9') &&
    ((states && line.kinds[0] === '9') || (line.width <= MAX_LOOSE_VALUES && line.width !== below[0]!.width))
  );
}

/** Whether a short line holds the number of the like rows below it. */
function statesLength(frame: Frame, line: Line): boolean {
  const next = frame.beside(line, 1);
  if (!next || next.isBlank || line.width > MAX_LOOSE_VALUES || hasColumns(frame) || !line.kinds.endsWith('9'))
    return false;
  const { length } = runFrom(frame, [next]).lines;
  return (
    length > 3 &&
    line.cells.some((text, col) => text === String(length) && col === line.width - 1) &&
    !frame.beside(line, -1)?.kinds.startsWith('9')
  );
}

/** A few narrow rows that each open with other words are labels and their values, if the file goes on with more. */
function areLabels(frame: Frame, lines: Line[], hasHeader: boolean): boolean {
  const firsts = new Set(lines.map(({ cells }) => cells[0]));
  const isNarrow = lines.every(({ width, kinds }) => width <= 3 && kinds[0] !== '9') && firsts.size === lines.length;
  const hasTypedColumn = hasHeader && lines.length > 2 && lines.slice(1).every(({ kinds }) => kinds.includes('9'));
  return (
    isNarrow &&
    !hasTypedColumn &&
    lines.length <= 3 * MAX_LABEL_ROWS &&
    frame.filledBeside(lines.at(-1)!, 1) !== undefined &&
    (lines.length <= MAX_LABEL_ROWS || hasColumns(frame))
  );
}

export interface Sighting {
  cols: number[];
  shape?: ShapeId;
  /** For when the file gives none. */
  name?: string;
  /** It is worth a field only if its label can be relied on. */
  isLabelled?: boolean;
  /** It is the first line of a text that runs to the end of its record. */
  takesRest?: boolean;
}

export function valuesIn(frame: Frame, line: Line): Sighting[] {
  const { cells, kinds, width } = line;
  const one = (col: number, name?: string): Sighting => ({ cols: [col], shape: 'value', name });
  const index = frame.indexOf(line);
  if (line.isMarks || frame.split.by === 'none' || isPageHead(line.text)) return [];
  const below = frame.filledBeside(line, 1);
  // Names over one row of values give their names to those.
  if (below && /^9+$/.test(below.kinds) && below.width > 1 && titlesOver(line, below).length > 0) return [];
  if (/^[9.]+$/.test(kinds) && frame.split.by !== 'pair') {
    const cols = numbers(0, width).filter((col) => kinds[col] === '9');
    return cols.length <= MAX_LOOSE_VALUES ? cols.map((col) => one(col)) : [{ cols: numbers(0, width), shape: 'list' }];
  }
  if (hasColumns(frame)) {
    if (width === 1)
      return (labelInWord(cells[0]!) || /^\D{1,30} [-\d.]+$/.test(cells[0]!)) && cells[0]!.length < 100 ? [one(0)] : [];
    return hasLetter(cells[0]!) && kinds[1] !== ' ' && cells[0]!.length < 80
      ? [/^.9{3,}$/.test(kinds) ? { cols: numbers(1, width), shape: 'list' } : one(1)]
      : [];
  }
  const isInParagraph =
    frame.node.field.each === 'paragraph' &&
    !frame.lines.some((one) => one !== line && isPair(one) && hasLetter(one.text));
  if (gluedTag(frame, line, 0).length > 0) return [one(0)];
  const found = isInParagraph ? [] : labelledIn(frame, line);
  const isNameOfRecord =
    !!frame.outer && index === 0 && frame.records.length > 1 && kinds[0] === 'c' && !labelInWord(cells[0]!);
  const isFreeText = !!frame.outer && found.length === 0 && typeof frame.node.field.each === 'string';
  const isTitle =
    !frame.outer &&
    index === 0 &&
    found.length === 0 &&
    width <= 6 &&
    !commentMark(line) &&
    !isClosed(cells[width - 1]!);
  const isLastText = isFreeText && !/9/.test(kinds) && frame.node.field.each === 'paragraph';
  if (isLastText) return [{ cols: numbers(0, width), shape: 'value', name: 'text', takesRest: true }];
  if (isFreeText || isTitle) return [{ cols: numbers(0, width), shape: 'value', name: isTitle ? 'name' : 'text' }];
  return isNameOfRecord ? [one(0, 'name'), ...found] : found;
}

function labelledIn(frame: Frame, line: Line): Sighting[] {
  const { cells, kinds, width } = line;
  const found: Sighting[] = [];
  const isSentence = width > 14 || (commentMark(line) && !isPair(line));
  for (let col = 0; col < width && !isSentence; col++) {
    const followsLabel =
      col > 0 &&
      !/^\d+:$/.test(cells[0]!) &&
      (isClosed(cells[col - 1]!) || (col === 2 && cells[1] === '-')) &&
      !/^\d/.test(cells[col - 1]!) &&
      !isClosed(cells[col]!);
    const opensMoment = /^\p{L}{3} \p{L}{3} \d\d? \d\d:/u.test(cells.slice(col, col + 4).join(' '));
    if (opensMoment && kinds[col - 1] !== 'a') break;
    const isValue =
      opensMoment ||
      kinds[col] === '9' ||
      labelInWord(cells[col]!) ||
      (kinds[col] === 'c' && col === 1 && kinds[0] === 'a');
    if ((!followsLabel && !isValue) || isClosed(cells[col]!)) continue;
    // As in `5 minute rate 12`, the number is a part of the next value's label.
    if (col === 0 && /^\s*\d+( \p{L}+){2,} \d/u.test(line.text)) continue;
    const [label] = labelsOf(frame, line, col, true);
    const isLoose = label?.id === 'label' && typeof label.keys.label === 'object' && !/, /.test(line.text);
    if (
      !label ||
      (label.keys.col && !/^[a.]+9+$/.test(kinds)) ||
      (isLoose && kinds[col - 1] !== 'a') ||
      label.id === 'section'
    )
      continue;
    const values = /^9*/.exec(kinds.slice(col))![0].length;
    const nextLabel = cells.findIndex((text, at) => at > col && isClosed(text));
    const stop = cells.findIndex((text, at) => at >= col && /[,;]$/.test(text));
    const gap = line.spans.findIndex(({ start }, at) => at > col && start - line.spans[at - 1]!.end > 1);
    const end =
      gap > 0 && kinds.includes('9', gap)
        ? gap
        : nextLabel > 0
          ? Math.max(col + 1, stop >= 0 && stop < nextLabel ? stop + 1 : nextLabel - 1)
          : width;
    const moment = [5, 2].find(
      (size) =>
        cells[col + size - 1] &&
        cells
          .slice(col, col + size)
          .join(' ')
          .includes(':') &&
        guessType([cells.slice(col, col + size).join(' ')]).type === 'datetime',
    );
    const isText =
      followsLabel &&
      (kinds[col] !== '9' || width - col > values + 2) &&
      end > col + 1 &&
      !/[,;]$/.test(cells[col]!) &&
      (kinds[col] !== '9' || stop < 0 || (nextLabel < 0 && !kinds.includes('9', col + 1)));
    const length = moment ?? (isText ? end - col : values > 2 && !label.keys.col ? values : 1);
    found.push({
      cols: numbers(col, col + length),
      shape: length > 2 && !isText && !moment ? 'list' : 'value',
      isLabelled: true,
    });
    col += length - 1;
  }
  return found;
}

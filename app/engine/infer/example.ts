// A selection, as lines and cells of the frame that its field is placed in.

import type { Phrase } from '../layout/describe/words.ts';
import type { Field } from '../layout/schema/layout.ts';
import type { Frame } from './frame.ts';
import { overlap, type Line, type Span } from './line.ts';

/** Rows and columns from 0; `bottom` and `right` are past the last. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Selection {
  /** Several, if cells that do not touch were gathered. */
  ranges: Range[];
  /** The columns are characters of the text, and not cells of the grid. */
  isText?: boolean;
}

export interface Example {
  frame: Frame;
  /** The selected lines that are not blank. */
  lines: Line[];
  /** The selected cells of each. */
  cols: number[];
  /** The characters that were marked, if they are not whole cells, or are to be taken by their place. */
  marked?: Span;
  /** The selection leaves out nothing of its lines. */
  isWholeLines: boolean;
  /** It is known to be the top of a run, and not a group. */
  isRun?: boolean;
}

/** Some keys of a field that explain a selection. */
export interface Rule {
  id: string;
  keys: Partial<Field>;
  /** Its words, where those of its keys would not do. */
  words?: Phrase;
  /** The words in the file that a name can be made from. */
  title?: string;
}

export const numbers = (first: number, end: number) =>
  Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);

export const areAdjacent = (cols: number[]) => cols.at(-1)! - cols[0]! + 1 === cols.length;

/** The ranges have the same rows, or share some. They count the rows of the excerpt. */
export function exampleIn(frame: Frame, { ranges, isText }: Selection): Example | undefined {
  const [top, bottom] = [Math.min(...ranges.map((one) => one.top)), Math.max(...ranges.map((one) => one.bottom))];
  const lines = frame.lines.filter((line) => line.number >= top && line.number < bottom && !line.isBlank);
  const gridCutter = frame.excerpt.under(frame.layout).rowSource.cutter;
  if (lines.length === 0) return undefined;
  const inGrid = frame.excerpt
    .under(frame.layout)
    .lines.filter((line) => line.number >= top && line.number < bottom && !line.isBlank);
  const skewed =
    !isText && ranges.length === 1 && frame.excerpt.source.split.by === 'whitespace'
      ? skewedColumn(inGrid, ranges[0]!)
      : undefined;
  const underSkewed = skewed ? lines.at(-1)!.spans.findIndex((span) => overlap(span, skewed)) : -1;
  if (underSkewed >= 0) return ofCells(frame, lines, [underSkewed]);
  if (!isText && lines[0]!.cutter === gridCutter) {
    const width = lines.reduce((most, line) => Math.max(most, line.cells.length), 0);
    return ofCells(
      frame,
      lines,
      ranges.flatMap(({ left, right }) => numbers(left, Math.min(right, width))),
    );
  }
  const spansIn = (line: Line) =>
    ranges.flatMap(({ left, right }): Span | [] => {
      if (isText) return { start: left, end: right };
      const spans = line.under(gridCutter).spans.slice(left, right);
      return spans.length > 0 ? { start: spans[0]!.start, end: spans.at(-1)!.end } : [];
    });
  const touched = (line: Line) => {
    const cols = line.spans.flatMap((span, col) => (spansIn(line).some((one) => overlap(one, span)) ? col : []));
    // An empty cell has no width, and so touches its neighbours.
    return cols.some((col) => line.cells[col] !== '') ? cols.filter((col) => line.cells[col] !== '') : cols.slice(0, 1);
  };
  const sample = lines.slice(0, 50);
  const example = ofCells(frame, lines, sample.flatMap(touched));
  const isCovered = (line: Line) => (col: number) =>
    spansIn(line).some(({ start, end }) => start <= line.spans[col]!.start && end >= line.spans[col]!.end);
  const areCells = sample.every((line) => touched(line).every(isCovered(line)));
  const [marked] = spansIn(lines.at(-1)!);
  const isByPlace = !areCells || (isText && frame.split.by === 'none' && !example?.isWholeLines);
  if (!isByPlace || !marked) return example;
  return { frame, lines, cols: example?.cols ?? [0], marked, isWholeLines: false };
}

/**
 * Where names of several words push cells aside, one printed column is not one of the grid, and a drag down it spans
 * several. Its corners then stand under each other in the text. Gives that in the last line.
 */
function skewedColumn(lines: Line[], { left, right }: Range): Span | undefined {
  const [first, last] = [lines[0]!, lines.at(-1)!];
  if (
    right - left < 2 ||
    left === 0 ||
    first.width === last.width ||
    !/\S {2,}\S/.test(first.text) ||
    /^9+$/.test(last.kinds)
  )
    return undefined;
  const areFlush = (a: Span | undefined, b: Span | undefined) => !!a && !!b && (a.end === b.end || a.start === b.start);
  return [
    [left, right - 1],
    [right - 1, left],
  ]
    .map(([upper, lower]) => [first.spans[upper!], last.spans[lower!]] as const)
    .find((corners) => areFlush(...corners))?.[1];
}

export function ofCells(frame: Frame, lines: Line[], selected: number[]): Example | undefined {
  const cols = [...new Set(selected)].sort((a, b) => a - b);
  if (cols.length === 0) return undefined;
  const isWholeLines =
    cols[0] === 0 && areAdjacent(cols) && lines.slice(0, 500).every((line) => line.width <= cols.length);
  return { frame, lines, cols, isWholeLines };
}

// Which lines of a page are a table. Each grows up and down from its fullest line, for as long as lines fit its columns.
import { maxBy, range } from 'es-toolkit';
import { overlapOf } from '../../split/cutters/own.ts';
import type { Stretch } from '../../split/rows/own-cells.ts';
import { columnsUnder, crosses, grow } from './columns.ts';
import { middleOf, stretchOf, type Rule, type Rules } from './geometry.ts';
import { isFigure, isNumber, type Line } from './lines.ts';

/** The indexes of a page's lines, with the last. */
export interface Extent {
  first: number;
  last: number;
}

/** These are distances between baselines, in sizes of the font. */
const MAX_GAP = 5;
const MAX_GAP_TO_EDGE_LINE = 1.6;
/** So many lines in a row may be headings or wrapped text. */
const MAX_LOOSE_LINES = 7;

export const rulesBetween = (horizontal: Rule[], a: Line, b: Line) =>
  horizontal.filter(({ at }) => (at - middleOf(a)) * (at - middleOf(b)) < 0);

/** The share of a stretch that the rules cover. */
export const coverOf = (rules: Rule[], stretch: Stretch) =>
  rules.reduce((sum, { from, to }) => sum + Math.max(0, overlapOf({ left: from, right: to }, stretch)), 0) /
  (stretch.right - stretch.left || 1);

/** From the top down. */
export function tablesIn(lines: Line[], rules: Rules): Extent[] {
  const walls = rules.vertical.filter((rule) => {
    const pieces = lines.flatMap((line) => (crosses(rule, line) ? line.pieces : []));
    return pieces.some(({ right }) => right < rule.at + 2) && pieces.some(({ left }) => left > rule.at - 2);
  });
  const page = { lines, walls, horizontal: rules.horizontal, isFree: lines.map(() => true) };
  const fullness = ({ pieces }: Line) => pieces.length + pieces.filter(({ text }) => isFigure(text)).length / 2;
  const seeds = range(lines.length)
    .filter((index) => lines[index]!.pieces.length > 1)
    .sort((a, b) => fullness(lines[b]!) - fullness(lines[a]!));

  const tables: Extent[] = [];
  for (const seed of seeds) {
    if (!page.isFree[seed]) continue;
    const columns: Stretch[] = [];
    grow(columns, lines[seed]!.pieces);
    const last = edgeOf(page, columns, seed, 1);
    const first = edgeOf(page, columns, seed, -1);
    if (first === last) continue;
    page.isFree.fill(false, first, last + 1);
    tables.push({ first, last });
  }
  return tables.sort((a, b) => a.first - b.first);
}

interface Page {
  lines: Line[];
  walls: Rule[];
  horizontal: Rule[];
  isFree: boolean[];
}

/** The last line of a table in one direction. */
function edgeOf(page: Page, columns: Stretch[], seed: number, step: 1 | -1): number {
  const { lines, walls, isFree } = page;
  const isWalled = (line: Line) => walls.some((wall) => crosses(wall, line));
  const areTop = (line: Line) => step < 0 && line.pieces.length >= columns.length && areTitles(line);
  let edge = seed;
  let titles = areTop(lines[seed]!) ? lines[seed] : undefined;
  for (let index = seed + step; isFree[index] && Math.abs(index - edge) <= MAX_LOOSE_LINES; index += step) {
    const [line, before] = [lines[index]!, lines[index - step]!];
    const isLinked = walls.some((wall) => crosses(wall, line) && crosses(wall, lines[edge]!));
    if (!isLinked && Math.abs(line.baseline - before.baseline) > MAX_GAP * Math.max(line.size, before.size)) break;
    if (!isLinked && titles && isLabelledNumber(line, titles)) break;

    const fit = fitOf(line, columns);
    // A header may stand outside the walls of its table, but only just outside.
    const isFull = index - step === edge && 2 * line.pieces.length > columns.length;
    if (isLinked || (fit === 'fits' && (isFull || isWalled(line) === isWalled(lines[edge]!)))) {
      grow(columns, line.pieces);
      edge = index;
      if (areTop(line)) titles = line;
    } else if (fit === 'clashes') break;
  }
  return withEdgeLines(page, columns, edge, step);
}

const areTitles = ({ pieces }: Line) => pieces.length > 2 && !pieces.some(({ text }) => isFigure(text));

/** A line such as `Opening balance  12.00` above the titles is no part of the table, and would join columns that it spans. */
const isLabelledNumber = ({ pieces }: Line, titles: Line) =>
  pieces.length > 1 &&
  pieces.length < titles.pieces.length &&
  pieces.findIndex(({ text }) => isNumber(text)) === pieces.length - 1 &&
  !/^\d{1,4}$/.test(pieces.at(-1)!.text);

/** A `loose` line says nothing either way, as a heading does. */
export function fitOf({ pieces }: Pick<Line, 'pieces'>, columns: Stretch[]): 'fits' | 'loose' | 'clashes' {
  if (pieces.length < 2) return 'loose';
  const hits = pieces.map((piece) => columnsUnder(columns, piece));
  const shared = hits.filter((own, at) => at > 0 && own.length > 0 && own[0] === hits[at - 1]!.at(-1)).length;
  const [wide, fresh] = [
    hits.filter(({ length }) => length > 1).length,
    hits.filter(({ length }) => length === 0).length,
  ];
  if (3 * shared > pieces.length) return 'clashes';
  return 3 * (wide + shared) <= pieces.length && 2 * fresh <= pieces.length ? 'fits' : 'loose';
}

/** Past the last line that fits, a table has the rest of a wrapped cell, the titles over its titles, and all inside its frame. */
function withEdgeLines({ lines, horizontal, isFree }: Page, columns: Stretch[], edge: number, step: 1 | -1): number {
  const whole = stretchOf(columns);
  for (let index = edge + step; isFree[index]; index += step) {
    const [line, before] = [lines[index]!, lines[index - step]!];
    if (step < 0 && areTitles(before) && isLabelledNumber(line, before)) break;
    const between = rulesBetween(horizontal, line, before);
    const gap = Math.abs(line.baseline - before.baseline) / Math.max(line.size, before.size);
    const hits = line.pieces.map((piece) => columnsUnder(columns, piece));
    const isOverColumns =
      step < 0 && !hits.some((own) => own.length > 1 && own[0] === 0) && line.pieces.at(-1)!.left > columns[0]!.right;
    const isInColumn = step > 0 && hits.every(({ length }) => length === 1);
    const isNear =
      gap <= MAX_GAP_TO_EDGE_LINE || (isOverColumns && between.length > 0 && gap < 2 * MAX_GAP_TO_EDGE_LINE);
    const top = maxBy(
      horizontal.filter((rule) => rule.at < middleOf(line) && coverOf([rule], whole) > 0.9),
      ({ at }) => at,
    );
    const isUnderTopRule = !!top && line.baseline - top.at < 2 * MAX_GAP_TO_EDGE_LINE * line.size;
    if (
      coverOf(between, whole) > 0.9
        ? !(isOverColumns && isUnderTopRule && isNear)
        : !((isOverColumns || isInColumn) && (isNear || (isOverColumns && isUnderTopRule)))
    )
      break;
    edge = index;
  }
  return edge;
}

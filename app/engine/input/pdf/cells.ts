// The cells of a group of lines. Pieces below each other are one cell, unless a rule or a wider title parts them.
import { maxBy, range } from 'es-toolkit';
import { overlapOf } from '../../split/cutters/own.ts';
import type { Stretch } from '../../split/rows/own-cells.ts';
import { columnsUnder, crosses, cutAtColumns } from './columns.ts';
import { centreOf, middleOf, stretchOf } from './geometry.ts';
import type { Group, Table } from './line-groups.ts';
import type { Line, Piece } from './lines.ts';
import { coverOf, rulesBetween } from './tables.ts';

/** The pieces of one cell, in reading order. */
export type Pieces = Piece[];

interface Stack {
  pieces: Pieces;
  /** Its columns, with the last. */
  first: number;
  last: number;
  top: Line;
  bottom: Line;
  row: number;
}

const share = (a: Pick<Stack, 'first' | 'last'>, b: Pick<Stack, 'first' | 'last'>) =>
  a.first <= b.last && b.first <= a.last;

/** Most groups are one row. A header has a row for each tier of its titles. */
export function rowsOf({ lines, isHeader }: Group, table: Table): (Pieces | undefined)[][] {
  const { columns, horizontal } = table;
  const stacks: Stack[] = [];
  const dividers: number[] = [];
  for (const line of lines) {
    const placed = line.pieces
      .flatMap((piece) => cutAtColumns(piece, columns))
      .map((piece) => ({ piece, ...spanOf(piece, line, table, isHeader) }));
    for (const one of placed) {
      const { piece, first, last } = one;
      const above = stacks.filter((stack) => share(stack, one));
      const latest = maxBy(above, ({ row }) => row);
      const rule =
        latest && rulesBetween(horizontal, latest.bottom, line).find((own) => divides(own, latest, one, table));
      const isAlone =
        latest && placed.every((other) => !share(latest, other) || (other.first === first && other.last === last));
      const isLike =
        latest &&
        ((latest.first === first && latest.last === last) ||
          !isHeader ||
          Math.abs(centreOf(stretchOf(latest.pieces)) - centreOf(piece)) < piece.size);
      if (latest && (latest.bottom === line || (!rule && (!isHeader || (isAlone && isLike))))) {
        latest.pieces.push(piece);
        latest.bottom = line;
        if (isHeader) [latest.first, latest.last] = [Math.min(first, latest.first), Math.max(last, latest.last)];
        continue;
      }
      if (rule && !dividers.includes(rule.at)) dividers.push(rule.at);
      stacks.push({ pieces: [piece], first, last, top: line, bottom: line, row: latest ? latest.row + 1 : 0 });
    }
  }

  for (const stack of isHeader ? [] : stacks) {
    const over = horizontal.filter(
      (rule) =>
        dividers.includes(rule.at) && rule.at < middleOf(stack.top) && coverOf([rule], columns[stack.first]!) > 0.5,
    );
    stack.row = Math.max(stack.row, dividers.filter((at) => over.some((rule) => rule.at >= at)).length);
  }
  const height = Math.max(...stacks.map(({ row }) => row)) + 1;
  // The last row of a header is the one that names each column.
  for (const stack of isHeader ? stacks : [])
    if (!stacks.some((other) => other.row > stack.row && share(other, stack))) stack.row = height - 1;
  return range(height).map((row) => {
    const cells: (Pieces | undefined)[] = columns.map(() => undefined);
    for (const { first, pieces } of stacks.filter((stack) => stack.row === row)) (cells[first] ??= []).push(...pieces);
    return cells;
  });
}

/** A line under a word is as long as the word. A rule is as long as its column. */
function divides(rule: Table['horizontal'][number], above: Stack, below: { piece: Piece }, { walls }: Table): boolean {
  const last = above.pieces.at(-1)!;
  const isUnderline =
    rule.at - last.baseline < 0.3 * last.size && rule.from > last.left - 1.5 && rule.to < last.right + 1.5;
  return !isUnderline && (coverOf([rule], below.piece) > 0.5 || (walls.length === 0 && coverOf([rule], last) > 0.5));
}

/** The columns of a piece: those of its ruled cell or of the rule under its title, or else those that it reaches into. */
function spanOf(piece: Piece, line: Line, { columns, walls, horizontal }: Table, isHeader: boolean) {
  const under = columnsUnder(columns, piece);
  const nearest = columns.indexOf(maxBy(columns, (column) => overlapOf(column, piece))!);
  const own = walls.filter((wall) => crosses(wall, line));
  const cell: Stretch = {
    left: Math.max(...own.map(({ at }) => (at < centreOf(piece) ? at : -Infinity)), -Infinity),
    right: Math.min(...own.map(({ at }) => (at > centreOf(piece) ? at : Infinity)), Infinity),
  };
  const isAloneIn = (stretch: Stretch) =>
    line.pieces.every((other) => overlapOf(other, piece) > 0 || overlapOf(other, stretch) <= 0);
  const inside = (stretch: Stretch) =>
    columns.flatMap((column, index) =>
      stretch.left < centreOf(column) && centreOf(column) < stretch.right ? index : [],
    );
  const isMerged = own.length > 0 && walls.some(({ at }) => cell.left + 3 < at && at < cell.right - 3);
  const rule =
    isHeader &&
    horizontal.find(
      (one) => one.at > middleOf(line) && one.at - line.baseline < 1.2 * line.size && coverOf([one], piece) > 0.9,
    );
  const underlined = rule && { left: rule.from, right: rule.to };

  let span = under.length > 0 ? under : [nearest];
  if (own.length > 0 && (isMerged || isHeader) && isAloneIn(cell)) span = [...inside(cell), nearest];
  else if (underlined && isAloneIn(underlined) && !inside(underlined).includes(0))
    span = [...inside(underlined), nearest];
  else if (isHeader && under.length === 0) {
    // A short title over two columns stands between them.
    const after = columns.findIndex(({ left }) => left > piece.left);
    const both = columns.slice(Math.max(0, after - 1), after + 1);
    if (after > 1 && isAloneIn(stretchOf(both))) span = [after - 1, after];
  }
  return { first: Math.min(...span), last: Math.max(...span) };
}

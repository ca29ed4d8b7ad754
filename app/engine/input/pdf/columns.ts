// The columns of a table. They grow from its fullest lines and not from its header, whose titles may stand anywhere.
import { minBy, sum } from 'es-toolkit';
import { overlapOf } from '../../split/cutters/own.ts';
import type { Stretch } from '../../split/rows/own-cells.ts';
import { middleOf, stretchOf, type Rule } from './geometry.ts';
import { isFigure, isNumber, pieceOf, type Line, type Piece } from './lines.ts';

export const crosses = ({ from, to }: Rule, line: Line) => from < middleOf(line) && middleOf(line) < to;

/** The indexes of the columns that it reaches into. */
export const columnsUnder = (columns: Stretch[], piece: Stretch) =>
  columns.flatMap((column, index) => (overlapOf(column, piece) > 0 ? index : []));

/** Adds a line to the columns. A piece that reaches over several changes none of them. */
export function grow(columns: Stretch[], pieces: Stretch[]): void {
  const hits = pieces.map((piece) => columnsUnder(columns, piece));
  pieces.forEach(({ left, right }, at) => {
    const [index, second] = hits[at]!;
    if (index === undefined) columns.push({ left, right });
    else if (second === undefined && !hits.some((other, nth) => nth !== at && other.includes(index)))
      columns[index] = stretchOf([columns[index]!, { left, right }]);
  });
  columns.sort((a, b) => a.left - b.left);
}

/** The vertical rules that have text of these lines on both sides. */
export function wallsOf(lines: Line[], vertical: Rule[]): Rule[] {
  const { left, right } = stretchOf(lines.flatMap(({ pieces }) => pieces));
  return vertical.filter((rule) => left < rule.at && rule.at < right && lines.some((line) => crosses(rule, line)));
}

export function columnsOf(lines: Line[], walls: Rule[]): Stretch[] {
  const fullness = ({ pieces }: Line) => pieces.length + pieces.filter(({ text }) => isFigure(text)).length / 2;
  const liesOverWall = ({ left, right }: Stretch) => walls.some(({ at }) => left + 2 < at && at < right - 2);
  const columns: Stretch[] = [];
  for (const { pieces } of lines.toSorted((a, b) => fullness(b) - fullness(a)))
    grow(
      columns,
      pieces.filter((piece) => !liesOverWall(piece)),
    );
  if (columns.length === 0) return [stretchOf(lines.flatMap(({ pieces }) => pieces))];

  for (;;) {
    const doubtful = columns
      .slice(1)
      .flatMap((after, index) => (areOne(columns[index]!, after, lines, walls) ? index : []));
    const index = minBy(doubtful, (one) => columns[one + 1]!.left - columns[one]!.right);
    if (index === undefined) return columns;
    columns.splice(index, 2, stretchOf(columns.slice(index, index + 2)));
  }
}

/** Whether two neighbours are one column, such as a title at the left and its numbers at the right. */
function areOne(before: Stretch, after: Stretch, lines: Line[], walls: Rule[]): boolean {
  if (walls.some(({ at }) => before.right - 2 < at && at < after.left + 2)) return false;
  const isIn = (column: Stretch, other: Stretch) => (piece: Piece) =>
    overlapOf(column, piece) > 0 && overlapOf(other, piece) <= 0;
  const sides = lines.map(({ pieces }) => ({
    left: pieces.findLast(isIn(before, after)),
    right: pieces.find(isIn(after, before)),
    over: pieces.find((piece) => overlapOf(before, piece) > 0 && overlapOf(after, piece) > 0 && !isFigure(piece.text)),
  }));
  const count = (test: (side: (typeof sides)[number]) => unknown) => sides.filter(test).length;
  const [together, over] = [count(({ left, right }) => left && right), count((side) => side.over)];
  const figures = count(({ left, right }) => left && right && isFigure(right.text));

  // Between walls, only a column of figures is evidence enough against them.
  const areNumbers = (side: 'left' | 'right') =>
    2 * count((one) => one[side] && isNumber(one[side].text)) > count((one) => one[side]);
  if (walls.length > 0 && !(areNumbers('left') && areNumbers('right')) && isWalledIn(before, after, lines, walls))
    return figures < 2 || figures <= over || 2 * together < count(({ left, right }) => left ?? right);
  // Debits and credits never share a line, and a note that runs over both must not make them one.
  const numbers = Math.min(
    count(({ left }) => left && isNumber(left.text)),
    count(({ right }) => right && isNumber(right.text)),
  );
  if (numbers > 1) return false;
  return together > 0 ? over > together + figures : numbers === 0 || over > 0;
}

/** Whether most of the lines that have text in either are crossed by walls. */
function isWalledIn(before: Stretch, after: Stretch, lines: Line[], walls: Rule[]): boolean {
  const own = lines.filter(({ pieces }) => pieces.some((piece) => overlapOf(stretchOf([before, after]), piece) > 0));
  return 2 * sum(own.map((line) => Number(walls.some((wall) => crosses(wall, line))))) > own.length;
}

/** Cuts a piece between two of its words, where each side lies in a column of its own and one of the two is a figure. */
export function cutAtColumns(piece: Piece, columns: Stretch[]): Piece[] {
  if (columnsUnder(columns, piece).length < 2) return [piece];
  const { words } = piece;
  const own = words.map((word) => columnsUnder(columns, word));
  if (own.some(({ length }) => length !== 1)) return [piece];
  const starts = words.flatMap((_, at) => (own[at]![0] !== own[at - 1]?.[0] ? at : []));
  const parts = starts.map((start, nth) => pieceOf(words.slice(start, starts[nth + 1])));
  return parts.slice(1).every((part, at) => isFigure(part.text) || isFigure(parts[at]!.text)) ? parts : [piece];
}

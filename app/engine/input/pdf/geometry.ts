// Places on a page. All are in points, from the top left.
import type { Box, Stretch } from '../../split/rows/own-cells.ts';

/** As PDF writes it: x becomes a·x + c·y + e, and y becomes b·x + d·y + f. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

const UNCHANGED: Matrix = [1, 0, 0, 1, 0, 0];

export const moved = ([a, b, c, d, e, f]: Matrix, x: number, y: number) =>
  [a * x + c * y + e, b * x + d * y + f] as const;

/** The one, and then the other. */
export function chained([a, b, c, d, e, f]: Matrix, next: Matrix): Matrix {
  const turning: Matrix = [next[0], next[1], next[2], next[3], 0, 0];
  return [...moved(turning, a, b), ...moved(turning, c, d), ...moved(next, e, f)];
}

/** By the quarter turns that text is turned clockwise, what brings it upright. */
export const UPRIGHT: Matrix[] = [UNCHANGED, [0, -1, 1, 0, 0, 0], [-1, 0, 0, -1, 0, 0], [0, 1, -1, 0, 0, 0]];

export function movedBox(matrix: Matrix, [left, top, right, bottom]: Box): Box {
  // It is called for every glyph, so it makes no array but its result.
  const x = matrix[0] * left + matrix[2] * top + matrix[4];
  const y = matrix[1] * left + matrix[3] * top + matrix[5];
  const otherX = matrix[0] * right + matrix[2] * bottom + matrix[4];
  const otherY = matrix[1] * right + matrix[3] * bottom + matrix[5];
  return [Math.min(x, otherX), Math.min(y, otherY), Math.max(x, otherX), Math.max(y, otherY)];
}

export const union = (a: Box, b: Box): Box => [
  Math.min(a[0], b[0]),
  Math.min(a[1], b[1]),
  Math.max(a[2], b[2]),
  Math.max(a[3], b[3]),
];

/** A word, or several that stand close together. Its place is that on a page whose text is upright. */
export interface Text extends Stretch {
  text: string;
  baseline: number;
  /** Of its font. */
  size: number;
}

/** A horizontal line at the height `at`, or a vertical one so far from the left. */
export interface Rule {
  at: number;
  from: number;
  to: number;
}

export interface Rules {
  horizontal: Rule[];
  vertical: Rule[];
}

export const centreOf = ({ left, right }: Stretch) => (left + right) / 2;
/** Half way up its small letters. */
export const middleOf = ({ baseline, size }: Pick<Text, 'baseline' | 'size'>) => baseline - 0.3 * size;
export const boxOf = ({ left, right, baseline, size }: Text): Box => [
  left,
  baseline - 0.85 * size,
  right,
  baseline + 0.25 * size,
];

export const stretchOf = (all: Stretch[]): Stretch => ({
  left: all.reduce((least, { left }) => Math.min(least, left), Infinity),
  right: all.reduce((most, { right }) => Math.max(most, right), -Infinity),
});

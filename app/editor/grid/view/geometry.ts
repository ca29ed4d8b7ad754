// Where the grid's cells are, in pixels from the corner of the first.
import { clamp } from '../../ui/clamp.ts';

export const ROW_HEIGHT = 26;
/** The width of a character in the grid's monospaced font. */
export const CHARACTER_WIDTH = 7.8;
/** The width of a text view column in a file with Chinese, Japanese or Korean text. */
export const WIDE_PITCH = 13;
export const CELL_PADDING = 18;

const MIN_WIDTH = 64;
const EMPTY_WIDTH = 84;
const MAX_CHARACTERS = 48;
/** The limit for a file of one column, whose cells are whole lines. */
const MAX_CHARACTERS_ALONE = 400;

export const textWidth = (characters: number) => Math.ceil(characters * CHARACTER_WIDTH) + CELL_PADDING;

export const gutterWidth = (lines: number) => Math.max(44, textWidth(String(lines).length));

export const span = (first: number, end: number) =>
  Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);

/** Where the columns of a view are. */
export type Axis = Pick<Columns, 'count' | 'filled' | 'width' | 'left' | 'at'>;

const TEXT_MARGIN = 9;
/** Room for the field tags after the longest line. */
const SPARE_CHARACTERS = 30;

/** The columns of the text view: a character each. */
export function characterColumns(filled: number, viewWidth: number, pitch: number): Axis {
  const count = Math.max(filled + SPARE_CHARACTERS, Math.floor((viewWidth - TEXT_MARGIN) / pitch));
  const left = (col: number) => TEXT_MARGIN + col * pitch;
  const at = (x: number) => clamp(Math.floor((x - TEXT_MARGIN) / pitch), 0, count - 1);
  return { count, filled, width: left(count), left, at };
}

export class Columns {
  /** The columns that have cells, and empty ones to fill the view. */
  readonly count: number;
  readonly filled: number;
  private readonly edges = [0];

  constructor(characters: readonly number[], chosen: Readonly<Record<number, number>>, viewWidth: number) {
    const most = characters.length === 1 ? MAX_CHARACTERS_ALONE : MAX_CHARACTERS;
    for (const [col, count] of characters.entries())
      this.edges.push(this.width + (chosen[col] ?? Math.max(MIN_WIDTH, textWidth(Math.min(count, most)))));
    this.filled = characters.length;
    // At least two, so that the tags of the widest rows have room.
    for (let added = 0; added < 2 || this.width < viewWidth; added++) this.edges.push(this.width + EMPTY_WIDTH);
    const spare = this.width - viewWidth;
    if (spare > 0 && spare < EMPTY_WIDTH) this.edges[this.edges.length - 1] = viewWidth;
    this.count = this.edges.length - 1;
  }

  get width(): number {
    return this.edges.at(-1)!;
  }

  left(col: number): number {
    return this.edges[Math.min(col, this.count)]!;
  }

  at(x: number): number {
    let [low, high] = [0, this.count - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.edges[middle]! <= x) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

// What the page is told of the sample's rows and cells.
import type { Split } from '../../engine/layout/schema.ts';
import type { MarkKind } from '../../engine/read/run.ts';
import type { ValuePath } from '../protocol.ts';

/** A cell of the grid, from 0. */
export interface CellAt {
  row: number;
  col: number;
}

/** A cell, and the character of its row at which something starts. */
export interface PlaceAt extends CellAt {
  character: number;
}

export interface GridFacts {
  /** Changes whenever the rows or cells do. */
  key: string;
  split: Split;
  separator: string | undefined;
  encoding: string;
  rows: number;
  lines: number;
  /** Whether those are all. */
  isComplete: boolean;
  /** In characters, for each column of the first rows. */
  widths: number[];
  /** The characters of the longest of them. */
  longest: number;
}

export interface SplitOffer {
  split: Split;
  separator: string | undefined;
  /** The first cells of a few rows. */
  glimpse: string[][];
}

/** A rectangle of the grid. */
export interface Tile {
  top: number;
  left: number;
  rows: TileRow[];
}

export interface TileRow {
  line: number;
  isIgnored: boolean;
  /** How many cells the whole row has. */
  length: number;
  cells: TileCell[];
}

export interface TileCell {
  text: string;
  /** In characters of a monospaced font. */
  width: number;
  marks: CellMark[];
}

export interface CellMark {
  kind: MarkKind;
  path: ValuePath;
  /** The characters of the cell that are meant, if not all. */
  part?: [start: number, end: number];
}

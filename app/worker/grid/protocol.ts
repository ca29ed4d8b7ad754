// What the page is told of the sample's rows and cells.
import type { Split } from '../../engine/layout/schema/layout.ts';
import type { MarkKind } from '../../engine/read/run.ts';
import type { Box } from '../../engine/split/rows/own-cells.ts';
import type { ValuePath } from '../references.ts';
import type { FlaggedCut as Flag } from './cut-checks.ts';
import type { RowRoom } from './room.ts';

export type { Edge } from '../../engine/infer/corrections/resize.ts';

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
  /** Changes with the encoding, the split and the widths: whenever an address may mean other text. */
  key: string;
  split: Split;
  separator: string | undefined;
  encoding: string;
  rows: number;
  lines: number;
  /** Whether `rows` and `lines` count the whole file. */
  isComplete: boolean;
  /** In characters, for each column of the first rows. */
  widths: number[];
  /** The length in bytes of the longest of the first rows, which is an upper bound on its characters. */
  longest: number;
  document: DocumentFacts | undefined;
}

export interface SheetFacts {
  name: string;
  isHidden: boolean;
  isRead: boolean;
  /** Its rows of the grid. Undefined until the sheets before it have been indexed. */
  rows: { top: number; bottom: number } | undefined;
  widths: number[];
  hiddenColumns: number[];
}

export type DocumentFacts =
  | { kind: 'workbook'; sheets: SheetFacts[] }
  /** The pages that the layout reads, from 0, and the size of the first in points. */
  | { kind: 'pdf'; firstPage: number; pages: number; size: { width: number; height: number } }
  | { kind: 'refused'; reason: string; needsPassword: boolean };

/** A line as the file's users count it: within its sheet or page, if there are such. */
export interface LineAt {
  line: number;
  section?: number;
}

/** The rows of one page of a PDF, and where their cells are printed. */
export interface PageCells {
  tile: Tile;
  /** These are in points. */
  boxes: (CellAt & { box: Box })[];
  size: { width: number; height: number };
}

export interface SplitOffer {
  split: Split;
  separator: string | undefined;
  /** The first cells of a few rows. */
  preview: string[][];
}

/** A rectangle of the grid. */
export interface Tile {
  top: number;
  left: number;
  rows: TileRow[];
}

export interface TileRow extends LineAt {
  isHidden?: boolean;
  isIgnored: boolean;
  isUnread: boolean;
  /** The header rows of the table that this row is in. */
  header?: { top: number; bottom: number };
  /** The record that this row is part of, if that record has no fields yet. */
  group?: ValuePath;
  /** In the text view, under a fixed split. */
  cuts?: RowCut[];
  /** The text of a row that has no cells because it does not meet the split's pattern. */
  unmatched?: string;
  /** Of a row of a workbook or a PDF that is cut into its own cells. */
  room?: RowRoom;
  /** How many cells the whole row has. */
  length: number;
  cells: TileCell[];
}

export interface TileCell {
  text: string;
  /** What a workbook shows for it, if that is not its stored text. */
  shown?: string;
  /** The blanks before it that the split has trimmed. Its `width` includes them. */
  indent?: number;
  /** In characters of a monospaced font. */
  width: number;
  marks: CellMark[];
  /** The matches of the search. */
  found: Part[];
}

/** A range of a cell's text, in UTF-16 units. */
export type Part = [start: number, end: number];

export interface CellMark {
  kind: MarkKind;
  path: ValuePath;
  /** The characters of the cell that are meant, if not all. */
  part?: Part;
}

export interface RowCut {
  /** The index of the ruler's cut that this is, or is a repeat of. */
  index: number;
  /** The cut's position: `at` in the split's unit, and `character` in the row's characters. */
  at: number;
  character: number;
  isInWord: boolean;
}

/** `place` is the character after the cut, in the first row in which it runs through a word. */
export type FlaggedCut = Flag & { place: CellAt };

export interface Seeking {
  from: CellAt;
  /** `from.col` counts characters, not cells. */
  isText: boolean;
  /** -1 for the match before `from`, 0 for the first match at or after it, 1 for the first after it. */
  step: -1 | 0 | 1;
  isFirstAsk: boolean;
}

export interface Hit extends PlaceAt {
  /** In characters. */
  length: number;
}

/** What is known so far of a search. */
export interface Finding {
  hit: Hit | undefined;
  /** Which of the matches `hit` is, from 1. */
  nth: number | undefined;
  total: number;
  isDone: boolean;
}

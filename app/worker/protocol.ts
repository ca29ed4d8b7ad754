// What the page and the worker tell each other. The page never holds more of a file than is on screen.
import type { Split } from '../engine/layout/schema.ts';
import type { JsonPath } from '../engine/layout/tree.ts';
import type { Problem } from '../engine/read/problem.ts';
import type { MarkKind } from '../engine/read/run.ts';

export type { Correction } from '../engine/infer/corrections.ts';
export type { Range, Selection as Selected } from '../engine/infer/example.ts';
export type { Choices, Proposal } from '../engine/infer/propose.ts';
export type { Option, Question } from '../engine/infer/questions.ts';
export type { ShapeId } from '../engine/infer/shapes.ts';
export type { Problem };

/** Where a value is in the result: names, and indexes that count dropped records too. */
export type ValuePath = JsonPath;

export const startsWith = (path: ValuePath, start: ValuePath) => start.every((step, index) => step === path[index]);

/** A cell of the grid, from 0. */
export interface CellAt {
  row: number;
  col: number;
}

/** A cell, and the character of its row at which something starts. */
export interface PlaceAt extends CellAt {
  character: number;
}

/** What is known so far of one file under one layout. It is sent again as the reading goes on. */
export interface View {
  revision: number;
  grid: GridFacts;
  /** Undefined while the layout does not apply to the file. */
  result: PreviewObject | undefined;
  problems: Problem[];
  counts: { error: number; warning: number };
  /** The converters that the layout names, and that the editor does not run. */
  converters: string[];
  /** From 0 to 1. */
  progress: number;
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

export type Preview = PreviewValue | PreviewObject | PreviewList;

export interface PreviewValue {
  kind: 'value';
  /** As JSON; undefined while it is not yet read. */
  json: string | undefined;
}

export interface PreviewObject {
  kind: 'object';
  entries: { name: string; value: Preview }[];
}

export interface PreviewList {
  kind: 'list';
  of: 'values' | 'rows' | 'records';
  /** The items in the result, and the indexes that they have: more, if records were dropped. */
  length: number;
  span: number;
  /** The first few. */
  items: PreviewItem[];
}

export interface PreviewItem {
  index: number;
  /** Under `keyBy`. */
  key?: string;
  value: Preview;
}

/** Some items of one list. The path leads to the list. */
export interface Stretch {
  path: ValuePath;
  from: number;
  count: number;
}

export function listAt(preview: Preview | undefined, path: ValuePath): PreviewList | undefined {
  for (const step of path) {
    if (preview?.kind === 'object') preview = preview.entries.find(({ name }) => name === step)?.value;
    else preview = preview?.kind === 'list' ? preview.items.find(({ index }) => index === step)?.value : undefined;
  }
  return preview?.kind === 'list' ? preview : undefined;
}

export interface ExportRequest {
  format: 'json' | 'csv';
  select?: string;
}

export interface Exported {
  blob: Blob;
  errors: number;
}

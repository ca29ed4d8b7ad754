// What the page is told of the result.
import type { ValueType } from '../../engine/layout/schema/layout.ts';
import type { ValuePath } from '../references.ts';

export type Preview = PreviewValue | PreviewObject | PreviewList;

interface PreviewValue {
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
  /** `length` counts the items in the result. `span` counts their indexes, which include dropped records. */
  length: number;
  span: number;
  /** The first few. */
  items: PreviewItem[];
}

export interface PreviewItem {
  index: number;
  /** The record's key, if the list has `keyBy`. */
  key?: string;
  value: Preview;
}

/** Some items of one list. The path leads to the list. */
export interface Stretch {
  path: ValuePath;
  from: number;
  count: number;
  /** Set by the table: the columns wanted from each matrix row. It also adds the `keyBy` field to each record. */
  across?: [from: number, end: number];
}

/** The answer to a long question whose work is not finished. The work goes on only if the question is asked again. */
export interface Unfinished {
  doing: 'Reading' | 'Sorting' | 'Filtering' | 'Adding up' | 'Drawing';
  /** From 0 to 1. */
  progress: number;
}

export interface TableColumn {
  /** Stays the same while other fields come and go. */
  id: string;
  /** From an item to its value in this column; empty in a list of values. */
  path: ValuePath;
  type: ValueType | 'list';
}

/** In the terms of react-table's state. */
export interface TableQuery {
  sorting: { id: string; desc: boolean }[];
  columnFilters: { id: string; value: unknown }[];
  globalFilter: string;
}

export interface TableQuestion extends Stretch {
  query: TableQuery;
  firstColumn: number;
  columnCount: number;
  withFigures: boolean;
  /** The index of an item whose position in the table is wanted, as `found`. */
  sought?: number;
}

export interface TableRow {
  /** `index` is the item's index in the list, and `place` its position in the sorted and filtered table. */
  index: number;
  place: number;
  /** Undefined past the end of a short row of a matrix. */
  cells: (Preview | undefined)[];
}

export interface Figures {
  empty: number;
  least?: string;
  greatest?: string;
  sum?: string;
}

export interface TableAnswer {
  /** The columns that were asked for. `width` is the number of all columns. */
  columns: TableColumn[];
  width: number;
  rows: TableRow[];
  /** If the rows are sorted or filtered, how many there are. */
  matched?: number;
  /** If the list is too long to be held, how many of its items the order, the filters and the figures cover. */
  cutAt?: number;
  figures?: Figures[];
  /** By column, why its filter is not applied. */
  faults: Record<string, string>;
  found?: Pick<TableRow, 'index' | 'place'>;
}

/** The worker chooses whatever is left out. An `x` of null plots against the position in the list. */
export interface ChartChoice {
  x?: string | null;
  y?: string;
  kind?: 'line' | 'scatter';
}

export interface Plot extends Required<ChartChoice> {
  /** The columns that can be an axis. */
  columns: TableColumn[];
  /** In the order of x, which for dates and times is in milliseconds. */
  points: { index: number; x: number; y: number; xText: string; yText: string }[];
  /** How many points there are before thinning, and how many items lack an x or a y. */
  total: number;
  empty: number;
  cutAt?: number;
}

export interface HeatMap {
  kind: 'heat';
  /** The indexes of the rows and columns that are drawn. */
  rows: number[];
  columns: number[];
  /** Row by row, with NaN for none. */
  values: Float64Array;
  /** Of the whole matrix. */
  size: { rows: number; columns: number };
  least: number;
  greatest: number;
  cutAt?: number;
}

export type Chart = Plot | HeatMap | { kind: 'none' };

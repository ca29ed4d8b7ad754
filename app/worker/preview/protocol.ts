// What the page is told of the result.
import type { ValuePath } from '../protocol.ts';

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

// How the page and the worker name a file and a value to each other.
import type { JsonPath } from '../engine/layout/tree.ts';

export interface FileInUse {
  id: number;
  /** The layout that the user has chosen for the file, or has edited while the file was on screen. */
  chosenLayout?: string;
}

/** Where a value is in the result: names, and indexes that count dropped records too. */
export type ValuePath = JsonPath;

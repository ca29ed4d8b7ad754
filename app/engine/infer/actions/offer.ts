// What the actions on a selection have in common: each lists the layouts that would do what is asked, the best first.

import { EditError } from '../../layout/edit/edits.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { ruleFaults } from '../../layout/schema/rules.ts';
import type { FieldPath } from '../../layout/tree.ts';
import type { Excerpt } from '../samples/excerpt.ts';
import type { Line } from '../lines/line.ts';
import type { Selection } from '../selection/selected.ts';
import type { Outcome } from './outcome.ts';

export interface Offer {
  /** What it does, in plain words. */
  words: string;
  layout: Layout;
  /** The field that it makes or changes. */
  path: FieldPath;
}

export interface Pointing {
  excerpt: Excerpt;
  layout: Layout;
  /** Its rows are those of the excerpt. */
  selection: Selection;
  /** The selected rows that are not blank, and the first of them. */
  lines: Line[];
  line: Line;
  /** The file as the layout reads it now. */
  outcome: Outcome;
  /** Some sibling files. */
  others: Excerpt[];
}

/** Undefined if the edit is refused, or gives a layout that is not valid. */
export function ifValid(edit: () => Layout): Layout | undefined {
  try {
    const layout = edit();
    return ruleFaults(layout).length === 0 ? layout : undefined;
  } catch (error) {
    if (error instanceof EditError) return undefined;
    throw error;
  }
}

/** Sorts by the first cost, then by the second, and so on. Items of equal cost keep their order. */
export function cheapestFirst<T>(items: T[], costsOf: (item: T) => number[]): T[] {
  return items
    .map((item) => ({ item, costs: costsOf(item) }))
    .sort((a, b) => a.costs.map((cost, index) => cost - b.costs[index]!).find(Boolean) ?? 0)
    .map(({ item }) => item);
}

// One way to make a field of a selection.
import type { Phrase } from '../../layout/describe/words.ts';
import type { Field } from '../../layout/schema/layout.ts';
import type { Span } from '../lines/line.ts';
import type { Value } from '../score/value.ts';

/** A `table` has a header row, and `records` have none. `groups` are records of several lines. */
export type ShapeId = 'value' | 'list' | 'matrix' | 'table' | 'records' | 'series' | 'groups' | 'object';

/** The parts of a rule that the user can choose between. */
export type Facet = 'start' | 'reach' | 'part';

export interface Candidate {
  keys: Partial<Field>;
  cost: number;
  /** The words in the file that a name can be made from. */
  title?: string;
  /** Where the keys would not do to tell or to word a facet. */
  facets?: Partial<Record<Facet, { id: string; words?: Phrase }>>;
  /** Further keys, which take long to make. */
  fields?(): Partial<Field>;
  /** By sample: its values, or the rows of its items. */
  taken(): (Pick<Value, 'line'> & Partial<Span>)[][];
  /** Whether it takes what is wanted in a sample, by the sample's index. Undefined if nothing is wanted there. */
  fits(index: number): boolean | undefined;
  /** What it takes here, such as "8 × 8". */
  size?(): string;
}

export const JUST_THE_SELECTION = { id: 'selection', words: ['just the selection'] };

export function facetOf({ keys, facets }: Candidate, facet: Facet): string {
  const { row, label, col, chars, split, rows, cols, wrap, only, skip, each, join, convert } = keys;
  if (facets?.[facet]) return facets[facet].id;
  if (facet === 'start') return typeof row === 'number' ? 'fixed' : JSON.stringify([row, label, col, chars, split]);
  return JSON.stringify(facet === 'reach' ? [rows, cols, wrap, only, skip, each, join] : convert) ?? 'whole';
}

export const withMoreKeys = (candidate: Candidate, keys: Partial<Field>): Candidate => ({
  ...candidate,
  keys: { ...candidate.keys, ...keys },
});

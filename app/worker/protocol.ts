// What the page and the worker tell each other. The page never holds more of a file than is on screen.

import type { FileImpact } from '../engine/infer/corrections/impact.ts';
import type { Fingerprint } from '../engine/infer/matching/kind.ts';
import type { Overlap } from '../engine/infer/matching/overlap.ts';
import type { Key } from '../engine/layout/edit/look-up.ts';
import type { CheckCounts } from '../engine/layout/proof.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { isNumeric, isTemporal, type FieldPath } from '../engine/layout/tree.ts';
import type { RowTally } from '../engine/read/complete/sweep.ts';
import type { CheckResult } from '../engine/read/problems/check-tally.ts';
import type { Problem } from '../engine/read/problems/problem.ts';
import type { GridFacts } from './grid/protocol.ts';
import type { Preview, PreviewList, PreviewObject, TableColumn } from './preview/protocol.ts';
import type { FileInUse, ValuePath } from './references.ts';

export type { ActionKind } from '../engine/infer/actions/index.ts';
export type { Offer } from '../engine/infer/actions/offer.ts';
export type { Example, FieldExample } from '../engine/infer/examples/example.ts';
export type { Correction } from '../engine/infer/corrections/correct.ts';
export type { Range, Selection as Selected } from '../engine/infer/selection/selected.ts';
export type { Choices, Proposal } from '../engine/infer/selection/propose.ts';
export type { Doubt, Option, Question } from '../engine/infer/selection/questions.ts';
export type { Repair } from '../engine/infer/repairs/repairs.ts';
export type { ShapeId } from '../engine/infer/selection/candidate.ts';
export type * from './export/protocol.ts';
export type * from './grid/protocol.ts';
export type * from './preview/protocol.ts';
export type { CheckResult, FileInUse, Fingerprint, Problem, RowTally, ValuePath };
export { isBanner, LONGEST_VALUE, roomIn } from './grid/room.ts';

export const startsWith = (path: ValuePath, start: ValuePath) => start.every((step, index) => step === path[index]);

/** The path of a value's field: `['rows', 3, 'date']` gives `['rows', 'date']`. */
export const namesIn = (path: ValuePath) => path.filter((step) => typeof step === 'string');

/** What is known so far of one file under one layout. It is sent again as the reading goes on. */
export interface View {
  revision: number;
  grid: GridFacts;
  fingerprint: Fingerprint;
  /** Undefined while the layout does not apply to the file. */
  result: PreviewObject | undefined;
  causes: Cause[];
  counts: { error: number; warning: number };
  checks: CheckResult[];
  /** The converters that the layout names, and that the editor does not run. */
  converters: string[];
  /** From 0 to 1. */
  progress: number;
}

/** The problems that share a code and a field. The codes `unread-header` and `other-kind` are the editor's own. */
export interface Cause {
  code: Problem['code'] | 'unread-header' | 'other-kind';
  severity: Problem['severity'] | 'note';
  /** Empty if the problems are about the whole file. */
  field: FieldPath;
  count: number;
  /** The first few. */
  problems: Problem[];
}

export interface LayoutInUse {
  id: string;
  title: string;
  layout: Layout;
  /** The fingerprint of the file that the layout was made on. */
  fingerprint?: Fingerprint;
}

/** `mergedFrom` is set if the file looks like a merged export. It is the first name in the `file` column. */
export type Sniffed =
  { kind: 'sample'; digest: string; mergedFrom?: string } | { kind: 'layout' } | { kind: 'refused'; reason: string };

/** The rows that the files of one layout share. */
export interface FileOverlap extends Omit<Overlap, 'files'> {
  layoutId: string;
  fileIds: number[];
  /** Some files were too large to be compared. */
  isPartial: boolean;
}

/** How one of a record's keys does against one of a second file's. */
export interface KeyMatch {
  /** Indexes into `ownKeys` and `secondKeys`. */
  own: number;
  second: number;
  isLoose: boolean;
  /** How many different keys there are, how many of them find nothing, and some of those. */
  keys: number;
  missing: number;
  examples: string[];
  /** How often the second file repeats a key. */
  repeated: number;
}

/** `list` is the dotted path of the list whose records have the key or the column. */
export interface KeyMatching {
  /** How many files were read for their keys. */
  files: number;
  ownKeys: { key: Key; list: string; examples: string[] }[];
  secondKeys: KeyMatching['ownKeys'];
  /** Of every pair of keys, the best first. */
  matches: KeyMatch[];
  columns: { path: FieldPath; list: string; examples: string[]; hasGaps: boolean }[];
}

/** What an edit does to all the files of a layout. */
export interface Impact extends Omit<FileImpact, 'lost'> {
  /** How many files the edit changes. */
  files: number;
  /** Some file was too large to be counted whole. */
  isPartial: boolean;
}

/** What a layout makes of some files. */
export interface Yield {
  files: number;
  records: number;
  errors: number;
  checks: CheckCounts;
}

/** In a file of more rows, the card's first proposal does not wait for all of them to be read. */
export const QUICKLY_READ_ROWS = 1000;

/** An impact is counted in at most this much of each file. */
export const COUNTED_BYTES = 2 ** 22;

/** How one file fares under the layouts in use. */
export interface Verdict {
  fileId: number;
  /** Undefined if no layout fits the file. */
  layoutId: string | undefined;
  records: number;
  rows: RowTally;
  counts: View['counts'];
  checks: CheckResult[];
  /** Each cause holds only its first problem. */
  causes: Cause[];
  /** The file has changed on disk since it was opened. */
  isGone?: boolean;
}

/** Whether an error means that a file has been changed or deleted since it was opened. */
export const isFileGone = (error: unknown) =>
  error instanceof Error && ['NotReadableError', 'NotFoundError'].includes(error.name);

export const holdsNumbers = ({ type }: TableColumn) => type !== 'list' && isNumeric(type);
export const holdsTimes = ({ type }: TableColumn) => type !== 'list' && isTemporal(type);

export function listAt(preview: Preview | undefined, path: ValuePath): PreviewList | undefined {
  for (const step of path) {
    if (preview?.kind === 'object') preview = preview.entries.find(({ name }) => name === step)?.value;
    else preview = preview?.kind === 'list' ? preview.items.find(({ index }) => index === step)?.value : undefined;
  }
  return preview?.kind === 'list' ? preview : undefined;
}

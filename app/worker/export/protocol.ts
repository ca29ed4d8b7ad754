import type { Problem } from '../../engine/read/problems/problem.ts';
import type { Format } from '../../engine/write/formats.ts';
import type { TableChoice } from '../../engine/write/table/table.ts';
import type { FileInUse } from '../references.ts';

export type { Format };

export interface ExportRequest extends TableChoice {
  format: Format;
  /** A single file, or several files merged into one table or packed in a zip. */
  form: 'single' | 'merged' | 'zip';
  /** Leaves the `file` column out of a merged table. */
  omitsFile?: boolean;
  /** Merges only the files of the layout that the request is about. */
  isOwnOnly?: boolean;
  /** Each with the name that it has in the `file` column. */
  files: (FileInUse & { name: string })[];
}

export interface Exported {
  blob: Blob;
  /** Without its dot. */
  extension: string;
  /** The files whose data had errors, or that the format changed. */
  troubled: { name: string; errors: number; first: Problem }[];
  /** The names of the files that added no rows, by reason. */
  missed: Record<'unreadable' | 'noLayout' | 'otherLayout' | 'noRecords', string[]>;
  /** The columns of a merged table that only some of its layouts have. */
  partialColumns: string[];
  /** The rows that were left out as the same as earlier ones. */
  dropped: number;
  /** Lets the editor recognise the download if it is later opened as a sample. */
  digest: string;
}

/** The start of an export: its text, or for a binary format its cells. */
export type ExportPreview = { text: string } | { cells: string[][] };

export interface MergePreview {
  /** The header and the first rows. */
  cells: string[][];
  /** By layout id, a value for each column. */
  samples: Map<string, string[]>;
  rows: number;
  dropped: number;
  /** The dropped rows that differ from the kept ones, and the first of them. */
  conflicts: number;
  conflict: { name: string; problem: Problem } | undefined;
  /** False if the files are too large to have been read whole. */
  isWhole: boolean;
}

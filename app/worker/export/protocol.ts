import type { Problem } from '../../engine/read/problems/problem.ts';
import type { Format } from '../../engine/write/formats.ts';
import type { TableChoice } from '../../engine/write/table/table.ts';
import type { FileInUse } from '../references.ts';

export type { Format };

export interface ExportRequest extends TableChoice {
  format: Format;
  /** One file alone, or several as one table or as a zip. */
  form: 'single' | 'merged' | 'zip';
  /** One table gets no `file` column. */
  omitsFile?: boolean;
  /** One table takes only the files of the layout that the request is about. */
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
  /** The files that added nothing, by the reason. */
  missed: Record<'unreadable' | 'noLayout' | 'otherLayout' | 'noRecords', string[]>;
  /** The columns of one table that only some of its layouts have. */
  partialColumns: string[];
  /** By which the download is known, should it be offered as a sample. */
  digest: string;
}

/** The start of an export: as it will be, or the cells of a format that is not text. */
export type ExportPreview = { text: string } | { cells: string[][] };

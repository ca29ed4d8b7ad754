import type { Steps } from './byte-source.ts';
import type { OpenOptions, RowSettings, RowSource } from './row-source.ts';
import { TextRows } from './text/rows.ts';

/** The one way from a file's bytes to its rows. */
export const openRows = (settings: RowSettings, options?: OpenOptions): Steps<RowSource> =>
  TextRows.open(settings, options);

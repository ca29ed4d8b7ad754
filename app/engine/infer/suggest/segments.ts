// Some files are one long line, in which a mark ends each row.
import { emptyLayout } from '../../layout/edit/edits.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { shareOf } from '../../split/detect/sample.ts';
import type { Excerpt } from '../samples/excerpt.ts';

const MIN_ROWS = 4;

/** The settings for a file whose last mark also parts it into rows that each open with a short tag and one separator. */
export function segmentsOf(excerpt: Excerpt): Pick<Layout, 'lineEnd' | 'split'> | undefined {
  const lines = excerpt.length <= 2 ? excerpt.under(emptyLayout()).lines.filter(({ isBlank }) => !isBlank) : [];
  const text = lines.length === 1 ? lines[0]!.text.trimEnd() : '';
  const mark = /[~'|;!$^]$/.exec(text)?.[0];
  const rows = mark === undefined ? [] : text.split(mark, 200).slice(0, -1);
  const separators = rows.map((row) => /^[\p{Lu}\d]{1,4}([^\p{L}\d\s"])/u.exec(row)?.[1]);
  const separator = separators.at(-1);
  const areSegments = rows.length >= MIN_ROWS && separator && shareOf(separators, (one) => one === separator) > 0.8;
  return areSegments ? { lineEnd: mark, split: { by: 'delimited', separator } } : undefined;
}

// Finds the header that a file's columns line up under.

import { cutRow, rowTexts, TABLE_SAMPLE_ROWS } from '../cutter.ts';
import { AlignedCutter, isColumnRuler, ruledNames } from '../cutters/aligned.ts';
import { WhitespaceCutter } from '../cutters/whitespace.ts';
import type { Row } from '../rows/row.ts';
import { shareOf, usualWidth } from './sample.ts';
import { looksTyped } from './score.ts';

const MAX_TITLE_ROWS = 12;
const WORDS = new WhitespaceCutter({ by: 'whitespace' });
const WIDE_GAPS = new WhitespaceCutter({ by: 'whitespace', gap: 2 });

const isRuler = (row: Row) => !/[\p{L}\p{N}]/u.test(row.text());

const isRuled = (rows: Row[], index: number) => isColumnRuler(rows[index + 1]?.text() ?? '');
const leastShare = (rows: Row[], index: number) => (isRuled(rows, index) ? 0.65 : 0.8);

/** The cutter for the table whose header is `rows[index]`. */
function alignUnder(cutter: AlignedCutter, rows: Row[], index: number): AlignedCutter {
  const header = rows[index]!;
  const body = rows.slice(index + 1, index + 1 + TABLE_SAMPLE_ROWS);
  return cutter.under(header, header.start, body, new Set(ruledNames(header, rows[index + 1])));
}

/** Whether a row lines up under the header. A cell with several numbers fails: they are columns that have no name. */
export const fits = (row: Row, header: Row, aligned: AlignedCutter) =>
  aligned.linesUp(row, header) &&
  !rowTexts(row, aligned).some((text) => /^[-\d.]+( +[-\d.]+)+$/.test(text) && !looksTyped(text));

/** The index of the first row of names that nearly all rows below it line up under; -1 if there is none. */
function findHeader(cutter: AlignedCutter, rows: Row[]): number {
  return rows.slice(0, MAX_TITLE_ROWS).findIndex((header, index) => {
    const words = rowTexts(header, WORDS);
    const body = rows.slice(index + 1, index + 200).filter((row) => !isRuler(row));
    // A row above a ruler may be a header even if its names look like values, and fewer rows need to line up under it.
    const isUnderlined = isRuled(rows, index);
    const areNames =
      isUnderlined || (!words.some(looksTyped) && !/^[^:=]*[:=] /.test(header.text()) && words[1] !== '-');
    if (words.length < 2 || isRuler(header) || !areNames) return false;
    const aligned = alignUnder(cutter, rows.slice(0, index + 200), index);
    const hasGaps = [header, ...body.slice(0, 5)].some((row) => cutRow(row, WIDE_GAPS).count > 1);
    const names = rowTexts(header, aligned);
    // Most names must have values below them. Otherwise a sentence could pass, as some of its words line up by chance.
    const isUsed = (_: string, col: number) => body.some((row) => rowTexts(row, aligned)[col]);
    const opensTable = body
      .slice(0, 2)
      .some((row) => fits(row, header, aligned) && rowTexts(row, aligned).filter(Boolean).length > 0.5 * names.length);
    return (
      hasGaps &&
      (opensTable || isUnderlined || cutRow(header, WIDE_GAPS).count === names.length) &&
      shareOf(names, isUsed) > 0.7 &&
      !/^\s*[@#%]\s|[.,] \S.*\.$/.test(header.text()) &&
      shareOf(body, (row) => fits(row, header, aligned)) >= leastShare(rows, index)
    );
  });
}

/** Outside a table, aligns to the row that others line up under, else the first with wide gaps, else the first. */
export function alignUnderHeader(cutter: AlignedCutter, rows: Row[]): AlignedCutter {
  const found = findHeader(cutter, rows);
  const wide = rows.slice(0, 100).findIndex((row) => cutRow(row, WIDE_GAPS).count > 1);
  return rows.length > 0 ? alignUnder(cutter, rows, found >= 0 ? found : Math.max(0, wide)) : cutter;
}

/** Whether the file is one aligned table, perhaps under a title, that a split at blanks would get wrong. */
export function isAlignedTable(rows: Row[]): boolean {
  const cutter = new AlignedCutter({});
  const index = findHeader(cutter, rows);
  const body = rows.slice(index + 1).filter((row) => !isRuler(row));
  if (
    index < 0 ||
    body.length < index ||
    rows.slice(0, index).some((row) => shareOf(rowTexts(row, WORDS), looksTyped) > 0.6)
  )
    return false;
  const isNumbers = (row: Row) => rowTexts(row, WORDS).every(looksTyped);
  if (
    shareOf(body, isNumbers) > 0.8 &&
    usualWidth(body.filter(isNumbers).map((row) => cutRow(row, WORDS).count)).share === 1
  )
    return false;
  const aligned = alignUnder(cutter, rows, index);
  const width = cutRow(rows[index]!, aligned).count;
  const differs = (row: Row) => cutRow(row, WORDS).count !== width;
  const hasSections = shareOf(body, (row) => fits(row, rows[index]!, aligned)) < leastShare(rows, index);
  return !hasSections && (differs(rows[index]!) || shareOf(body, differs) > 0.02);
}

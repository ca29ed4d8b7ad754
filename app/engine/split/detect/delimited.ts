// The separator, quote and escape of a file.

import type { Split } from '../../layout/schema/layout.ts';
import { maskedText } from '../../text/bytes.ts';
import { cutRow } from '../cutter.ts';
import { DelimitedCutter } from '../cutters/delimited.ts';
import { WHOLE_ROW } from '../cutters/none.ts';
import { judgedRows, shareOf, usualWidth, type Sample } from './sample.ts';
import { looksNumeric, score } from './score.ts';

type Delimited = Split & { by: 'delimited' };

export interface Dialect {
  split: Delimited;
  separator: string;
  score: number;
}

/** The separators that programs usually write, the commonest first. The earlier one wins a tie. */
const USUAL_SEPARATORS = [',', ';', '\t', '|'];
/** These count only if they cut nearly every row into the same number of cells, since most also occur in plain text. */
const RARE_SEPARATORS = ['\x1f', '\x01', '^', '~', ':', '#'];

/** For a split that leaves the separator to the file. */
export function detectSeparator(sample: Sample, split: Delimited): string {
  const usual = presentIn(sample, split, USUAL_SEPARATORS);
  if (usual.includes(',') && isColumnOfNumbers(sample)) return ';';
  if (usual.length === 1) return usual[0]!;
  const [best] = rankSeparators(sample, split);
  return best && best.score > 0 ? best.separator : ',';
}

/** Each separator that the file may have, with the quote and escape that suit it best. The best first. */
export function rankDialects(sample: Sample): Dialect[] {
  if (isColumnOfNumbers(sample)) return [];
  const text = maskedText(sample.bytes);
  const quotes = /(^|[,;\t|]) *'[^',;\t|]/m.test(text) ? [{}, { quote: "'" }] : [{}];
  const escapes = /\\["',;|]/.test(text) ? [{}, { escape: '\\' }] : [{}];
  const all = quotes
    .flatMap((quote) => escapes.map((escape): Delimited => ({ by: 'delimited', ...quote, ...escape })))
    .flatMap((split) => rankSeparators(sample, split))
    .sort((a, b) => b.score - a.score);
  return all
    .filter((one) => all.find(({ separator }) => separator === one.separator) === one)
    .map((one) =>
      USUAL_SEPARATORS.includes(one.separator) ? one : { ...one, split: { ...one.split, separator: one.separator } },
    );
}

function presentIn({ bytes }: Sample, { quote, escape, comment }: Delimited, separators: string[]): string[] {
  return separators.filter((one) => ![quote, escape, comment].includes(one) && bytes.includes(one.charCodeAt(0)));
}

function rankSeparators(sample: Sample, split: Delimited): Dialect[] {
  const judge = (separator: string, weight: number) => ({
    split,
    separator,
    score: weight * score(sample, new DelimitedCutter(split, separator)),
  });
  const rare = presentIn(sample, split, RARE_SEPARATORS).filter((one) => cutsAlike(sample, split, one));
  return [
    ...presentIn(sample, split, USUAL_SEPARATORS).map((one) => judge(one, 1)),
    ...rare.map((one) => judge(one, one < ' ' ? 1.1 : 0.8)),
  ].sort((a, b) => b.score - a.score);
}

export function widthsUnder(sample: Sample, { split, separator }: Omit<Dialect, 'score'>): number[] {
  const cutter = new DelimitedCutter(split, separator);
  return judgedRows(sample, cutter).rows.map((row) => cutRow(row, cutter).count);
}

/** Colons that are part of a value: in times, URLs, MAC addresses, `Key: value` and tags such as `:20:`. */
const COLON_IN_VALUE = /(^|[\sT[,;|=])\d\d?:\d\d(:\d\d)?($|[^\d:])|:\/\/|: |^:|(:[\da-f]{2}){3}/i;

function cutsAlike(sample: Sample, split: Delimited, separator: string): boolean {
  const widths = widthsUnder(sample, { split, separator });
  const { width, share } = usualWidth(widths);
  if (widths.length < 2 || width < (separator < ' ' ? 2 : 3) || share < 0.9) return false;
  return (
    separator !== ':' || shareOf(judgedRows(sample, WHOLE_ROW).rows, (row) => COLON_IN_VALUE.test(row.text())) < 0.3
  );
}

/** Whether the file is one header over numbers such as `1,5`, whose commas are not separators. */
function isColumnOfNumbers(sample: Sample): boolean {
  const head = {
    ...sample,
    bytes: sample.bytes.subarray(0, 2048),
    isWhole: sample.isWhole && sample.bytes.length <= 2048,
  };
  const [name, ...values] = judgedRows(head, WHOLE_ROW).rows.map((row) => row.text().trim());
  return values.length > 0 && !/[,;\t|]/.test(name!) && /\p{L}/u.test(name!) && values.every(looksNumeric);
}

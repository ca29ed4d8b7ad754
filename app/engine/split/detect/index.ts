// Which split a file has. A separator that scores well decides; else the shape of the lines does.

import { groupBy } from '../../layout/collections.ts';
import type { Split } from '../../layout/schema/layout.ts';
import { rowTexts, type Cutter } from '../cutter.ts';
import { fixedCutter } from '../cutters/fixed.ts';
import { WHOLE_ROW } from '../cutters/none.ts';
import { WhitespaceCutter } from '../cutters/whitespace.ts';
import type { Row } from '../rows/row.ts';
import { isAlignedTable } from './aligned.ts';
import { rankDialects, widthsUnder, type Dialect } from './delimited.ts';
import { guessWidths, haveOneShape } from './fixed.ts';
import { judgedRows, shareOf, usualWidth, type Sample } from './sample.ts';
import { looksNumeric, looksTyped, score } from './score.ts';

const WORDS = new WhitespaceCutter({ by: 'whitespace' });
const PAIR = /^\s*\p{L}(?:[^:=,;\s|]| (?! )){0,60}?\s*(=|(?<!\d):(?!\/\/)|:(?!\d|\/\/))/u;

interface Lines {
  rows: Row[];
  texts: string[];
  words: string[][];
}

function candidatesIn(sample: Sample) {
  const { rows } = judgedRows(sample, WHOLE_ROW);
  const lines = {
    rows,
    texts: rows.map((row) => row.text()),
    words: rows.map((row) => rowTexts(row, WORDS).slice(0, 200)),
  };
  const dialects = rankDialects(sample).filter((dialect) => dialect.score > 0);
  const hasQuotes = shareOf(lines.texts, (text) => /(^|\s)"[^"]*"(\s|$)/.test(text)) > 0.2;
  const blanks: Split = { by: 'whitespace', ...(hasQuotes && { quote: '"' }) };
  return { lines, dialects, blanks, first: likeliest(sample, lines, dialects[0]) ?? blanks };
}

export const detectSplit = (sample: Sample): Split => candidatesIn(sample).first;

/** A file's possible splits, the likeliest first. Only the first may leave its separator to be detected per file. */
export function rankSplits(sample: Sample): Split[] {
  const { lines, dialects, blanks, first } = candidatesIn(sample);
  const widths = guessWidths(lines.texts);
  return [
    first,
    ...dialects.map(({ split, separator }) => ({ ...split, separator })),
    blanks,
    { by: 'whitespace', gap: 2 },
    { by: 'aligned' },
    { by: 'none' },
    { by: 'pair' },
    ...(widths.length > 0 ? [{ by: 'fixed' as const, widths }] : []),
  ];
}

function likeliest(sample: Sample, lines: Lines, best: Dialect | undefined): Split | undefined {
  const pair = pairSplit(lines);
  if (best && separates(sample, lines, best, pair !== undefined)) return best.split;
  if (pair) return pair;
  if (isAlignedTable(lines.rows)) return { by: 'aligned' };
  if (isOneColumn(lines))
    return { by: 'delimited', ...(best && !lines.texts.some((text) => text.includes('"')) && { separator: '\t' }) };
  return fixedSplit(lines);
}

/** Whether the best separator beats splitting at blanks, which is the fallback for any file. */
function separates(sample: Sample, { texts, words }: Lines, best: Dialect, hasPairs: boolean): boolean {
  const [bySeparator, byBlanks] = [
    usualWidth(widthsUnder(sample, best)),
    usualWidth(words.map(({ length }) => length)),
  ];
  // The comma of `09:12:01,120` and of `a=1,2 b=3` lies inside a value.
  if (
    best.separator === ',' &&
    shareOf(texts, (text) => /:\d\d,\d{3}\]? |^[^,]*\w=\S+ \w[-\w]*=|^[^,]*\w=\S+,\S+ [-\w]+=/.test(text)) > 0.5
  )
    return false;
  if (hasPairs) return best.score > 0.85 || (bySeparator.share >= 0.95 && bySeparator.width > 2);
  if (bySeparator.share >= 0.95 && bySeparator.width > 1 && byBlanks.share < 0.95 && best.score > 0.55) return true;
  if (byBlanks.share >= 0.95 && byBlanks.width > 3 && bySeparator.share < 0.8 && best.separator !== '\t') return false;
  // Single tabs between values, in nearly every line, were put there by a program.
  if (
    best.separator === '\t' &&
    shareOf(texts, (text) => /^[^\t]*\S(\t\S[^\t]*)+$/.test(text) && !text.includes('  ')) > 0.8
  )
    return true;
  // One comma in a row proves little.
  const least = best.separator === ',' && shareOf(texts, (text) => /,.*,/.test(text)) < 0.1 ? 0.65 : 0.45;
  return (
    best.score > least && best.score >= 0.9 * score(sample, new WhitespaceCutter({ by: 'whitespace', quote: '"' }))
  );
}

/** The `pair` split, if nearly every row is a single `KEY: value` and no table of numbers lies among them. */
function pairSplit({ texts, words }: Lines): Split | undefined {
  const marks = texts.filter((text) => !/^\s*(\[.*\]|[-=*_]+|;.*)\s*$/.test(text)).map((text) => PAIR.exec(text)?.[1]);
  const isNumbers = (index: number) =>
    !PAIR.test(texts[index] ?? '') && (words[index] ?? []).filter(looksNumeric).length > 1;
  const hasTable = texts.some((_, index) => isNumbers(index) && isNumbers(index + 1));
  const haveLists = words.filter((row) => row.slice(-3).filter(looksNumeric).length === 3).length > 1;
  const haveSeveral = shareOf(texts, (text) => /=\S+[\s,;]+[\w.-]+=/.test(text)) > 0.5;
  if (marks.length < 2 || shareOf(marks, Boolean) < 0.8 || hasTable || haveLists || haveSeveral) return undefined;
  const used = [...new Set(marks.filter(Boolean))];
  return used.length === 1 ? { by: 'pair', separator: used[0] } : { by: 'pair' };
}

/** Whether each line is one value, such as `New York` or `2024-01-31 08:15`, that must not be cut at its blanks. */
function isOneColumn({ rows, texts, words }: Lines): boolean {
  const values = texts.slice(1).map((text) => text.trim());
  if (values.length < 2 || (rows.at(-1)!.number - rows[0]!.number > 1.1 * rows.length && rows.length < 180))
    return false;
  if (values.every((text) => /^"([^"]|"")*"$/.test(text))) return true;
  if (words[0]!.length === 1 && values.every((text) => text.includes(':') && looksTyped(text))) return true;
  const usual = usualWidth(words.map(({ length }) => length));
  const isPhrase = (text: string, index: number) => words[index]!.length <= 12 && !/^\s|\s\s\S|\t|[:=]/.test(text);
  const isRagged = usual.share < 0.9 || words[0]!.length < usual.width;
  return (
    (isRagged || usual.width === 1) &&
    shareOf(texts, isPhrase) >= 0.95 &&
    shareOf(words, (row) => row.some(looksNumeric)) < 0.2
  );
}

/**
 * The `fixed` split, if fields keep their positions and a split at blanks would fail: they touch, hold blanks or are
 * empty. If fields touch but no cuts are found, as with records of several types, the split is `none`.
 */
function fixedSplit({ rows, texts, words }: Lines): Split | undefined {
  if (rows.length < 3 || texts.some((text) => text.includes('\t')) || words.every((row) => row.every(looksNumeric)))
    return undefined;
  // The first character may tell the type of a record, and so its length.
  const lengths = [...groupBy(texts, (text) => text[0]).values()].map((ofType) => ofType.map(({ length }) => length));
  const ofUsualLength = lengths.reduce((sum, ofType) => sum + usualWidth(ofType).share * ofType.length, 0);
  const isGlued = (word: string) => word.length >= 11 && /\d{6}/.test(word) && !/[/:@_]|\.\d{6}/.test(word);
  const areGlued =
    ofUsualLength >= 0.8 * texts.length &&
    shareOf(texts, ({ length }) => length >= 16) > 0.5 &&
    shareOf(words, (row) => row.some(isGlued)) >= 0.6;
  if (!haveOneShape(texts)) return areGlued ? { by: 'none' } : undefined;
  const split = { by: 'fixed' as const, widths: guessWidths(texts) };
  if (split.widths.length === 0) return areGlued ? { by: 'none' } : undefined;
  const cutter = fixedCutter(split, () => undefined);
  const holdsOneValue = (text: string) => !/\S {2,}\S|\d +-?\d+\.\d/.test(text);
  const isClean = shareOf(rows, (row) => rowTexts(row, cutter).slice(0, -1).every(holdsOneValue)) >= 0.95;
  const isRagged = usualWidth(words.map((row) => row.length)).share < 0.7;
  const isTable = rows.length >= 5 && words.every((row) => row.length > 1 && row.some((word) => /\d/.test(word)));
  const helps =
    split.widths.length > 1 &&
    isTable &&
    isRagged &&
    isClean &&
    shareOf(rows, (row) => isMiscutByBlanks(row, cutter)) > 0.1;
  return areGlued || helps ? split : undefined;
}

/** Whether a split at blanks would shift this row's cells. The last cell shifts none, so it may hold anything. */
function isMiscutByBlanks(row: Row, cutter: Cutter): boolean {
  const cells = rowTexts(row, cutter);
  const inner = cells.slice(0, cells.findLastIndex(Boolean));
  const touches =
    inner.filter(Boolean).length + 1 > rowTexts(row, WORDS).length &&
    cells.every((text) => !text || looksNumeric(text));
  return touches || inner.some((text) => text === '' || (/\p{L}.* | .*\p{L}/u.test(text) && !text.includes('  ')));
}

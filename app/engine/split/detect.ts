// Which split a file has. Each candidate cuts the first rows, and is judged by how regular the rows come out and how
// much the cells look like whole values. Counting characters would be misled by decimal commas and by prose.
import type { Split } from '../layout/schema.ts';
import { cellText, cutRow, isBlank, QUOTED, type Cutter } from './cells.ts';
import { DelimitedCutter } from './delimited.ts';
import type { RowTest } from './match.ts';
import { Page } from './page.ts';
import { IGNORED, SKIPPED } from './row.ts';
import { WhitespaceCutter } from './whitespace.ts';

/** The start of a file, as UTF-8. */
export interface Sample {
  bytes: Uint8Array;
  isWhole: boolean;
  skipLines: number;
  ignore?: RowTest;
}

type Delimited = Split & { by: 'delimited' };

/** The commoner first: it wins a tie. */
const SEPARATORS = [',', ';', '\t', '|'];
const MOST_ROWS = 300;
const MOST_CELLS_IN_ROW = 100;
/** What a separator must score to be preferred to blanks, which cut any file somehow. */
const LEAST_SCORE = 0.45;

const NUMBER = /^[-+(]?\p{Sc}? ?(\d{1,3}([., ]\d{3})+|\d*)([.,]\d+)?([eE][-+]?\d+)? ?[%)\p{Sc}]?$/u;
const CLOCK = /^\d+:\d\d(:\d\d)?([.,]\d+)?$/;

export function detectSplit(sample: Sample): Split {
  const best = rankSeparators(sample, { by: 'delimited' })[0];
  const blanks = score(sample, new WhitespaceCutter({ by: 'whitespace', quote: '"' }));
  return best && best.score > LEAST_SCORE && best.score >= 0.9 * blanks ? { by: 'delimited' } : { by: 'whitespace' };
}

export function detectSeparator(sample: Sample, split: Delimited): string {
  const [best] = rankSeparators(sample, split);
  return best && best.score > 0 ? best.separator : ',';
}

function rankSeparators(sample: Sample, split: Delimited): { separator: string; score: number }[] {
  const reserved = [split.quote, split.escape, split.comment];
  return SEPARATORS.filter(
    (separator) => !reserved.includes(separator) && sample.bytes.includes(separator.charCodeAt(0)),
  )
    .map((separator) => ({ separator, score: score(sample, new DelimitedCutter(split, separator)) }))
    .sort((a, b) => b.score - a.score);
}

/** From 0 to 1. */
function score({ bytes, isWhole, skipLines, ignore }: Sample, cutter: Cutter): number {
  const start = { offset: 0, row: 0, line: 1 };
  const scan = (isEnd: boolean) =>
    new Page(bytes, start, bytes.length, isEnd, { cutter, skipLines, ignore }, skipLines + MOST_ROWS).allRows();
  const whole = scan(isWhole);
  const filled = (whole.length > 0 ? whole : scan(true)).filter(
    (row) => !(row.flags & (SKIPPED | IGNORED)) && !isBlank(row, cutter),
  );
  const uncommented = filled.filter((row) => !/^\s*(#|\/\/|%)/.test(row.text()));
  const rows = uncommented.length > 0 ? uncommented : filled;
  const lengths = rows.map((row) => cutRow(row, cutter).count);
  let sum = 0;
  rows.forEach((row, index) => {
    const cells = cutRow(row, cutter);
    if (cells.count < 2) return;
    const isRegular = rows.length === 1 || lengths[index - 1] === cells.count || lengths[index + 1] === cells.count;
    const judged = Math.min(cells.count, MOST_CELLS_IN_ROW);
    let wholeness = 0;
    for (let col = 0; col < judged; col++) {
      wholeness += cells.flags(col) & QUOTED ? 1 : wholenessOf(cellText(row, cutter, cells, col));
    }
    sum += (isRegular ? 1 : 0.6) * (wholeness / judged);
  });
  return rows.length > 0 ? sum / rows.length : 0;
}

/** How much a cell looks like one value, and not like several or like a piece of one. */
function wholenessOf(text: string): number {
  if (text.length < 40 && (NUMBER.test(text) || CLOCK.test(text))) return 1;
  if (/^"|"$/.test(text) || /[\t|]|;\S/.test(text) || /^[,;]|[,;]$/.test(text)) return 0.1;
  if (/,\S/.test(text)) return 0.4;
  if (/\S {2,}\S|^[-\d.]+ [-\d.]+( |$)/.test(text)) return 0.4;
  return text.includes(' ') ? 0.9 : 0.95;
}

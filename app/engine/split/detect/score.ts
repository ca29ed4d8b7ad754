// How good a split is: how regular its rows come out, and how much its cells look like whole values. Counting
// characters would be misled by decimal commas and by prose.

import { QUOTED, type Cells } from '../cells.ts';
import { cellText, cutRow, type Cutter } from '../cutter.ts';
import { judgedRows, type Sample } from './sample.ts';

const MAX_CELLS_IN_ROW = 40;
const NUMBER = /^[-+(]?\p{Sc}? ?(\d{1,3}([., ]\d{3})+|\d*)([.,]\d+)?([eE][-+]?\d+)? ?[%)\p{Sc}]?$/u;
const MOMENT = /^(\d{1,4}([-/.])\d\d?\2\d{1,4})?[T ]?(\d+:\d\d(:\d\d)?([.,]\d+)?( ?[AP]M|Z|[-+]\d\d:?\d\d)?)?$/;

export const looksNumeric = (text: string) => text.length < 40 && /\d/.test(text) && NUMBER.test(text);
export const looksTyped = (text: string) =>
  looksNumeric(text) || (text.length < 40 && text !== '' && MOMENT.test(text));

/** From 0 to 1. */
export function score(sample: Sample, cutter: Cutter): number {
  const { rows, faults } = judgedRows(sample, cutter);
  const faulty = new Set(faults.map(({ row }) => row.number));
  const lengths = rows.map((row) => cutRow(row, cutter).count);
  let sum = 0;
  rows.forEach((row, index) => {
    const cells = cutRow(row, cutter);
    if (cells.count < 2 || (cells.count < 4 && isCutAtEdges(cells))) return;
    const isRegular = rows.length === 1 || lengths[index - 1] === cells.count || lengths[index + 1] === cells.count;
    const judged = Math.min(cells.count, MAX_CELLS_IN_ROW);
    let wholeness = 0;
    for (let col = 0; col < judged; col++) {
      const isWhole = cells.flags(col) & QUOTED || cells.isEmpty(col);
      wholeness += isWhole ? 1 : wholenessOf(cellText(row, cutter, cells, col).slice(-400), cutter);
    }
    sum += (isRegular ? 1 : 0.6) * (faulty.has(row.number) ? 0.8 : 1) * (wholeness / judged);
  });
  return sum / (rows.length || 1);
}

/** A tab that only indents, or a semicolon that only ends a line, separates nothing. */
const isCutAtEdges = (cells: Cells) =>
  Array.from({ length: cells.count }).filter((_, col) => !cells.isEmpty(col) || cells.flags(col) & QUOTED).length === 1;

/** How much a cell looks like one value, and not like several or like a piece of one. */
function wholenessOf(text: string, { separator }: Cutter): number {
  if (looksTyped(text)) return 1;
  if (/^"|"$|\t/.test(text) || /^[,;|]|[,;|]$/.test(text)) return 0.1;
  if (/^'.*'$|\\$/.test(text)) return 0.5;
  // `a|b` or `a;b` in a cell suggests the wrong separator. Between tabs, it is more likely a list within one cell.
  if (/\||;\S/.test(text)) return separator === '\t' ? 0.7 : 0.3;
  if (/,\S/.test(text)) return separator === undefined ? 0.4 : 0.6;
  if (/\S {2,}\S|^[-\d.]+ [-\d.]+( |$)/.test(text)) return 0.4;
  const words = text.split(' ');
  if (words.length > 4 && 2 * words.filter(looksTyped).length >= Math.min(words.length, 6)) return 0.4;
  return words.length > 1 ? 0.9 : 0.95;
}

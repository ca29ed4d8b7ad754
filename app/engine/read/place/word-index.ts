// Lets a search skip the rows that lack its words. With a thousand lists that each look for their own heading, every
// row would otherwise be tested a thousand times.
import { countWhile } from '../../layout/collections.ts';
import type { Plan, Words } from '../../plan/plan.ts';
import type { Page } from '../../split/rows/page.ts';
import { asciiWords } from '../../text/words.ts';
import type { Area } from './area.ts';
import { WHOLE_FILE } from './block.ts';
import type { RowWindow } from './window.ts';

/** For each word of a page, the rows that hold it, in order. */
const indexes = new WeakMap<Page, Map<string, number[]>>();

function indexOf(page: Page): Map<string, number[]> {
  let index = indexes.get(page);
  if (!index) {
    indexes.set(page, (index = new Map()));
    for (const row of page.allRows())
      for (const word of asciiWords(row.folded)) if (!index.get(word)?.push(row.number)) index.set(word, [row.number]);
  }
  return index;
}

/** The first row from this one on that may meet a search for these words, or else the first that is not loaded. */
export function nextCandidate(window: RowWindow, words: NonNullable<Words>, from: number): number {
  const page = window.pageWith(from);
  if (!page) return from;
  const index = indexOf(page);
  const nextWith = (word: string) => firstFrom(index.get(word) ?? [], from);
  // A row that has all the words of a spelling cannot come before the next row with any one of them.
  const next = Math.min(
    ...words.map((spelling) => spelling.reduce((row, word) => Math.max(row, nextWith(word)), from)),
  );
  return Math.max(from, Math.min(next, page.next.row - 1, window.firstGuarded));
}

const firstFrom = (rows: number[], from: number) => rows[countWhile(rows, (row) => row < from)] ?? Infinity;

/**
 * The words by which a search may skip rows, if it may. Only the whole file has an index, and a letter as a quote would
 * hide a word.
 */
export const indexedWords = ({ indexesWords }: Plan, { block, cutter }: Area, words: Words) =>
  indexesWords && block === WHOLE_FILE && !/\w/.test(cutter.quote ?? '') ? words : undefined;

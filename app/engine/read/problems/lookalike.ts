// Recognises what people and programs put among data: totals, page numbers, repeated headers, units, formula errors.

import { quoted } from '../../layout/message.ts';
import { rowTexts, type Cutter } from '../../split/cutter.ts';
import type { Row } from '../../split/rows/row.ts';
import { wholeKey } from '../../text/words.ts';

/** The surroundings of a bad value. */
export interface Around {
  row: Row | undefined;
  /** Among the first rows under a header. */
  isNearHeader: boolean;
  /** The spellings of its field's header, as `wholeKey` gives them. */
  headers: string[];
}

/** `#DIV/0!`, `#N/A` and their translations; `###` from a narrow column; LibreOffice's `Err:502`. */
const SPREADSHEET_ERROR = /^(#[\p{Lu}¡¿][\p{Lu}\d/_.]*[!?]|#N[/.]?[ADV]|#{3,}|Err:\d{3})$/u;
const TOTAL_WORD =
  '((grand|sub)[- ]?)?(totals?|sums?|summe|gesamt\\p{L}*|totale|totaal|somme|suma|razem|celkem|итого|всего|合计|合計|average|mean)(?![\\p{L}\\d])';
const TOTAL = new RegExp(`^[^\\p{L}\\d]*${TOTAL_WORD}`, 'iu');
const TOTAL_ALONE = new RegExp(`^[^\\p{L}\\d]*${TOTAL_WORD}[^\\p{L}\\d]*$`, 'iu');
/** A quick test that most rows fail. */
const TOTAL_STEM = /tot|sum|som|gesamt|razem|celkem|average|mean|[\u0400-\uffff]/i;
const TOTAL_AMONG = new RegExp(`(?<![\\p{L}\\d])${TOTAL_WORD}`, 'iu');
const PAGE_NUMBER = /\b(page|seite|pagina|página)[\s:.]*\d+\s*((of|von|de|\/)\s*\d+\s*)?([,;|"]*$|\s{2})/iu;
const UNIT = /^[[(].*[\])]$|[/%°µ²³\p{Sc}]|^\p{L}{1,3}\d?$/u;
const MAX_CHARACTERS_SEEN = 400;

export const isTotal = (text: string) => TOTAL.test(text.slice(0, MAX_CHARACTERS_SEEN));

const openingOf = (row: Row) => row.text(row.start, row.advance(row.start, MAX_CHARACTERS_SEEN));

/**
 * Whether a row has a word for a total: `alone`, as in `Total:`, or `among` others, as in `Total due` and `Total
 * Marine`.
 */
export function totalsLabelIn(row: Row, cutter: Cutter): 'alone' | 'among' | undefined {
  const text = openingOf(row);
  if (!TOTAL_STEM.test(text) || !TOTAL_AMONG.test(text)) return undefined;
  const phrases = cutter.hasLabelCells ? rowTexts(row, cutter) : text.split(/\s{2,}|\t|(?<!\S)\S*\d\S*/);
  return phrases.some((phrase) => phrase.length < 40 && TOTAL_ALONE.test(phrase)) ? 'alone' : 'among';
}

export const isPageHead = (text: string) => /page|seite|gina/i.test(text) && PAGE_NUMBER.test(text.slice(0, 300));

/** What a printer adds to the data: a ruler, or a line with the page's number. */
export function isFurniture(row: Row): boolean {
  const text = openingOf(row);
  return !/[\p{L}\p{N}]/u.test(text) || isPageHead(text) || /^\s*- \d+ -\s*$/.test(text);
}

export function lookalike(text: string, around: Around | undefined): { words: string; hint: string } | undefined {
  if (SPREADSHEET_ERROR.test(text)) {
    return {
      words: 'which looks like the error of a spreadsheet formula',
      hint: `Mend the formula, or add ${quoted(text)} to "nulls".`,
    };
  }
  if (!around?.row) return undefined;
  const { row, isNearHeader, headers } = around;
  const line = openingOf(row);
  if (isTotal(line) || isTotal(text)) {
    return { words: 'in what looks like a row of totals', hint: 'End the list above it with "until", or "skip" it.' };
  }
  if (headers.includes(wholeKey(text))) {
    return { words: 'in what looks like the header again', hint: '"skip" such rows.' };
  }
  const isUnit = UNIT.test(text) || line.split(/[\s,;|]+/).filter(Boolean).length > 3;
  // A row of units has no free-standing number or date: its digits follow a letter, as in `m2`.
  if (
    isNearHeader &&
    isUnit &&
    !/^n\/?a$/i.test(text) &&
    text.length < 24 &&
    !/(^|[\s,;|"])[-+]?\d+([-/.,:]\d+){0,2}($|[\s,;|"])/.test(line)
  ) {
    return {
      words: 'in what looks like a row of units',
      hint: 'Give the table "header": { "rows": 2 }, or "skip" this row.',
    };
  }
}

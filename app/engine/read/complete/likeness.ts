// Whether a row looks like those of a list. It goes by the kind of thing in each cell, since the row has not been read.
import { rowTexts, type Cutter } from '../../split/cutter.ts';
import { looksNumeric, looksTyped } from '../../split/detect/score.ts';
import type { Row } from '../../split/rows/row.ts';

const MAX_CELLS_COMPARED = 200;
const NUMERAL = /^[-+−(]?\p{Sc}?\d[\d.,' ]*([eEdD][-+]?\d+)?[-)%]?$/u;
const PLACEHOLDER = /^([-+]?(nan|inf)|n\/?a|null|none|[-?*.]+)$/i;

/** A number (9), a date or time (d), a label (k), text (a), a placeholder such as `n/a` (?), marks (.) or nothing. */
function kindOf(text: string): string {
  if (text === '') return ' ';
  if (text.length < 60 && (NUMERAL.test(text) || looksNumeric(text)) && !/^\d+\.\d\d?\.\d+$/.test(text)) return '9';
  if (looksTyped(text)) return 'd';
  if (PLACEHOLDER.test(text)) return '?';
  return !/[\p{L}\p{N}]/u.test(text) ? '.' : /[:=]$/.test(text) ? 'k' : 'a';
}

/** A `kindOf` character for each cell of a row, without empty cells at the end: `Oslo,12,2024-01-31` gives `a9d`. */
export const kindsOf = (row: Row, cutter: Cutter) =>
  rowTexts(row, cutter).slice(0, MAX_CELLS_COMPARED).map(kindOf).join('').trimEnd();

export const hasValues = (kinds: string) => /[9d]/.test(kinds);

const filledIn = (kinds: string) => kinds.replaceAll(' ', '').length;

export function areAlike(kinds: string, model: string, cutter: Cutter): boolean {
  const fillsSameCells = cutter.cutsWords
    ? kinds.length === model.length
    : kinds.length <= model.length + 1 && 2 * filledIn(kinds) > filledIn(model);
  if (fillsSameCells && agreeByColumn(kinds, model)) return true;
  // Names vary in their number of words (`Oslo`, `New York`), so a run of words counts as one. This needs two values in
  // the model, since words and a single number could also be a title.
  const withWordsJoined = (one: string) => one.replace(/a{1,4}/g, 'a');
  return !!cutter.cutsWords && /[9d].*[9d]/.test(model) && withWordsJoined(kinds) === withWordsJoined(model);
}

/** One cell in four may differ, since a damaged row is often what ended the list. */
function agreeByColumn(kinds: string, model: string): boolean {
  const pairs = [...kinds].map((kind, col) => kind + (model[col] ?? ' ')).filter((pair) => !/[ ?]/.test(pair));
  const agreeing = pairs.filter(([own, other]) => own === other).join('');
  if (hasValues(model) ? !hasValues(agreeing) && !isOtherColumnFilled(kinds, model) : agreeing === '') return false;
  return agreeing.length / 2 >= 0.75 * pairs.length;
}

/** Whether the row has a number where the model is empty, as in a ledger with a debit column and a credit column. */
const isOtherColumnFilled = (kinds: string, model: string) =>
  [...kinds].some((kind, col) => kind === '9' && (model[col] ?? ' ') === ' ');

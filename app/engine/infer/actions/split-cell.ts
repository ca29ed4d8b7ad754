// "Split this cell": cuts a field's text into parts, each a field of its own.

import { range } from 'es-toolkit';
import { changeField, EditError } from '../../layout/edit/edits.ts';
import type { Field, Split } from '../../layout/schema/layout.ts';
import { isSingle, VALUE_KEYS } from '../../layout/tree.ts';
import { cheapestFirst, ifValid, type Offer, type Pointing } from './offer.ts';
import { textIn } from './outcome.ts';
import { pairFields, pairSplitsOf } from './pairs.ts';
import { selectedFields } from './signed-amount.ts';
import { withGuessedTypes } from './typed-fields.ts';

/** Those that are seldom part of a value come first. */
const SEPARATORS = ['^', '|', ';', '\t', '~', ' / ', ' - ', ' x ', ',', '/', '\\', ' ', ':', '_', '@', '-', '.'];
const MAX_PARTS = 24;

export function splitCell(pointing: Pointing): Offer[] {
  const { excerpt, layout, outcome, lines, selection } = pointing;
  const field = selectedFields(pointing).findLast(({ node }) => isSingle(node));
  if (!field) throw new EditError('Make a field of this cell first. It can then be split.');
  const { path } = field.node;
  const cells = outcome.cellsOf(field);
  const textOf = (cell: (typeof cells)[number]) =>
    field.value!.options.type === 'text' ? String(cell.record.valueOf(field) ?? '') : textIn(cell);
  const texts = cells.map(textOf).filter(Boolean);
  const selected = outcome.selectedIn(lines, selection).find((cell) => cell.field === field);
  const own = (selected && textOf(selected)) || (texts[0] ?? '');

  const byPairs = pairSplitsOf([own]).map((parts) => ({
    parts,
    words: 'Into its keys and values',
    fields: pairFields(texts, parts),
    spread: 0,
  }));
  const bySeparator = SEPARATORS.filter((separator) => own.includes(separator)).flatMap((separator) => {
    const counts = texts.map((text) => text.split(separator === ' ' ? /\s+/ : separator).length);
    const [least, most] = [counts.reduce((a, b) => Math.min(a, b)), counts.reduce((a, b) => Math.max(a, b))];
    const parts: Split = separator === ' ' ? { by: 'whitespace' } : { by: 'delimited', separator, quote: null };
    const fields = range(most).map((col): Field => ({
      name: `part${col + 1}`,
      col,
      ...(col >= least && { optional: true }),
    }));
    const words = `At ${separator === ' ' ? 'blanks' : `“${separator.trim() || 'tab'}”`}: ${own.split(separator).slice(0, 6).join(' · ')}`;
    return most <= MAX_PARTS ? { parts, words, fields, spread: Math.sign(most - least) } : [];
  });

  // The steps and the marks for no value apply to the whole text, and the other options have no place any more.
  const dropped = Object.keys(VALUE_KEYS).filter((key) => key !== 'convert' && key !== 'nulls');
  const offers = cheapestFirst([...byPairs, ...bySeparator], ({ spread }) => [spread]).flatMap(
    ({ parts, words, fields }) => {
      const keys = { ...Object.fromEntries(dropped.map((key) => [key, undefined])), parts, fields };
      const changed = ifValid(() => changeField(layout, path, keys));
      return changed ? { words, layout: withGuessedTypes(excerpt, changed, path), path } : [];
    },
  );
  if (offers.length > 0) return offers;
  throw new EditError(
    byPairs.length + bySeparator.length > 0
      ? `“${field.name}” cannot be split while a formula or an export needs it whole.`
      : 'This cell has no mark to split it at. To take some of its characters, select them in the text view.',
  );
}

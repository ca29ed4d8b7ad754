// Rows of totals, and matches that find them and no payee called Total Marine.
import { wordsAlone } from '../../layout/describe/words.ts';
import type { Match } from '../../layout/schema/layout.ts';
import { isTotal, totalsLabelIn } from '../../read/problems/lookalike.ts';

import { hasLetter, type Line } from './line.ts';
import { escaped, meets } from './phrases.ts';

const filledIn = ({ kinds }: Line) => kinds.replaceAll(' ', '').length;
const valuesIn = ({ kinds }: Line) => kinds.replace(/[^9]/g, '').length;

/** Its label begins or ends with a word for a total, as `Total Deck` and `Account total` do. */
export const saysTotal = ({ plain }: Line) =>
  isTotal(plain) || isTotal(/^\P{L}*(?:\p{L}+ ){1,3}(\p{L}+):?(?=\s\s|\t|\s*\d)/u.exec(plain)?.[1] ?? '');

/** `model` is a row of data. A row that only begins with a word for a total, and holds all that the model does, is data too. */
export function isTotalsLine(line: Line, model: Line): boolean {
  if (totalsLabelIn(line.row, line.cutter) === 'alone') return isTotal(line.text) || filledIn(line) < filledIn(model);
  if (!saysTotal(line)) return false;
  if (!line.cutter.cutsWords) return filledIn(line) < filledIn(model) || filledIn(model) < 3 || /:/.test(line.text);
  return (
    line.kinds[0] !== model.kinds[0] || valuesIn(line) !== valuesIn(model) || valuesIn(model) < 2 || /:/.test(line.text)
  );
}

/** A match for the whole label of a row of totals. None if the label has digits, which change from file to file. */
function labelMatch(line: Line): Match | undefined {
  if (!line.cutter.cutsWords) {
    const col = line.cells.findIndex((text) => isTotal(text) && !/\d/.test(text));
    return col < 0 ? undefined : { ...(col > 0 && { col }), is: line.cells[col]! };
  }
  const label = /^\P{L}*(\p{L}+(?:[ -]\p{L}+)*)\P{L}*$/u.exec(line.text)?.[1];
  return label && isTotal(label) ? wordsAlone(escaped(label)) : undefined;
}

/** A payee may be called just Total. So the match spares rows that have a date or number where `model` does, and this total does not. */
export function totalsMatch(line: Line, model: Line | undefined): Match | undefined {
  const label = labelMatch(line);
  if (!label || !model || line.cutter.cutsWords) return label;
  const spared = line.cells
    .flatMap((text, col) => (text === '' ? (['date', 'number'] as const).map((type) => ({ col, type })) : []))
    .find((match) => meets(match)(model));
  return spared ? { not: [{ not: label }, spared] } : label;
}

/** For a row that is known by its sums, and may have any label or none. The match meets no line that is unlike it. */
export function totalsMatchAmong(total: Line, all: Line[]): Match | undefined {
  const byCell = (isWanted: (text: string) => boolean) =>
    total.cells.flatMap((is, col): Match[] => (isWanted(is) ? [{ ...(col > 0 && { col }), is }] : []));
  const isAlone = (match: Match) => all.filter(meets(match)).every((line) => line === total || line.width < 2);
  const above = all.findLast((line) => line.number < total.number && valuesIn(line) > 0);
  // A row in the midst of rows that are just like it equals their sum by chance.
  const below = all.find((line) => line.number > total.number);
  const isAmongItsLike = below?.kinds === total.kinds && filledIn(total) > 2;
  return isAmongItsLike && !isTotal(total.text)
    ? undefined
    : (totalsMatch(total, above) ?? byCell((text) => hasLetter(text) && !/\d/.test(text)).find(isAlone));
}

// "Keep only rows like this" and "Drop rows like this", for a value in the preview's table.
import { changeField, requireNode } from '../../engine/layout/edit/edits.ts';
import { formulaFault } from '../../engine/layout/formula/faults.ts';
import { nameInFormula, textInFormula } from '../../engine/layout/formula/parse.ts';
import { optionsOf } from '../../engine/layout/formula/typing.ts';
import type { ValueType } from '../../engine/layout/schema/layout.ts';
import { ancestors, fieldTree, isList, isNumeric, isTemporal } from '../../engine/layout/tree.ts';
import { namesIn, type ValuePath } from '../../worker/protocol.ts';
import { layoutOf } from '../model/selectors.ts';
import { getState, notify } from '../model/store.ts';
import { showOffers } from './offers.ts';

export const FILTER_TITLES = { keep: 'Keep only rows like this', drop: 'Drop rows like this' };

interface Likeness {
  words: string;
  test: string;
  /** True for the other rows, those with no value too. */
  opposite: string;
}

function likenesses(name: string, json: string, type: ValueType): Likeness[] {
  if (json === 'null') return [{ words: 'is empty', test: `ISBLANK(${name})`, opposite: `NOT(ISBLANK(${name}))` }];
  const text = json.startsWith('"') ? (JSON.parse(json) as string) : json;
  const isBare = isNumeric(type) || type === 'boolean';
  const value = isBare ? text.toUpperCase() : textInFormula(text);
  const compared = (words: string, is: string, isNot: string, other = value, own = name): Likeness => ({
    words,
    test: `${own} ${is} ${other}`,
    opposite: `OR(ISBLANK(${name}), ${own} ${isNot} ${other})`,
  });
  const equal = compared(`is ${isBare ? text : `“${text}”`}`, '=', '<>');
  if (isTemporal(type))
    return [equal, compared(`is ${text} or later`, '>=', '<'), compared(`is ${text} or earlier`, '<=', '>')];
  if (isNumeric(type)) {
    const sign = text.startsWith('-')
      ? compared('is negative', '<', '>=', '0')
      : compared('is positive', '>', '<=', '0');
    return [equal, compared(`is at least ${text}`, '>=', '<'), compared(`is at most ${text}`, '<=', '>'), sign];
  }
  const [word = text] = text.split(' ');
  const start = `LEFT(${name}, ${[...word].length})`;
  return word === text ? [equal] : [equal, compared(`starts with “${word}”`, '=', '<>', textInFormula(word), start)];
}

export function filterRows(kind: keyof typeof FILTER_TITLES, valuePath: ValuePath, json: string): void {
  const layout = layoutOf(getState());
  const node = requireNode(fieldTree(layout), namesIn(valuePath));
  const list = ancestors(node).find(isList)!;
  const name = node.path.slice(list.path.length).join('.');
  const offers = likenesses(nameInFormula(name), json, optionsOf(node, layout).type).flatMap(
    ({ words, test, opposite }) => {
      const own = kind === 'keep' ? test : opposite;
      const where = list.field.where === undefined ? own : `AND(${list.field.where}, ${own})`;
      if (formulaFault(where, { kind: 'where', owner: list }, layout)) return [];
      return {
        words: `Rows whose “${name}” ${words}`,
        layout: changeField(layout, list.path, { where }),
        path: list.path,
      };
    },
  );
  if (offers.length > 0) showOffers(FILTER_TITLES[kind], offers);
  else notify({ tone: 'error', title: 'No formula can test for this value' });
}

// The controls for the steps that change a cell's text.
import { dropFootnote, keepFootnote } from '../../engine/layout/edit/footnote-steps.ts';
import { escapeRegExp } from 'es-toolkit/string';
import { EditError } from '../../engine/layout/edit/edits.ts';
import {
  box,
  choice,
  converted,
  form,
  keyed,
  list,
  needed,
  NO_NUMBER,
  NO_TEXT,
  options,
  part,
  parts,
  whole,
  wholeNumber,
} from './control.ts';
import { pattern } from './rows.ts';

function place(text: string): number {
  if (wholeNumber(text) === 0) throw new EditError('Count from 1, or from −1 for the last character.');
  return wholeNumber(text);
}

type Slice = [from: number, to?: number];
const slice = converted<Slice, Slice>(
  parts(
    part(0, whole(1, { parse: place }), 'From character'),
    part(1, whole(1, { parse: place, empty: undefined, placeholder: 'the end' }), 'To character', {
      hint: '−1 is the last.',
    }),
  ),
  ([start, end]) => [start < 0 ? start : start + 1, end !== undefined && end < 0 ? end - 1 : end],
  ([first, last = -1]) =>
    last === -1 ? [first < 0 ? first : first - 1] : [first < 0 ? first : first - 1, last < 0 ? last + 1 : last],
);

const unescaped = (source: string) => source.replace(/\\(.)/g, '$1');
const replacement = part(1, box({ empty: '', placeholder: 'nothing' }), 'With');
const plainText = parts(part(0, needed({ show: unescaped, parse: escapeRegExp })), replacement);
const isPlain = ({ replace }: { replace?: string[] }) =>
  !!replace && escapeRegExp(unescaped(replace[0]!)) === replace[0];

const swap = parts(
  part(0, box({ empty: '', placeholder: 'empty' }), 'Swap'),
  part(1, box({ empty: null, placeholder: 'no value' }), 'For'),
);
const swaps = converted<object, [string, unknown][]>(
  list(swap, 'a swap', [NO_TEXT, null], { isNeeded: true }),
  Object.entries,
  Object.fromEntries,
);

export const steps = list(
  choice(
    { ...keyed('replace a text', 'replace', [NO_TEXT, ''], plainText), is: isPlain },
    keyed('keep some characters', 'slice', [NO_NUMBER], slice),
    ...options(
      ['keep the first number', { extract: '-?\\d+(?:[.,]\\d+)*' }],
      ['keep the first word', { extract: '\\S+' }],
      ['keep what is in brackets', { extract: '[(\\[](.*?)[)\\]]' }],
      ['drop a footnote mark', dropFootnote()],
      ['keep only a footnote mark', keepFootnote()],
      ['make it lower case', { case: 'lower' }],
      ['make it upper case', { case: 'upper' }],
    ),
    keyed('swap whole texts', 'map', { [NO_TEXT]: null }, swaps),
    keyed('cut into a list at', 'splitAt', NO_TEXT, needed({ look: 'short' })),
    keyed('keep what fits a pattern', 'extract', NO_TEXT, pattern),
    keyed(
      'replace by a pattern',
      'replace',
      [NO_TEXT, ''],
      parts(part(0, pattern), { ...replacement, hint: '$1 is the first group.' }),
    ),
    form(
      'call your own converter',
      { use: NO_TEXT },
      parts(part('use', needed(), 'Named', { hint: 'The command and the library run it; the editor does not.' })),
    ),
  ),
  'a step',
  { replace: [NO_TEXT, ''] },
  { isOrdered: true },
);

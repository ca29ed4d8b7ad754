// The controls for matches and splits, which fields and the file both have.
import { columnLetters, HOLDS_A_DIGIT, LONE_INTEGER, WORDS_ALONE } from '../../engine/layout/describe/words.ts';
import { EditError } from '../../engine/layout/edit/edits.ts';
import type { Split } from '../../engine/layout/schema/layout.ts';
import { TYPES } from '../fields/types.ts';
import { columnOfLetters } from '../grid/selection/address.ts';
import {
  backward,
  box,
  choice,
  converted,
  flag,
  form,
  fromOne,
  keyed,
  list,
  needed,
  NO_NUMBER,
  NO_TEXT,
  onlyIf,
  optionalWhole,
  options,
  part,
  parts,
  rare,
  usual,
  whole,
  wholeNumber,
  type Control,
  type Form,
  type Part,
} from './control.ts';

export const words = needed();
export const pattern = needed({ look: 'pattern', placeholder: 'regular expression' });
export const types = TYPES.map(({ id, label }) => form(label, id));

/** A list of one or more texts, any of which may match. */
export const spellings = (item: Control = words) => list(item, 'or', NO_TEXT, { isBare: true, isNeeded: true });
export const cellTexts = spellings(box({ empty: '', placeholder: 'empty' }));

function columnOf(text: string): number {
  const letters = text.trim().toUpperCase();
  if (/^[1-9]\d{0,8}$/.test(letters)) return Number(letters) - 1;
  if (!/^[A-Z]{1,6}$/.test(letters)) throw new EditError('Type a column’s letter, such as C.');
  return columnOfLetters(letters);
}

export const lettered = (label: string) => ({
  ...fromOne(label),
  control: whole(1, { show: columnLetters, parse: columnOf }),
});

type Range = [first: number, other?: number];
const range = converted<Range, Range>(
  parts(part(0, whole(1), 'From character'), part(1, optionalWhole(1, 'the end'), 'To character')),
  ([start, length]) => (length === undefined ? [start + 1] : [start + 1, start + length]),
  ([first, last]) => (last === undefined ? [first - 1] : [first - 1, last - (first || 1) + 1]),
);
export const characters = (without: string) => choice(form(without, undefined), form('a range', [NO_NUMBER], range));

const cell = [
  part('col', choice(form('the first', undefined), lettered('lettered'), backward('from the end')), 'Column'),
  rare('chars', characters('the whole cell'), 'Characters'),
];
const test = choice(
  form('starts with', NO_TEXT, words),
  keyed('contains', 'contains', NO_TEXT, words),
  keyed('has a cell that is', 'is', NO_TEXT, cellTexts, ...cell),
  keyed('has a cell of the type', 'type', 'number', choice(...types), ...cell),
  ...options(
    ['is blank', { blank: true }],
    ['is not blank', { blank: false }],
    ['has a digit', HOLDS_A_DIGIT],
    ['is one whole number', LONE_INTEGER],
    ['has words and no digit', WORDS_ALONE],
    ['is indented', { indented: true }],
    ['is not indented', { indented: false }],
  ),
  onlyIf(false, form('starts with a space', { pattern: '^\\s' })),
  onlyIf(false, form('starts with text', { pattern: '^\\S' })),
  keyed('fits a pattern', 'pattern', NO_TEXT, pattern),
);
export const match = spellings(test);
test.forms.push(
  keyed('is anything but one that', 'not', NO_TEXT, match),
  onlyIf(false, form('meets one of these', [NO_TEXT], { ...match, isBare: false })),
);

export const optionalMatch = (none: string, some: string) =>
  choice(form(none, undefined), form(some, NO_TEXT, match, { is: (value: unknown) => value !== undefined }));

/** Common texts by name, and a box for any other. */
export const among = (...forms: Form[]) => choice(...forms, form('other…', NO_TEXT, needed({ look: 'code' })));

const widths = (empty: unknown) =>
  box({
    empty,
    placeholder: '8, 12, 6',
    show: (all: number[]) => all.filter(Boolean).join(', '),
    parse: (text) => text.split(/[\s,;]+/).flatMap((width) => (width ? wholeNumber(width, 1) : [])),
  });
const comment = rare('comment', box({ look: 'short', placeholder: 'none' }), 'Comments start at');

function split(label: string, start: Split, ...own: Part[]) {
  return form(label, start, parts(...own, comment), { is: (value?: Split) => value?.by === start.by });
}

export const splits = (unset: string) =>
  choice(
    form(unset, undefined),
    split(
      'spaces',
      { by: 'whitespace' },
      part('gap', optionalWhole(1, '1'), 'Spaces in a gap'),
      rare(
        'also',
        box({ look: 'short', placeholder: 'none' }),
        'Also split at',
        'Any of these characters, such as ( ) ,',
      ),
      rare('limit', optionalWhole(1, 'any'), 'Most cells', 'The last cell takes the rest of the row.'),
      rare(
        'quote',
        among(usual('nothing', null), ...options(['double quotes', '"'], ['single quotes', "'"])),
        'Quoted by',
      ),
      rare('brackets', box({ look: 'short', placeholder: '[]()' }), 'Cells in brackets'),
    ),
    split(
      'a separator',
      { by: 'delimited' },
      part(
        'separator',
        among(...options(['detected', undefined], ['comma', ','], ['semicolon', ';'], ['tab', '\t'], ['bar', '|'])),
        'Separator',
      ),
      part('quote', among(usual('double quotes', '"'), form('single quotes', "'"), form('nothing', null)), 'Quoted by'),
      rare('escape', among(usual('nothing', null), form('backslash', '\\')), 'Escaped by'),
      rare('trim', flag(true), 'Trim spaces around cells'),
      rare('strictQuotes', flag(), 'Keep only what is in quotes'),
      rare('ignoreQuotes', flag(), 'Split inside quotes too'),
      rare('keepCR', flag(true), 'Keep a cell’s line ends as they are'),
      rare('multilineLimit', optionalWhole(1, '10000'), 'Most lines in a row'),
      rare(
        'emptyIsNull',
        choice(
          usual('no value', 'both'),
          ...options(
            ['no value unless quoted', 'unquoted'],
            ['no value if quoted', 'quoted'],
            ['empty text', 'neither'],
          ),
        ),
        'An empty cell is',
      ),
    ),
    split(
      'fixed widths',
      { by: 'fixed', widths: [NO_NUMBER] },
      part('widths', widths([]), 'Widths'),
      rare('repeat', widths(undefined), 'Then, over and over'),
      rare(
        'unit',
        choice(usual('characters', 'char'), ...options(['bytes', 'byte'], ['screen columns', 'display'])),
        'Widths count',
      ),
    ),
    split('aligned columns', { by: 'aligned' }),
    split(
      'key and value',
      { by: 'pair' },
      part('separator', box({ look: 'short', placeholder: '= or :' }), 'Between them'),
      part(
        'between',
        among(
          ...options(
            ['one pair', undefined],
            ['pairs between spaces', ' '],
            ['pairs between commas', ','],
            ['pairs between semicolons', ';'],
          ),
        ),
        'A row has',
      ),
    ),
    split(
      'a pattern',
      { by: 'pattern', pattern: NO_TEXT },
      part('pattern', pattern, undefined, { hint: 'Each group in brackets is a cell.' }),
    ),
    split('nothing: whole lines', { by: 'none' }),
  );

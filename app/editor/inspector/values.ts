// The controls for how text becomes a value. A field has them, and so have the layout's defaults.
import { READING_KEYS } from '../../engine/layout/formula/faults.ts';
import type { ValueType } from '../../engine/layout/schema/layout.ts';
import { isNumeric, isTemporal, VALUE_KEYS, type ValueKey } from '../../engine/layout/tree.ts';
import {
  box,
  choice,
  flag,
  form,
  keyed,
  list,
  needed,
  NO_NUMBER,
  NO_TEXT,
  numberOf,
  onlyIf,
  optionalWhole,
  options,
  usual,
  whole,
  wholeNumber,
  withPoint,
} from './control.ts';
import { among, types } from './rows.ts';
import { steps } from './steps.ts';
import { fieldChoice, namesFor, setting, type Setting, type Subject } from './subject.ts';

export const DATE_FORMATS: Record<string, [example: string, format: string][]> = {
  date: [
    ['2024-12-31', 'yyyy-MM-dd'],
    ['31.12.2024', 'dd.MM.yyyy'],
    ['31/12/2024', 'dd/MM/yyyy'],
    ['12/31/2024', 'MM/dd/yyyy'],
    ['31.12.24', 'dd.MM.yy'],
    ['31/12/24', 'dd/MM/yy'],
    ['12/31/24', 'MM/dd/yy'],
    ['20241231', 'yyyyMMdd'],
    ['241231', 'yyMMdd'],
    ['31 Dec 2024', 'd MMM yyyy'],
    ['Dec 31, 2024', 'MMM d, yyyy'],
  ],
  time: [
    ['23:59', 'HH:mm'],
    ['23:59:30', 'HH:mm:ss'],
    ['2359', 'HHmm'],
    ['11:59 PM', 'h:mm a'],
  ],
  datetime: [
    ['2024-12-31 23:59:30', 'yyyy-MM-dd HH:mm:ss'],
    ['31.12.2024 23:59', 'dd.MM.yyyy HH:mm'],
    ['31/12/2024 23:59', 'dd/MM/yyyy HH:mm'],
    ['12/31/2024 11:59 PM', 'MM/dd/yyyy h:mm a'],
    ['20241231235930', 'yyyyMMddHHmmss'],
  ],
};
const SERIALS = options(
  ['45657 (Excel days)', 'excel'],
  ['1735689570 (Unix seconds)', 'unix'],
  ['1735689570000 (Unix ms)', 'unix-ms'],
);
const LANGUAGES = new Intl.DisplayNames('en', { type: 'language' });
export const ISO_EXAMPLES: Partial<Record<ValueType, string>> = {
  date: '2024-12-31',
  time: '23:59',
  datetime: '2024-12-31T23:59',
};

/** Checks a decimal and returns it as text, so that `1.50` keeps its digits. */
function amountOf(typed: string): string {
  numberOf(typed);
  return withPoint(typed.trim());
}

const texts = (label: string, isBare = false) => list(box(), label, NO_TEXT, { isBare });

function formats(type: ValueType | undefined) {
  const examples = options(...(DATE_FORMATS[type!] ?? Object.values(DATE_FORMATS).flat()));
  const other = form('other…', NO_TEXT, needed({ look: 'code', placeholder: 'dd.MM.yyyy HH:mm' }));
  return list(choice(form('any usual way', undefined), ...examples, ...SERIALS, other), 'or', NO_TEXT, {
    isBare: true,
    isNeeded: true,
  });
}

/** The value settings, by section. For the layout's defaults there is no type, and all of them are offered. */
export function valueSettings(subject: Subject, type: ValueType | undefined, isRepeated: boolean) {
  // A number that a double would change, such as `1.50`, is stored as text, which the checks compare exactly.
  function parse(typed: string) {
    const text = isNumeric(type) ? withPoint(typed) : typed;
    if (type === 'boolean' && /^(true|false)$/.test(text)) return text === 'true';
    return isNumeric(type) && Number.isFinite(+text) && String(+text) === text ? +text : text;
  }
  const bound = box({ parse, placeholder: ISO_EXAMPLES[type!] ?? 'any' });
  const ofField = keyed('the value of', 'field', NO_TEXT, fieldChoice(subject, 'nulls'));
  const marks = choice(form('text', NO_TEXT, box(), { is: (mark: unknown) => typeof mark !== 'object' }), ofField);
  const adds = [
    { label: 'a text', start: NO_TEXT },
    { label: 'a field’s value', start: ofField.start },
  ];
  const scales = [1, 2, 3, 4].map((scale) => form(`12345 is ${12345 / 10 ** scale}`, scale));
  const sections = {
    value: [
      setting(
        'type',
        'Type',
        subject.node.field.formula === undefined
          ? choice(...types.map((one) => (one.start === 'text' ? usual(one.label, 'text') : one)))
          : choice(form('that of the formula', undefined), ...types),
        {
          none: 'text',
        },
      ),
      setting('shown', 'Read it as the workbook shows it', flag(), {
        suits: subject.document?.kind === 'workbook',
        hint: 'Such as 00501 for a stored 501.',
      }),
      setting('format', 'Written as', formats(type)),
      setting(
        'decimalMark',
        'Decimal mark',
        choice(...options(['detected', undefined], ['point: 1,234.5', '.'], ['comma: 1.234,5', ','])),
      ),
      setting('scale', 'Implied decimals', choice(usual('none', 0), ...scales, form('more…', NO_NUMBER, whole(0))), {
        none: 0,
      }),
      setting('true', 'Words for true', texts('a word'), { hint: 'Without any: true, t, yes, y, on, 1.' }),
      setting('false', 'Words for false', texts('a word'), { hint: 'Without any: false, f, no, n, off, 0.' }),
    ],
    empty: [
      setting(
        'nulls',
        'Treat as empty',
        {
          kind: 'list',
          item: { ...marks, isFixed: true },
          adds: adds.slice(0, namesFor(subject, 'nulls').length > 0 ? 2 : 1),
        },
        { none: [] },
      ),
      setting(
        'default',
        'If empty, give',
        choice(
          usual('no value', null),
          onlyIf(
            !type || type === 'number' || type === 'integer',
            form(
              'a number',
              NO_NUMBER,
              whole(undefined, { parse: type === 'integer' ? (text) => wholeNumber(text) : numberOf }),
            ),
          ),
          onlyIf(
            type !== 'number' && type !== 'integer' && type !== 'boolean',
            form(
              type === 'decimal' ? 'an amount' : isTemporal(type) ? `a ${type}` : 'a text',
              NO_TEXT,
              box({
                empty: '',
                placeholder: ISO_EXAMPLES[type!] ?? 'empty text',
                parse: type === 'decimal' ? amountOf : undefined,
              }),
            ),
          ),
          onlyIf(!type || type === 'boolean', form('true', true)),
          onlyIf(!type || type === 'boolean', form('false', false)),
          form('an empty list', []),
          form('a list', [NO_TEXT], list(box({ parse }), 'an item', NO_TEXT)),
        ),
        { none: null },
      ),
      setting('fillDown', 'If empty, repeat the value above', flag(), { suits: isRepeated }),
    ],
    cleaning: [
      setting('affix', 'Units to drop', texts('a unit, such as % or kg', true)),
      setting(
        'negative',
        'Negative numbers',
        choice(
          ...options(['-7.20 or 7.20-', undefined], ['also (7.20)', 'brackets'], ['also 72} (COBOL)', 'overpunch']),
          keyed(
            'marked by a text',
            'marks',
            [NO_TEXT],
            list(needed({ look: 'short', placeholder: 'DR' }), 'or', NO_TEXT, { isNeeded: true }),
          ),
        ),
      ),
      setting(
        'locale',
        'Month names in',
        among(
          usual('English', 'en'),
          ...['nl', 'fr', 'de', 'it', 'pl', 'pt', 'es', 'sv'].map((tag) => form(LANGUAGES.of(tag)!, tag)),
        ),
        { none: 'en' },
      ),
      setting('firstYear', 'Two-digit years from', optionalWhole(0, '1969')),
      setting('convert', 'Steps on the text', steps, { none: [] }),
    ],
    checks: [
      setting('rejectCodes', 'Must not look like a code', flag(), { hint: 'Such as 01234 or 3E2.' }),
      setting('required', 'Must not be empty', flag()),
      setting('unique', 'Must not repeat', flag(), { suits: isRepeated }),
      setting('min', 'At least', bound),
      setting('max', 'At most', bound),
      setting('oneOf', 'Must be one of', list(box({ parse }), 'a value', NO_TEXT)),
      setting('pattern', 'Must fit the pattern', box({ look: 'code', placeholder: 'any' }), {
        hint: 'A regular expression.',
      }),
    ],
  };
  for (const one of Object.values<Setting[]>(sections).flat()) {
    const { parts, formula, from } = subject.node.field;
    const key = one.key as ValueKey;
    const suits = parts
      ? key === 'convert' || key === 'nulls'
      : !!type && from !== 'found' && VALUE_KEYS[key](type) && (formula === undefined || !READING_KEYS.includes(key));
    if (subject.node.parent && !suits) one.suits = false;
  }
  return sections;
}

// The controls for an export's keys, in the inspector's terms.

import type { ValueType } from '../../engine/layout/schema/layout.ts';
import { isNumeric, isSingle, isTemporal, type FieldNode } from '../../engine/layout/tree.ts';
import type { Format } from '../../worker/protocol.ts';
import {
  box,
  choice,
  flag,
  form,
  needed,
  NO_TEXT,
  options,
  part,
  parts,
  rare,
  usual,
  wholeNumber,
  type Part,
} from '../inspector/control.ts';
import { among } from '../inspector/rows.ts';
import { DATE_FORMATS } from '../inspector/values.ts';
import type { Draft } from './draft.ts';

export const FORMAT_NAMES: Record<Format, string> = {
  csv: 'CSV',
  xlsx: 'Excel workbook',
  tsv: 'Tab-separated',
  fixed: 'Fixed width',
  json: 'JSON',
  ndjson: 'JSON, a record a line',
  sql: 'SQL',
  parquet: 'Parquet',
};

const EXCEL = { bom: true, lineEnd: '\r\n' } as const;

export const PRESETS: Record<string, Draft['options']> = {
  Standard: {},
  'Excel, decimal point': EXCEL,
  'Excel, decimal comma': { separator: ';', decimalMark: ',', ...EXCEL },
};

/** The options that a choice of dialect leaves alone. */
const OTHER_THAN_DIALECT = { header: true, format: true, fileColumn: true, same: true, sort: true };

export const withPreset = (options: Draft['options'], name: string): Draft['options'] => ({
  ...Object.fromEntries(Object.entries(options).filter(([key]) => key in OTHER_THAN_DIALECT)),
  ...PRESETS[name],
});

export const presetOf = (chosen: Draft['options']) =>
  Object.keys(PRESETS).find((name) => {
    const keys = Object.keys({ ...chosen, ...PRESETS[name] }).filter(
      (key) => !(key in OTHER_THAN_DIALECT),
    ) as (keyof Draft['options'])[];
    return keys.every((key) => chosen[key] === PRESETS[name]![key]);
  });

const DELIMITED: Format[] = ['csv', 'tsv'];
const TEXT: Format[] = [...DELIMITED, 'fixed'];

const DIALECT: [Part, Format[]][] = [
  [part('header', flag(true), 'Write the headers'), [...TEXT, 'xlsx']],
  [
    part(
      'separator',
      among(usual('comma', ','), ...options(['semicolon', ';'], ['tab', '\t'], ['bar', '|'])),
      'Separator',
    ),
    ['csv'],
  ],
  [part('decimalMark', choice(usual('point', '.'), form('comma', ',')), 'Decimals by'), TEXT],
  [rare('quote', among(usual('"', '"'), ...options(["'", "'"], ['none', null])), 'Quote'), DELIMITED],
  [rare('quoteAll', flag(), 'Quote every cell'), DELIMITED],
  [rare('escape', among(usual('doubling', null), form('backslash', '\\')), 'Escape by'), DELIMITED],
  [rare('null', box({ placeholder: 'nothing' }), 'For no value'), TEXT],
  [
    rare(
      'lineEnd',
      choice(usual('LF (Linux, Mac)', '\n'), ...options(['CR LF (Windows)', '\r\n'], ['CR', '\r'])),
      'Line ends',
    ),
    TEXT,
  ],
  [rare('bom', flag(), 'Mark it as UTF-8, for Excel'), TEXT],
  [rare('formulas', choice(usual("defused with '", 'escape'), form('kept', 'keep')), 'Formulas'), TEXT],
];

export const dialectControl = (format: Format) =>
  parts(...DIALECT.flatMap(([one, formats]) => (formats.includes(format) ? one : [])));

const count = (least: number, placeholder: string) =>
  box({ look: 'short', placeholder, parse: (text) => wholeNumber(text, least) });

/** The controls that have an effect on this column in this format. */
export function columnControls(node: FieldNode, list: FieldNode, type: ValueType | undefined, format: Format): Part[] {
  if (format.endsWith('json')) return [];
  const hasPatterns = format !== 'sql' && format !== 'parquet';
  const dates = choice(
    form(type === 'time' ? 'ISO time format' : 'ISO date format', undefined),
    ...options(...(DATE_FORMATS[type!] ?? [])),
    form('other…', NO_TEXT, needed({ look: 'code', placeholder: 'dd.MM.yyyy' })),
  );
  const places = choice(
    // Only a decimal keeps the zeros at its end.
    form(type === 'decimal' ? 'decimals as read' : type === 'integer' ? 'no decimals' : 'no trailing zeros', undefined),
    ...[0, 1, 2, 3, 4].map((number) => form((1234).toFixed(number), number)),
    form('other…', NaN, count(0, 'decimals')),
  );
  const joins = among(
    form('list as JSON', undefined),
    ...options(['joined by a comma', ', '], ['joined by a semicolon', '; '], ['joined by a space', ' ']),
  );
  const controls = [
    isTemporal(type) && hasPatterns && part('format', dates, 'Date format'),
    isNumeric(type) && part('places', places, 'Decimals'),
    type && !isSingle(node) && node !== list && part('join', joins, 'List'),
    format === 'fixed' && part('width', count(1, 'width'), 'Width'),
    format === 'fixed' &&
      part('align', choice(form('by type', undefined), ...options(['left', 'left'], ['right', 'right'])), 'Side'),
  ];
  return controls.filter((control) => !!control);
}

import { describe, expect, test } from 'vitest';
import { LayoutError, readLayout } from '../index.ts';
import { faultsIn, layoutOf } from '../testing/read.ts';

const field = (keys, settings) => layoutOf([{ name: 'a', ...keys }], settings);
const after = (first, keys) =>
  layoutOf([
    { name: 'first', ...first },
    { name: 'a', ...keys },
  ]);
const table = (keys) => field({ each: 'row', header: true, fields: [{ name: 'b', ...keys }] });
const exported = (out, keys = {}) => field({ each: 'row', fields: [{ name: 'b', ...keys }] }, { exports: { out } });

describe('a valid layout', () => {
  test('comes back as written, frozen all through, from text or an object', () => {
    const written = field({ rows: { until: ['END'] } });
    for (const json of [written, JSON.stringify(written), `\uFEFF${JSON.stringify(written)}`]) {
      const layout = readLayout(json);
      expect(JSON.stringify(layout)).toBe(JSON.stringify(written));
      expect(Object.isFrozen(layout.fields[0].rows.until)).toBe(true);
      expect(readLayout(layout)).toBe(layout);
    }
    expect(Object.isFrozen(written)).toBe(false);
  });

  test('may have __proto__ as a key, which is checked like any other', () => {
    const withExport = (table) => `{"gridpick":1,"fields":[],"exports":{"__proto__":${table}}}`;
    expect(Object.keys(readLayout(withExport('{}')).exports)).toEqual(['__proto__']);
    expect(faultsIn(withExport('{"bom":1}'))).toEqual(['exports.__proto__.bom: expected true or false, found 1']);
  });

  test('may name fields whose names hold dots', () => {
    const fields = [
      { name: 'v1.0', fields: [{ name: 'x.y' }] },
      { name: 'a', rows: { count: 'v1.0.x.y' } },
    ];
    expect(faultsIn(layoutOf(fields))).toEqual([]);
  });
});

test('the error lists every fault, of the form and of the rules together', () => {
  const layout = layoutOf(
    [
      { name: 'a', colum: 1, type: 'float' },
      { name: 'b', scale: 2 },
    ],
    { onErorr: 'skip' },
  );
  expect(() => readLayout(layout)).toThrow(LayoutError);
  expect(
    faultsIn(layout)
      .map((fault) => fault.split(':')[0])
      .sort(),
  ).toEqual(['fields[0].colum', 'fields[0].type', 'fields[1].scale', 'onErorr']);
  expect(() => readLayout(layout)).toThrow(faultsIn(layout).join('\n'));
});

test.each([
  ['{\n  "gridpick": 1,\n}', /^this is not valid JSON: .* at line 3, column 1$/],
  ['', /^this is not valid JSON/],
  ['[]', /^this is not a gridpick layout/],
  [null, /^this is not a gridpick layout/],
  [{ gridpick: 2, novelty: true }, /^this layout is of format version 2, and this gridpick reads version 1/],
])('%j is refused as a whole', (json, message) => expect(faultsIn(json)).toEqual([expect.stringMatching(message)]));

test.each([
  ['feilds', layoutOf([], { feilds: [] }), 'fields'],
  ['fields[0].colum', field({ colum: 1 }), 'col'],
  ['fields[0].Type', field({ Type: 'text' }), 'type'],
  ['split.seperator', layoutOf([], { split: { by: 'delimited', seperator: ';' } }), 'separator'],
  ['defaults.null', layoutOf([], { defaults: { null: [] } }), 'nulls'],
  ['fields[0].row.ofset', field({ row: { find: 'x', ofset: 1 } }), 'offset'],
  ['fields[0].rows.puls', field({ rows: { count: 'a', puls: 1 } }), 'plus'],
  ['ignore.not[0].colum', layoutOf([], { ignore: { not: [{ is: 'x', colum: 1 }] } }), 'col'],
  ['fields[0].fields[0].requierd', table({ requierd: true }), 'required'],
  ['exports.out.columns[0].heder', exported({ columns: [{ field: 'b', heder: 'B' }] }), 'header'],
])('the unknown key %s names the nearest known one', (path, layout, near) => {
  expect(faultsIn(layout)).toEqual([`${path}: unknown key; did you mean "${near}"?`]);
});

test('a misspelt key among several forms is taken for the nearest form', () => {
  expect(faultsIn(field({ rows: { untill: 'END' } }))).toContain(
    'fields[0].rows.untill: unknown key; did you mean "until"?',
  );
  expect(faultsIn(field({ convert: [{ splitat: ';' }] }))).toContain(
    'fields[0].convert[0].splitat: unknown key; did you mean "splitAt"?',
  );
});

const FORMS = [
  [{ gridpick: 1 }, 'fields: expected a list, found nothing'],
  [{ gridpick: '1', fields: [] }, 'gridpick: expected 1, found "1"'],
  [layoutOf([{}]), 'fields[0].name: expected text, found nothing'],
  [field({ rows: -1 }), 'fields[0].rows: expected at least 0, found -1'],
  [field({ rows: 'all' }), 'fields[0].rows: expected a number, "rest", "indented", or an object, found "all"'],
  [field({ type: 'number', scale: 101 }), 'fields[0].scale: expected at most 100, found 101'],
  [field({ oneOf: [] }), 'fields[0].oneOf: expected at least 1 in the list, found []'],
  [field({ label: ' ' }), 'fields[0].label: expected some text, found none'],
  [field({ row: { find: 'x', nth: 0 } }), 'fields[0].row.nth: expected 1 for the first or -1 for the last, found 0'],
  [field({ pattern: '(?=a)' }), 'fields[0].pattern: expected a regular expression in RE2 syntax'],
  [field({ split: { by: 'comma' } }), 'fields[0].split.by: expected "whitespace", "delimited", '],
  [field({ split: { by: 'delimited', quote: '«' } }), 'fields[0].split.quote: expected one ASCII character'],
  [field({ split: { by: 'pair', separator: '\n' } }), 'fields[0].split.separator: expected at least one character'],
  [field({ skip: () => true }), 'fields[0].skip: expected text, an object, '],
  [field({ description: 1n }), 'fields[0].description: expected text, found a bigint'],
  [field({ description: [1n] }), 'fields[0].description: expected text, found ["1"]'],
  [field({ description: NaN }), 'fields[0].description: expected text, found NaN'],
  [layoutOf([], { defaults: new Date(0) }), 'defaults: expected an object, found "1970'],
];

const KEYS = [
  [layoutOf([], { encoding: 'ebcdic' }), 'encoding: expected a WHATWG label'],
  [
    layoutOf([], { split: { by: 'delimited', separator: '","' } }),
    'split.separator: the separator cannot hold the quote',
  ],
  [
    field({ split: { by: 'delimited', separator: '|', escape: '|' } }),
    'fields[0].split.escape: the escape cannot be in',
  ],
  [layoutOf([{ name: 'a' }, { name: 'a' }]), 'fields[1].name: there is already a field named "a" here'],
  [field({ each: 'row' }), 'fields[0].each: "each" needs "fields" beside it'],
  [field({ keyBy: 'b', fields: [] }), 'fields[0].keyBy: "keyBy" needs "each" beside it'],
  [field({ header: true, fields: [] }), 'fields[0].header: "header" needs "each" beside it'],
  [field({ ragged: true }), 'fields[0].ragged: "ragged" needs "header" beside it'],
  [field({ only: 'x' }), 'fields[0].only: "only" needs "rows" or "fields" or "wrap" beside it'],
  [field({ skip: 'x', cols: 2 }), 'fields[0].skip: "skip" needs "rows" or'],
  [field({ wrap: true }), 'fields[0].wrap: "wrap" needs "rows" or "cols" or "fields" beside it'],
  [field({ join: ' ', fields: [] }), 'fields[0].join: "join" does not go with "fields"'],
  [field({ wrap: true, header: true, each: 'row', fields: [] }), 'fields[0].header: "header" does not go with "wrap"'],
  [table({ wrap: true, cols: 'others' }), 'fields[0].fields[0].wrap: "wrap" does not go with columns chosen by header'],
  [field({ template: 'x', row: 1 }), 'fields[0].row: "row" does not go with "template", which reads no cell'],
  [field({ from: 'line', col: 1 }), 'fields[0].col: "col" does not go with "from", which reads no cell'],
  [field({ label: { before: 'x' }, col: 1 }), 'fields[0].col: "col" does not go with a label "before"'],
  [
    table({ col: { header: 'B' }, chars: [1] }),
    'fields[0].fields[0].chars: "chars" does not go with a column chosen by',
  ],
  [field({ template: '{' }), 'fields[0].template: a brace stands alone'],
  [field({ col: { header: 'A' } }), 'fields[0].col: "header" needs an enclosing table'],
  [field({ cols: { headers: 'A' } }), 'fields[0].cols: "headers" needs an enclosing table'],
  [field({ from: 'header' }), 'fields[0].from: "header" needs an enclosing table'],
  [
    table({ wrap: true, fields: [{ name: 'c', col: { header: 'C' } }] }),
    'fields[0].fields[0].fields[0].col: "header" needs an enclosing table',
  ],
  [field({ from: 'index' }), 'fields[0].from: "index" needs an enclosing list of records'],
  [field({ each: 'row', header: { rows: 1001 }, fields: [] }), 'fields[0].header: a header may take 1000 rows at most'],
];

const VALUES = [
  [field({ type: 'text', fields: [] }), 'fields[0].type: "type" is for values, and this field holds fields'],
  [field({ scale: 2 }), 'fields[0].scale: "scale" does not suit the type "text"'],
  [field({ fillDown: true }), 'fields[0].fillDown: "fillDown" is for values in a list'],
  [field({ unique: true }), 'fields[0].unique: "unique" is for values in a list'],
  [
    field({ type: 'date', format: 'YYYY-MM-dd' }),
    'fields[0].format: a date pattern has the letters y M d E H h a m s S X, but not "Y"; did you mean "y"?',
  ],
  [field({ type: 'date', format: "yyyy 'at" }), `fields[0].format: the quote in "yyyy 'at" is never closed`],
  [field({ type: 'date', format: 'dd.MM' }), 'fields[0].format: "dd.MM" has no year (y)'],
  [field({ type: 'time', format: 'mm:ss' }), 'fields[0].format: "mm:ss" has no hour (H or h)'],
  [
    field({ type: 'datetime', format: 'yyyy-mm-dd HH:mm' }),
    'fields[0].format: "yyyy-mm-dd HH:mm" has "m" twice; M is the month',
  ],
  [layoutOf([], { defaults: { format: 'dMdM' } }), 'defaults.format: "dMdM" has "d" twice'],
  [
    field({ type: 'date', format: 'y'.padEnd(201, '-') }),
    'fields[0].format: a date pattern may have 200 characters at most',
  ],
  [field({ type: 'date', locale: 'not a tag' }), 'fields[0].locale: expected a language tag'],
  [field({ type: 'number', min: 'low' }), 'fields[0].min: expected a number, found "low"'],
  [field({ type: 'date', max: '1.2.2024' }), 'fields[0].max: expected a date in ISO 8601, found "1.2.2024"'],
  [field({ type: 'time', min: '08:15 pm' }), 'fields[0].min: expected a time in ISO 8601, found "08:15 pm"'],
  [
    field({ type: 'datetime', max: '2024-02-01 8:15' }),
    'fields[0].max: expected a datetime in ISO 8601, found "2024-02-01 8:15"',
  ],
  [field({ convert: Array(33).fill({ splitAt: ';' }) }), 'fields[0].convert: "splitAt" may nest lists 32 deep at most'],
];

const NAMES = [
  [after({}, { rows: { count: 'frist' } }), 'fields[1].rows.count: no field is named "frist"; did you mean "first"?'],
  [field({ row: { after: 'a' } }), 'fields[0].row.after: "a" cannot be named from here: it must come earlier'],
  [
    after({ each: 'row', fields: [{ name: 'n' }] }, { template: '{first.n}' }),
    'fields[1].template: "first.n" cannot be named from here',
  ],
  [
    after({ type: 'date' }, { cols: { count: 'first' } }),
    'fields[1].cols.count: "first" is neither a number nor a list',
  ],
  [after({ rows: 2 }, { nulls: ['', { field: 'first' }] }), 'fields[1].nulls[1].field: "first" is not a single value'],
  [after({}, { each: 'row', keyBy: 'first', fields: [] }), 'fields[1].keyBy: "first" is not a field of these records'],
  [field({}, { defaults: { nulls: { field: 'b' } } }), 'defaults.nulls.field: no field is named "b"'],
  [exported({ from: 'b' }), 'exports.out.from: "b" needs its whole path'],
  [exported({ from: 'a.b' }), 'exports.out.from: "a.b" is not a list'],
  [exported({ columns: [{ field: 'b' }] }, { hidden: true }), 'exports.out.columns[0].field: "b" is hidden'],
  [exported({ columns: [{ field: 'a' }] }), 'exports.out.columns[0].field: "a" holds the rows of this table'],
  [exported({ columns: [{ field: 'b', format: 'yyyy' }] }), 'exports.out.columns[0].format: "format" is for dates'],
  [exported({ columns: [{ field: 'b', places: 1 }] }), 'exports.out.columns[0].places: "places" is for numbers'],
  [exported({ columns: [{ field: 'b', join: ' ' }] }), 'exports.out.columns[0].join: "join" is for lists of values'],
  [
    field({ rows: 2, cols: 2 }, { exports: { out: { columns: [{ field: 'a' }] } } }),
    'exports.out.columns: a matrix has no named',
  ],
];

describe.each(Object.entries({ forms: FORMS, keys: KEYS, values: VALUES, names: NAMES }))('faulty %s', (_, faults) => {
  test.each(faults.map(([layout, start]) => [start, layout]))('%s', (start, layout) => {
    expect(faultsIn(layout).map((fault) => fault.slice(0, start.length))).toEqual([start]);
  });
});

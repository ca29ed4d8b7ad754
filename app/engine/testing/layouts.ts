// Generators of valid layouts. Keys are drawn freely, and those that `readLayout` then refuses are taken out: so any
// keys that may stand together sometimes do, and the rules are not written a second time here.
import fc from 'fast-check';
import { readLayout } from '../layout/read-layout.ts';
import { valueAt } from '../layout/tree.ts';
import { HEADERS, LABELS, MARKERS } from './files.ts';

const { constantFrom: pick, oneof, record } = fc;
/** Present about once in so many times. */
const oneIn = (times, arbitrary) =>
  oneof({ withCrossShrink: true }, { weight: times - 1, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const flag = (times) => oneIn(times, fc.constant(true));

const TRILLION = 1e12;
const size = pick(1, 2, 3, 1, 2, 3, 2, 5, TRILLION);
const offset = pick(0, 1, 2, -1, 0, 1, 2, 1, 3, -1, -2, TRILLION, -TRILLION);
const numeric = pick('number', 'integer', 'decimal');
const type = oneof(numeric, numeric, pick('text', 'boolean', 'date', 'time', 'datetime'));
const pattern = pick('^\\d', '(\\d+)', '[a-z]*', '(a)|(1)', '^$');
const chars = pick([0, 2], [2], [1, 5], [6, 6], [TRILLION], [0, TRILLION]);
/** Stands for the field so many before this one, until the fields have names. */
const earlier = pick('@1@', '@1@', '@2@', '@3@');

const plainMatch = oneof(
  pick(...MARKERS, ...LABELS, '1', '2'),
  record({ contains: pick('1', '2', 'a', 'END') }),
  record({ pattern }),
  record({ col: oneIn(2, offset), is: pick('1', ['0', '2', 'a'], '') }),
  record({ col: oneIn(2, offset), chars: oneIn(8, chars), type: pick('integer', 'number', 'date', 'text') }),
  record({ blank: fc.boolean() }),
  record({ indented: fc.boolean() }),
);
const match = oneof(plainMatch, plainMatch, record({ not: plainMatch }), fc.tuple(plainMatch, plainMatch));

const comment = oneIn(6, pick('#', 'NA'));
const whitespace = record({
  by: pick('whitespace'),
  comment,
  gap: oneIn(5, size),
  also: oneIn(6, pick('();', 'é')),
  limit: oneIn(6, size),
  quote: oneIn(3, pick('"')),
  brackets: oneIn(8, pick('()', '[]""', '1é')),
});
const delimited = record({
  by: pick('delimited'),
  comment,
  separator: oneIn(2, pick(',', ';', '\t', '||', ' ', '§')),
  quote: oneIn(8, pick(null, "'")),
  escape: oneIn(5, pick('\\', '"')),
  trim: oneIn(6, pick(false)),
  strictQuotes: flag(12),
  ignoreQuotes: flag(12),
  keepCR: oneIn(6, pick(false)),
  multilineLimit: oneIn(5, size),
  emptyIsNull: oneIn(6, pick('unquoted', 'quoted', 'neither')),
});
export const splits = oneof(
  { weight: 4, arbitrary: whitespace },
  { weight: 5, arbitrary: delimited },
  record({
    by: pick('fixed'),
    comment,
    widths: pick([6, 6], [6], [], [1, TRILLION]),
    repeat: oneIn(2, pick([6], [1, 2], [TRILLION])),
    unit: oneIn(2, pick('byte', 'display')),
  }),
  record({ by: pick('aligned', 'aligned', 'none'), comment }),
  record({ by: pick('pair'), comment, separator: oneIn(3, pick(' = ', '1')), between: oneIn(2, pick(' ', ',', '; ')) }),
  record({ by: pick('pattern'), comment, pattern: pick('^(\\S+) (\\S+)(?: (.*))?', '(\\d)|(\\pL)', '(.)(.)', 'a') }),
);

export const lineEnds = pick(';', '1 ', '"', 'é');
export const unfolds = pick(
  { starts: ' ' },
  { ends: '2' },
  { ends: ',', join: 'é' },
  { starts: '1', ends: 'a', join: ',' },
);

const step = oneof(
  record({ slice: pick([1], [0, 1], [-2, TRILLION]) }),
  record({ extract: pattern }),
  record({ replace: fc.tuple(pattern, pick('', '1', '$1$1', '$', '$9', '\\', '$&')) }),
  record({ case: pick('lower', 'upper') }),
  record({ map: pick({ a: 1, 1: null }, { yes: '', 2: true }) }),
  record({ splitAt: pick(';', '.', ',') }),
);

export const valueKeys = {
  type: oneIn(2, type),
  nulls: oneIn(10, oneof(pick(['NA'], [0, '12.5'], ['007', '1,234']), record({ field: earlier }))),
  convert: oneIn(10, fc.array(step, { maxLength: 2 })),
  decimalMark: oneIn(6, pick('.', ',')),
  scale: oneIn(12, pick(0, 2, 100)),
  affix: oneIn(12, pick('%', ['0', '-'])),
  negative: oneIn(10, pick('brackets', 'overpunch', { marks: ['a', '0'] })),
  true: oneIn(8, pick(['a', '2'], [])),
  format: oneIn(3, pick('dd/MM/yyyy', ['dd/MM/yyyy', 'MM/dd/yyyy'], 'unix', 'unix-ms', 'excel', 'HH:mm')),
  default: oneIn(12, pick(0, 'none', null, [1], '1e999999999')),
  rejectCodes: flag(8),
  fillDown: flag(10),
  required: flag(12),
  min: oneIn(12, pick(1, '0.5', '2024-01-01')),
  max: oneIn(12, pick(3, '9007199254740992', '12:00')),
  pattern: oneIn(25, pattern),
  oneOf: oneIn(20, pick([1, 2, 'a'], [true, false, ''], ['1e-999999999'])),
  unique: flag(12),
  optional: flag(5),
};

const row = oneof(
  offset,
  record({ find: match, offset: oneIn(2, offset), nth: oneIn(4, pick(2, -1, -2)), after: oneIn(4, earlier) }),
  record({ after: earlier, offset: oneIn(4, offset) }),
);
const label = oneof(pick(...LABELS, LABELS), pick({ contains: ['1', 'SIZE'] }, { before: ['2', 'a'] }));
const reach = oneof(
  oneof(size, size, size, pick(0)),
  pick('rest'),
  record({ count: earlier, plus: oneIn(3, offset) }),
  oneof(record({ until: match }), record({ while: match })),
);
const across = oneof({ weight: 5, arbitrary: reach }, oneof(pick('others'), record({ headers: match })));
const each = oneof(
  pick('row'),
  pick('col', 'paragraph', 'fit', 'fit', 'indent'),
  oneof(
    record({ rows: size }),
    record({ cols: size }),
    record({ startsAt: match, endsAt: oneIn(3, match) }),
    record({ endsAt: match }),
  ),
);
const placeKeys = {
  split: oneIn(15, splits),
  row: oneIn(4, row),
  col: oneIn(4, oneof(offset, offset, record({ header: pick(...HEADERS), nth: oneIn(8, pick(2, -1)) }))),
  chars: oneIn(20, chars),
  label: oneIn(12, label),
  only: oneIn(12, match),
  skip: oneIn(10, match),
  wrap: flag(9),
  complete: oneIn(8, fc.boolean()),
  hidden: flag(20),
};

const single = record({ ...placeKeys, ...valueKeys });
const list = record({
  ...placeKeys,
  ...valueKeys,
  rows: oneof({ weight: 8, arbitrary: oneof(reach, oneIn(2, reach)) }, pick('indented')),
  cols: oneIn(2, across),
  join: oneIn(8, pick(' ', '')),
});
/** `@in@` stands for the first field inside, and `@own@` for the field itself. Each suits some types and shapes. */
const formula = pick(
  '[@1@] + [@2@]',
  '[@1@] * 0.1 / [@2@]',
  '[@1@] & "." & [@2@]',
  'COALESCE([@1@], [@2@])',
  'LEN([@1@]) + PREVIOUS([@own@])',
  'PREVIOUS([@1@])',
  'COUNT([@1@])',
  'COUNT([@2@], [@1.in@])',
  'SUM([@1@])',
  'SUM([@1.in@])',
  'MAX([@1.in@])',
  'LAST([@2@])',
  'INDEX([@1.in@], 2)',
  'LOOKUP([@1@], [@2.in@], [@2.in@])',
);
const test = pick(
  'NOT(ISBLANK([@in@]))',
  'LEN([@in@]) > 1',
  'PREVIOUS([@in@]) <> [@in@]',
  'COUNT([@in@]) > 1',
  'COUNT([@in@]) = COUNT([@1@])',
  '[@in@] > 1',
);
const checks = fc.array(record({ formula: test }), { minLength: 1, maxLength: 2 });

const fact = oneof(
  record({ formula, type: oneIn(4, type) }),
  record({ formula, required: flag(8), unique: flag(8) }),
  record({
    from: pick('file', 'line', 'index', 'header', 'parent'),
    headerRow: oneIn(3, pick(0, 1)),
    type: oneIn(4, type),
  }),
  record({ from: pick('found'), row: oneIn(2, row), label: oneIn(2, label) }),
  record({ template: pick('{@1@}', '{@1@}.{@2@}', '{{1}}'), type: oneIn(2, type) }),
);

function fields(depth) {
  const kinds = [
    { weight: depth === 0 ? 2 : 6, arbitrary: single },
    { weight: 3, arbitrary: list },
    { weight: 3, arbitrary: fact },
  ];
  if (depth < 3) {
    const holder = record({
      ...placeKeys,
      optional: flag(6),
      rows: oneIn(3, reach),
      cols: oneIn(6, across),
      each: oneof(each, each, oneIn(2, each)),
      keyBy: oneIn(8, pick('@key@')),
      header: oneIn(
        3,
        oneof(
          pick(true),
          pick(true),
          oneof(
            record({ rows: size, join: oneIn(2, pick(' ')) }),
            record({ rows: size }),
            record({ from: pick('@1@', '@1.in@') }),
          ),
        ),
      ),
      continues: oneIn(5, match),
      leadsInto: oneIn(8, match),
      where: oneIn(6, test),
      checks: oneIn(5, checks),
      parts: oneIn(8, splits),
      ragged: flag(2),
      fields: fields(depth + 1),
    });
    kinds.push({ weight: depth === 0 ? 6 : 2, arbitrary: holder });
  }
  return fc.array(oneof(...kinds), { minLength: depth < 2 ? 2 : 1, maxLength: depth === 0 ? 4 : 3 });
}

const column = record({
  field: pick(...HEADERS),
  format: oneIn(3, pick('EEE d MMM yy h:mm a X', 'excel')),
  places: oneIn(2, pick(0, 2)),
  join: oneIn(3, pick('|')),
});

const draft = record({
  gridpick: pick(1),
  split: oneof(splits, splits, oneIn(2, splits)),
  lineLength: oneIn(15, size),
  lineEnd: oneIn(30, lineEnds),
  unfold: oneIn(20, unfolds),
  checks: oneIn(5, checks),
  skipLines: oneIn(20, size),
  ignore: oneIn(10, match),
  when: oneIn(20, match),
  defaults: oneIn(8, record(valueKeys)),
  onError: oneIn(6, pick('skip')),
  complete: flag(2),
  unread: oneIn(4, pick('warning', 'error')),
  fields: fields(0),
  exports: oneIn(5, record({ out: record({ columns: fc.array(column, { minLength: 1, maxLength: 2 }) }) })),
});

function nameFields(holder, before) {
  holder.fields = holder.fields.map(({ fields, ...keys }, index) => {
    const name = HEADERS[(before.length + index) % HEADERS.length];
    const known = [
      ...before,
      ...Array.from({ length: index }, (_, at) => HEADERS[(before.length + at) % HEADERS.length]),
    ];

    const text = JSON.stringify(keys)
      .replace(/@(\d)@/g, (_, back) => known.at(-back) ?? known[0] ?? '')
      .replace(/@(\d)\.in@/g, (_, back) => `${known.at(-back)}.${known.at(-back)}`)
      .replaceAll('@in@', HEADERS[known.length % HEADERS.length])
      .replaceAll('@own@', name);
    const field = { name, ...JSON.parse(text), ...(fields && { fields }) };
    if (fields) nameFields(field, known);
    if (field.keyBy) field.keyBy = field.fields[0].name;
    return field;
  });
}

/** The key of a field, a split, a column or the layout under which a fault lies. */
function faultyKey(path) {
  const [, holder, key] =
    /^((?:fields\[\d\]\.)*(?:split\.|defaults\.|exports\.out\.columns\[\d\]\.(?!field))?)(\w+)/.exec(path);
  return [holder.match(/\w+/g) ?? [], key];
}

function withoutFaults(layout) {
  for (;;) {
    try {
      return readLayout(layout);
    } catch (error) {
      if (error.name !== 'LayoutError') throw error;
      for (const [holder, key] of error.faults.map(({ path }) => faultyKey(path)))
        delete valueAt(layout, holder)?.[key];
    }
  }
}

/** Keys that often leave nothing to read. Half of the layouts go without them, so that the reading gets further in. */
const NARROWING = 'when ignore skipLines onError only label chars hidden keyBy convert min max oneOf unique'.split(' ');
const narrows = (key, value) =>
  NARROWING.includes(key) || (key === 'type' && ['boolean', 'date', 'time', 'datetime'].includes(value));

export const layouts = fc.tuple(draft, fc.boolean()).map(([drawn, isLenient]) => {
  const layout = JSON.parse(
    JSON.stringify(drawn, (key, value) => (isLenient && narrows(key, value) ? undefined : value)),
  );
  nameFields(layout, []);
  for (const check of layout.checks ?? []) check.formula = check.formula.replace(/@\w+@/g, HEADERS[0]);
  if (layout.defaults?.nulls?.field) layout.defaults.nulls.field = layout.fields[0].name;
  return withoutFaults(layout);
});

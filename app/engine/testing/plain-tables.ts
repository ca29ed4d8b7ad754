// Tables at the edge of what the fast paths take: most cells are plain, and the rest are just not.
import fc from 'fast-check';
import { toBytes } from '../text/bytes.ts';
import { layoutOf } from './read.ts';

const { constantFrom: pick } = fc;
const some = (keys) => fc.record(keys, { requiredKeys: [] });

const numbers = fc.oneof(
  fc.stringMatching(/^-?[0-9]{1,4}$/),
  fc.stringMatching(/^-?[0-9]{0,4}\.[0-9]{3}$/),
  fc.stringMatching(/^-?[0-9]{0,9}[.,][0-9]{0,12}$/),
  fc.stringMatching(/^-?[0-9]{1,3}(\.[0-9]{1,3})?[eE][-+]?[0-9]{1,3}$/),
  pick(
    '0.0000001',
    '0.000001',
    '-0.0',
    '10.',
    '100',
    '1.500',
    '999999999999999.',
    '-0',
    '-',
    '.',
    '-999',
    '-999.0',
    '12J',
    '5e',
    '1.234.567',
  ),
);
const dates = fc.oneof(
  fc.stringMatching(/^[02]0[02][04]-[01][0-3]-[0-3][019]$/),
  pick('2023-02-29', '2024-0x-01', '03/04/2024', '25/12/2024', '12/25/2024', '20240229'),
);
const words = pick(
  'true',
  'No',
  'NA',
  'é',
  'a b',
  'à',
  '\u00a0x',
  'x\t',
  'a\\b',
  'a""b',
  'a#b',
  'a;b',
  'a\r\nb',
  '\uFFFD',
  'twelve bytes',
  'twelve bytes!',
);

const numeric = some({
  scale: pick(2, 15, 16),
  decimalMark: pick('.', ','),
  nulls: pick([-999], ['NA'], ['1.500']),
  negative: pick('overpunch'),
  affix: pick('e'),
  rejectCodes: pick(true),
});
const columns = fc.oneof(
  fc.tuple(pick('number', 'number', 'integer', 'decimal'), fc.oneof(fc.constant({}), numeric), fc.constant(numbers)),
  fc.tuple(pick('date'), some({ nulls: pick(['2000-01-01']) }), fc.constant(dates)),
  fc.tuple(pick('boolean', 'text'), some({ required: pick(true), nulls: pick(['No']) }), fc.constant(words)),
);

const dressed = (cells) =>
  fc
    .tuple(cells, fc.nat(20))
    .map(([text, way]) => ['', '""', ` ${text}`, `"${text} "`, `"${text}"`, `${text} `, `"${text}" `][way] ?? text);

const WIDTH = 24;
const dialect = some({
  trim: pick(false),
  emptyIsNull: pick('quoted', 'unquoted'),
  keepCR: pick(false),
});
const rareDialect = some({ escape: pick('\\'), comment: pick('#', ' a', '.'), quote: pick(null, "'") });

/** Each is a split, the text between cells, and whether they are placed by `chars`. */
const ways = fc.oneof(
  {
    weight: 4,
    arbitrary: fc
      .tuple(pick('|', ';', ',', '\t', ' ', '.', '-'), dialect, fc.oneof(fc.constant({}), rareDialect))
      .map(([separator, ...keys]) => [Object.assign({ by: 'delimited', separator }, ...keys), separator]),
  },
  fc
    .tuple(some({ comment: pick('#'), quote: pick('"'), also: pick(';', '-', ',', 'e') }), pick(' ', ' \t '))
    .map(([keys, gap]) => [{ by: 'whitespace', ...keys }, gap]),
  pick(
    [{ by: 'pattern', pattern: '^([^|]*)\\|?([^|]*)\\|?([^|]*)$' }, '|'],
    [{ by: 'pair', separator: '=' }, '='],
    [{ by: 'whitespace', gap: 2 }, '  '],
    [{ by: 'aligned' }, '   '],
    [{ by: 'none' }, ' '],
  ),
  pick([{ by: 'fixed', widths: [WIDTH, WIDTH, WIDTH] }, ''], [{ by: 'delimited', separator: '|' }, '', true]),
);

function listOf(form, kinds, byCharacters) {
  const [[type, keys]] = kinds;
  if (form === 'rest' || form === 'count')
    return { rows: 'rest', cols: form === 'rest' ? form : kinds.length, type, ...keys };
  const place = (index) => (byCharacters ? { chars: [WIDTH * index, WIDTH] } : form === 'header' ? {} : { col: index });
  const fields = kinds.map(([type, keys], index) => ({ name: `f${index}`, type, ...keys, ...place(index) }));
  return {
    each: 'row',
    fields: form === 'some' ? fields.slice(-1) : fields,
    ...(form === 'header' && { header: true }),
  };
}

export const nearlyPlainTables = fc
  .tuple(
    fc.array(columns, { minLength: 1, maxLength: 3 }),
    ways,
    pick('all', 'some', 'header', 'rest', 'count'),
    some({ complete: pick(true, true, false) }),
  )
  .chain(([kinds, [split, between, byCharacters], form, settings]) => {
    const layout = layoutOf([{ name: 'rows', ...listOf(form, kinds, byCharacters) }], { split, ...settings });
    const padded = (text, index) =>
      between ? text : index === 2 ? text.padStart(WIDTH - (text.length % 2)) : text.padEnd(WIDTH);
    const line = (cells) => cells.map(padded).join(between);
    const isMatrix = form === 'rest' || form === 'count';
    const names = kinds.map((_, index) => `f${index}`);
    const row = fc
      .tuple(fc.tuple(...kinds.map((kind) => dressed((isMatrix ? kinds[0] : kind)[2]))), fc.nat(20))
      .map(
        ([cells, way]) =>
          [cells.slice(1), [...cells, ''], [...cells, '7'], cells.map(() => ''), names, names.toReversed()][way] ??
          cells,
      );
    const head = form === 'header' ? [names] : [];
    return fc
      .array(row, { minLength: 4, maxLength: 12 })
      .map((rows) => ({ layout, bytes: toBytes([...head, ...rows].map(line).join('\n')) }));
  });

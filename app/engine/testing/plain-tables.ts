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
  pick('-0', '-', '.', '-999', '-999.0', '12J', '5e', '1.234.567'),
);
const dates = fc.oneof(
  fc.stringMatching(/^[02]0[02][04]-[01][0-3]-[0-3][019]$/),
  pick('2023-02-29', '2024-0x-01', '03/04/2024', '25/12/2024', '12/25/2024', '20240229'),
);
const words = pick('true', 'No', 'NA', 'é', 'a b');

const numeric = some({
  scale: pick(2, 15, 16),
  decimalMark: pick('.', ','),
  nulls: pick([-999], ['NA']),
  negative: pick('overpunch'),
  affix: pick('e'),
});
const columns = fc.oneof(
  fc.tuple(pick('number', 'number', 'integer', 'decimal'), fc.oneof(fc.constant({}), numeric), fc.constant(numbers)),
  fc.tuple(pick('date'), some({ nulls: pick(['2000-01-01']) }), fc.constant(dates)),
  fc.tuple(pick('boolean', 'text'), some({ required: pick(true), nulls: pick(['No']) }), fc.constant(words)),
);

const dressed = (cells) =>
  fc.tuple(cells, fc.nat(15)).map(([text, way]) => ['', '""', ` ${text}`, `"${text} "`, `"${text}"`][way] ?? text);

export const nearlyPlainTables = fc
  .tuple(
    fc.array(columns, { minLength: 1, maxLength: 3 }),
    pick('|', ';'),
    some({ trim: pick(false), emptyIsNull: pick('quoted', 'unquoted') }),
    fc.boolean(),
  )
  .chain(([kinds, separator, options, byCharacters]) => {
    const place = (index) => (byCharacters ? { chars: [25 * index, 24] } : { col: index });
    const fields = kinds.map(([type, keys], index) => ({ name: `f${index}`, type, ...keys, ...place(index) }));
    const layout = layoutOf([{ name: 'rows', each: 'row', fields }], {
      split: { by: 'delimited', separator, ...options },
    });
    const line = (cells) => cells.map((text) => text.padEnd(byCharacters ? 24 : 0)).join(separator);
    return fc
      .array(fc.tuple(...kinds.map(([, , cells]) => dressed(cells))), { minLength: 4, maxLength: 12 })
      .map((rows) => ({ layout, bytes: toBytes(rows.map(line).join('\n')) }));
  });

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, suggestLayout } from '../index.ts';
import { lines, Pointer } from './testing/pointer.ts';

const WORDS = [
  'Name',
  'Total',
  'Page 1',
  '22',
  '1,234.50',
  '2031-03-02',
  '09:10:11',
  '"x,y"',
  '""',
  ':',
  'Key:',
  '---',
  '',
  'é',
  '#',
  'INFO',
];
const row = fc
  .tuple(
    fc.constantFrom('', '  '),
    fc.array(fc.constantFrom(...WORDS), { maxLength: 5 }),
    fc.constantFrom(',', '\t', ' ', '   ', '='),
  )
  .map(([indent, words, separator]) => indent + words.join(separator));
const file = fc
  .array(row, { minLength: 1, maxLength: 4 })
  .chain((rows) => fc.array(fc.constantFrom(...rows), { minLength: 2, maxLength: 10 }));

test('any jumble of lines gives a valid layout, by Suggest and by pointing', () => {
  const property = fc.property(file, fc.constantFrom('A1', 'B2', '1:2', 'A1:B2'), (rows, address) => {
    const text = lines(...rows);
    expect(parse(suggestLayout(text), text).value).not.toBeNull();
    const pointer = new Pointer(text);
    if (pointer.offer(address)) expect(parse(pointer.name(address).layout, text).value).not.toBeNull();
  });
  fc.assert(property, { seed: 18, numRuns: 80 });
});

import { expect, test } from 'vitest';
import { wordAt } from './word.ts';

/** `^` stands before the character that is clicked. */
test.each([
  ['sum -1^2,5 EUR', undefined, '-12,5'],
  ['sum ^-12,5 EUR', undefined, '-12,5'],
  ['x 1,234.5^0- y', undefined, '1,234.50-'],
  ['at 2031-0^3-14', undefined, '03'],
  ['T=1.^5e-3.', undefined, '1.5e-3'],
  ['4,1^2.5,7', ',', '12.5'],
  ['4,"1,^200.50",7', ',', '1,200.50'],
  ['a;-^.5;b', ';', '-.5'],
  ['🙂 Zü^rich7', undefined, 'Zürich'],
  ['a^ b', undefined, undefined],
])('%s', (marked, separator, word) => {
  const characters = [...marked.replace('^', '')];
  const range = wordAt(characters.join(''), [...marked].indexOf('^'), separator);
  expect(range && characters.slice(...range).join('')).toBe(word);
});

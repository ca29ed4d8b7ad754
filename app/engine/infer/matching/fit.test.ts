import { expect, test } from 'vitest';
import { parse, readLayout } from '../../index.ts';
import { matchNoun } from '../../layout/describe/words.ts';
import { toBytes } from '../../text/bytes.ts';
import { fitOf } from './fit.ts';
import { whenFor } from './when.ts';

const layoutOf = (...fields) => readLayout({ gridpick: 1, fields });
const SIZES = layoutOf({ name: 'size', label: 'SIZE', type: 'integer' });
const PARTS = layoutOf({
  name: 'parts',
  each: 'row',
  header: true,
  fields: [{ name: 'part' }, { name: 'stock', type: 'integer' }],
});
const fits = (layout, text, isWhole = true) => fitOf(layout, toBytes(text), isWhole) > 0;

test('a layout fits a file that has its words and its types', () => {
  expect(fits(SIZES, 'title\nSIZE 4\n')).toBe(true);
  expect(fits(SIZES, 'SIZE large\n')).toBe(false);
  expect(fits(PARTS, 'stock part\n4 bolt\n')).toBe(true);
  expect(fits(PARTS, 'part price\nbolt 4\n')).toBe(false);
});

test('a few bad values do not spoil a fit, nor does a last line that is cut off', () => {
  expect(fits(PARTS, `part stock\n${'bolt 4\n'.repeat(20)}nut lost\n`)).toBe(true);
  expect(fits(PARTS, 'part stock\nbolt 4\nnu', false)).toBe(true);
});

test('text at a fixed place is no fit, since any file has some', () => {
  expect(fits(layoutOf({ name: 'title' }), 'anything\n')).toBe(false);
});

test('files are told apart by what the fields need, and else by their first words', () => {
  const when = (layout, own, others) => whenFor(layout, own.map(toBytes), others.map(toBytes));
  expect(when(SIZES, ['north\nSIZE 4\n', 'south\nSIZE 5\n'], ['north\n'])).toBe('SIZE');
  const headers = when(PARTS, ['part stock\n'], ['part price\n']);
  expect(matchNoun(headers)).toBe('“part” and “stock”');
  const codesIn = (text) => parse({ ...PARTS, when: headers }, text).problems.map(({ code }) => code);
  expect(codesIn('stock part\n4 bolt\n')).toEqual([]);
  expect(codesIn('sensor state\n7 part missing\n8 out of stock\n')).toEqual(['wrong-layout']);
  expect(when(layoutOf({ name: 'n', row: 1 }), ['Tide log 3\n1\n', 'Tide log 4\n2\n'], ['Tide table\n1\n'])).toBe(
    'Tide log',
  );
  expect(when(SIZES, ['SIZE 4\n'], ['SIZE 5\n'])).toBeUndefined();
});

test.each([
  ['UTF-16', Buffer.from('\uFEFFpart stock\nbolt 4\nnu', 'utf16le')],
  ['UTF-16 with no mark', Buffer.from('part stock\nbolt 4\nnu', 'utf16le')],
  ['CR for a line end', toBytes('part stock\rbolt 4\rnu')],
])('the start of a file in %s is cut after a whole line', (_, bytes) => {
  expect(fitOf(PARTS, bytes, false)).toBe(fitOf(PARTS, toBytes('part stock\nbolt 4\n'), true));
});

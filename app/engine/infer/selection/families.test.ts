// Properties of inference: on families made from a random plan, and on text of no family at all.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse, suggestLayout } from '../../index.ts';
import { columnLetters } from '../../layout/describe/words.ts';
import { lines, Pointer } from '../testing/pointer.ts';

const WORDS = [
  'alder',
  'birch',
  'cedar',
  'hazel',
  'larch',
  'maple',
  'olive',
  'rowan',
  'spruce',
  'willow',
  'yew',
  'linden',
];
const SEED = { seed: 20_311_225, numRuns: 60 };

/** What the members of a family share. */
const plans = fc.record({
  words: fc.shuffledSubarray(WORDS, { minLength: WORDS.length }),
  closer: fc.constantFrom(': ', ' : ', ' = '),
  sections: fc.array(
    fc.record({ kind: fc.constantFrom('table', 'matrix', 'list'), end: fc.constantFrom('', 'END', undefined) }),
    { minLength: 1, maxLength: 2 },
  ),
});

/** What they differ in: the header's length and order, the number of rows, the order of columns, whole numbers or not. */
const members = fc.record({
  notes: fc.nat(3),
  isReversed: fc.boolean(),
  rows: fc.integer({ min: 3, max: 9 }),
  values: fc.array(fc.integer({ min: -400, max: 4000 }), { minLength: 40, maxLength: 40 }),
  divisor: fc.constantFrom(1, 4),
});

/** A member's text, with the address and the value of each field. */
function write({ words, closer, sections }, { notes, isReversed, rows, values, divisor }) {
  let next = 0;
  const value = () => values[next++ % values.length] / divisor;
  const inOrder = (items) => (isReversed ? items.toReversed() : items);
  const text = Array.from({ length: notes }, (_, index) => `note${closer}number ${index + 1} of some`);
  const fields = {};
  for (const label of inOrder(words.slice(0, 2))) {
    fields[label] = { address: `${closer === ': ' ? 'B' : 'C'}${text.length + 1}`, value: 1000 + value() };
    text.push(label + closer + fields[label].value);
  }
  sections.forEach(({ kind, end }, index) => {
    const [heading, ...names] = words.slice(2 + 4 * index, 6 + 4 * index);
    const width = kind === 'list' ? 1 : kind === 'table' ? 3 : 5;
    const body = Array.from({ length: rows }, () => Array.from({ length: width }, value));
    text.push(heading.toUpperCase());
    const address = `A${text.length + 1}:${columnLetters(width - 1)}${text.length + 2}`;
    if (kind === 'table') text.push(...[names, ...body].map((cells) => inOrder(cells).join(' ')));
    else text.push(...body.map((cells) => cells.join(' ')));
    if (end !== undefined) text.push(end);
    const records = body.map((cells) => Object.fromEntries(names.map((name, col) => [name, cells[col]])));
    fields[heading] = { address, value: kind === 'table' ? records : kind === 'list' ? body.flat() : body };
  });
  return { text: lines(...text), fields };
}

test('a layout made by selecting on one member reads the rest of its family', () => {
  const readsAll = (plan, family) => {
    const [sample, ...siblings] = family.map((member) => write(plan, member));
    const pointer = new Pointer(sample.text);
    for (const [name, { address }] of Object.entries(sample.fields)) pointer.name(address, name);
    for (const { text, fields } of siblings)
      expect(pointer.read(text)).toEqual(
        Object.fromEntries(Object.entries(fields).map(([name, { value }]) => [name, value])),
      );
  };
  fc.assert(fc.property(plans, fc.array(members, { minLength: 3, maxLength: 3 }), readsAll), SEED);
});

const PIECES = [
  '1',
  '2.5',
  '-3',
  'a',
  'Name',
  'END',
  'x=1',
  'k:',
  ':',
  ',',
  ';',
  '\t',
  ' ',
  ' ',
  '  ',
  '#',
  '"',
  '-----',
  '(',
  ')',
  'é',
  '😀',
  '1.2.2031',
  '[s]',
  '\\',
];
const texts = fc
  .array(fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }), { minLength: 1, maxLength: 5 })
  .chain((kinds) =>
    fc
      .array(fc.constantFrom(...kinds), { minLength: 1, maxLength: 12 })
      .map((rows) => lines(...rows.map((row) => row.join('')))),
  );
const addresses = fc
  .tuple(fc.integer({ min: 1, max: 6 }), fc.nat(3), fc.nat(3), fc.nat(3), fc.boolean())
  .map(([line, down, col, across, isText]) =>
    isText
      ? `${line}.${col + 1}:${line + down}.${col + across + 1}`
      : `${columnLetters(col)}${line}:${columnLetters(col + across)}${line + down}`,
  );

test('whatever is selected, in whatever text, each choice is a valid layout', { tags: ['heavy'] }, () => {
  const isValid = (text, selections, pick) => {
    const pointer = new Pointer(text);
    for (const address of selections) {
      const offer = pointer.offer(address);
      if (offer)
        expect(
          parse(pointer.name(address, undefined, { shape: offer.shapes[pick % offer.shapes.length] }).layout, text)
            .value,
        ).not.toBeNull();
    }
    expect(parse(suggestLayout(text), text).value).not.toBeNull();
  };
  fc.assert(fc.property(texts, fc.array(addresses, { minLength: 1, maxLength: 3 }), fc.nat(5), isValid), {
    ...SEED,
    numRuns: 400,
  });
});

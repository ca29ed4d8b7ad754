// Every selection and correction is kept, so that a later one cannot undo it.
import { expect, test } from 'vitest';
import { lines, Pointer } from '../testing/pointer.ts';

const items = (pointer) => pointer.texts.map((text) => pointer.read(text).rows.map(({ item }) => item));

test('a total in one file and an item that begins with its word in another are told apart, in either order', () => {
  const files = [
    lines('item,qty', 'bolt,4', 'Total care kit,2', 'nut,7'),
    lines('item,qty', 'pin,3', 'rod,5', 'Total,8'),
  ];
  const wanted = [
    ['bolt', 'Total care kit', 'nut'],
    ['pin', 'rod'],
  ];
  expect(items(new Pointer(files[0]).name('A1:B2', 'rows'))).toEqual([wanted[0]]);

  const pointer = new Pointer(files[0]).name('A1:B2', 'rows');
  pointer.texts.push(files[1]);
  expect(items(pointer.correct('A4', 'drop', 'rows', 1))).toEqual(wanted);

  // A rule that was set by hand ends the first file early. Taking its row back must not bring back the total.
  pointer.layout = { ...pointer.layout, fields: [{ ...pointer.layout.fields[0], rows: { until: 'Total' } }] };
  expect(items(pointer.correct('A3', 'take', 'rows'))).toEqual(wanted);
});

test('a correction that no rule can hold beside an earlier example names that example', () => {
  const pointer = new Pointer(
    lines('item,qty', 'bolt,4', 'spare,1', 'nut,7'),
    lines('item,qty', 'pin,3', 'spare,1', 'rod,5'),
  );
  pointer.name('A1:B3', 'rows');
  expect(() => pointer.correct('A3', 'drop', 'rows', 1)).toThrow(/still takes “spare,1”, at line 3 of another file/);
});

test('what is said of a row replaces what was said of it before', () => {
  const pointer = new Pointer(lines('item,qty', 'bolt,4', 'spare,1', 'nut,7')).name('A1:B3', 'rows');
  expect(items(pointer.correct('A3', 'drop', 'rows'))).toEqual([['bolt', 'nut']]);
  expect(items(pointer.correct('A3', 'take', 'rows'))).toEqual([['bolt', 'spare', 'nut']]);
  expect(pointer.examples.map(({ line, isRefused }) => [line, isRefused])).toEqual([
    [2, undefined],
    [3, undefined],
  ]);
});

test('rows are not ignored by words that a selected row has too', () => {
  const pointer = new Pointer(lines('Sum of day 4', 'Sum of week 28', 'end')).name('D2', 'week');
  expect(pointer.correct('A1', 'ignore').read()).toEqual({ week: 28 });
});

test('the card shows a row on which two near rules differ, and the answer is an example', () => {
  const pointer = new Pointer(
    lines(
      'Part   Stock   Price',
      'bolt       4    1.50',
      'nut        7    0.25',
      'pin        2    0.10',
      '',
      'rod        9    4.00',
      'cap        1    0.75',
    ),
  );
  const { doubt } = pointer.offer('A1:C2');
  expect(doubt).toMatchObject({ text: 'rod        9    4.00', example: { line: 6 } });

  const counts = [false, true].map((isRefused) => {
    const answered = new Pointer(...pointer.texts).name('A1:C2', 'rows', {
      examples: [{ ...doubt.example, isRefused }],
    });
    expect(answered.examples.at(-1)).toMatchObject({ line: 6, isRefused });
    return answered.read().rows.length;
  });
  expect(counts).toEqual([5, 3]);
});

test('the card does not ask where the rules agree', () => {
  expect(new Pointer(lines('item,qty', 'bolt,4', 'nut,7')).offer('A1:B2').doubt).toBeUndefined();
});

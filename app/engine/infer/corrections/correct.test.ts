import { expect, test } from 'vitest';
import { lines, Pointer } from '../testing/pointer.ts';

test('“Take this too” goes on past what ended a list', () => {
  const pointer = new Pointer(lines('LOADS', '1.5', '2.5', '', 'second shift', '3.5', '4.5', 'END')).name(
    'A2:A3',
    'loads',
  );
  expect(pointer.read()).toEqual({ loads: [1.5, 2.5] });
  expect(pointer.correct('A6', 'take', 'loads').read()).toEqual({ loads: [1.5, 2.5, 3.5, 4.5] });
});

test('“Take this too” adds a tag', () => {
  const pointer = new Pointer(lines('p 3', 'e 1 2', 'e 2 3', 'a 3 1', 'n 1 9')).name('B2:B3', 'from');
  expect(pointer.correct('A4', 'take', 'from').read(lines('a 7 1', 'n 1 9', 'e 8 1'))).toEqual({ from: [7, 8] });
});

test('“Not this” ends a list at a footer, and skips a row inside it', () => {
  const pointer = new Pointer(lines('part,n', 'bolt,4', 'Carried over,4', 'nut,7', 'Checked by Ann,11')).name(
    'A1:A2',
    'parts',
  );
  pointer.correct('A3', 'drop', 'parts').correct('A5', 'drop', 'parts');
  expect(pointer.read(lines('part,n', 'pin,1', 'Carried over,1', 'rod,2', 'Checked by Bo,3'))).toEqual({
    parts: [{ part: 'pin' }, { part: 'rod' }],
  });
});

test('“Ignore rows like this” leaves the fields where they were', () => {
  const pointer = new Pointer(lines('RowSource 1 of run', '=====', '3 4', '1 2 3')).name('B3', 'size', {
    start: 'fixed',
  });
  pointer.correct('A2', 'ignore').correct('A1', 'ignore');
  expect(pointer.read()).toEqual({ size: 4 });
  expect(pointer.read(lines('RowSource 9 of run', '5 6', '=========', '1 2 3'))).toEqual({ size: 6 });
});

test.each([
  ['label', lines('Depth: 4', '1 2', '3 4'), 'B1', lines('Note: x', 'Tiefe: 7', '1 2'), 'B2', 'picked', 4, 7],
  [
    'heading',
    lines('a b', 'c d', 'XY', '1.5', '2.5'),
    'A4:A5',
    lines('a b', 'c d', 'e f', 'POINTS', '3.5', '4.5'),
    'A5:A6',
    'picked',
    [1.5, 2.5],
    [3.5, 4.5],
  ],
  [
    'header',
    lines('part,count', 'bolt,4'),
    'A1:B2',
    lines('qty,part', '7,nut'),
    'A2',
    'picked.count',
    [{ part: 'bolt', count: 4 }],
    [{ part: 'nut', count: 7 }],
  ],
])('“It is here in this file” learns another %s', (_, sample, address, sibling, there, path, first, second) => {
  const pointer = new Pointer(sample).name(address, 'picked');
  pointer.texts.push(sibling);
  pointer.correct(there, 'here', path, 1);
  expect([pointer.read(sample), pointer.read(sibling)]).toEqual([{ picked: first }, { picked: second }]);
});

test('a correction that would spoil another file is refused', () => {
  const pointer = new Pointer(lines('1 2', '3 4 5')).name('B1', 'picked');
  pointer.texts.push(lines('6 7', '8 9 1'));
  expect(() => pointer.correct('C2', 'here', 'picked', 1)).toThrow(/still takes “2”, at line 1 of another file/);
});

test('“It is here in this file” moves a field to the very cell, or says that it is there already', () => {
  const pointer = new Pointer(lines('got 7 frames 3 lost', 'end'), lines('got 9 packets lost 4', 'end')).name(
    'B1',
    'n',
  );
  expect(() => pointer.correct('B1', 'here', 'n')).toThrow('“n” is read from here already.');
  expect(pointer.correct('D1', 'here', 'n').read()).toEqual({ n: 3 });
});

const period = (hour, titles, isBroken) => [
  `Tank levels at ${hour}:00`,
  titles,
  '-------------------',
  `1      ${hour}.5     2.25`,
  `2      ${hour}.7     3.25`,
  ...(isBroken ? [titles, '-------------------'] : []),
  `3      ${hour}.9     4.25`,
  '',
];

test('“It is here in this file” skips this file’s titles too, where they are repeated', () => {
  const [sample, sibling] = ['Tank   Depth   Flow', 'Basin  Depth   Flow'].map((titles) =>
    lines(...period(1, titles, true), ...period(2, titles, false), ...period(3, titles, true)),
  );
  const pointer = new Pointer(sample, sibling);
  pointer.layout = {
    gridpick: 1,
    split: { by: 'whitespace' },
    fields: [
      {
        name: 'periods',
        each: { startsAt: 'Tank levels' },
        fields: [
          {
            name: 'tanks',
            row: 1,
            header: true,
            each: 'row',
            rows: { while: { col: 0, type: 'number' } },
            skip: ['---', 'Tank Depth'],
            fields: [{ name: 'id', col: { header: 'Tank' }, type: 'integer' }],
          },
        ],
      },
    ],
  };
  const { periods } = pointer.correct('A4', 'here', 'periods.tanks.id', 1).read(sibling);
  expect(periods.map(({ tanks }) => tanks.map(({ id }) => id).join(''))).toEqual(['123', '123', '123']);
});

test('“Not this” on a row that opens a record by chance does not join its rows to the record before', () => {
  const sample = lines(
    ...[1, 2, 3].flatMap((hour) => [`Tank levels at ${hour}`, '1 2.5', '2 3.5', `Pump levels at ${hour}`, '8 0.5']),
  );
  const pointer = new Pointer(sample);
  const depths = { name: 'depths', row: 1, rows: 'rest', col: 1, type: 'number' };
  pointer.layout = {
    gridpick: 1,
    split: { by: 'whitespace' },
    fields: [{ name: 'periods', each: { startsAt: { contains: 'levels at' } }, fields: [depths] }],
  };
  expect(pointer.correct('A4', 'drop', 'periods').read()).toEqual({ periods: Array(3).fill({ depths: [2.5, 3.5] }) });
});

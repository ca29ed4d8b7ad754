// Selections with a rule that reads the sample well, and would read a sibling wrongly with no problem.
import { describe, expect, test } from 'vitest';
import { parse, suggestLayout } from '../../index.ts';
import { lines, optionsOf, Pointer } from '../testing/pointer.ts';

const suggested = (...files) => files.map((file) => parse(suggestLayout(files), file));

test('a label that some records lack beats a place that holds something else in them', () => {
  const pump = (name, ...rest) => [`Pump ${name} is on`, ' flow 12 l/s', ...rest, ' head 3 m'];
  const files = [
    lines(...pump('p1', ' 7 stalls'), ...pump('p2', ' 0 stalls'), ...pump('p3', ' 1 stalls')),
    lines(...pump('p4', ' 2 stalls'), ...pump('p5', ' serviced today')),
  ];
  const pointer = new Pointer(...files).name('1:4', 'pumps', { shape: 'groups' });
  const offer = pointer.offer('A3');
  expect(offer.field.label).toEqual({ before: 'stalls' });
  expect(optionsOf(offer, 'start').find(({ id }) => id === 'fixed').fits).toBe(1);
});

test('a unit is no label for a value whose row is gone', () => {
  const table = ['', 'Day;Sum;Unit', '1;2,50;kg', '2;3,50;kg'];
  const [, without] = suggested(lines('Hive;E1', 'Stock;15,00;kg', ...table), lines('Hive;E2', ...table));
  expect(without).toMatchObject({ value: { hive: 'E2', stock: null }, problems: [] });
});

test('a table whose sibling renames a column is not optional', () => {
  const layout = suggestLayout([lines('hive,kg', 'a,1', 'b,2'), lines('hive,lb', 'a,1', 'b,2')]);
  expect(parse(layout, 'No such apiary\n').counts.error).toBeGreaterThan(0);
});

test('a text that opens with a number is read whole', () => {
  const [{ value }] = suggested(lines('NAME: quay', 'NOTE: 12 berths in use, two spare', 'SIZE: 3'));
  expect(value.note).toBe('12 berths in use, two spare');
});

describe('columns that are read by place', () => {
  const file = (titles, ...rows) => lines('SITE: quay', 'SENSORS:', titles, ...rows);

  test('are not named after titles that another file lacks', () => {
    const rows = ['1.5 2.5 3.5 4.5', '1.6 2.6 3.6 4.6'];
    const [sample, same, other] = ['# m salt heat flow', '# m salt heat flow', '# m heat salt wind'].map((titles) =>
      file(titles, ...rows),
    );
    expect(new Pointer(sample, same).offer('A4:D5').shape).toBe('records');
    expect(new Pointer(sample, other).offer('A4:D5').shape).toBe('matrix');
  });

  test('are as many as the list that describes them, wherever the lines break', () => {
    const gauges = (count) => Array.from({ length: count }, (_, index) => `gauge${'abcdef'[index]} mm`);
    const sample = lines('*GAUGES', ...gauges(5), '*VALUES', '1.5', '2 3 4 5', '6.5', '7 8 9 10');
    const sibling = lines('*GAUGES', ...gauges(3), '*NOTES', 'wet', '*VALUES', '1.5', '2 3', '4.5', '5 6');
    const value = new Pointer(sample)
      .name('A2:B3', 'gauges', { shape: 'records' })
      .name('8:11', 'values')
      .read(sibling);
    expect(value).toMatchObject({
      gauges: { length: 3 },
      values: [
        [1.5, 2, 3],
        [4.5, 5, 6],
      ],
    });
  });
});

describe('in lines of a fixed width', () => {
  const file = (...items) => lines('HDR310325NORTHQUAY000000', ...items, 'TOT000000000000000000009');
  const [one, two] = ['ITM12345678    000000044', 'ITM0004567     000012050'];

  test('characters of a row whose tag comes again, here or in another file, are read from every such row', () => {
    for (const pointer of [new Pointer(file(one, two)), new Pointer(file(one), file(one, two))])
      expect(pointer.name('2.16:2.24', 'sum').read(file(two, one))).toEqual({
        rows: [{ sum: '000012050' }, { sum: '000000044' }],
      });
    expect(new Pointer(file(one, two)).offer('2.16:2.24', { owner: '' }).layout.fields).toEqual([]);
    expect(new Pointer(file(one)).offer('2.16:2.24').parent).toEqual([]);
  });

  test('digits that are padded on the right are a code', () => {
    const pointer = new Pointer(file(one, one)).name('2.4:2.15', 'account');
    expect(pointer.read(file(two)).rows).toEqual([{ account: '0004567' }]);
  });

  test('digits that are said to be a number or a date are offered in each of their readings', () => {
    const pointer = new Pointer(file(one));
    const readings = (address, type) =>
      optionsOf(pointer.offer(address, { type }), 'spelling').map(({ words }) => words);
    expect(readings('1.4:1.9', 'date')).toEqual(['310325 is 2031-03-25', '310325 is 2025-03-31']);
    expect(readings('2.16:2.24', 'decimal')).toEqual(['000000044 is 44', '000000044 is 0.44']);
    pointer.name('1.4:1.9', 'day', { type: 'date', spelling: 'yyMMdd' });
    pointer.name('2.16:2.24', 'sum', { type: 'decimal', spelling: 'cents' });
    expect(pointer.read()).toEqual({ day: '2031-03-25', sum: '0.44' });
  });
});

test('groups that are looked for can be required', () => {
  const sample = lines('Pump: north', 'flow 12', 'head 3.5', 'Pump: south', 'flow 14', 'head 4');
  expect(new Pointer(sample).name('1:3', 'pumps').read('No pumps\n')).toMatchObject([{ code: 'nothing-read' }]);
  const strict = new Pointer(sample).name('1:3', 'pumps', { start: 'needed' });
  expect(strict.read().pumps).toHaveLength(2);
  expect(strict.read('No pumps\n')).toMatchObject([{ code: 'missing-row' }]);
});

test('rows are ignored by their words or their comment mark, and never by a value', () => {
  const sample = lines('Sent 4 crates', 'Sent queue: 3', 'Got 9 crates', 'Got queue: 2', '# one remark', '# another');
  expect(new Pointer(sample).correct('A5', 'ignore').layout.ignore).toBe('#');
  const pointer = new Pointer(sample).name('B3', 'got').correct('A1', 'ignore');
  expect(pointer.read(sample.replace('9', '4'))).toEqual({ got: 4 });
});

test('under a pattern, a value is found by the first cell of its row', () => {
  const pointer = new Pointer(lines('STEP.m 2 : step', 'GAP. -9 : missing'));
  pointer.layout = { ...pointer.layout, split: { by: 'pattern', pattern: '^(\\w+)\\.(\\S*)(.*):(.*)$' } };
  expect(pointer.name('C2').read(lines('STEP.m 1 : step', 'LOT. 28 : lot', 'GAP. -1 : none'))).toEqual({ gap: -1 });
});

import { expect, test, vi } from 'vitest';
import { columns, parse, readLayout, records } from '../index.ts';
import { Accumulator } from '../values/accumulator.ts';

const MAP = {
  gridpick: 1,
  when: 'Plate',
  defaults: { decimalMark: ',' },
  fields: [
    { name: 'plate', label: 'Plate' },
    {
      name: 'wells',
      each: 'row',
      header: true,
      where: 'well <> "X"',
      fields: [
        { name: 'well' },
        { name: 'sample', hidden: true },
        { name: 'dose', type: 'decimal' },
        { name: 'tags', convert: [{ splitAt: '+' }] },
        { name: 'double', formula: 'dose * 2' },
      ],
    },
  ],
};
const map = 'Plate: P7\nwell sample dose tags\nA1 yeast 1,50 a+b\nX none 9 c\nA2 water 2 d\n';
const PLATE = 'A2\nB1\nA1\n';
const SAMPLE = 'LOOKUP(well, map.wells.well, map.wells.sample)';

const plateWith = (formula, inputs = { map: MAP }) => ({
  gridpick: 1,
  inputs,
  fields: [
    {
      name: 'rows',
      each: 'row',
      fields: [
        { name: 'well', col: 0 },
        { name: 'found', formula },
      ],
    },
  ],
});

test.each([
  [SAMPLE, ['water', null, 'yeast']],
  ['LOOKUP(well, map.wells.well, map.wells.double)', ['4', null, '3.00']],
  ['map.plate & well', ['P7A2', 'P7B1', 'P7A1']],
  ['SUM(map.wells.dose) + COUNT(map.wells)', ['5.50', '5.50', '5.50']],
  ['INDEX(map.wells.tags, 2)', ['b', 'b', 'b']],
])('%s', (formula, found) => {
  expect(columns(plateWith(formula), PLATE, { with: { map } })).toMatchObject({ value: { found }, problems: [] });
});

test('the second file is no part of the result, and each call reads the one that it is given', () => {
  const layout = readLayout(plateWith(SAMPLE));
  const values = [map, map.replace('yeast', 'mould')].map((map) => parse(layout, 'A1', { with: { map } }).value);
  expect(values).toEqual(['yeast', 'mould'].map((found) => ({ rows: [{ well: 'A1', found }] })));
});

test('in a set, a second file is needed if any layout names it', () => {
  const set = { gridpick: 1, layouts: [{ gridpick: 1, when: 'B', fields: [] }, plateWith(SAMPLE)] };
  expect(parse(set, 'A1', { with: { map } }).value).toEqual([{ well: 'A1', found: 'yeast' }]);
  expect(() => parse(set, 'B')).toThrow('the second file "map" was not given');
});

test('the problems of the second file come first, under its name', async () => {
  const [layout, options] = [plateWith('1 / 0'), { with: { map: map.replace('1,50', 'lots') } }];
  const expected = [
    { file: 'map', code: 'bad-value', line: 3, path: 'wells[0].dose' },
    { code: 'bad-value', path: 'rows[0].found' },
  ];
  expect(parse(layout, 'A1', options)).toMatchObject({ problems: expected, counts: { error: 2 } });
  const problems = [];
  for await (const row of records(layout, 'A1', { ...options, onProblem: (one) => problems.push(one) }))
    expect(row.found).toBeNull();
  expect(problems).toMatchObject(expected);
});

test('a second file of another kind is an error, and what is calculated from it is empty', () => {
  expect(columns(plateWith('COUNT(map.wells)'), 'A1', { with: { map: 'other' } })).toMatchObject({
    value: { found: Float64Array.of(NaN) },
    problems: [{ file: 'map', code: 'wrong-layout' }],
  });
});

test('a second file that is left out or misnamed is refused by name', () => {
  expect(() => parse(plateWith(SAMPLE), PLATE)).toThrow('"map" was not given; pass it in the options');
  expect(() => parse(plateWith(SAMPLE), PLATE, { with: { mop: map } })).toThrow('did you mean "map"?');
});

test('LOOKUP goes through the keys once, however many records there are', () => {
  const wells = Array.from({ length: 500 }, (_, at) => `W${at}`);
  const large = `Plate: P7\nwell sample dose tags\n${wells.map((well) => `${well} s${well} 1 a\n`).join('')}`;
  const spies = ['add', 'keyOf'].map((method) => vi.spyOn(Accumulator.prototype, method));
  const { value } = columns(plateWith(SAMPLE), wells.join('\n'), { with: { map: large } });
  const calls = spies.map((spy) => spy.mock.calls.length);
  for (const spy of spies) spy.mockRestore();
  expect(value.found.at(-1)).toBe('sW499');
  expect(calls).toEqual([1000, 1000]);
});

test.each([
  [plateWith('LOOKUP(well, map.wells.well, map.wells.tags)'), 'a record may have several of "tags"'],
  [plateWith('map.plat'), 'did you mean "map.plate"?'],
  [plateWith('well', { rows: MAP }), 'inputs.rows: there is already a field named "rows"'],
  [plateWith('well', { 'a=b': MAP }), 'expected a name with no "=" in it'],
  [plateWith('well', { map: { ...MAP, inputs: {} } }), 'inputs.map.inputs: unknown key'],
  [plateWith('well', { map: { gridpick: 1, fields: [{ name: 'x', formula: 'y' }] } }), 'inputs.map.fields[0].formula'],
])('fault %#: $1', (layout, message) => {
  expect(() => readLayout(layout)).toThrow(message);
});

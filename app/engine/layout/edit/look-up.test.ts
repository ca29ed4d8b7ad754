import { expect, test } from 'vitest';
import { parse } from '../../index.ts';
import { withLookUp } from './look-up.ts';

const tableOf = (...fields) => ({
  gridpick: 1,
  split: { by: 'delimited', separator: ',' },
  fields: [{ name: 'rows', each: 'row', fields: fields.map((field, col) => ({ col, ...field })) }],
});
const keyOf = (...names) => names.map((name) => ['rows', name]);

function lookedUp([own, ownKey, text], [layout, key, map], options = {}) {
  const made = withLookUp(own, ownKey, {
    input: 'map',
    layout,
    key,
    bring: keyOf('sample'),
    isLoose: false,
    isRequired: false,
    ...options,
  });
  const { value, problems } = parse(made.layout, text, { with: { map } });
  return [value.rows.map(({ sample }) => sample), problems.map(({ code, line }) => `${code} ${line}`)];
}

const WELLS = [tableOf({ name: 'well' }), keyOf('well'), 'A1\nb10\nC3\n'];
const MAP = [
  tableOf({ name: 'well' }, { name: 'sample' }),
  keyOf('well'),
  'A1,kelp\nB10,oyster\nC03,mussel\nB1,sand\n',
];

test('keys are exact unless they are loose, and a miss is a problem only on request', () => {
  expect(lookedUp(WELLS, MAP)).toEqual([['kelp', null, null], []]);
  expect(lookedUp(WELLS, MAP, { isRequired: true })[1]).toEqual(['required 2', 'required 3']);
  expect(lookedUp(WELLS, MAP, { isLoose: true })).toEqual([['kelp', 'oyster', 'mussel'], []]);
});

test('a row and a column are joined to find a well', () => {
  const plate = [tableOf({ name: 'row' }, { name: 'column', type: 'integer' }), keyOf('row', 'column'), 'C,3\nB,1\n'];
  expect(lookedUp(plate, MAP, { isLoose: true })[0]).toEqual(['mussel', 'sand']);
});

test('two joined keys keep their parts apart', () => {
  const parts = [
    { name: 'x', type: 'integer' },
    { name: 'y', type: 'integer' },
  ];
  const own = [tableOf(...parts), keyOf('x', 'y'), '11,1\n1,11\n'];
  const map = [tableOf(...parts, { name: 'sample' }), keyOf('x', 'y'), '1,11,kelp\n11,1,sand\n'];
  expect(lookedUp(own, map, { isLoose: true })[0]).toEqual(['sand', 'kelp']);
});

import { describe, expect, test } from 'vitest';
import { faultsIn, layoutOf, read } from '../../testing/read.ts';
import { removeField, renameField } from '../edit/edits.ts';

const CSV = { split: { by: 'delimited', separator: ',' } };
const GIVEN = [
  { name: 'price', col: 0, type: 'decimal' },
  { name: 'none', col: 1, type: 'number' },
  { name: 'Net weight', col: 2, type: 'number' },
  { name: 'item', col: 3 },
  { name: 'day', col: 4, type: 'date' },
  { name: 'sizes', row: 1, cols: 'rest', type: 'integer' },
];
const withFormula = (formula, keys) => layoutOf([...GIVEN, { name: 'result', formula, ...keys }], CSV);

function outcome(formula, text = '1.50,,0.1,Rope 😀,2032-02-28\n3,,1,8\n', keys = {}) {
  const { value, problems } = read(withFormula(formula, keys), text);
  return problems.length > 0 ? [value.result, ...problems.map(({ code, path }) => `${code} in ${path}`)] : value.result;
}

describe('a formula gives', () => {
  test.each([
    ['=1 + 2 * -3', -5],
    ['[Net weight] + 0.2 = 0.3', true],
    ['price * 1.1', '1.650'],
    ['price / 4', 0.375],
    ['round(price * 1.67, 2)', '2.51'],
    ['ROUND(-2.5)', -3],
    ['price - none', '1.50'],
    ['none + none', null],
    ['none * 2', null],
    ['item & none & "!"', 'Rope 😀!'],
    ['RIGHT(item, 1) & LEN(item)', '😀6'],
    ['SUBSTITUTE(item, "o", "")', 'Rpe 😀'],
    ['IF(none > 0, "yes", "no")', 'no'],
    ['IF(price > 1, 1, 1 / 0)', 1],
    ['OR(ISBLANK(none), none > 0)', true],
    ['AND(TRUE, none > 0)', null],
    ['COALESCE(none, 7)', 7],
    ['day + 2', '2032-03-01'],
    ['DATE(2033, 1, 1) - day', 308],
    ['day < "2032-03-01"', true],
    ['SUM(sizes) & " " & COUNT(sizes) & " " & AVERAGE(sizes)', '12 3 4'],
    ['MAX(sizes, 9) - MIN(sizes)', 8],
    ['INDEX(sizes, 4) + FIRST(sizes)', 11],
  ])('%s: %j', (formula, expected) => expect(outcome(formula)).toEqual(expected));

  test('null for a bad value, with no second problem', () => {
    expect(outcome('price + 1', 'l.50,,,,\n1\n')).toEqual([null, 'bad-value in price']);
    expect(outcome('SUM(sizes)', '1,,,,\n1,x\n')).toEqual([null, 'bad-value in sizes[1]']);
  });

  test.each([
    ['1 / 0', {}],
    ['DATE(2031, 2, 29)', {}],
    ['price', { type: 'integer' }],
  ])('a bad-value for %s', (formula, keys) =>
    expect(outcome(formula, undefined, keys)).toEqual([null, 'bad-value in result']),
  );

  test('an end, even if it squares itself in each record', () => {
    const fields = [{ name: 'x', type: 'decimal', formula: 'COALESCE(PREVIOUS(x) * PREVIOUS(x), 11)' }];
    const { problems } = read(layoutOf([{ name: 'rows', each: 'row', fields }]), 'a\n'.repeat(60));
    expect(problems[0]).toMatchObject({ code: 'too-large', line: 12 });
  });
});

test.each([
  ['1 + prise', 'at character 5: no field is named "prise"; did you mean "price"?'],
  ['"a" * 2', 'at character 1: expected a number, found text'],
  ['Net weight', 'at character 5: expected an operator such as + or =, found "weight"; a name of several words'],
  ['SUMM(sizes)', 'at character 1: there is no function SUMM; did you mean SUM?'],
  ['sizes + 1', 'expected one value, found a list'],
  ['result + 1', '"result" must come before this formula'],
  ['PREVIOUS(price)', 'PREVIOUS is for the records of a list'],
  [`${'('.repeat(65)}1${')'.repeat(65)}`, 'at character 65: a formula may nest 64 deep at most'],
  ['1+'.repeat(301).concat('1'), 'at character 602: a formula may have 300 operators at most'],
  ['1+'.repeat(2000).concat('1'), 'a formula may have 4,000 characters at most'],
])('%s is refused', (formula, message) =>
  expect(faultsIn(withFormula(formula))).toEqual([expect.stringContaining(message)]),
);

test('the longest chain that is allowed can be worked out', () => {
  expect(outcome('1+'.repeat(300).concat('1'))).toBe(301);
});

test('a rename rewrites the names in formulas, and leaves texts and spacing alone', () => {
  const layout = { ...withFormula('( price )*2 & "price"'), checks: [{ formula: 'price>0' }] };
  const renamed = renameField(layout, ['price'], 'Unit [net]');
  expect([renamed.fields.at(-1).formula, renamed.checks[0].formula]).toEqual([
    '( [Unit [net]]] )*2 & "price"',
    '[Unit [net]]]>0',
  ]);
  expect(() => removeField(layout, ['price'])).toThrow(/result/);
});

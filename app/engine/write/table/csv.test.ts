import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textMaker } from './column.ts';
import { csvEncoder, csvLine } from './csv.ts';

test('a value that takes the fast path is written as the general one would', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1_ ,;|\t\r\n"\'\\=-.\0\u00a0é'), maxLength: 4 });
  const values = fc.array(fc.oneof(text, text, fc.double(), fc.boolean(), fc.constant(null)), { maxLength: 3 });
  const keys = {
    separator: fc.constantFrom(';', '\t', '.', 'a'),
    quote: fc.constantFrom("'", null),
    escape: fc.constant('\\'),
    decimalMark: fc.constant(','),
    quoteAll: fc.constant(true),
  };
  const settings = fc.oneof(
    fc.constant({}),
    ...Object.entries(keys).map(([key, value]) => fc.record({ [key]: value })),
  );
  const column = { header: 'h', field: 'h', type: 'text', options: {} };
  const property = fc.property(values, settings, (row, options) => {
    const written = csvEncoder({ name: '', columns: [column], isMatrix: true, options }, () => {}).row(row);
    expect(written).toBe(csvLine(options, () => {})(row.map(textMaker(column, options))));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('a text that ends in the start of a long separator is quoted, or else refused', () => {
  const cells = ['a|', '|b'].map((text) => ({ text, isNumber: false }));
  const refused = [];
  const lineUnder = (quote) => csvLine({ separator: '||', quote }, (_, text) => refused.push(text))(cells);
  expect([lineUnder('"'), lineUnder(null), refused]).toEqual(['"a|"|||b\n', '|||b\n', ['a|']]);
});

const lineOf = (text: string, options = {}) => csvLine(options, () => {})([{ text, isNumber: false }]).slice(0, -1);

test.each([
  ['x;=1+1', ',', "x;'=1+1"],
  ['x,=1+1', ';', "x,'=1+1"],
  ['x,@SUM(A1)', '\t', "x,'@SUM(A1)"],
  ['x\t-2+3;+cmd|a!b', ',', "x\t'-2+3;'+cmd|a!b"],
  ['x;"=1"', ',', `"x;""'=1"""`],
  ['x\n=1', ',', `"x\n'=1"`],
  ['\n1+1', ',', `"'\n1+1"`],
  [' =1', ',', "' =1"],
  ...[...'＝＋－＠﹦'].map((sign) => [`${sign}A1`, ',', `'${sign}A1`]),
])('%j between %j cannot be run as a formula', (text, separator, line) => {
  expect(lineOf(text, { separator })).toBe(line);
  expect(lineOf(text, { separator, formulas: 'keep' })).not.toContain("'");
});

test.each(['3;-4.5e+9;a/b', 'a=b', 'a,=b', 'Notes:\n- one\n- two', 'ann;@bob', 'x; = y'])(
  '%j is left as it is',
  (text) => {
    expect(lineOf(text)).not.toContain("'");
  },
);

// One layout reads a table however it was saved, or says why it cannot.
import { expect, test } from 'vitest';
import { parse } from '../index.ts';

const LAYOUT = {
  gridpick: 1,
  split: { by: 'delimited' },
  fields: [
    {
      name: 'sales',
      header: true,
      each: 'row',
      fields: [
        { name: 'day', col: { header: 'Sold on' }, type: 'date' },
        { name: 'place', col: { header: 'Café' } },
        { name: 'sum', type: 'number' },
      ],
    },
  ],
};
const CLEAN = 'Sold on,Café,sum\n2031-03-14,Quay,1234.5\n2031-03-02,Mill Lane,7.25\n';
const SALES = [
  { day: '2031-03-14', place: 'Quay', sum: 1234.5 },
  { day: '2031-03-02', place: 'Mill Lane', sum: 7.25 },
];
const semicolons = CLEAN.replaceAll(',', ';');
const withDates = (first, second) => CLEAN.replace('2031-03-14', first).replace('2031-03-02', second);

test.each([
  ['clean', CLEAN],
  ['semicolons', semicolons],
  ['tabs', CLEAN.replaceAll(',', '\t')],
  ['bars', CLEAN.replaceAll(',', '|')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['a byte-order mark', `\uFEFF${CLEAN}`],
  ['a sep= line', `sep=^\n${CLEAN.replaceAll(',', '^')}`],
  ['a title and blank rows', `Sales, March\n\n\n${semicolons}`],
  ['empty rows and trailing separators', `${CLEAN.replaceAll('\n', ',,\n')},,,,\n\n`],
  ['another order', 'sum,Sold on,Café\n1234.5,2031-03-14,Quay\n7.25,2031-03-02,Mill Lane\n'],
  ['another case and spacing', CLEAN.replace('Sold on,Café,sum', ' SOLD  ON , CAFÉ ,Sum')],
  ['another Unicode form', CLEAN.normalize('NFD')],
  ['decimal commas', semicolons.replaceAll('.', ',')],
  ['grouped thousands', CLEAN.replace('1234.5', '"1,234.50"')],
  ['both', semicolons.replaceAll('.', ',').replace('1234', '1.234')],
  ['days first', withDates('14.03.2031', '02.03.2031')],
  ['months first', withDates('3/14/2031', '3/2/2031')],
  ['months by name', withDates('14-Mar-2031', '"March 2, 2031"')],
  ['no-break spaces', CLEAN.replace('Sold on', 'Sold\u00a0on').replace('1234.5', '1\u00a0234.5\u00a0')],
  ['padding NULs', `${CLEAN.replaceAll('\n', '\0\0\n')}\0\0\0\0`],
  ['colour codes', CLEAN.replace('Quay', '\x1b[1;32mQuay\x1b[0m')],
])('%s', (_, text) => {
  expect(parse(LAYOUT, Buffer.from(text))).toMatchObject({ value: { sales: SALES }, problems: [] });
});

test.each([
  ['a units row', CLEAN.replace('\n', '\n,,EUR\n'), 'bad-value', 2, /row of units/],
  ['a word in the first record', CLEAN.replace('1234.5', 'inf'), 'bad-value', 2, /found “inf”\.$/],
  ['a totals row', `${CLEAN}Total,,1241.75\n`, 'bad-value', 4, /row of totals/],
  ['a spreadsheet error', CLEAN.replace('7.25', '#DIV/0!'), 'bad-value', 3, /error of a spreadsheet formula/],
  ['a repeated header', `${CLEAN}Sold on,Café,sum\n`, 'bad-value', 4, /header again/],
  ['dates in doubt', withDates('04/03/2031', '02/03/2031'), 'ambiguous', 2, /2031-03-04 or 2031-04-03.*"format"/],
  ['a number in doubt', semicolons.replace('1234.5', '1,234').replace('7.25', '7'), 'ambiguous', 2, /"decimalMark"/],
])('%s is named', (_, text, code, line, message) => {
  expect(parse(LAYOUT, text).problems[0]).toMatchObject({ code, line, message: expect.stringMatching(message) });
});

import { describe, expect, test } from 'vitest';
import { parse, readLayout } from '../../index.ts';
import { repairsOf } from './repairs.ts';
import { lines, Pointer } from '../testing/pointer.ts';

const table = (...fields) => ({
  split: { by: 'delimited' },
  fields: [{ name: 'rows', each: 'row', header: true, fields }],
});
const column = (options) => table({ name: 'id' }, { name: 'v', ...options });
const withValues = (...values) => lines('id|v', ...values.map((value, index) => `r${index}|${value}`));

function excerptOf(layout, text) {
  return Object.assign(new Pointer(text), { layout }).excerptOf(text);
}

/** By label, what each repair of the first problem makes of the text. */
function repaired(keys, text) {
  const layout = readLayout({ gridpick: 1, ...keys });
  const all = parse(layout, text).problems;
  const fieldOf = ({ path }) => path.replace(/\[\d+\]/g, '');
  const problems = all.filter((one) => one.code === all[0].code && fieldOf(one) === fieldOf(all[0]));
  const trouble = { code: all[0].code, field: fieldOf(all[0]).split('.').filter(Boolean), problems };
  return Object.fromEntries(
    repairsOf(excerptOf(layout, text), layout, trouble).map(({ label, layout }) => [label, parse(layout, text)]),
  );
}

describe('the first repair of a value leaves no problem', () => {
  test.each([
    ['Treat “n/a” as empty', { type: 'number' }, ['4', 'n/a', '5'], [4, null, 5]],
    ['Treat “#N/A” as empty', { type: 'number', nulls: ['-'] }, ['-', '#N/A', '5'], [null, null, 5]],
    ['Allow decimals', { type: 'integer' }, ['4', '4.5'], [4, 4.5]],
    ['Drop the unit “kg”', { type: 'number' }, ['4', '5 kg'], [4, 5]],
    ['Drop the unit “m”', { type: 'number' }, ['4 m', '5 m'], [4, 5]],
    [
      'Read “DR” as minus, and “CR” as plus',
      { type: 'decimal' },
      ['45.10 DR', '3.00 Cr', '1.00'],
      ['-45.10', '3.00', '1.00'],
    ],
    ['Read “k” as thousands', { type: 'number' }, ['800', '1.2k'], [800, 1200]],
    ['Read “-1O.50” as -10.50', { type: 'decimal' }, ['4.00', '-1O.50'], ['4.00', '-10.50']],
    ['Read “v” as text', { type: 'integer', min: 1 }, ['4', 'A17'], ['4', 'A17']],
    ['Read “v” as text', { type: 'number', rejectCodes: true }, ['412', '007'], ['412', '007']],
    ['Brackets are a minus: -7.2', { type: 'number' }, ['(7.2)'], [-7.2]],
    ['Decimal point: 2500', { type: 'number' }, ['2,500'], [2500]],
    ['Day first: 2031-06-05', { type: 'date' }, ['05/06/2031'], ['2031-06-05']],
    ['Also read “25/06/31”, day first', { type: 'date' }, ['2031-01-02', '25/06/31'], ['2031-01-02', '2031-06-25']],
    ['Read “310415” as 2031-04-15', { type: 'date' }, ['310415'], ['2031-04-15']],
    ['Let “v” be empty', { required: true }, ['a', ''], ['a', null]],
  ])('%s', (label, options, texts, values) => {
    const [[first, { value, problems }]] = Object.entries(repaired(column(options), withValues(...texts)));
    expect([first, problems, value.rows.map(({ v }) => v)]).toEqual([label, [], values]);
  });
});

test.each(['45.10 DR', '45.10CR', '12,50 S', '1.2k', '3M', '2 bn'])(
  'the letters of %s are never dropped as a unit',
  (text) => {
    const labels = Object.keys(repaired(column({ type: 'number' }), withValues('4', text)));
    expect(labels.join()).not.toContain('unit');
    expect(labels[0]).toMatch(/as (minus|thousands|millions|billions)/);
  },
);

test('both readings of a date are offered', () => {
  expect(Object.keys(repaired(column({ type: 'date' }), withValues('05/06/2031')))).toEqual([
    'Day first: 2031-06-05',
    'Month first: 2031-05-06',
  ]);
});

test('a mark joins those of the defaults, which it would otherwise overrule', () => {
  const repairs = repaired({ ...column({ type: 'number' }), defaults: { nulls: ['-'] } }, withValues('-', 'none', '1'));
  expect(repairs['Treat “none” as empty'].problems).toEqual([]);
});

test('a row of totals or a repeated header is skipped, but not a record with one bad cell', () => {
  const layout = table({ name: 'id', type: 'integer' }, { name: 'v', type: 'number' });
  for (const odd of ['Total,3', 'id,v']) {
    const [[label, { value, problems }]] = Object.entries(repaired(layout, lines('id,v', '1,1', odd, '2,2')));
    expect([label, problems, value.rows.length]).toEqual(['Skip rows like this', [], 2]);
  }
  expect(repaired(layout, lines('id,v', '1,1', '2,lost', '3,2'))).not.toHaveProperty('Skip rows like this');
});

test('headers are offered as other spellings, the nearest first', () => {
  const repairs = repaired(table({ name: 'id' }, { name: 'amount' }), lines('id,note,Amount EUR', 'a,x,5'));
  expect(Object.keys(repairs)).toEqual([
    'Take “Amount EUR” as “amount”',
    'Take “note” as “amount”',
    'Make “amount” optional',
  ]);
  expect(Object.values(repairs).map(({ value }) => value.rows[0].amount)).toEqual(['5', 'x', null]);
});

test('a label is offered as another spelling only if it is like the one that is sought', () => {
  const layout = { fields: [{ name: 'size', label: 'DIMENSION:', type: 'integer' }] };
  const repairs = repaired(layout, lines('WEIGHT: 3', 'DIM: 7'));
  expect(Object.keys(repairs)).toEqual(['Take “DIM:” as “DIMENSION:”', 'Make “size” optional']);
  expect(Object.values(repairs).map(({ value }) => value.size)).toEqual([7, null]);
});

test.each([
  ['Allow rows of any length', column({}), lines('id,v', 'a,1', 'b')],
  ['Read the last', column({}), lines('id,v,v', 'a,1,2')],
  ['Read quotes as plain text', column({}), lines('id,v', 'a,"1" pipe')],
  ['Ignore rows like this', { unread: 'error', fields: [{ name: 'n', label: 'n' }] }, lines('n 1', 'printed by clerk')],
])('%s', (label, layout, text) => {
  expect(repaired(layout, text)[label].problems).toEqual([]);
});

test('columns that no field reads become named and typed fields', () => {
  const [layout, text] = [
    readLayout({ gridpick: 1, ...table({ name: 'id' }) }),
    lines('id,Unit price,day', 'a,1.5,2031-03-04'),
  ];
  const repairs = repairsOf(excerptOf(layout, text), layout, {
    code: 'unread-header',
    field: ['rows'],
    problems: [{ line: 1 }],
  });
  expect(repairs.map(({ label }) => label)).toEqual(['Read “Unit price”', 'Read “day”', 'Read all 2']);
  expect(parse(repairs[2].layout, text).value.rows).toEqual([{ id: 'a', unitPrice: 1.5, day: '2031-03-04' }]);
});

describe('with other files open', () => {
  const repairsBeside = (keys, text, other, trouble) => {
    const layout = readLayout({ gridpick: 1, ...keys });
    return repairsOf(excerptOf(layout, text), layout, trouble, [excerptOf(layout, other)]);
  };

  test('a column that they lack is added as optional', () => {
    const other = lines('id,v', 'a,1');
    const [{ layout }] = repairsBeside(column({}), lines('id,v,channel', 'a,1,web'), other, {
      code: 'unread-header',
      field: ['rows'],
      problems: [{ line: 1 }],
    });
    expect(parse(layout, other)).toMatchObject({ value: { rows: [{ channel: null }] }, problems: [] });
  });

  test('dates in the other order get a copy of the layout, which is for no file that leaves its order open', () => {
    const [text, open] = [withValues('06/23/2031', '06/05/2031'), withValues('05/06/2031', '23/12/2031', '2031-06-23')];
    const trouble = { code: 'bad-value', field: ['rows', 'v'], problems: [{ line: 2, text: '06/23/2031' }] };
    const [{ layout, isVariant }] = repairsBeside(column({ type: 'date', format: 'dd/MM/yyyy' }), text, open, trouble);
    expect([isVariant, parse(layout, text).value.rows[1].v, parse(layout, open).value]).toEqual([
      true,
      '2031-06-05',
      null,
    ]);
  });
});

test('a renamed column is looked for among those whose values suit the field', () => {
  const layout = column({ type: 'number', affix: '%', col: { header: 'Use%' } });
  expect(Object.keys(repaired(layout, lines('id|used|Capacity', 'a|700|30%')))[0]).toBe('Take “Capacity” as “Use%”');
});

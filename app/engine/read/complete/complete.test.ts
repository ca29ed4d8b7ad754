import { describe, expect, test } from 'vitest';
import { layoutOf, read, write } from '../../testing/read.ts';

const CSV = { by: 'delimited', separator: ',' };
const number = (name, keys) => ({ name, type: 'number', ...keys });
const table = (keys, fields = [{ name: 'item' }, number('qty')]) => ({
  name: 'rows',
  each: 'row',
  header: true,
  ...keys,
  fields,
});
const pairs = (keys) => ({
  name: 'rows',
  each: 'row',
  ...keys,
  fields: [{ name: 'item', col: 0 }, number('qty', { col: 1 })],
});

/** Each problem as `code line`. It must be the same from a stream of small pieces, and in every output. */
function found(fields, text, settings) {
  const layout = layoutOf(fields, { complete: true, ...settings });
  const [whole, ...others] = [
    read(layout, text),
    read(layout, text, { chunkBytes: 5 }),
    write(layout, text, { format: 'ndjson' }),
    write(layout, text, { format: 'csv', chunkBytes: 7 }),
  ].map(({ problems }) => problems.map(({ code, line }) => `${code} ${line}`).sort());
  for (const other of others) expect(other).toEqual(whole);
  return whole;
}

describe('a single value', () => {
  const balance = number('balance', { label: 'Balance' });
  test.each([
    ['Balance: 33.10\n', []],
    ['Balance: 33.10 CR\n', ['more-data 1']],
    ['Balance: 1\nOwner: Ada\nBalance: 2\n', ['more-data 3']],
    ['Balance: 1\n\nBalance: 1\n', []],
  ])('in %j', (text, problems) => expect(found([balance], text)).toEqual(problems));

  test('is quiet about what another field reads', () => {
    const others = [{ name: 'side', label: 'Balance', col: 1 }, number('fee', { label: { contains: 'Fee' } })];
    expect(found([balance, ...others], 'Balance: 33.10 CR Fee: 2\n')).toEqual([]);
    const closing = number('closing', { row: { after: 'balance' }, label: 'Balance' });
    expect(found([balance, closing], 'Balance: 1\nBalance: 2\n')).toEqual([]);
  });

  test('looks for its label only in its own block', () => {
    const head = { name: 'head', rows: { until: { blank: true } }, fields: [balance] };
    expect(found([head], 'Balance: 1\n\nBalance: 2\n')).toEqual([]);
  });

  test('objects to digits that its characters cut off', () => {
    expect(found([number('n', { chars: [0, 3] })], '12345\n')).toEqual(['more-data 1']);
  });
});

describe('a list', () => {
  const untilBlank = pairs({ rows: { until: { blank: true } } });
  test.each([
    ['more rows', 'bolt 4\nnut 7\n\nwasher 9\npin 2\n', ['more-data 4']],
    ['more rows past a page break', 'bolt 4\n\nPage 1 of 2\n=====\nitem qty\nwasher 9\n', ['more-data 6']],
    ['a page number', 'bolt 4\nnut 7\n\nPage 2\n', []],
    ['a total', 'bolt 4\nnut 7\n\nTotal 11\n', []],
    ['prose', 'bolt 4\nnut 7\n\nAsk at desk 4 for spares.\n', []],
    ['a label', 'bolt 4\nnut 7\n\nShift: 2\n', []],
  ])('with %s below it', (_, text, problems) => expect(found([untilBlank], text)).toEqual(problems));

  test('leaves the rows of the next list to that', () => {
    const next = pairs({ name: 'more', row: { after: 'rows' } });
    expect(found([untilBlank, next], 'bolt 4\n\nnut 7\n')).toEqual([]);
  });

  test('that ended before its first row still knows its rows by the header', () => {
    expect(found([table({ rows: { until: { blank: true } } })], 'item qty\n\nbolt 4\n')).toEqual(['more-data 3']);
  });

  test('of words tells a footer from more of them', () => {
    const names = { name: 'names', rows: { until: { blank: true } } };
    expect(found([names], 'ada\nbo\n\nthanks\n')).toEqual([]);
    expect(found([names], 'ada\nbo\n\ncy\ndi\n')).toEqual(['more-data 4']);
  });

  test('objects once to like cells on its right, unless a list beside it reads them', () => {
    const [xs, ys] = [0, 1].map((col) => number(`c${col}`, { col, rows: 'rest' }));
    expect(found([xs], '1 5\n2 8\n')).toEqual(['more-data 1']);
    expect(found([xs], '1 oak\n2 elm\n')).toEqual([]);
    expect(found([xs, ys], '1 5\n2 8\n')).toEqual([]);
    expect(found([xs, ys], '1 5\n2 8 4\n')).toEqual(['more-data 2']);
    expect(found([number('m', { rows: 'rest', cols: 2 })], '1 5\n2 8 4\n')).toEqual(['more-data 2']);
    expect(found([number('across', { cols: 2 })], '1 5 9\n')).toEqual(['more-data 1']);
  });

  test('that wants only a part is quiet, and so are the fields inside it', () => {
    expect(found([{ ...untilBlank, complete: false }], 'bolt 4 x\n\nnut 7\n')).toEqual([]);
    const counted = [number('n'), number('values', { row: 1, rows: { count: 'n' } })];
    expect(found(counted, '1\n5\n8\n', { complete: undefined })).toEqual(['more-data 3']);
    expect(found(counted, '1\n5\n8\n', { complete: false })).toEqual([]);
  });

  test('keeps its values, even if bad records are skipped', () => {
    const layout = layoutOf([pairs()], { complete: true, onError: 'skip' });
    expect(read(layout, 'bolt 4 x\n').value).toEqual({ rows: [{ item: 'bolt', qty: 4 }] });
  });
});

describe('a record', () => {
  test('objects to a cell, once for a run of rows', () => {
    expect(found([pairs()], 'a 1\nb 5 CR\nc 9 CR\nd 4\ne 8 CR\n')).toEqual(['more-data 2', 'more-data 5']);
    expect(found([pairs()], 'a,1,,\nb,5,,x\n', { split: CSV })).toEqual(['more-data 2']);
  });

  test('does not count a column with a header, its tag, or rows that are dropped', () => {
    expect(found([table()], 'item note qty\nbolt zinc 4\n')).toEqual([]);
    expect(found([table({ ragged: true })], 'item,qty\nbolt,4,x\n', { split: CSV })).toEqual(['more-data 2']);
    const tagged = { name: 'rows', each: 'row', only: 'ITEM', fields: [number('qty', { col: 1 })] };
    expect(found([tagged], 'ITEM 4\nNOTE a b\nITEM 9\n')).toEqual([]);
    expect(found([tagged], 'ITEM 4\nITEM 9 x\n')).toEqual(['more-data 2']);
  });

  test('at fixed places objects to text between and after them', () => {
    const fields = [{ name: 'id', chars: [0, 2] }, number('qty', { chars: [4, 3] })];
    const rows = (text) => found([{ name: 'rows', each: 'row', fields }], text, { split: { by: 'none' } });
    expect(rows('A1  040\nA2  015\n')).toEqual([]);
    expect(rows('A1  040\nA2 1015\nA3  007\nA4  001X\n')).toEqual(['more-data 2', 'more-data 4']);
  });

  const pumps = {
    name: 'pumps',
    each: { startsAt: 'Pump' },
    fields: [{ name: 'id', col: 1 }, number('speed', { label: 'Speed' })],
  };
  test.each([
    ['Pump A\nSpeed: 1\n-----\nPage 2\nPump B\nSpeed: 5\n', []],
    ['Pump A\nSpeed: 1\nAlarm: dry\nMode: hand\nPump B\nSpeed: 5\n', ['more-data 3']],
    ['Pump A\nSpeed: 1\nSpeed: 2\n', ['more-data 3']],
    ['Pump A east\nSpeed: 1\n', ['more-data 1']],
  ])('of several rows in %j', (text, problems) => expect(found([pumps], text)).toEqual(problems));
});

describe('a row of totals', () => {
  const amounts = (...rows) => found([table()], `item,qty\n${rows.join('\n')}\n`, { split: CSV });
  test.each([
    [['a,45.20', 'b,3.85', 'All,49.05'], ['totals-row 4']],
    [['a,45.20', 'b,3.85', ',49.05'], ['totals-row 4']],
    [['a,1', 'b,2', 'Total,3'], ['totals-row 4']],
    [
      ['a,10', 'b,5', 'Subtotal,15', 'c,7', 'Subtotal,7', 'Total,22'],
      ['totals-row 4', 'totals-row 6', 'totals-row 7'],
    ],
    [['a,1', 'b,2', 'c,3'], []],
    [['a,20.00', 'b,30.00', 'c,50.00'], []],
    [['a,10', 'b,20', 'Total Marine,30'], []],
    [['a,1234.56', 'b,1234.56'], []],
    [Array.from({ length: 30 }, (_, power) => `n,${2 ** Math.max(0, power - 1)}`), []],
  ])('in %j', (rows, problems) => expect(amounts(...rows)).toEqual(problems));

  test('is found among decimals, in a plain list and in a matrix', () => {
    expect(found([{ name: 'a', rows: 'rest', type: 'decimal' }], '45.20\n3.85\n49.05\n')).toEqual(['totals-row 3']);
    expect(found([number('m', { rows: 'rest', cols: 'rest' })], '12 31\n15 42\n27 73\n')).toEqual(['totals-row 3']);
  });

  test('is mended by `skip`, and by `complete: false`', () => {
    for (const keys of [{ skip: { is: 'Total' } }, { complete: false }])
      expect(found([table(keys)], 'item,qty\na,1\nb,2\nTotal,3\n', { split: CSV })).toEqual([]);
  });

  test('is not seen in a long ledger whose sum wanders', () => {
    let seed = 7;
    const cents = () => ((seed = (seed * 48271) % 2147483647) % 20001) - 10000;
    const rows = Array.from({ length: 50_000 }, () => `shop,${(cents() / 100).toFixed(2)}`);
    expect(read(layoutOf([table()], { split: CSV, complete: true }), `item,qty\n${rows.join('\n')}`).problems).toEqual(
      [],
    );
  });
});

describe('a file', () => {
  test('that is empty or gives nothing is an error, but a header alone is not', () => {
    const tagged = pairs({ only: 'bolt' });
    expect(found([tagged], '')).toEqual(['nothing-read undefined']);
    expect(found([tagged], 'Service unavailable\n')).toEqual(['nothing-read undefined']);
    expect(found([table()], 'item qty\n')).toEqual([]);
    const short = table({ rows: { until: { blank: true } } });
    expect(found([short], 'Stock in March\nitem qty\n\nPrinted by the shop\n')).toEqual([]);
    expect(found([short], 'Stock in March\nitem qty\n\nhex bolt 4\n')).toEqual(['nothing-read undefined']);
  });

  test('that lacks the row of units does not lose its first record in silence', () => {
    expect(found([table({ header: { rows: 2 } })], 'item qty\n- kg\nbolt 4\n')).toEqual([]);
    expect(found([table({ header: { rows: 2 } })], 'item qty\nbolt 4\nnut 7\n')).toEqual(['more-data 2']);
  });

  test('whose quotes may swallow whole rows is in doubt', () => {
    const words = table({}, [{ name: 'word' }, number('n')]);
    expect(found([words], 'word,n\n"well,1\nthat,5\nworks",9\n', { split: CSV })).toEqual(['ambiguous 2']);
    expect(found([words], 'word,n\n"Mill Lane, 4\nAlby",9\n', { split: CSV })).toEqual([]);
  });
});

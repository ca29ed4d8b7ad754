import { expect, test } from 'vitest';
import { readLayout } from '../read-layout.ts';
import { proposeCombination } from './column-matching.ts';
import { combined, uncombined } from './combining.ts';

/** `columns` has the type of each field by its name. */
function source(name, columns, { check, around = [], perDownload } = {}) {
  const fields = Object.entries(columns).map(([name, type], col) => ({ name, col, type }));
  const rows = { name: 'rows', each: 'row', ...(check && { checks: [{ formula: check }] }), fields };
  return { title: name, name, perDownload, layout: readLayout({ gridpick: 1, fields: [...around, rows] }) };
}

const gridOf = ({ columns }) =>
  Object.fromEntries(columns.map(({ header, cells }) => [header, cells.map(({ text }) => text)]));
const QUAY = source('quay', { date: 'date', party: 'text', amount: 'decimal' });

test('columns meet by name before they meet by type, and never across types', () => {
  const other = source('card', { memo: 'text', posted: 'date', Party: 'text', charge: 'number', isOpen: 'boolean' });
  expect(gridOf(proposeCombination([QUAY, other]))).toEqual({
    source: ['quay', 'card'],
    date: ['date', 'posted'],
    party: ['party', 'Party'],
    amount: ['amount', 'charge'],
    memo: [undefined, 'memo'],
    isOpen: [undefined, 'isOpen'],
  });
});

test.each([
  ['PREVIOUS(balance) - out + in = balance', 'in - out'],
  ['balance = PREVIOUS(balance) + out - in', 'out - in'],
  ['PREVIOUS(balance) - PREVIOUS(in) + PREVIOUS(out) = balance', 'in - out'],
])('the check %s gives the amount %s', (check, amount) => {
  const other = source('savings', { day: 'date', out: 'decimal', in: 'decimal', balance: 'decimal' }, { check });
  expect(gridOf(proposeCombination([QUAY, other]))).toMatchObject({
    amount: ['amount', amount],
    balance: [undefined, 'balance'],
  });
});

test('what describes a download is left out, and what names the account stays', () => {
  const around = [
    { name: 'account', label: 'Account' },
    { name: 'number', label: 'No' },
    { name: 'opening', label: 'Opening', type: 'decimal' },
  ];
  const { columns, options } = proposeCombination([
    source('quay', { date: 'date' }, { around, perDownload: ['number'] }),
  ]);
  expect([columns.map(({ header }) => header), options.sort]).toEqual([['account', 'date'], ['date']]);
});

test('a saved table is proposed as it was, a layout that joins fills its columns, and all can be taken back', () => {
  const sources = [QUAY, source('card', { posted: 'date', merchant: 'text' })];
  const proposed = proposeCombination(sources);
  const layouts = combined(
    sources.map(({ layout }) => layout),
    proposed,
  ).map((layout) => readLayout(layout));
  const saved = sources.map((one, at) => ({ ...one, layout: layouts[at] }));
  expect(gridOf(proposeCombination(saved))).toEqual(gridOf(proposed));
  expect(combined(layouts, proposeCombination(saved))).toEqual(layouts);
  expect(layouts.map(uncombined)).toEqual(sources.map(({ layout }) => layout));

  const joining = source('cash', { note: 'text', day: 'date', sum: 'decimal', isOpen: 'boolean' });
  expect(Object.values(gridOf(proposeCombination([...saved, joining]))).map((cells) => cells[2])).toEqual([
    'cash',
    'day',
    'note',
    'sum',
  ]);
});

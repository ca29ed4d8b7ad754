import { beforeAll, describe, expect, test } from 'vitest';
import { openDocument, parse, suggestLayout } from '../../index.ts';
import { pdfOf, printed, rule, statement, text, xlsxOf } from '../../testing/documents.ts';
import { Pointer } from '../testing/pointer.ts';

/** Two pages, of which the first has an address beside a box of balances. `lost` entries at the end are not printed. */
function letter(month, address, lost = 0) {
  const { entries } = statement(month, 41);
  const [opening, closing] = [entries[0][4], entries.at(-1)[4]];
  const table = (top, rows) => [
    printed(top, [50, 130, -380, -460, -545], [['Date', 'Details', 'Debit', 'Credit', 'Balance'], ...rows]),
    rule(50, top + 4, 545, top + 4),
  ];
  const box = [
    ['Account number', '40118822'],
    ['Opening balance', opening],
    ['Closing balance', closing],
  ];
  const pages = [
    [
      printed(
        90,
        [50],
        address.map((line) => [line]),
      ),
      printed(90, [330, -545], box),
      ...table(180, entries.slice(1, 26)),
    ],
    table(100, entries.slice(26, entries.length - lost)),
  ];
  return openDocument(
    pdfOf(
      pages.map((page, at) => [text(50, 50, 'North Quay Savings'), ...page, text(270, 800, `Page ${at + 1} of 2`)]),
    ),
  );
}

const HOME = ['Ann Lee', '4 Mill Lane', 'Alby', 'AL1 2ZZ'];
const ELSEWHERE = ['Harbour Nets Ltd', 'Unit 9', 'The Old Rope Walk', 'Brae'];

describe('a statement with a letterhead', () => {
  let [sample, sibling, cutShort] = [];
  beforeAll(async () => {
    [sample, sibling, cutShort] = await Promise.all([letter(1, HOME), letter(2, ELSEWHERE), letter(2, ELSEWHERE, 3)]);
  });

  test.each(['A8:E10', 'A8:E33'])('%s is a table that goes on over the next page', (range) => {
    const pointer = new Pointer(sample).name(range, 'entries');
    expect([sample, sibling].map((file) => pointer.read(file).entries.length)).toEqual([40, 40]);
  });

  test('its proof takes the printed balances by their own labels, and notices rows that are lost at the end', () => {
    const pointer = new Pointer(sample).name('A8:E10', 'entries').act('E10', 'balance');
    expect(Object.keys(pointer.read(sibling)).sort()).toEqual(['closingBalance', 'entries', 'openingBalance']);
    expect(pointer.read(cutShort).map(({ code }) => code)).toEqual(['failed-check']);
  });

  test('a suggestion takes the box of values, and nothing from the address', () => {
    const { value, problems } = parse(suggestLayout(sibling), sample);
    expect(problems).toEqual([]);
    expect(Object.keys(value)).toEqual(['accountNumber', 'openingBalance', 'closingBalance', 'rows']);
  });
});

test.each([
  ['A2:A4', ['North', 'North', 'North', 'South']],
  ['A2:A3', ['North', null, null, 'South']],
])('a column is filled down only if all its empty cells are merged: %s', async (merged, regions) => {
  const rows = [
    ['Region', 'Town', 'Boats'],
    ['North', 'Alby', 3],
    ['', 'Brae', 4],
    ['', 'Cove', 5],
    ['South', 'Dale', 6],
  ];
  const cellXml = (cell) =>
    typeof cell === 'number' ? `<c><v>${cell}</v></c>` : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
  const data = rows.map((cells) => `<row>${cells.map(cellXml).join('')}</row>`).join('');
  const Fleet = `<sheetData>${data}</sheetData><mergeCells><mergeCell ref="${merged}"/></mergeCells>`;
  const { towns } = new Pointer(await openDocument(xlsxOf({ Fleet }))).name('A1:C5', 'towns').read();
  expect(towns.map(({ region }) => region || null)).toEqual(regions);
});

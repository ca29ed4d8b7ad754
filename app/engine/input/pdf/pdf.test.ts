import { describe, expect, test } from 'vitest';
import { openDocument, parse, readCells, suggestLayout } from '../../index.ts';
import { pdfOf, printed, rule, statement, text } from '../../testing/documents.ts';
import { all, codesOf, faultsIn, layoutOf } from '../../testing/read.ts';

const COLUMNS = [50, -260, -340];
const ROWS = [
  ['Details', 'Debit', 'Credit'],
  ['Fuel dock', '12.40', ''],
  ['Catch sold', '', '1 900.00'],
  ['Ice', '3.10', ''],
  ['Rope loft', '', '8.00'],
];
const TABLE = printed(100, COLUMNS, ROWS);

const cellsOf = async (bytes, layout) =>
  (await all(readCells(layout, new Blob([bytes])))).filter((cells) => cells.some(Boolean));

describe('a table keeps its empty cells, and its thousands', () => {
  test.each([
    ['with no rules', [TABLE]],
    ['with a rule under the header', [TABLE, rule(50, 104, 340, 104)]],
    ['with shading', ['0.9 g 45 724 300 14 re f 45 696 300 14 re f 0 g', TABLE]],
    ['with bold text that is drawn twice', [TABLE, printed(100.2, [50.3, -260.3, -340.3], ROWS.slice(0, 1))]],
    ['under a slanted watermark', [TABLE, 'BT /F 60 Tf 0.7 0.7 -0.7 0.7 100 620 Tm (COPY) Tj ET']],
    ['when it is drawn from the bottom up', [TABLE.toReversed()]],
  ])('%s', async (_, page) => expect(await cellsOf(pdfOf([page]))).toEqual(ROWS));

  test('between notes that run over its columns', async () => {
    const notes = [170, 184].map((y) => text(220, y, 'all amounts in crowns'));
    const rows = await cellsOf(pdfOf([[TABLE, notes, printed(198, COLUMNS, ROWS.slice(1))]]));
    expect(rows.filter(([details]) => details)).toEqual([...ROWS, ...ROWS.slice(1)]);
  });

  test('on a turned page', async () => {
    expect(await cellsOf(pdfOf([['0 1 -1 0 842 0 cm', TABLE]], '/Rotate 90'))).toEqual(ROWS);
  });

  test('on a page where one of its columns is empty', async () => {
    const more = [
      ['Net', '', '5.00'],
      ['Hook', '', '6.00'],
    ];
    expect(await cellsOf(pdfOf([TABLE, printed(100, COLUMNS, more)]))).toEqual([...ROWS, ...more]);
  });
});

test('the lines in one ruled cell are one row', async () => {
  const grid = [
    ...[88, 104, 132, 148].map((y) => rule(45, y, 345, y)),
    ...[45, 200, 345].map((x) => rule(x, 88, x, 148)),
  ];
  const cells = printed(100, [50, 205], [['Part', 'Qty'], ['Fuel filter for', '3'], ['the generator'], ['Rope', '4']]);
  const rows = await cellsOf(pdfOf([[grid, cells]]));
  expect(rows.map((row) => row.map((cell) => cell.replace(/\s/g, ' ')))).toEqual([
    ['Part', 'Qty'],
    ['Fuel filter for the generator', '3'],
    ['Rope', '4'],
  ]);
});

test('“pages” and “area” choose what is read', async () => {
  const bytes = pdfOf([1, 2, 3, 4].map((page) => [text(50, 50, `top ${page}`), text(50, 400, `middle ${page}`)]));
  const layout = layoutOf([], { split: { by: 'aligned' }, pages: [2, -2], area: [0, 300, 595, 500] });
  expect(await cellsOf(bytes, layout)).toEqual([['middle 2'], ['middle 3']]);
});

describe('a statement of three pages', () => {
  test('gets a proved table from Suggest, which finds a misprint in the next month’s', async () => {
    const { bytes, entries } = statement(3, 75);
    const layout = suggestLayout(await openDocument(bytes));
    const { value, problems } = parse(layout, await openDocument(bytes));
    const amount = (cell) => (cell === '' ? null : Number(cell.replace(',', '')));
    const rows = Object.values(value).find(Array.isArray);
    expect(problems).toEqual([]);
    expect(rows.map(({ debit, credit }) => [debit, credit])).toEqual(
      entries.map((cells) => cells.slice(2, 4).map(amount)),
    );

    const spoilt = parse(layout, await openDocument(statement(4, 64, 40).bytes));
    expect(spoilt.problems.map(({ code, place }) => `${code} at ${place}`)).toEqual([
      'failed-check at page 1, line 4',
      'failed-check at page 2, line 14',
    ]);
  });

  test('tells the page of each record', async () => {
    const list = { name: 'rows', each: 'row', only: { type: 'date' }, fields: [{ name: 'page', from: 'page' }] };
    const { value } = parse(layoutOf([list], { split: { by: 'aligned' } }), await openDocument(statement(3, 62).bytes));
    expect([0, 29, 30, 61].map((index) => value.rows[index].page)).toEqual([1, 1, 2, 3]);
  });
});

describe('what cannot be read', () => {
  const LAYOUT = layoutOf([{ name: 'lines', rows: 'rest' }], { split: { by: 'none' } });
  const problemsIn = async (bytes, layout = LAYOUT) => parse(layout, await openDocument(bytes)).problems;

  test('a page that is only a picture is a scan', async () => {
    const picture = '595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI';
    expect(await problemsIn(pdfOf([TABLE, [picture]]))).toMatchObject([
      { code: 'not-text', place: 'page 2, line 1', message: expect.stringMatching(/scan/) },
    ]);
  });

  test('a file that is cut short anywhere has a problem, or all its rows', async () => {
    const { bytes } = statement(3, 70);
    const whole = parse(LAYOUT, await openDocument(bytes));
    for (let length = 20; length < bytes.length; length += 397) {
      const result = parse(LAYOUT, await openDocument(bytes.subarray(0, length)));
      if (codesOf(result).length === 0) expect(result.value).toEqual(whole.value);
    }
  });

  test('a split at characters is refused with the reason', async () => {
    const layout = layoutOf([{ name: 'x' }], { split: { by: 'fixed', widths: [4] } });
    expect(await problemsIn(pdfOf([TABLE]), layout)).toMatchObject([{ message: expect.stringMatching(/PDF/) }]);
  });

  test('an area with no room is refused', () => {
    expect(faultsIn(layoutOf([], { area: [100, 0, 50, 10] }))).toHaveLength(1);
  });
});

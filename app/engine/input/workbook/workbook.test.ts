import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openDocument, parse, readCells, suggestLayout, writeTable } from '../../index.ts';
import { xlsxOf } from '../../testing/documents.ts';
import { all, codesOf, layoutOf, read } from '../../testing/read.ts';

const table = (fields, more = {}) => ({ name: 'rows', each: 'row', header: true, fields, ...more });
const readBook = async (layout, ...book) => parse(layout, await openDocument(xlsxOf(...book)));
const cellsOf = (bytes, layout) => all(readCells(layout, new Blob([bytes])));
const valueOf = async (cell, field, options) => {
  const { value, problems } = await readBook(layoutOf([{ name: 'x', ...field }]), { Data: [[cell]] }, options);
  return problems[0]?.message ?? value.x;
};

describe('a stored value', () => {
  test.each([
    [1.234, { type: 'number', decimalMark: ',' }, 1.234],
    [[1234.5, '#,##0.00 "kr"'], { type: 'number' }, 1234.5],
    [[0.125, '0.0%'], { type: 'number' }, 0.125],
    [[47_910, 'm/d/yy'], { type: 'date', format: 'dd/MM/yyyy' }, '2031-03-03'],
    [[47_910.75, 'yyyy-mm-dd hh:mm'], { type: 'datetime' }, '2031-03-03T18:00:00'],
    [[0.5, 'h:mm'], { type: 'time' }, '12:00:00'],
    [true, { type: 'boolean', true: ['ja'], false: ['nein'] }, true],
    [[501, '00000'], {}, '501'],
    [[501, '00000'], { shown: true }, '00501'],
    ['1,5', { type: 'number', decimalMark: ',' }, 1.5],
    [{ xml: '><f>1+1</f><v>2</v>' }, { type: 'integer' }, 2],
  ])('%j read as %j is %j', async (cell, field, expected) => expect(await valueOf(cell, field)).toBe(expected));

  test('is a date four years later in a workbook of the 1904 system', async () => {
    expect(await valueOf([46_448, 'm/d/yy'], { type: 'date' }, { is1904: true })).toBe('2031-03-03');
  });

  test.each([
    [{ xml: ' t="e"><f>1/0</f><v>#DIV/0!</v>' }, /#DIV\/0!/],
    [{ xml: '><f>1+1</f>' }, /formula/],
  ])('%j is a problem, even for text', async (cell, message) => {
    const { value, problems } = await readBook(layoutOf([{ name: 'x' }]), { Data: [[cell]] });
    expect(value.x).toBeNull();
    expect(problems).toMatchObject([{ place: 'Data!A1', message: expect.stringMatching(message) }]);
  });
});

test('a layout that was made on a CSV reads the same table in a workbook', async () => {
  const csv = 'Day;Part;Price\n13.03.2031;bolt;1,50\n14.03.2031;nut;\n15.03.2031;"pin; short";0,25\n';
  const layout = suggestLayout(csv);
  const day = (serial) => [serial, 'm/d/yy'];
  const rows = [
    ['Day', 'Part', 'Price'],
    [day(47_920), 'bolt', 1.5],
    [day(47_921), 'nut'],
    [day(47_922), 'pin; short', 0.25],
  ];
  expect(await readBook(layout, { Data: rows })).toEqual(parse(layout, csv));
});

test('a merged cell has its value at its top left, and hidden rows and columns are read', async () => {
  const sheet =
    '<cols><col min="2" max="2" hidden="1"/></cols><sheetData><row r="1"><c r="A1"><v>1</v></c></row>' +
    '<row r="3" hidden="1"><c r="A3"><v>2</v></c><c r="B3"><v>3</v></c></row></sheetData><mergeCells><mergeCell ref="A1:B2"/></mergeCells>';
  expect((await cellsOf(xlsxOf({ Data: sheet }))).map((cells) => cells.join())).toEqual([
    '1,',
    expect.stringMatching(/^,?$/),
    '2,3',
  ]);
});

describe('sheets', () => {
  const month = (qty) => [
    ['Part', 'Qty'],
    ['bolt', qty],
  ];
  const BOOK = [{ Old: month(1), 'Jan 31': month(2), Feb: month('few'), Notes: [['none']] }, { hidden: ['Old'] }];
  const ROWS = table([{ name: 'qty', type: 'integer' }], { complete: false });
  const qtyOf = async (settings, field) =>
    (await readBook(layoutOf([{ ...ROWS, ...field }], settings), ...BOOK)).value?.rows?.[0]?.qty;

  test('the first visible one is read, unless the layout or the field names another', async () => {
    expect([await qtyOf(), await qtyOf({ sheet: 0 }), await qtyOf({ sheet: 'old' }, { sheet: 'JAN  31' })]).toEqual([
      2, 1, 2,
    ]);
  });

  test('one that is not there is a problem that lists those that are', async () => {
    const { problems } = await readBook(layoutOf([ROWS], { sheet: 'March' }), ...BOOK);
    expect(problems).toMatchObject([{ code: 'missing-sheet', message: expect.stringContaining('“Jan 31”') }]);
  });

  test('each visible one gives a record, and a problem has its sheet and cell', async () => {
    const list = { name: 'months', each: 'sheet', skip: 'Notes', fields: [{ name: 'month', from: 'sheet' }, ROWS] };
    const { value, problems } = await readBook(layoutOf([list]), ...BOOK);
    expect(value.months).toEqual([
      { month: 'Jan 31', rows: [{ qty: 2 }] },
      { month: 'Feb', rows: [{ qty: null }] },
    ]);
    expect(problems).toMatchObject([{ code: 'bad-value', place: 'Feb!B2' }]);
    expect(() => writeTable(layoutOf([list]), value.months)).toThrow(/cannot be written/);
  });

  test('a text file passes over the key', () => {
    expect(parse(layoutOf([ROWS], { sheet: 'Jan' }), 'Part Qty\nbolt 4\n').value).toEqual({ rows: [{ qty: 4 }] });
  });

  test('Suggest makes one list of sheets that are alike', async () => {
    const year = await openDocument(xlsxOf({ Jan: [...month(2), ['nut', 3]], Feb: [...month(4), ['nut', 5]] }));
    expect(parse(suggestLayout(year), year).value.sheets.map(({ sheet }) => sheet)).toEqual(['Jan', 'Feb']);
  });

  test('the size of a batch changes nothing', async () => {
    const rows = [['Part', 'Qty'], ...Array.from({ length: 50 }, (_, index) => [`pärt ${index}`, index])];
    const [layout, book] = [layoutOf([ROWS], { sheet: 'B' }), await openDocument(xlsxOf({ A: rows, B: rows }))];
    for (const chunkBytes of [1, 40, 300]) expect(read(layout, book, { chunkBytes })).toEqual(parse(layout, book));
    expect(parse(layout, book).value.rows).toHaveLength(50);
  });
});

test('the tables of an HTML page are stacked, and their cells stay text', async () => {
  const html =
    '<html><script>alert("<td>")</script><table><tr><th colspan=2>A &amp; B<tr><td>007<td>1,50</table><table><tr><td>x<br>y<td>z</table>';
  const rows = (await cellsOf(strToU8(html))).filter((cells) => cells.some(Boolean));
  expect(rows).toEqual([
    ['A & B', ''],
    ['007', '1,50'],
    ['x\ny', 'z'],
  ]);
});

describe('a workbook that cannot be read', () => {
  const GOOD = xlsxOf({ Data: Array.from({ length: 40 }, (_, index) => [`part ${index}`, index]) });
  const LAYOUT = layoutOf([{ name: 'all', rows: 'rest', cols: 'rest' }], { split: { by: 'delimited' } });
  const messageOf = async (bytes) => parse(LAYOUT, await openDocument(bytes)).problems[0]?.message;
  const withSheet = (xml) => xlsxOf({ Data: `<sheetData>${xml}</sheetData>` });

  test.each([
    ['cut short', GOOD.subarray(0, GOOD.length - 40), /damaged or cut short/],
    ['binary', zipSync({ 'xl/workbook.bin': strToU8('x') }), /binary workbook \(\.xlsb\)/],
    [
      'XML of 2003',
      strToU8(
        '<?xml version="1.0"?><?mso-application progid="Excel.Sheet"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"/>',
      ),
      /Excel 2003/,
    ],
    ['with a cell outside the sheet', withSheet('<row r="1"><c r="ZZZZ1"><v>1</v></c></row>'), /outside its sheet/],
    [
      'with a huge text',
      withSheet(`<row><c t="inlineStr"><is><t>${'x'.repeat(9e6)}</t></is></c></row>`),
      /limit is 4 MB/,
    ],
  ])('%s says so', async (_, bytes, message) => expect(await messageOf(bytes)).toMatch(message));

  test('an entity that the XML declares is not expanded', async () => {
    const parts = unzipSync(GOOD);
    parts['xl/sheet0.xml'] = strToU8(
      '<!DOCTYPE w [<!ENTITY e SYSTEM "notes.txt">]><worksheet><sheetData><row><c t="inlineStr"><is><t>&e;</t></is></c></row></sheetData></worksheet>',
    );
    expect(await cellsOf(zipSync(parts))).toEqual([['&e;']]);
  });

  test('with any byte changed, it gives the same values or a problem', async () => {
    const clean = parse(LAYOUT, await openDocument(GOOD));
    const change = fc.asyncProperty(fc.nat(GOOD.length - 1), fc.integer({ min: 1, max: 255 }), async (at, mask) => {
      const result = parse(LAYOUT, await openDocument(GOOD.with(at, GOOD[at] ^ mask)));
      if (codesOf(result).length === 0) expect(result.value).toEqual(clean.value);
    });
    await fc.assert(change, { seed: 1, numRuns: 400 });
  });
});

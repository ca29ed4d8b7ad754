import { join } from 'node:path';
import { statement, xlsxOf } from '../../app/engine/testing/documents.ts';
import { expect, test } from '../fixtures.mjs';

const PROVE = 'Calculate and prove';
const frozen = (name) => join(import.meta.dirname, '../frozen/documents', name);
const printedCell = ({ page }, row, col) => page.locator(`.printed[data-row="${row}"][data-col="${col}"]`);

async function dragOnPage(editor, from, to) {
  await printedCell(editor, ...from).hover();
  await editor.page.mouse.down();
  await printedCell(editor, ...to).hover();
  await editor.page.mouse.up();
}

test(
  'a statement of three pages becomes a proved table by pointing, and reads the next month’s',
  { tag: '@core' },
  async ({ editor }) => {
    await editor.open({ 'march.pdf': statement(3, 75).bytes });
    await editor.press('Page');
    await dragOnPage(editor, [5, 0], [9, 4]);
    await expect(editor.address).toHaveValue('p1!A6:E10');
    await editor.addField(undefined, 'entries');
    await expect(editor.preview).toContainText('75 records');
    await expect(printedCell(editor, 20, 0)).toHaveClass(/is-value/);

    await dragOnPage(editor, [6, 2], [7, 3]);
    await editor.press('More');
    for (const item of [PROVE, 'Make one signed amount']) await editor.named('menuitem', item).click();
    await editor.press('Apply');
    await editor.press('Grid');
    await editor.act('E7', PROVE, 'Prove with this balance');
    await expect(editor.checks).toContainText(/^Proved: 7\d checks held/);

    const april = statement(4, 64);
    const { entries } = await editor.readWithLayout(april.bytes);
    const signed = ([, , debit, credit]) => Number(credit || `-${debit}`);
    expect(entries.map(({ date, amount }) => [date, amount])).toEqual(
      april.entries.map((cells) => [cells[0], signed(cells)]),
    );

    await editor.open({ 'spoilt.pdf': statement(5, 80, 70).bytes });
    await editor.press('Page');
    await editor.checks.getByRole('button', { name: /Page 3, line 14: / }).click();
    await expect(editor.address).toHaveValue('p3!A14');
    await expect(editor.page.locator('.paper .selection')).toBeInViewport();
    await editor.keys('Control+Shift+L');
    await expect(editor.named('region', 'All files')).toContainText('2 files, 155 records: 1 with problems, 1 proved');
  },
);

test('a dragged rectangle becomes the area that is read', async ({ editor }) => {
  await editor.open({ 'march.pdf': statement(3, 40).bytes });
  await editor.press('Page');
  const [from, to] = [await printedCell(editor, 5, 0).boundingBox(), await printedCell(editor, 12, 1).boundingBox()];
  await editor.page.mouse.move(from.x - 9, from.y - 4);
  await editor.page.mouse.down();
  await editor.page.mouse.move(to.x + 100, to.y + to.height);
  await editor.page.mouse.up();
  await editor.press('Read only this area');
  await editor.press('Grid');
  await expect(editor.cell('A1')).toHaveText('Date');
  await expect(editor.grid).not.toContainText('Balance');
});

test('a PDF with a password asks for it, and does not store it', async ({ editor }) => {
  await editor.offer('Open files', frozen('locked.pdf'));
  const box = editor.page.getByLabel('Password');
  await box.fill('wrong');
  await editor.press('Open');
  await expect(editor.alert).toContainText('not the password');
  await box.fill('harbour');
  await editor.press('Open');
  await expect(editor.grid).toContainText('Mooring line');
  await editor.saved();
  await editor.page.reload();
  await expect(editor.alert).toContainText('This PDF has a password');
});

test('a damaged workbook says so, beside files that read well', async ({ editor }) => {
  const book = xlsxOf({
    Data: [
      ['Part', 'Qty'],
      ['bolt', 4],
      ['nut', 7],
    ],
  });
  await editor.open({ 'good.xlsx': book, 'cut.xlsx': book.subarray(0, 600), 'same.csv': 'Part,Qty\npin,1\n' });
  await editor.addField('A1:B3', 'parts');
  await editor.keys('Control+Shift+L');
  const files = editor.named('region', 'All files');
  await expect(files).toContainText('3 files, 3 records: 1 with problems');
  await files.getByRole('row', { name: /cut.xlsx.*damaged or cut short/ }).click();
  await expect(editor.alert).toContainText('damaged or cut short');
});

test('fields are made on several sheets, and a problem leads to its sheet and cell', async ({ editor }) => {
  const visits = (...more) => [
    ['Day', 'Zip', 'Boats'],
    ...[1, 2, 3].map((n) => [[47_900 + n, 'd-mmm'], [500 + n, '00000'], n]),
    ...more,
  ];
  const book = (...more) => xlsxOf({ Cover: [['Site', 'North Quay']], North: visits(), 'South bay': visits(...more) });
  await editor.open({ 'a.xlsx': book() });
  await editor.addField('B1', 'site');
  await editor.press('North');
  await editor.addField('A1:C3', 'visits');
  await editor.goTo('B3');
  await expect(editor.page.getByText('Shown as 00502')).toBeVisible();
  await editor.press('Read every sheet');
  await expect(editor.preview).toContainText('South bay');
  const { site, sheets } = await editor.exported('JSON');
  expect([site, ...sheets.map(({ sheet }) => sheet)]).toEqual(['North Quay', 'North', 'South bay']);
  expect(sheets[1].visits[0]).toEqual({ day: '2031-02-22', zip: '00501', boats: 1 });

  await editor.offer('Open files', { 'b.xlsx': book([[47_910, 'd-mmm'], [9, '00000'], 'many']) });
  await editor.problems.getByRole('button', { name: /'South bay'!C5/ }).click();
  await expect(editor.page.getByRole('button', { name: /South bay/, pressed: true })).toBeVisible();
  await expect(editor.address).toHaveValue('C5');
  await editor.goTo('cover!B1');
  await expect(editor.cell('B1')).toHaveText('North Quay');
});

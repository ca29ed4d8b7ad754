import { expect, test } from '../fixtures.mjs';
import { STATEMENT, STOCK_REPORT } from '../report-samples.mjs';

const PROVE = 'Calculate and prove';
const ORDERS = 'item,qty,Unit price\nrope,4,2.10\nhook,3,0.10\nnet,0,19.99\n';

test(
  'a statement gets one signed amount, and a balance that catches a spoilt digit',
  { tag: '@core' },
  async ({ editor }) => {
    await editor.open({ 'march.csv': STATEMENT });
    await editor.addField('A1:F2', 'rows');

    const offer = await editor.offerFor('C2:E3', PROVE, 'Make one signed amount');
    await expect(offer.getByRole('radio').first()).toHaveAccessibleName('amount = credit - debit - fee');
    await expect(editor.preview).toContainText('-61.75');
    await editor.press('Apply');
    await editor.act('F2', PROVE, 'Prove with this balance');
    await expect(editor.checks).toContainText('Proved: 5 checks held, 1 not made');
    expect((await editor.exported('JSON')).rows.map(({ amount }) => amount)).toEqual([
      -84.2, 1900, -61.75, -12.4, 19.4, -650,
    ]);

    await editor.press('Undo');
    await expect(editor.checks).toBeHidden();
    await editor.press('Redo');

    await editor.open({ 'spoilt.csv': STATEMENT.replace('12.40', '12.90') });
    await expect(editor.checks).toContainText('Not proved: 4 checks held, 1 failed, 1 not made');
    await editor.checks
      .getByRole('button', { name: /Line 6: .* is 569.9 and balance is 569.4. The difference is 0.5/ })
      .click();
    await expect(editor.address).toHaveValue('A6');

    await editor.keys('Control+Shift+L');
    const files = editor.named('region', 'All files');
    await expect(files).toContainText('2 files, 12 records: 1 with problems, 1 proved');
    await expect(files.getByRole('row', { name: /^march/ })).toContainText('Proved 5 checks held, 1 not made');
    await expect(files.getByRole('row', { name: /spoilt/ })).toContainText('4 checks held, 1 failed');
  },
);

test('a printed report with page headers, wrapped lines and subtotals gives proved groups', async ({ editor }) => {
  await editor.open({ 'stock.txt': STOCK_REPORT });
  for (const address of ['A1', 'A2', 'A3']) await editor.correct(address, 'Ignore rows like this');
  await editor.addField('A5:F10', 'departments');
  await editor.act('A10', PROVE, 'This is a total');
  await editor.act('A28', PROVE, 'This is a total');
  await expect(editor.checks).toContainText('Proved: 8 checks held');

  const sibling = STOCK_REPORT.replaceAll('Galley', 'Bridge');
  const { departments } = await editor.readWithLayout(sibling);
  expect(departments.map(({ department, rows }) => [department, rows.length])).toEqual([
    ['Deck', 3],
    ['Engine room', 2],
    ['Bridge', 2],
  ]);
  expect(Object.values(departments[1].rows[1])).toEqual(['E-440', 'Fuel filter for the spare generator', 3, 47.85]);

  await editor.open({ 'short.txt': STOCK_REPORT.replace(/A-377.*\n/, '') });
  await expect(editor.checks).toContainText('4 failed');
});

test('an offer that is cancelled leaves the layout as it was, and a wrong selection is explained', async ({
  editor,
}) => {
  await editor.open({ 'march.csv': STATEMENT });
  await editor.addField('A1:F2', 'rows');
  await editor.offerFor('C2:D3', PROVE, 'Make one signed amount');
  await expect(editor.preview).toContainText('-84.2');
  await editor.keys('Escape');
  await expect(editor.preview).not.toContainText('-84.2');

  await editor.cell('B5').click({ button: 'right' });
  await editor.named('menuitem', PROVE).click();
  await editor.named('menuitem', 'Make one signed amount').click();
  await expect(editor.alert).toContainText('Select two columns of numbers');
});

test('a formula is made by clicks and completion, shows its fault at its place, and follows a rename', async ({
  editor,
}) => {
  await editor.open({ 'orders.csv': ORDERS });
  await editor.addField('A1:C2', 'rows');
  await editor.goTo('B2');
  await editor.cell('B2').click({ button: 'right' });
  await editor.named('menuitem', PROVE).click();
  await editor.named('menuitem', 'Calculate…').click();
  const [bar, formula] = [editor.named('group', 'Calculate'), editor.named('combobox', 'Formula')];
  await expect(formula).toBeFocused();

  await editor.cell('B1').click();
  await expect(formula).toBeFocused();
  await formula.pressSequentially(' * unitPirce ');
  await expect(bar.getByRole('alert')).toContainText('No field is named “unitPirce”; did you mean “unitPrice”?');
  await expect(bar.locator('mark')).toHaveText('unitPirce');
  await formula.fill('qty * un');
  await expect(editor.named('listbox', 'Completions')).toContainText('unitPrice');
  await editor.keys('Tab');
  await expect(formula).toHaveValue('qty * unitPrice');
  await expect(editor.preview).toContainText('8.4');
  await editor.named('textbox', 'Name of the new field').fill('cost');
  await editor.press('Add field');
  await expect(bar).toBeHidden();

  await editor.onField('Rename', 'qty');
  await editor.named('textbox', 'New name').fill('No. sold');
  await editor.keys('Enter');
  await expect(editor.fields).toContainText('= [No. sold] * unitPrice');
  expect((await editor.exported('JSON')).rows.map(({ cost }) => cost)).toEqual([8.4, 0.3, 0]);

  await editor.choose('Add a field', 'Calculate…');
  await editor.fields.getByText('cost', { exact: true }).click();
  await expect(formula).toHaveValue('SUM(rows.cost)');
  await expect(formula).toBeFocused();
  await editor.keys('Enter');
  expect((await editor.exported('JSON')).result).toBe(8.7);
});

test('rows are kept or dropped by a value in the preview', async ({ editor }) => {
  await editor.open({ 'orders.csv': `${ORDERS}buoy,,5.00\n` });
  await editor.addField('A1:C2', 'rows');
  await editor.named('tab', 'Table').click();
  await editor.named('button', '0', editor.preview).click({ button: 'right' });
  await editor.named('menuitem', 'Drop rows like this').click();
  await expect(editor.named('alertdialog', 'Drop rows like this')).toContainText('3 records instead of 4');
  await editor.press('Apply');
  const items = async () => (await editor.exported('JSON')).rows.map(({ item }) => item);
  expect(await items()).toEqual(['rope', 'hook', 'buoy']);

  await editor.named('button', '3', editor.preview).click();
  await editor.choose('Keep or drop rows…', 'Keep only rows like this');
  await editor.named('radio', 'Rows whose “qty” is at least 3').check();
  await editor.press('Apply');
  expect(await items()).toEqual(['rope', 'hook']);
});

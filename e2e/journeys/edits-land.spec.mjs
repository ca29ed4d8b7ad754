import { expect, test } from '../fixtures.mjs';
import { Inspector } from '../inspector.mjs';
import { examplePath } from '../product.mjs';
import { openTab, show } from './preview-helpers.mjs';

const CSV = { split: { by: 'delimited', separator: ',' } };
const table = (...fields) => ({ ...CSV, fields: [{ name: 'rows', each: 'row', header: true, fields }] });
const ORDERS = { 'orders.csv': 'code,day,sum\n20,01.02.2024,4\n10,,7\n' };
const ORDER_FIELDS = [
  { name: 'code' },
  { name: 'day', type: 'date', format: 'dd.MM.yyyy' },
  { name: 'sum', type: 'number' },
];

const columnsOf = async (editor) => (await editor.exported('Layout')).fields[0].fields;

async function openOrders(editor, files = ORDERS) {
  await editor.openWith(table(...ORDER_FIELDS), files);
  return new Inspector(editor);
}

test('dropping all suggestions takes their settings too, and can be undone', async ({ editor }) => {
  await editor.open({ 'log.txt': '# written by the logger\nFLOW: 12\nHEAT: 7\n' });
  await editor.press('Suggest fields');
  await editor.press('Drop all');
  await editor.press('Close log.txt');
  expect(await editor.exported('Layout')).toEqual({ gridpick: 1, complete: true, fields: [] });
  await editor.press('Undo');
  expect((await editor.exported('Layout')).fields).toHaveLength(2);
});

test('Ctrl+Z on the card closes the card, and leaves the field before', async ({ editor }) => {
  await editor.open(examplePath('north-ring.txt'));
  await editor.addField('C3', 'size');
  await editor.openCard('A7:E9');
  await editor.card.getByRole('radio').first().focus();
  await editor.keys('Control+z');
  await expect(editor.card).toBeHidden();
  await editor.openCard('A7:E9');
  await editor.keys('Control+z');
  await expect(editor.card).toBeHidden();
  expect(await editor.exported('JSON')).toEqual({ size: 8 });
});

test('a name that is typed in the card outlasts a click elsewhere and a reload', async ({ editor }) => {
  await editor.open(examplePath('north-ring.txt'));
  await editor.openCard('C2');
  await editor.page.keyboard.type('size');
  await editor.cell('A1').click();
  await editor.reload();
  await editor.addField('C3');
  expect(await editor.exported('JSON')).toEqual({ size: 8 });
});

test('what is typed in the tree or the inspector outlasts a reload', async ({ editor }) => {
  const inspector = await openOrders(editor);
  await editor.onField('Rename', 'code');
  await editor.page.keyboard.type('state');
  await editor.reload();
  await inspector.open('sum');
  await inspector.unfold('Checks');
  await inspector.control('textbox', 'At most').fill('99');
  await editor.reload();
  await expect(editor.named('button', 'Undo')).toBeEnabled();
  await expect.poll(() => columnsOf(editor)).toMatchObject([{ name: 'state' }, {}, { max: 99 }]);
});

test('swaps stay in the rows in which they are typed', async ({ editor }) => {
  const inspector = await openOrders(editor);
  await inspector.open('code');
  await inspector.unfold('Cleaning');
  await editor.press('Steps on the text: add a step');
  await inspector.pick('Steps on the text 1', 'swap whole texts');
  for (const [row, [from, to]] of [
    ['20', 'paid'],
    ['10', 'open'],
  ].entries()) {
    if (row > 0) await inspector.region.getByRole('button', { name: /add a swap/ }).click();
    await inspector.control('textbox', 'Swap').nth(row).fill(from);
    await inspector.control('textbox', 'For').nth(row).fill(to);
    await editor.keys('Enter');
  }
  await expect(editor.preview).toContainText('open');
  expect((await columnsOf(editor))[0].convert).toEqual([{ map: { 20: 'paid', 10: 'open' } }]);
});

test('a double click deletes one field, and makes one repair', async ({ editor }) => {
  await openOrders(editor, { 'orders.csv': 'code,day,sum\n20,01.02.2024,n/a\n10,02.02.2024,none\n30,03.02.2024,7\n' });
  const slowly = async (button) => {
    await button.hover();
    for (const clickCount of [1, 2]) {
      await editor.page.mouse.down({ clickCount });
      await editor.page.mouse.up({ clickCount });
      await expect(editor.named('button', 'Undo')).toBeEnabled();
      await expect(editor.named('button', 'Treat “none” as empty')).toBeEnabled();
      await expect(editor.named('button', 'Treat “n/a” as empty')).toBeHidden();
    }
  };
  await slowly(editor.named('button', 'Treat “n/a” as empty'));
  await editor.fields.getByText('code', { exact: true }).hover();
  await slowly(editor.named('button', 'Delete code'));
  expect(await columnsOf(editor)).toMatchObject([{ name: 'day' }, { name: 'sum', nulls: ['n/a'] }]);
});

test('a correction is about the row that is clicked, and says first what it changes in all the files', async ({
  editor,
}) => {
  const parts = (number) => `part,n\nbolt,4\nCarried over,${number}\nnut,7\n`;
  await editor.open({ 'a.csv': parts(4), 'b.csv': parts(5) });
  await editor.addField('A1:B2', 'parts');
  await editor.goTo('A2:B4');
  for (const answer of ['Cancel', 'Apply']) {
    await editor.cell('A3').click({ button: 'right' });
    await editor.named('menuitem', 'Not this').click();
    await expect(editor.page.getByRole('alertdialog')).toContainText('Changes 2 rows in 2 files: 2 no longer read.');
    await expect(editor.named('button', 'Apply')).toBeFocused();
    await expect(editor.preview).toContainText('3 records');
    await editor.named('button', answer).dblclick();
    await expect(editor.card).toBeHidden();
    if (answer === 'Cancel') await editor.goTo('A2:B4');
  }
  expect((await editor.exported('JSON')).parts.map(({ part }) => part)).toEqual(['bolt', 'nut']);
});

test('a repair says how many rows it changes in all the files', async ({ editor }) => {
  const month = (day) => `code,day,sum\n1,0${day}.02.2024,n/a\n2,0${day}.02.2024,3\n`;
  await openOrders(editor, { 'a.csv': month(1), 'b.csv': month(2) });
  await expect(editor.named('button', 'Treat “n/a” as empty').first()).toHaveAccessibleDescription(
    'Changes 2 rows in 2 files.',
  );
});

test('several ranges are copied together, and a double click takes a whole number', async ({ editor, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const copied = () => expect.poll(() => editor.page.evaluate(() => navigator.clipboard.readText()));
  await editor.open({ 'a.csv': 'a;b;c\n1;x;1,234.50-\n2;y;5\n' });
  await editor.goTo('A1:A2 + C1:C2');
  await editor.keys('Control+c');
  await copied().toBe('a\tc\n1\t1,234.50-');
  await editor.press('Text');
  await expect(editor.cell('A2')).toContainText(';');
  await editor.cell('A2').dblclick();
  await expect(editor.address).toHaveValue('2.5:2.13');
});

test('a cut inside a named field is told of, and can be changed back', async ({ editor }) => {
  const fields = [{ name: 'id' }, { name: 'sum', col: 1, type: 'number', scale: 2 }];
  const layout = {
    complete: true,
    split: { by: 'fixed', widths: [2] },
    fields: [{ name: 'rows', each: 'row', fields }],
  };
  await editor.openWith(layout, { 'a.txt': 'AA1250\nBB3400\n' });
  await editor.press('Text');
  await editor.goTo('1.5');
  await editor.keys('|');
  await expect(editor.alert).toContainText(/fields now read other text.*Changes 2 rows/);
  await editor.press('Change it back');
  expect(await editor.exported('Layout')).toEqual({ gridpick: 1, ...layout });
});

test('a default is read as its field’s type, and a change of type says what it drops', async ({ editor }) => {
  const inspector = await openOrders(editor);
  await inspector.open('day');
  await inspector.unfold('Empty values');
  await inspector.pick('If empty, give', 'a date');
  await inspector.type('If empty, give, a date', 'soon');
  await expect(inspector.reason).toContainText('“soon” is no date');
  await inspector.type('If empty, give, a date', '31.12.2024');
  await expect(editor.preview).toContainText('2024-12-31');
  await inspector.pick('Type', 'number');
  await expect(editor.page.getByRole('status')).toContainText(/Written as: dd.MM.yyyy.*If empty, give: 2024-12-31/);
  await editor.press('Change it back');
  expect((await columnsOf(editor))[1]).toEqual({ ...ORDER_FIELDS[1], default: '2024-12-31' });
});

test('a refused value is told of when the user goes on, and is still there when they come back', async ({ editor }) => {
  const inspector = await openOrders(editor);
  await editor.press('File settings');
  await inspector.control('textbox', 'Lines to skip at the top').fill('two');
  await inspector.open('sum');
  await expect(editor.alert).toContainText(/“two” was not taken.*Type a whole number/);
  await editor.press('File settings');
  await expect(inspector.control('textbox', 'Lines to skip at the top')).toHaveValue('two');
});

test('a renamed column keeps its sort, its filter and its axis', async ({ editor }) => {
  const fields = ['a', 'b', 'c'].map((name) => ({ name, type: 'number' }));
  await show(editor, 'Table', { 'n.csv': 'a,b,c\n1,5,9\n2,7,8\n3,6,7\n' }, table(...fields).fields, CSV);
  const rename = async (from, to) => {
    await editor.onField('Rename', from);
    await editor.page.keyboard.type(`${to}\n`);
  };
  await editor.press('Sort by c');
  await editor.press('Filter');
  await editor.named('textbox', 'Filter c').fill('< 9');
  await rename('c', 'heat');
  await rename('rows', 'log');
  await expect(editor.named('group', 'Rows of log')).toBeVisible();
  await expect(editor.named('textbox', 'Filter heat')).toHaveValue('< 9');
  await expect(editor.preview.locator('tbody td:nth-of-type(1)')).toHaveText(['3', '2']);
  await openTab(editor, 'Chart');
  await editor.choose('Y axis: b', 'heat');
  await rename('heat', 'warmth');
  await expect(editor.named('button', 'Y axis: warmth')).toBeVisible();
});

test('several fields are selected, and retyped, grouped or deleted in one step', async ({ editor }) => {
  const inspector = await openOrders(editor);
  await inspector.open('code');
  await inspector
    .row('sum')
    .getByText('sum', { exact: true })
    .click({ modifiers: ['Control'] });
  const bar = editor.named('group', 'Selected fields');
  await expect(bar).toContainText('2 fields selected');
  await editor.choose('Type of the selected fields', 'integer');
  expect((await columnsOf(editor)).map(({ type }) => type)).toEqual(['integer', 'date', 'integer']);
  await editor.named('button', 'Group', bar).click();
  await editor.named('textbox', 'New name').fill('numbers');
  await editor.keys('Enter');
  expect((await editor.exported('JSON')).rows[0]).toEqual({ numbers: { code: 20, sum: 4 }, day: '2024-02-01' });
  await editor.press('Undo');
  await editor.press('Undo');
  await inspector.open('code');
  await editor.keys('Shift+ArrowDown', 'Delete');
  expect(await columnsOf(editor)).toMatchObject([{ name: 'sum' }]);
  await editor.press('Undo');
  expect(await columnsOf(editor)).toHaveLength(3);
});

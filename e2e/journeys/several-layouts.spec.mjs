import { EditorPage } from '../editor-page.mjs';
import { expect, test } from '../fixtures.mjs';
import { openTab } from './preview-helpers.mjs';

const SALES = { 'sales.csv': 'item,region,sold\nbolt,North,4\nnut,South,7\n' };
const STAFF = { 'staff.csv': 'name,dept,age\nAnn,Ops,31\nBo,Legal,45\n' };

const namesIn = async (editor) => (await editor.exported('Layout')).fields.map(({ name }) => name);

async function show(editor, name, firstCell) {
  await editor.press(name);
  await expect(editor.cell('A1')).toHaveText(firstCell);
}

/** Leaves the second on screen. */
async function makeBoth(editor) {
  await editor.open({ ...SALES, ...STAFF });
  await editor.addField('A1:C3', 'sales');
  await show(editor, 'staff.csv', 'name');
  await editor.addField('A1:C3', 'staff');
}

test('on a later visit, a file of another kind starts a layout of its own', async ({ editor }) => {
  await editor.open(SALES);
  await editor.addField('A1:C3', 'sales');
  const before = await editor.exported('Layout');
  const later = await editor.nextVisit();
  await later.offer('Open files', STAFF);
  await expect(later.named('region', 'File of another kind')).toBeVisible();
  await later.press('Suggest fields');
  await expect(later.fields).toContainText('dept');
  await show(later, 'sales.csv', 'item');
  expect(await later.exported('Layout')).toEqual(before);
});

test('a sibling that fits in part stays with its layout, and one that was turned away can be given to it', async ({
  editor,
}) => {
  await editor.open(SALES);
  await editor.addField('A1:C3', 'sales');
  await editor.offer('Open files', { 'may.csv': 'item,area,sold\npin,East,1\n' });
  await editor.press('Take “area” as “region”');
  await expect(editor.preview).toContainText('East');
  await editor.offer('Open files', { 'mai.csv': 'Ware,Gebiet,sold\nStift,Ost,2\n' });
  await editor.press('Use “sales layout” anyway');
  await expect(editor.problems).toContainText('Take “Ware” as');
});

test('a saved layout is offered though the current one reads by position', async ({ editor }) => {
  await editor.open(SALES);
  await editor.addField('A1:C3', 'sales');
  await editor.press('Close sales.csv');
  const anyFile = { gridpick: 1, split: { by: 'delimited' }, fields: [{ name: 'first', rows: 'rest' }] };
  await editor.offer('Open layout', { 'any.json': JSON.stringify(anyFile) });
  await editor.open(SALES);
  await editor.press('Use it');
  expect(await namesIn(editor)).toEqual(['sales']);
});

test('a layout that is chosen comes with a file of its own, in the grid and in the list of all files', async ({
  editor,
}) => {
  await makeBoth(editor);
  await expect(editor.named('img', 'No problems')).toHaveCount(2);
  await editor.choose('Layouts', 'sales layout');
  await expect(editor.cell('A1')).toHaveText('item');
  expect(await namesIn(editor)).toEqual(['sales']);

  await editor.keys('Control+Shift+L');
  await editor.named('list', 'Layouts in use').getByText('staff layout').click();
  expect(await editor.exported('CSV')).toBe(STAFF['staff.csv']);

  await editor.offer('Open files', { 'tide.txt': 'HEIGHT: 4.5\n' });
  await expect(editor.cell('A1')).toContainText('HEIGHT');
  await editor.addField('B1', 'height');
  expect(await namesIn(editor)).toEqual(['height']);
});

test('one table takes the files of every layout, by their headers', async ({ editor }) => {
  await makeBoth(editor);
  await editor.onField('Rename', 'dept');
  await editor.page.keyboard.type('region\n');
  expect((await editor.exported('All files as one table')).split('\n').slice(0, 4)).toEqual([
    'file,item,region,sold,name,age',
    'sales.csv,bolt,North,4,,',
    'sales.csv,nut,South,7,,',
    'staff.csv,,Ops,,Ann,31',
  ]);
  await expect(editor.page.getByRole('status')).toContainText(/Only some layouts have.*: item, sold, name, age/);
  await editor.onField('Rename', 'age');
  await editor.page.keyboard.type('item\n');
  await editor.choose('Export', 'All files as one table');
  await expect(editor.alert).toContainText(/“item” is text in “sales layout” and \w+ in “staff layout”/);
});

test('the columns of a saved export are those of the whole table, whichever file is on screen', async ({ editor }) => {
  await makeBoth(editor);
  await editor.onField('Rename', 'dept');
  await editor.page.keyboard.type('region\n');
  await editor.choose('Export', 'More options…');
  await editor.named('checkbox', 'Write age').uncheck();
  await editor.named('textbox', 'Header of region').fill('Where');
  await editor.press('Save');
  await show(editor, 'sales.csv', 'item');
  expect(await editor.exported('All files as one table')).toBe(
    'file,name,Where\nsales.csv,,North\nsales.csv,,South\nstaff.csv,Ann,Ops\nstaff.csv,Bo,Legal\n',
  );
  await editor.choose('Export', 'More options…');
  await editor.named('combobox', 'Files').selectOption('merged');
  await expect(editor.named('region', 'First lines')).toContainText('file,item,region,sold,name,age');
  await editor.named('textbox', 'Header of item').press('Escape');
  await expect(editor.named('dialog', 'Export options')).toBeHidden();
});

test('each layout’s text has an undo of its own, and faulty text outlasts a switch and a reload', async ({
  editor,
}) => {
  await makeBoth(editor);
  await openTab(editor, 'Layout');
  const text = editor.named('textbox', 'Layout as JSON');
  await text.press('Control+End');
  await editor.page.keyboard.type('oops');
  await expect(editor.preview).toContainText('1 fault');
  await show(editor, 'sales.csv', 'item');
  await text.press('Control+z');
  await text.press('Control+z');
  await expect(text).toContainText('"sales"');
  expect(await namesIn(editor)).toEqual(['sales']);
  await editor.reload();
  await show(editor, 'staff.csv', 'name');
  await expect(text).toContainText('}oops');
  await expect(editor.preview).toContainText('1 fault');
});

test('the when that tells layouts apart has several words, and undo leaves it', async ({ editor }) => {
  await editor.open({ 'orders.csv': 'order,part,qty\n1,bolt,4\n2,nut,7\n', ...STAFF });
  await editor.addField('A1:C3', 'orders');
  await editor.onField('Delete', 'qty');
  await show(editor, 'staff.csv', 'name');
  await editor.addField('A1:C3', 'staff');
  await editor.keys('Control+Shift+L');
  await editor.press('Work that out');
  await expect(editor.page.getByRole('status')).toContainText(
    '“orders layout” is now only for files with “order” and “part”',
  );
  await show(editor, 'orders.csv', 'order');
  await editor.press('Undo');
  await expect(editor.fields).toContainText('qty');
  expect(await editor.readWithLayout('part,order,qty\npin,3,1\n')).toEqual({
    orders: [{ order: 3, part: 'pin', qty: 1 }],
  });
  expect(await editor.exported('Layout')).toHaveProperty('when');
  await editor.offer('Open files', { 'sensor.csv': 'probe,state\n7,out of order\n' });
  await expect(editor.named('region', 'File of another kind')).toBeVisible();
});

test('a reload keeps a name that is being typed, and the history of the layout that is not on screen', async ({
  editor,
}) => {
  await makeBoth(editor);
  await editor.named('textbox', 'Layout name').fill('People');
  await editor.reload();
  expect((await editor.exported('Layout')).name).toBe('People');
  await show(editor, 'sales.csv', 'item');
  await editor.press('Undo');
  await expect(editor.fields).toContainText('Click a cell');
});

test('a layout that is edited or deleted in one tab is so in the other', async ({ editor, context, address }) => {
  await editor.open(SALES);
  await editor.addField('A1:C3', 'sales');
  await editor.saved();
  const other = await EditorPage.open(context, address);
  await other.press('sales layout');
  await other.open(SALES);
  await other.onField('Delete', 'region');
  await expect(editor.page.getByRole('status')).toContainText('“sales layout” was changed in another tab');
  await expect(editor.fields).not.toContainText('region');

  await other.choose('Layouts', 'Saved layouts…');
  await other.press('Delete sales layout');
  await expect(editor.alert).toContainText('“sales layout” was deleted in another tab');
  await expect(editor.fields).toContainText('Click a cell');
  await editor.press('Bring back');
  await expect(other.named('button', 'Open sales layout')).toBeVisible();
  await expect(editor.preview).toContainText('bolt');
});

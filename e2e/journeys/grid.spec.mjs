import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '../fixtures.mjs';
import { Inspector } from '../inspector.mjs';

const lines = (count, line) => Array.from({ length: count }, (_, row) => `${line(row)}\n`).join('');
const widthOf = async (cell) => (await cell.boundingBox()).width;
const clipboardOf = ({ page }) => page.evaluate(() => navigator.clipboard.readText());

test('the menu copies, finds and leads to the field, by mouse and keyboard', async ({ editor, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.open({ 'parts.csv': 'part,n\nbolt,4\nnut,7\nbolt,9\n' });
  await editor.addField('A1:B2', 'parts');
  await editor.cell('A3').click({ button: 'right' });
  await editor.named('menuitem', 'Copy').click();
  await expect.poll(() => clipboardOf(editor)).toBe('nut');
  await editor.goTo('A2');
  await editor.keys('Shift+F10');
  await editor.named('menuitem', 'Find this text').click();
  await expect(editor.page.getByRole('search')).toContainText('1 of 2');
  await expect(editor.named('textbox', 'Find in the file')).toBeFocused();
  await editor.keys('Escape', 'ArrowRight', 'ContextMenu');
  await editor.named('menuitem', 'Edit n').click();
  await expect(new Inspector(editor).title).toHaveText('n');
});

test('a field is found among many by typing', async ({ editor }) => {
  const names = [...'abcdefghijkl'].map((letter) => `load_${letter}`);
  const table = (header) => `${header.join()}\n${lines(3, (row) => names.map((_, col) => row + col).join())}`;
  await editor.open({ 'a.csv': table(names) });
  await editor.addField('A1:L2', 'loads');
  await editor.open({ 'b.csv': table(names.with(2, 'weight')) });
  await editor.page.getByText('b.csv').first().click();
  await expect(editor.cell('C1')).toHaveText('weight');
  await editor.cell('C2').click({ button: 'right' });
  await editor.named('menuitem', 'It is here in this file').click();
  await expect(editor.named('textbox', 'Find a field')).toBeFocused();
  await editor.page.keyboard.type('_c');
  await expect(editor.page.getByRole('menuitem', { name: /^loads/ })).toHaveText([/loads.load_c/]);
  await expect(editor.named('textbox', 'Find a field')).toHaveAttribute('aria-activedescendant');
  await editor.keys('Enter');
  await expect(editor.named('button', 'Apply')).toBeFocused();
  await editor.keys('Enter');
  await expect(editor.page.getByText('“load_c” is corrected')).toBeVisible();
});

test('columns are resized by dragging, fitting and keys, and stay so', async ({ editor }) => {
  await editor.open({ 'a.csv': `id,note,n\n1,${'long '.repeat(14)}end,2\n3,short,4\n`, 'b.csv': 'x,y\n1,2\n' });
  const edgeOf = async (letter) => {
    const { x, y, width } = await editor.named('columnheader', letter).boundingBox();
    return [x + width, y + 12];
  };
  const before = await widthOf(editor.cell('A1'));
  const [x, y] = await edgeOf('A');
  await editor.page.mouse.move(x, y);
  await editor.page.mouse.down();
  await editor.page.mouse.move(x + 50, y);
  await editor.page.mouse.up();
  await expect.poll(() => widthOf(editor.cell('A1'))).toBe(before + 50);
  await expect(editor.address).toHaveValue('');

  const isClipped = () => editor.cell('B2').evaluate((cell) => cell.scrollWidth > cell.clientWidth);
  expect(await isClipped()).toBe(true);
  await editor.page.mouse.dblclick(...(await edgeOf('B')));
  await expect.poll(isClipped).toBe(false);

  await editor.goTo('A1');
  await editor.keys('Alt+Shift+ArrowLeft');
  await editor.page.getByText('b.csv').click();
  await expect(editor.cell('A1')).toHaveText('x');
  await editor.page.getByText('a.csv').click();
  await expect(editor.cell('A1')).toHaveText('id');
  expect(await widthOf(editor.cell('A1'))).toBe(before + 34);
});

test('the header of the table in view stays on top', { tag: '@core' }, async ({ editor }) => {
  const table = (header) => `${header}\n${lines(100, (row) => `${row},${row * 2}.5`)}`;
  await editor.open({ 'two.csv': `${table('site,depth')}\n${table('well,flow')}` });
  const heads = editor.grid.getByRole('columnheader');
  await editor.goTo('A60');
  await expect(heads.nth(2)).toContainText('depth');
  await editor.addField('A103:B105', 'wells');
  await editor.goTo('A180');
  await expect(heads.nth(2)).toContainText('flow');
  await editor.press('Text');
  await expect(editor.grid.getByText('well,flow')).toBeVisible();
  await editor.press('Grid');
  await editor.goTo('A1');
  await expect(heads.nth(2)).toHaveText('B');
});

test('a long cell is read in full', async ({ editor }) => {
  await editor.open({ 'notes.csv': `id,note\n1,"first line\n${'word '.repeat(12_000)}the end"\n2,short\n` });
  await editor.goTo('B2');
  await editor.keys('Space');
  const whole = editor.named('dialog', 'Cell B2');
  await expect(whole).toContainText('60,018 characters');
  await whole.getByRole('button', { name: 'Show more' }).click();
  await expect(whole).toContainText('the end');
  await expect(editor.named('document', 'Text')).toBeFocused();
  await editor.keys('Escape');
  await expect(editor.grid).toBeFocused();
  await editor.cell('B1').click({ button: 'right' });
  await editor.named('menuitem', 'Show the whole cell').click();
  await expect(editor.named('dialog', 'Cell B1')).toContainText('note');
});

test('right-to-left text keeps to its place, and unseen characters are named', async ({ editor }) => {
  await editor.open({ 'names.csv': 'a,b,c\nשלום,سلام,1\nx\u202Eyz,\x1b,2\n' });
  await expect(editor.cell('A3')).toHaveText('xRLOyz');
  await expect(editor.cell('B3')).toHaveText('ESC');
  await editor.press('Text');
  const leftOf = async (text) => (await editor.cell('A2').getByText(text, { exact: true }).boundingBox()).x;
  await expect(editor.cell('A2')).toHaveText('שלום,سلام,1');
  expect(await leftOf('שלום')).toBeLessThan(await leftOf('سلام'));
  expect(await widthOf(editor.cell('A2'))).toBeCloseTo((await widthOf(editor.cell('A1'))) * (11 / 5), 0);
});

test('the lines that no field reads are counted, and stepped through run by run', async ({ editor }) => {
  await editor.open({ 'run.txt': 'made by hand\n\nchecked twice\nDepth: 4\nend of run\n' });
  const status = editor.page.getByRole('contentinfo');
  await expect(status).not.toContainText('rows read');
  await editor.addField('B4', 'depth');
  await expect(status).toContainText('1 of 4 rows read');
  await expect(editor.grid.getByTitle('No field reads this line')).toHaveText(['1', '3', '5']);
  await editor.press('Next unread rows');
  await expect(editor.address).toHaveValue('A5:C5');
  await editor.keys('Alt+ArrowDown');
  await expect(editor.address).toHaveValue('A1:C3');
  await editor.press('Previous unread rows');
  await expect(editor.address).toHaveValue('A5:C5');
});

test('looking for unread lines adds no problem of its own', async ({ editor }) => {
  await editor.open({ 'a.csv': `Depth,4\n${lines(20, (row) => `${row},x`)}5,"a"b\n` });
  await editor.addField('B1', 'depth');
  await expect(editor.page.getByRole('contentinfo')).toContainText(/1 of 22 rows read(?! so far)/);
  await expect(editor.problems).not.toContainText('quote');
});

test('another split under fields is told of, and can be taken back', async ({ editor }) => {
  await editor.open({ 'parts.csv': 'part,n\nhex bolt,4\nnut,7\n' });
  await editor.addField('A1:B2', 'parts');
  await editor.choose('Split by: Commas', 'Spaces');
  await expect(editor.page.getByText('The fields now read other text')).toBeVisible();
  await editor.press('Change it back');
  await expect(editor.cell('A2')).toHaveText('hex bolt');
});

test('the split’s menu leads to the settings of the file', async ({ editor }) => {
  await editor.open({ 'parts.csv': 'part,n\nbolt,4\nnut,7\n' });
  await editor.choose('Split by: Commas', 'More settings…');
  await expect(new Inspector(editor).title).toContainText(/settings/i);
});

test('while a field is being moved, the button by the selection moves it', async ({ editor }) => {
  await editor.open({ 'run.txt': 'Depth: 4\nWidth: 7\n' });
  await editor.addField('B1', 'size');
  await editor.fields.getByText('size', { exact: true }).hover();
  await editor.fields.getByRole('row', { name: 'size' }).locator('[aria-haspopup]').last().click();
  await editor.named('menuitem', 'Move to other cells').click();
  await editor.cell('B2').click();
  await editor.press('Move here Enter');
  await expect(editor.named('dialog', 'Move size')).toBeVisible();
});

test('the rows of a group with no fields yet are tinted', async ({ editor }) => {
  await editor.open({ 'routes.txt': 'title\nRoute 1\nMill 4\nRoute 2\nGate 9\n' });
  const layout = { gridpick: 1, fields: [{ name: 'routes', each: { startsAt: 'Route' }, fields: [] }] };
  await editor.offer('Open layout', { 'layout.json': JSON.stringify(layout) });
  await expect(editor.grid.locator('.grouped').getByRole('rowheader')).toHaveText(['2', '3', '4', '5']);
});

for (const colorScheme of ['light', 'dark']) {
  test(`the sample's tools give no axe finding in ${colorScheme}`, async ({ editor, page }) => {
    await page.emulateMedia({ colorScheme });
    const findings = async (...parts) =>
      (await parts.reduce((axe, part) => axe.include(part), new AxeBuilder({ page })).analyze()).violations;
    await editor.open({ 'a.txt': `${lines(9, (row) => `bolt  ${row}0`)}washers9\nend\x1b\n` });
    const fields = [{ name: 'parts', rows: 10, cols: 2 }];
    await editor.offer('Open layout', {
      'l.json': JSON.stringify({ gridpick: 1, split: { by: 'fixed', widths: [6] }, fields }),
    });
    await editor.named('button', 'Show line 10').waitFor();
    await editor.keys('Control+f');
    await page.keyboard.type('bolt');
    await editor.named('slider', 'Last row of parts').waitFor();
    expect(await findings('.sample', 'footer')).toEqual([]);
    await editor.press('Show line 10');
    await editor.named('slider', 'Cut 1').waitFor();
    expect(await findings('.sample')).toEqual([]);
    for (const [key, role] of [
      ['Space', 'document'],
      ['ContextMenu', 'menu'],
    ]) {
      await editor.keys(key);
      await page.getByRole(role).last().waitFor();
      expect(await findings('.popover')).toEqual([]);
      await editor.keys('Escape');
      await expect(editor.grid).toBeFocused();
    }
  });
}

test('ruler lines do not widen the first column, and a swipe past the edge stays in the page', async ({ editor }) => {
  const ruler = '*'.repeat(70);
  await editor.open({ 'a.txt': `${ruler}\nLOADS\n1 2 3\n4 5 6\n7 8 9\n${ruler}\n` });
  await expect(editor.cell('B3')).toHaveText('2');
  expect((await editor.cell('A3').boundingBox()).width).toBeLessThan(100);
  await expect(editor.grid).toHaveCSS('overscroll-behavior-x', 'none');
});

test('a row that the split’s pattern does not match shows its text', async ({ editor }) => {
  await editor.openWith(
    { split: { by: 'pattern', pattern: '(\\w+)=(\\d+)' }, fields: [] },
    { 'a.txt': 'bolt=4\nno stock today\n' },
  );
  await expect(editor.cell('B1')).toHaveText('4');
  await expect(editor.cell('A2')).toHaveText('no stock today');
});

test('the wheel over a cell scrolls the grid sideways', async ({ editor }) => {
  await editor.open({ 'a.csv': `${Array.from({ length: 40 }, (_, index) => index)}\n`.repeat(3) });
  await editor.cell('B2').hover();
  await editor.page.mouse.wheel(400, 0);
  await expect(editor.cell('A2')).toBeHidden();
});

import { expect, test } from '../fixtures.mjs';

const TOWNS = 'town,note\nÅrhus,near the sea\nМосква,far from the SEA\n東京,"sea, sea"\n';

test('Find steps through the matches, and Escape returns to the grid', { tag: '@core' }, async ({ editor }) => {
  await editor.open({ 'towns.csv': TOWNS });
  const bar = editor.page.getByRole('search');
  await editor.keys('Control+f');
  await editor.page.keyboard.type('Sea');
  await expect(bar).toContainText('1 of 4');
  await expect(editor.grid.locator('mark')).toHaveText(['sea', 'SEA', 'sea', 'sea']);
  await editor.keys('Enter', 'Enter', 'Enter');
  await expect(bar).toContainText('4 of 4');
  await expect(editor.address).toHaveValue('B4');
  await editor.keys('Enter', 'Shift+Enter', 'Shift+Enter', 'Shift+Enter');
  await expect(editor.address).toHaveValue('B3');
  await editor.keys('Escape');
  await expect(editor.grid).toBeFocused();
  await expect(editor.grid.locator('mark')).toHaveCount(0);
});

test('Find selects characters in the text view, in any script', async ({ editor }) => {
  await editor.open({ 'towns.csv': TOWNS });
  await editor.press('Text');
  await editor.press('Find');
  await editor.page.keyboard.type('СКВ');
  await expect(editor.address).toHaveValue('3.3:3.5');
  await editor.page.keyboard.type('x');
  await expect(editor.page.getByRole('search')).toContainText('No matches');
});

test('Find reaches the end of a long file, and counts again in another', async ({ editor }) => {
  const rows = Array.from({ length: 60_000 }, (_, row) => `${row},${row % 25_000 === 9000 ? 'needle' : 'hay'}`);
  await editor.open({ 'a.csv': rows.join('\n'), 'b.csv': '1,needle\n2,hay\n' });
  await editor.keys('Control+f');
  await editor.page.keyboard.type('needle');
  await expect(editor.address).toHaveValue('B9001');
  await editor.keys('Shift+Enter');
  await expect(editor.page.getByRole('search')).toContainText('3 of 3');
  await expect(editor.cell('B59001')).toHaveText('needle');
  await editor.page.getByText('b.csv').click();
  await expect(editor.page.getByRole('search')).toContainText('1 match');
});

test('Ctrl+F works from the other panes, but not in the layout’s text or a dialog', async ({ editor }) => {
  await editor.open({ 'towns.csv': TOWNS });
  const box = editor.named('textbox', 'Find in the file');
  await editor.named('tab', 'Layout').click();
  await editor.keys('Control+f');
  await expect(box).toBeFocused();
  await editor.keys('Escape');
  await editor.preview.getByRole('textbox').press('Control+f');
  await expect(box).toBeHidden();
  await editor.press('Keyboard shortcuts');
  await editor.named('button', 'Close').press('Control+f');
  await editor.press('Close');
  await expect(editor.grid).toBeVisible();
  await expect(box).toBeHidden();
});

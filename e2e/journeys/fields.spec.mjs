import { expect, test } from '../fixtures.mjs';

test.beforeEach(async ({ editor }) => {
  await editor.page.getByRole('button', { name: 'Network instance' }).click();
  await expect(editor.preview).toContainText('"north-ring"');
});

test('a rename carries the fields that refer to it', { tag: '@core' }, async ({ editor }) => {
  await editor.onField('Rename', 'nodes');
  await editor.page.keyboard.type('size of ring');
  await editor.keys('Enter');
  await expect(editor.fields).toContainText('size of ring rows of size of ring values');
  expect(await editor.exported('JSON')).toMatchObject({ 'size of ring': 8, distances: { length: 8 } });
});

test('a new type shows in the preview', async ({ editor }) => {
  await editor.choose('Type of capacity: integer', 'text');
  await expect(editor.preview).toContainText('"120"');
});

test('a field that another needs is not deleted', async ({ editor }) => {
  await editor.onField('Delete', 'nodes');
  await expect(editor.alert).toContainText(/“nodes” cannot be deleted: “\w+” needs it/);
});

test('a delete is undone and redone', async ({ editor }) => {
  await editor.onField('Delete', 'capacity');
  await expect(editor.preview).not.toContainText('capacity');
  await editor.press('Undo');
  await expect(editor.preview).toContainText('capacity');
  await editor.keys('Control+Shift+z');
  await expect(editor.preview).not.toContainText('capacity');
  await expect(editor.named('button', 'Redo')).toBeDisabled();
});

for (const tab of ['Tree', 'Table', 'JSON']) {
  test(`the grid and the ${tab} preview point at each other`, async ({ editor }) => {
    await editor.named('tab', tab).click();
    await editor.cell('B14').click();
    await expect(editor.preview.locator('[aria-current=true]')).toContainText('70');
    await editor.preview.getByRole('button', { name: '2031-04-18' }).click();
    await expect(editor.address).toHaveValue('E14');
  });
}

test('the theme can be switched', async ({ editor }) => {
  const background = () => editor.page.locator('html').evaluate((root) => getComputedStyle(root).backgroundColor);
  expect(await background()).toBe('rgb(255, 255, 255)');
  await editor.press('Dark theme');
  await expect.poll(background).toBe('rgb(22, 24, 29)');
});

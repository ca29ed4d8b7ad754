import { expect, test } from '../fixtures.mjs';
import { examplePath } from '../product.mjs';

test('a CSV under a title becomes typed data in one click', { tag: '@core' }, async ({ editor }) => {
  await editor.open(examplePath('statement.csv'));
  await editor.press('Suggest fields');
  await expect(editor.fields).toContainText('4 fields suggested');
  const { holder, created, rows } = await editor.exported('JSON');
  expect({ holder, created }).toEqual({ holder: 'Tidewater Workshop', created: '2031-04-01' });
  expect(rows[1]).toMatchObject({ booked: '2031-03-06', party: 'Harbour Rope & Twine', amount: -1280.5 });
});

test('suggestions are kept, renamed or dropped, and each of those is one step to undo', async ({ editor }) => {
  await editor.open(examplePath('north-ring.txt'));
  await editor.press('Suggest fields');
  await editor.onField('Delete', 'capacity');
  await editor.onField('Keep', 'name');
  await editor.onField('Rename', 'nodes');
  await editor.page.keyboard.type('size\n');
  await expect(editor.fields).toContainText('3 fields suggested');
  await editor.press('Keep all');
  expect(Object.keys(await editor.exported('JSON'))).toEqual(['name', 'size', 'sites', 'distances']);
  await editor.press('Undo');
  expect(Object.keys(await editor.exported('JSON'))).toEqual(['name', 'nodes', 'sites', 'distances']);
  await editor.press('Undo');
  await expect(editor.fields).toContainText('capacity');
  await editor.press('Undo');
  await expect(editor.fields).toContainText('Click a cell');
  await expect(editor.named('button', 'Undo')).toBeDisabled();
});

test('suggestions leave the fields that are there, and can all be dropped', async ({ editor }) => {
  await editor.open(examplePath('north-ring.txt'));
  await editor.addField('C3', 'size');
  await editor.press('Suggest fields');
  await expect(editor.fields).toContainText('size rows of size values');
  await editor.press('Drop all');
  expect(await editor.exported('JSON')).toEqual({ size: 8 });
});

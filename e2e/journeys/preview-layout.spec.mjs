import { expect, test } from '../fixtures.mjs';
import { expectAccessible, openTab, show } from './preview-helpers.mjs';

const FILE = { 'pump.txt': 'FLOW 12\n' };
const FIELDS = [{ name: 'flow', label: 'FLOW' }];

const text = (editor) => editor.named('textbox', 'Layout as JSON');

/** Types at the start of the field's `label`. */
async function type(editor, keys) {
  await text(editor).getByText('"FLOW"', { exact: true }).click();
  await editor.keys('End');
  const line = await text(editor).locator('.cm-line', { hasText: '"label"' }).textContent();
  for (let left = line.length - line.indexOf('"label"'); left > 0; left--) await editor.keys('ArrowLeft');
  await editor.page.keyboard.type(keys);
}

async function complete(editor, option) {
  await editor.page.getByRole('option', { name: option }).click();
}

test('keys and values are completed, and a burst of typing is one step to undo', async ({ editor }) => {
  await show(editor, 'Layout', FILE, FIELDS);
  await type(editor, '"ty');
  await expect(editor.page.getByRole('option', { name: '"type"' })).toContainText('What the text is read as');
  await expectAccessible(editor);
  await complete(editor, '"type"');
  await complete(editor, '"decimal"');
  await editor.page.keyboard.type(', ');
  await expect(editor.fields).toContainText('decimal');
  await editor.page.keyboard.type('"scale": 1, ');
  await openTab(editor, 'Tree');
  await expect(editor.preview).toContainText('"1.2"');
  await openTab(editor, 'Layout');
  await editor.press('Undo');
  await expect(text(editor)).not.toContainText('decimal');
  await expect(text(editor)).toContainText('"FLOW"');
});

test('faults are marked and listed, and faulty text waits while the last good layout holds', async ({ editor }) => {
  await show(editor, 'Layout', FILE, FIELDS);
  await type(editor, '"colour": 1 ');
  await expect(editor.preview).toContainText('This is not valid JSON');
  await editor.page.keyboard.type(',');
  await expect(editor.preview).toContainText('1 fault. The last good layout stays in force.');
  await expect(text(editor).locator('.cm-lintRange-error')).toContainText(['"colour"']);
  await expectAccessible(editor);
  await openTab(editor, 'Tree');
  await expect(editor.preview).toContainText('"12"');
  await openTab(editor, 'Layout');
  await expect(text(editor)).toContainText('"colour"');

  await text(editor).press('Tab');
  await expect(editor.named('button', 'Revert')).toBeFocused();
  await editor.keys('Tab');
  await expect(editor.preview.getByRole('button', { name: /Line \d+ Unknown key/ })).toBeFocused();
  await editor.keys('Enter');
  await expect(text(editor)).toBeFocused();
  await editor.press('Revert');
  await expect(text(editor)).not.toContainText('"colour"');
});

test('an edit made elsewhere shows, and the faulty text that it replaces can be had back', async ({ editor }) => {
  await show(editor, 'Layout', FILE, FIELDS);
  await type(editor, '???');
  await expect(editor.preview).toContainText('1 fault');
  await editor.addField('A1', 'tag');
  await expect(text(editor)).toContainText('"tag"');
  await expect(editor.preview).toContainText('replaced your faulty text');
  await text(editor).press('Control+z');
  await expect(text(editor)).toContainText('???');
  await expect(editor.fields).toContainText('tag');
});

test('a layout is pasted in where there is none, and mended where it is not for the file', async ({ editor }) => {
  await editor.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  const paste = async (layout) => {
    await editor.page.evaluate((json) => navigator.clipboard.writeText(json), JSON.stringify(layout));
    await text(editor).click();
    await editor.keys('Control+a', 'Control+v');
  };
  await editor.open({ 'pump.txt': 'FLOW\n' });
  await openTab(editor, 'Layout');
  await paste({ gridpick: 1, when: 'VALVE', fields: [{ name: 'word' }] });
  await expect(editor.problems).toContainText('not for this file');
  await paste({ gridpick: 1, fields: [{ name: 'word' }] });
  await openTab(editor, 'Tree');
  await expect(editor.preview).toContainText('"FLOW"');
  await expect(editor.page.getByText('pasted.txt')).toHaveCount(0);
});

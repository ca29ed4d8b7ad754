import AxeBuilder from '@axe-core/playwright';
import { expect } from '../fixtures.mjs';

/** Opens files under a layout of these fields, and a tab of the preview. */
export async function show(editor, tab, files, fields, settings = {}) {
  await editor.open(files);
  await editor.offer('Open layout', { 'layout.json': JSON.stringify({ gridpick: 1, ...settings, fields }) });
  await expect(editor.fields).toContainText(fields[0].name);
  await openTab(editor, tab);
}

export const openTab = (editor, name) => editor.named('tab', name, editor.preview).click();

export const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

export async function expectAccessible({ page }) {
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await new AxeBuilder({ page }).include('.preview').analyze();
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
  }
}

import { expect, test } from '../fixtures.mjs';
import { expectAccessible, lines, openTab, show } from './preview-helpers.mjs';

const FIELDS = [{ name: 'readings', rows: 'rest' }];
const FILE = { 'long.txt': lines(25_000, (index) => `r${index}`) };

test('any item of a long list is a few ranges away, and a pointed one is revealed', async ({ editor }) => {
  await show(editor, 'Tree', FILE, FIELDS);
  await expect(editor.preview).toContainText('"r4"');
  for (const range of ['20,000 … 24,999', '23,000 … 23,999', '23,400 … 23,499']) await editor.press(`[${range}]`);
  await editor.preview.getByText('"r23456"').click();
  await expect(editor.address).toHaveValue('A23457');
  await editor.goTo('A12001');
  await expect(editor.preview.locator('[aria-current=true]')).toContainText('r12000');
  await expect(editor.preview.locator('[aria-current=true]')).toBeInViewport();
  await expectAccessible(editor);
});

test('the tree is one tab stop, walked with the arrows', async ({ editor }) => {
  await show(editor, 'Tree', FILE, FIELDS);
  await expect(editor.preview).toContainText('25,000 values');
  await editor.keys('Tab', 'End', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowRight');
  await expect(editor.preview).toContainText('"r20001"');
  await editor.keys('ArrowDown', 'ArrowDown', 'Enter');
  await expect(editor.address).toHaveValue('A20002');
  await editor.keys('ArrowLeft', 'ArrowLeft');
  await expect(editor.preview).not.toContainText('"r20001"');
  await editor.keys('Shift+Tab');
  await expect(editor.named('tab', 'Tree')).toBeFocused();
});

test('the tabs fit the narrowest pane, say what to do, and stay for another file', async ({ editor }) => {
  await editor.page.setViewportSize({ width: 1024, height: 700 });
  await editor.open({ 'a.txt': 'Dear all\n' });
  await expect(editor.preview.getByRole('tab')).toHaveText(['Tree', 'Table', 'Chart', 'JSON', 'Layout', 'Code']);
  await expect(editor.named('tab', 'Code')).toBeInViewport({ ratio: 1 });
  await expect(editor.preview).toContainText('Select some cells');
  await openTab(editor, 'Code');
  await expect(editor.preview).toContainText('Name a field first');
  await editor.offer('Open files', { 'b.txt': 'Hello\n' });
  await expect(editor.cell('A1')).toHaveText('Hello');
  await expect(editor.named('tab', 'Code')).toHaveAttribute('aria-selected', 'true');
});

// Goes through every view of the editor, and yields the name of each once it is on screen.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { examplePath } from './product.mjs';

export async function* tour(editor) {
  const { page } = editor;
  const shown = (text, scope = page) => scope.getByText(text).first().waitFor();
  await shown('Or start from an example');
  yield 'welcome';

  await editor.open(['north-ring.txt', 'old-town.txt'].map(examplePath));
  yield 'no-fields';
  for (const range of ['C2', 'C3']) await editor.addField(range);
  await editor.openCard('A7:E9');
  await shown('fits');
  yield 'card';
  await editor.accept();
  await editor.addField('A18:H20');
  await editor.press('old-town.txt');
  await editor.named('button', 'Treat “n/a” as empty').waitFor();
  yield 'problems';

  await editor.fields.getByText('sites', { exact: true }).click();
  await editor.named('region', 'Inspector').waitFor();
  await editor.named('tab', 'Table').click();
  await shown('opened', editor.preview);
  yield 'inspector-table';
  await editor.press('File settings');
  await editor.named('tab', 'Chart').click();
  await editor.preview.locator('canvas').waitFor();
  yield 'settings-chart';
  await editor.press('File settings');
  await editor.keys('Control+F');
  await page.keyboard.type('2031');
  await editor.named('tab', 'Layout').click();
  await shown('"gridpick"', editor.preview);
  yield 'find-layout';
  await editor.named('textbox', 'Find in the file').press('Escape');
  await editor.named('tab', 'Code').click();
  await shown('gridpick parse', editor.preview);
  yield 'code';
  await editor.named('tab', 'JSON').click();
  await editor.cell('B9').click({ button: 'right' });
  await editor.named('menuitem', 'Copy').waitFor();
  yield 'menu-json';
  await editor.keys('Escape');
  await editor.cell('A2').click({ button: 'right' });
  await editor.named('menuitem', 'Ignore rows like this').click();
  await editor.named('button', 'Apply').waitFor();
  yield 'correction';
  await editor.press('Cancel');
  await editor.named('tab', 'Tree').click();

  await editor.choose('Export', 'More options…');
  await shown('old-town,6', editor.named('region', 'First lines'));
  yield 'export';
  await editor.press('Close');

  await editor.offer('Open files', examplePath('statement.csv'));
  await shown('of another kind');
  yield 'other-kind';
  await editor.keys('Control+Shift+L');
  await shown(/3 files, .* records/);
  yield 'all-files';
  await editor.choose('Layouts', 'Saved layouts…');
  await editor.named('dialog', 'Saved layouts').waitFor();
  yield 'library';
  await editor.press('Close');
  await editor.press('Keyboard shortcuts');
  await editor.named('dialog', 'Keyboard shortcuts').waitFor();
  yield 'shortcuts';
  await editor.press('Close');

  await editor.named('list', 'Layouts in use').getByText('north-ring layout').click();
  await editor.press('Close all');
  await editor.choose('Layouts', 'New layout');
  await shown('Your saved layouts');
  yield 'welcome-back';
  await editor.open(examplePath('north-ring.txt'));
  await shown('fits this file');
  yield 'offer';
  await editor.press('Close north-ring.txt');
  const items = readFileSync(examplePath('stock-report.txt'), 'utf8').match(/^ {2}\d.*\n/gm);
  await editor.open({ 'items.txt': items.join('') });
  await editor.press('Text');
  await page.getByRole('button', { name: /Start cutting|Guess cuts/ }).click();
  await editor.named('slider', 'Cut 1').waitFor();
  yield 'ruler';
  await editor.press('Grid');

  const example = async (title) => {
    await editor.keys('Control+Shift+L');
    await editor.press('Close all');
    await page.getByRole('button', { name: title }).click();
  };
  await example('Plates and their samples');
  await shown('"blank"', editor.preview);
  await editor.cell('C7').click({ button: 'right' });
  await editor.named('menuitem', 'Look up in…').click();
  await shown('are found');
  yield 'look-up';
  await editor.press('Cancel');
  await editor.press('Close samples.csv');
  await shown('looks values up in a second file');
  yield 'second-file';

  await example('One ledger from two banks');
  await shown('Proved', editor.checks);
  await editor.offerFor('B6', 'Reshape', 'Split this cell');
  yield 'action';
  await editor.press('Cancel');
  await editor.choose('Add a field', 'Calculate…');
  await editor.named('combobox', 'Formula').fill('amount * 2');
  yield 'formula';
  await editor.press('Cancel');
  await editor.press('savings.pdf');
  await editor.press('Page');
  await page.locator('.printed').first().waitFor();
  yield 'page';
  await editor.choose('Layouts', 'Combine layouts…');
  await shown('25 rows');
  yield 'combine';
  await editor.press('Cancel');
  await editor.offer('Open files', join(import.meta.dirname, 'frozen/documents/berths.xlsx'));
  await page.locator('.sheet-tabs').waitFor();
  yield 'workbook';
}

import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { expect, test } from '../fixtures.mjs';
import { examplePath } from '../product.mjs';

// In EUC-KR, with a syllable that Node's own decoder lacks.
const KOREAN = 'c0ccb8a72cb5b5bdc30ac4bfc7c799f62cbcadbfef0abbe7b0fa2cbacebbea0a';

test('the split that was found is shown, with its runners-up', { tag: '@core' }, async ({ editor }) => {
  await editor.open({ 'tides.csv': 'gauge;height\nnorth quay;1,5\nold town;2,25\n' });
  await editor.press('Split by: Semicolons');
  const commas = editor.named('menuitemradio', 'Commas');
  await expect(commas).toContainText('north quay;1');
  await commas.click();
  await expect(editor.cell('B2')).toHaveText('5');
  await editor.press('Undo');
  await expect(editor.cell('B2')).toHaveText('1,5');
});

test('an encoding is detected, pinned, and can be corrected', async ({ editor }) => {
  await editor.open({ 'towns.csv': [...Buffer.from('town,n\nPlze\xf2 Dvo\xf8\xe1k,1\n', 'latin1')] });
  await expect(editor.cell('A2')).toHaveText('Plzeň Dvořák');
  expect(await editor.exported('Layout')).toMatchObject({ encoding: 'windows-1250', preferUnicode: true });
  await editor.choose('Encoding: Windows-1250', 'Windows-1252 (Western)');
  await expect(editor.cell('A2')).toHaveText('Plzeò Dvoøák');
  expect(await editor.exported('Layout')).toMatchObject({ encoding: 'windows-1252', preferUnicode: true });
});

test('the first fields pin the encoding, and a sibling in UTF-8 is still read right', async ({ editor }) => {
  await editor.open({ 'shops.csv': [...Buffer.from(KOREAN, 'hex')] });
  await editor.press('Suggest fields');
  await expect(editor.preview).toContainText('커피숖');
  expect(await editor.exported('Layout')).toMatchObject({ encoding: 'euc-kr', preferUnicode: true });
  await editor.offer('Open files', { 'more.csv': '이름,도시\n포도,대전\n' });
  await expect(editor.preview).toContainText('포도');
});

test('the detector and its tables are fetched only for a file that needs them', async ({ editor, page }) => {
  const fetchedByWorker = () =>
    page.workers()[0].evaluate(() =>
      performance
        .getEntriesByType('resource')
        .map(({ name }) => name)
        .join(),
    );
  await editor.open({ 'towns.csv': 'town,n\nPlzeň,1\n' });
  await expect(editor.cell('A2')).toHaveText('Plzeň');
  expect(await fetchedByWorker()).not.toContain('jschardet');
  await editor.offer('Open files', { 'shops.csv': [...Buffer.from(KOREAN, 'hex')] });
  await expect(editor.cell('A2')).toHaveText('커피숖');
  expect(await fetchedByWorker()).toContain('jschardet');
});

test('a layout offered as a sample opens as a layout', async ({ editor }) => {
  await editor.open(examplePath('north-ring.txt'));
  await editor.offer('Open files', { 'mine.json': readFileSync(examplePath('survey.layout.json')) });
  await expect(editor.preview).toContainText('"north-ring"');
});

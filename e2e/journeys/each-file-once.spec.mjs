import { copyFileSync, renameSync, rmSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { onDisk } from '../disk.mjs';
import { EditorPage } from '../editor-page.mjs';
import { expect, test } from '../fixtures.mjs';
import { serveEditor } from '../product.mjs';

const sales = (sold) => `item,sold\nbolt,${sold}\n`;
const YEAR = { 'year/q1/jan.csv': sales(1), 'year/q1/feb.csv': sales(2), 'year/q2/apr.csv': sales(4) };

const merged = async (editor) => (await editor.exported('All files as one table')).trim().split('\n').slice(1).sort();
const hasFiles = (editor, count) => expect(editor.named('button', `All files ${count}`)).toBeVisible();

async function begin(editor, folder) {
  await editor.offer('Open folder', folder);
  await editor.cell('A1').waitFor();
  await editor.addField('A1:B2', 'sales');
}

test('a file, its folder and the folder around that count each file once', { tag: '@core' }, async ({ editor }) => {
  const path = onDisk(YEAR);
  await editor.open(path('year/q1/jan.csv'));
  await editor.addField('A1:B2', 'sales');
  await editor.offer('Open folder', path('year/q1'));
  await hasFiles(editor, 2);
  await editor.offer('Open folder', path('year'));
  await hasFiles(editor, 3);
  expect(await merged(editor)).toEqual(['year/q1/feb.csv,bolt,2', 'year/q1/jan.csv,bolt,1', 'year/q2/apr.csv,bolt,4']);
});

for (const visit of ['the same', 'a later']) {
  test(`a folder is opened again on ${visit} visit, after a rename, a deletion and an export into it`, async ({
    editor,
  }) => {
    const path = onDisk({ ...YEAR, 'year/q2/may.csv': sales(5) });
    await begin(editor, path('year'));
    copyFileSync(await editor.download('All files as one table'), path('year/all.csv'));
    copyFileSync(await editor.download('JSON'), path('year/one.json'));
    onDisk({ 'year/by the command.csv': 'file,item,sold\nyear/q1/feb.csv,bolt,2\n' });
    renameSync(path('year/q1/jan.csv'), path('year/q1/01.csv'));
    rmSync(path('year/q2/may.csv'));
    if (visit === 'a later') editor = await editor.nextVisit();
    await editor.offer('Open folder', path('year'));
    await expect(editor.page.getByRole('status')).toContainText(
      /Left out: year.all.csv, year.by the command.csv, year.one.json.*no longer has year\/q2\/may.csv/,
    );
    expect(await merged(editor)).toEqual(['year/q1/01.csv,bolt,1', 'year/q1/feb.csv,bolt,2', 'year/q2/apr.csv,bolt,4']);
  });
}

test('an old layout file in the folder does not take over', async ({ editor }) => {
  const path = onDisk(YEAR);
  await begin(editor, path('year'));
  copyFileSync(await editor.download('Layout'), path('year/sales.layout.json'));
  await editor.onField('Rename', 'sold');
  await editor.page.keyboard.type('units\n');
  await editor.offer('Open folder', path('year'));
  await expect(editor.page.getByRole('status')).toContainText(
    'sales.layout.json is an earlier version of “feb layout”',
  );
  expect(await editor.exported('All files as one table')).toMatch(/^file,item,units\n/);
});

test('a namesake is another file after a reload, and on a later visit the user is asked', async ({ editor }) => {
  const path = onDisk({ 'north/report.csv': sales(1), 'south/report.csv': sales(2) });
  await editor.open(path('north/report.csv'));
  await editor.addField('A1:B2', 'sales');
  await editor.reload();
  await editor.offer('Open files', path('south/report.csv'));
  await hasFiles(editor, 2);
  expect(await merged(editor)).toEqual(['report.csv (2),bolt,2', 'report.csv,bolt,1']);

  const later = await editor.nextVisit();
  onDisk({ 'north/report.csv': sales(7) });
  await later.download('All files as one table');
  await expect(later.page.getByRole('status')).toContainText('was made from kept copies');
  await later.press('report.csv');
  await expect(later.cell('B2')).toHaveText('1');
  await later.offer('Open files', path('north/report.csv'));
  await later.press('Yes, close the old');
  expect((await merged(later)).map((row) => row.at(-1)).sort()).toEqual(['2', '7']);
});

test('a second download beside the first is asked about, and another month of that name is not', async ({ editor }) => {
  const path = onDisk({ 'bank/list.csv': `${sales(1)}nut,2\n` });
  await begin(editor, path('bank'));
  onDisk({ 'bank/list (1).csv': `${sales(1)}nut,2\npin,3\n`, 'bank/list (2).csv': sales(8) });
  await editor.offer('Open folder', path('bank'));
  await expect(editor.alert).toHaveText('Is bank/list (1).csv a newer version of list.csv? It has most of its rows.');
  await editor.download('All files as one table');
  await expect(editor.alert.last()).toContainText('may count some rows twice');
  await editor.press('Yes, close the old');
  await editor.offer('Open folder', path('bank'));
  await expect(editor.page.getByRole('status')).toContainText('Left out: bank/list.csv');
  expect((await merged(editor)).map((row) => row.at(-1))).toEqual(['1', '2', '3', '8']);
  await expect(editor.alert).toBeHidden();
});

test('after a reload, a file that changed on disk is not exported with its old values', async ({ editor }) => {
  const path = onDisk(YEAR);
  await begin(editor, path('year'));
  await editor.saved();
  onDisk({ 'year/q2/apr.csv': sales(44) });
  await editor.reload();
  expect(await merged(editor)).toHaveLength(2);
  await expect(editor.alert).toContainText(/lacks 1 file.*opened again: year\/q2\/apr.csv/);
  await editor.offer('Open folder', path('year'));
  await expect(editor.named('img', 'To be opened again')).toBeHidden();
  expect(await merged(editor)).toContain('year/q2/apr.csv,bolt,44');
});

test('the pasted text of four closed tabs all comes back', async ({ context, address }) => {
  const words = ['alder', 'birch', 'cedar', 'larch'];
  const tabs = [];
  for (const word of words) {
    const tab = await EditorPage.open(context, address);
    await tab.named('button', 'Open files').waitFor();
    await tab.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    }, word);
    await expect(tab.cell('A1')).toHaveText(word);
    await tab.saved();
    tabs.push(tab);
  }
  for (const tab of tabs) await tab.close();
  const back = [];
  while (back.length < words.length)
    back.push(await (await EditorPage.open(context, address)).cell('A1').textContent());
  expect(back.sort()).toEqual(words);
});

test('a merged export says which files gave nothing', async ({ editor }) => {
  await editor.open({ 'jan.csv': sales(1), 'feb.csv': 'item,sold\n', 'notes.txt': 'Ask about the late delivery\n' });
  await editor.addField('A1:B2', 'sales');
  expect(await merged(editor)).toEqual(['jan.csv,bolt,1']);
  await expect(editor.alert).toContainText(/no layout is for them: notes.txt.*gave no rows: feb.csv/);
  await editor.keys('Control+Shift+L');
  await editor.choose('Export', 'More options…');
  await expect(editor.named('dialog', 'Export options')).toContainText('for lack of a layout: notes.txt');
});

test('the command’s namesakes are opened once at every reload, and a broken archive stops nothing', async ({
  page,
}) => {
  const broken = gzipSync(sales(3).repeat(50)).subarray(0, 30);
  const path = onDisk({ 'north/data.csv': sales(1), 'south/data.csv': sales(2), 'west.csv.gz': broken });
  const { address, stop } = await serveEditor(path(''));
  try {
    await page.goto(address);
    const editor = new EditorPage(page);
    await expect(editor.alert).toContainText('west.csv was not opened');
    await editor.addField('A1:B2', 'sales');
    for (const sold of [5, 6]) {
      onDisk({ 'north/data.csv': sales(sold) });
      await editor.reload();
      await expect(editor.cell('B2')).toHaveText(String(sold));
    }
    expect(await merged(editor)).toEqual([`${path('north/data.csv')},bolt,6`, `${path('south/data.csv')},bolt,2`]);
  } finally {
    stop();
  }
});

test('the command opens a folder of 3,000 files', async ({ page }) => {
  test.slow();
  const path = onDisk(
    Object.fromEntries(Array.from({ length: 3000 }, (_, number) => [`${number}.csv`, sales(number)])),
  );
  const { address, stop } = await serveEditor(path(''));
  try {
    await page.goto(address);
    await expect(new EditorPage(page).named('button', 'All files 3,000')).toBeVisible({ timeout: 180_000 });
  } finally {
    stop();
  }
});

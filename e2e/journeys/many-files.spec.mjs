import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../fixtures.mjs';
import { gridpick } from '../product.mjs';

const depot = (number, rows = 'bolt,4\nnut,7\n') => `Depot,${number}\npart,stock\n${rows}`;
const shipment = (number) => `SHIPMENT ${number}\nweight 12.5\n`;

function folderOf(files) {
  const folder = test.info().outputPath('depots');
  mkdirSync(join(folder, 'old'), { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

async function makeLayout(editor) {
  await editor.addField('B1');
  await editor.addField('A2:B3', 'parts');
  await editor.page.getByRole('button', { name: /^All files/ }).click();
  return editor.named('region', 'All files');
}

test(
  'a dropped folder is listed, leads to its problems, and turns green as the layout is mended',
  { tag: '@core' },
  async ({ editor }) => {
    const sound = Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((number) => [`d${number}.csv`, depot(number)]));
    const folder = folderOf({ ...sound, 'old/d8.csv': depot(8, 'bolt,1\nnut,2\npin,n/a\n'), '.hidden': 'x' });
    const input = await editor.page.context().newCDPSession(editor.page);
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await input.send('Input.dispatchDragEvent', {
        type,
        x: 400,
        y: 300,
        data: { items: [], files: [folder], dragOperationsMask: 1 },
      });
    await editor.cell('A1').waitFor();
    const list = await makeLayout(editor);
    await expect(list).toContainText('8 files, 17 records: 1 with problems');

    await list.getByRole('row', { name: /depots\/old\/.*d8.csv d1 layout 3 .*found “n\/a”/ }).click();
    await expect(editor.address).toHaveValue('B5');
    await expect(editor.grid).toBeFocused();
    await editor.keys('Control+Shift+L');
    await editor.press('Treat “n/a” as empty');
    await expect(list).toContainText('8 files, 17 records: no problems');

    await editor.named('searchbox', 'Find a file').fill('old/');
    await editor.press('Close these 1');
    await expect(list).toContainText('7 files, 14 records');
    await editor.press('Bring back');
    await expect(list).toContainText('8 files, 17 records');
  },
);

test('the reading of 2,000 files shows progress, and can be cancelled and taken up again', async ({ editor }) => {
  test.slow();
  const rows = 'bolt,4\n'.repeat(300);
  const files = Array.from({ length: 2000 }, (_, number) => [
    `d${number}.csv`,
    depot(number, number === 1999 ? 'bolt,lost\n' : rows),
  ]);
  await editor.offer('Open folder', folderOf(Object.fromEntries(files)));
  await editor.cell('A1').waitFor({ timeout: 90_000 });
  const list = await makeLayout(editor);
  await expect(list.getByRole('progressbar')).toBeVisible();
  await editor.press('Cancel');
  await expect(list).toContainText('of 2,000 files read');
  await editor.press('Read the rest');
  await expect(list).toContainText('2,000 files, 599,701 records: 1 with problems', { timeout: 120_000 });
  expect(await list.getByRole('row').count()).toBeLessThan(40);

  await list.getByRole('grid').press('End');
  await editor.keys('Enter');
  await expect(editor.cell('B3')).toHaveText('lost');
});

test('files of another kind get a layout of their own, as they do from the command', async ({ editor }) => {
  const folder = folderOf({ 'd1.csv': depot(1), 'd2.csv': depot(2), 's1.txt': shipment(1), 's2.txt': shipment(2) });
  await editor.offer('Open folder', folder);
  await editor.cell('A1').waitFor();
  const list = await makeLayout(editor);
  await editor.press('Make another layout for such files');
  await expect(editor.page.getByText('“d1 layout” is now only for files with “part” and “stock”')).toBeVisible();
  await expect(editor.cell('A1')).toHaveText('SHIPMENT');
  await editor.addField('B2');
  const second = await editor.download('Layout');

  await editor.keys('Control+Shift+L');
  await expect(list).toContainText('4 files, 6 records: no problems');
  await expect(list.getByRole('row', { name: 's1 layout' })).toHaveCount(2);
  await list.getByRole('row', { name: 'd2.csv' }).click();
  await expect(editor.fields).toContainText('parts');

  const { stdout, stderr } = gridpick(['parse', '-l', await editor.download('Layout'), '-l', second, folder]);
  expect(stderr).not.toContain('error:');
  expect(stdout.match(/"weight"|"depot"/g)).toEqual(['"depot"', '"depot"', '"weight"', '"weight"']);
});

test('a file that is opened twice is listed once, and its namesake is kept', async ({ editor }) => {
  await editor.open({ 'd.csv': depot(1) });
  await editor.offer('Open files', { 'd.csv': depot(1) });
  await editor.offer('Open files', { 'd.csv': depot(2) });
  await expect(editor.cell('B1')).toHaveText('2');
  await expect(editor.page.getByRole('button', { name: /^d\.csv/ })).toHaveText(['d.csv', 'd.csv (2)']);
});

test('a file with its dates in the other order gets a copy of the layout, and the others stay sound', async ({
  editor,
}) => {
  const week = (...days) => `day,sold\n${days.map((day) => `${day},4\n`).join('')}`;
  await editor.open({
    'a.csv': week('23/06/2031', '24/06/2031'),
    'b.csv': week('05/06/2031'),
  });
  await editor.addField('A1:B3', 'sales');
  await editor.offer('Open files', { 'c.csv': week('06/23/2031', '07/01/2031') });
  await editor.keys('Control+Shift+L');
  await editor.press('Read such files month first, with a copy of the layout');
  const list = editor.named('region', 'All files');
  await expect(list).toContainText('3 files, 5 records: no problems');
  await list.getByRole('row', { name: 'c.csv' }).click();
  await expect(editor.preview).toContainText('2031-07-01');
});

test('the list that is asked for while a file opens stays in view', async ({ editor }) => {
  await editor.open({ 'd1.csv': depot(1), 'd2.csv': depot(2) });
  await editor.named('button', 'All files 2').evaluate((button) => {
    button.ownerDocument.addEventListener('change', () => button.click(), { once: true });
  });
  await editor.offer('Open files', { 'd3.csv': depot(3) });
  const list = editor.named('region', 'All files');
  await expect(list.getByRole('row', { name: 'd3.csv' })).toBeVisible();

  await editor.offer('Open files', { 'd4.csv': depot(4) });
  await expect(editor.cell('B1')).toHaveText('4');
});

test('among many files, closing a tab says that its file stays, and offers to close it', async ({ editor }) => {
  await editor.open(Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8].map((number) => [`d${number}.csv`, depot(number)])));
  await editor.press('Hide the tab of d1.csv');
  await expect(editor.page.getByRole('status')).toContainText('d1.csv is still open');
  await editor.press('Close the file too');
  await expect(editor.named('button', 'All files 7')).toBeVisible();
});

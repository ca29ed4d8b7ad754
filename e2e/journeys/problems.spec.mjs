import { expect, test } from '../fixtures.mjs';

const STOCK = {
  split: { by: 'delimited' },
  fields: [
    {
      name: 'parts',
      each: 'row',
      header: true,
      fields: [{ name: 'part' }, { name: 'stock', type: 'integer' }, { name: 'counted', type: 'date' }],
    },
  ],
};
const csv = (...rows) => ({ 'stock.csv': `${rows.join('\n')}\n` });

test('problems are grouped by cause, and each leads to its cell', async ({ editor }) => {
  await editor.openWith(
    STOCK,
    csv('part,stock,counted', 'a,n/a,2031-03-01', 'b,4,soon', 'c,n/a,2031-03-02', 'd,n/a,2031-03-03'),
  );
  await expect(editor.problems.getByRole('img', { name: 'Error' })).toHaveCount(2);
  await editor.press('2 more like this');
  await editor.problems.getByRole('button', { name: 'Line 5' }).click();
  await expect(editor.address).toHaveValue('B5');
  for (const [key, address] of [
    ['F8', 'B2'],
    ['F8', 'C3'],
    ['Shift+F8', 'B2'],
  ]) {
    await editor.keys(key);
    await expect(editor.address).toHaveValue(address);
  }
});

test('one click repairs each cause, and undo takes a repair back', { tag: '@core' }, async ({ editor }) => {
  await editor.openWith(STOCK, csv('part,In stock,counted', 'a,n/a,05/06/2031', 'b,4,06/06/2031', 'Total,4,all'));
  await editor.press('Take “In stock” as “stock”');
  await editor.press('Skip rows like this');
  await editor.press('Treat “n/a” as empty');
  await expect(editor.problems).not.toContainText('"format"');
  await editor.press('Month first: 2031-05-06');
  await expect(editor.problems).toContainText('None in this file');
  expect((await editor.exported('JSON')).parts).toEqual([
    { part: 'a', stock: null, counted: '2031-05-06' },
    { part: 'b', stock: 4, counted: '2031-06-06' },
  ]);
  await editor.press('Undo');
  await expect(editor.named('button', 'Day first: 2031-06-05')).toBeVisible();
});

test('a missing column is made optional, and one that no field reads is pointed out', async ({ editor }) => {
  await editor.openWith(STOCK, csv('part,Shelf no,stock', 'a,7,1'));
  await editor.press('Make “counted” optional');
  await expect(editor.named('row', 'counted', editor.fields)).toContainText('may be absent');
  await editor.problems.getByRole('button', { name: 'No field reads the column “Shelf no”' }).click();
  await expect(editor.address).toHaveValue('B1');
  await editor.press('Read “Shelf no”');
  await expect(editor.problems).not.toContainText('Shelf');
  expect((await editor.exported('JSON')).parts).toEqual([{ part: 'a', stock: 1, counted: null, shelfNo: 7 }]);
});

test('a file from which nothing is read has an error, on its tab, in Problems and in the list', async ({ editor }) => {
  await editor.openWith(
    { fields: [{ name: 'parts', each: 'row', only: 'part', fields: [{ name: 'name', col: 1 }] }] },
    { 'a.txt': 'part bolt\n', 'note.txt': 'hello there\n' },
  );
  await editor.press('note.txt');
  await expect(editor.named('navigation', 'Files').getByRole('listitem')).toHaveText(['a.txt', 'note.txtNothing read']);
  await expect(editor.problems).toContainText(/Nothing was read from this file/);
  await editor.keys('Control+Shift+L');
  await expect(editor.named('region', 'All files')).toContainText(/1 with problems.*note\.txt.*Nothing was read/);
});

test('the first repair for another file is in sight, though its message is long', async ({ editor }) => {
  const others = Array.from({ length: 6 }, (_, index) => `A rather long header ${index}`);
  await editor.openWith(STOCK, {
    ...csv('part,stock,counted', 'a,4,2031-03-01'),
    'wide.csv': `part,stock,${others}\nb,7,1,2,3,4,5,6\n`,
  });
  await editor.press('stock.csv');
  await expect(editor.problems).toContainText('In other files');
  await expect(editor.problems.locator('.repairs button').first()).toBeInViewport({ ratio: 1 });
});

import { expect, test } from '../fixtures.mjs';

const lines = (...rows) => `${rows.join('\n')}\n`;
const MARCH = lines('2031-03-02 bakery 14.20', '2031-03-05 ferry 7.55', '2031-03-09 garage 61.00', '', 'Thank you.');
const APRIL = lines('2031-04-02 bakery 11.20', '2031-04-14 refund 33.10 CR', '2031-04-19 kiosk 3.05');
const MAY = lines('2031-05-02 bakery 12.35', '2031-05-07 ferry 7.50', '2031-05-31 Total 19.85');

async function pointAtMarch(editor) {
  await editor.open({ 'march.txt': MARCH });
  await editor.openCard('A1:C3');
  await expect(editor.card).toContainText('the layout reads 3 of 4 rows here');
  await editor.accept('spent');
}

test(
  'a sibling that holds more is an error, which either of two repairs mends',
  { tag: '@core' },
  async ({ editor }) => {
    await pointAtMarch(editor);
    await expect(editor.problems).toContainText('None in this file');
    await editor.open({ 'april.txt': APRIL });
    await expect(editor.problems).toContainText(/Line 2.*Expected nothing more in this record/);
    await editor.press('Want only this part');
    await expect(editor.problems).toContainText('None in this file');
    expect((await editor.exported('Layout')).fields[0].complete).toBe(false);
    await editor.press('Undo');
    await editor.press('Take it too');
    await expect(editor.problems).toContainText('None in this file');
    expect((await editor.exported('JSON')).spent.map(({ more }) => more)).toEqual([null, 'CR', null]);
  },
);

test('a total in a sibling is an error, and can be skipped', async ({ editor }) => {
  await pointAtMarch(editor);
  await editor.open({ 'may.txt': MAY });
  await expect(editor.problems).toContainText(/Line 3.*found the total of those above/);
  await editor.press('Skip this total');
  await expect(editor.problems).toContainText('None in this file');
  expect((await editor.exported('JSON')).spent).toHaveLength(2);
});

test('deleting a column leaves the sample without a problem, in one step of undo', async ({ editor }) => {
  await pointAtMarch(editor);
  await editor.onField('Delete', 'columnB');
  await expect.poll(async () => (await editor.exported('Layout')).fields[0].complete).toBe(false);
  await expect(editor.problems).toContainText('None in this file');
  await editor.press('Undo');
  const [spent] = (await editor.exported('Layout')).fields;
  expect([spent.complete, spent.fields.length]).toEqual([undefined, 3]);
});

test('the list of all files says how much of each is read, and leads to the rest', async ({ editor }) => {
  await pointAtMarch(editor);
  await editor.open({ 'april.txt': APRIL });
  await editor.keys('Control+Shift+L');
  await expect(editor.named('region', 'All files')).toContainText(/march\.txt.*3 of 4 rows.*april\.txt.*3 of 3 rows/);
  await editor.press('3 of 4 rows');
  await expect(editor.address).toHaveValue(/^A5|^5/);
});

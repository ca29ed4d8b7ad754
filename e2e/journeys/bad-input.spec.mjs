import { expect, test } from '../fixtures.mjs';

const PARTS = 'part,stock\nbolt,4\nnut,7\npin,many\nclip,2\nrod,9\n';

test.beforeEach(async ({ editor }) => {
  await editor.open({ 'parts.csv': PARTS });
  await editor.addField('A1:B3', 'parts');
});

test(
  'a cell that is not of its type is marked and listed, and the rest still shows',
  { tag: '@core' },
  async ({ editor }) => {
    await expect(editor.cell('B4')).toHaveAttribute('aria-invalid', 'true');
    await editor.problems.getByRole('button', { name: /Line 4.*Expected a number, found “many”/ }).click();
    await expect(editor.address).toHaveValue('B4');
    expect((await editor.exported('JSON')).parts.map(({ stock }) => stock)).toEqual([4, 7, null, 2, 9]);
    await expect(editor.alert).toContainText('1 error');
  },
);

for (const [input, name, content, message] of [
  ['Open files', 'empty.txt', '', 'This file is empty'],
  ['Open files', 'photo.txt', [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0], 'This is an image'],
  ['Open layout', 'cut.json', '{"gridpick": 1, "fie', 'not valid JSON'],
  ['Open layout', 'typo.json', '{"gridpick": 1, "fields": [{"name": "a", "colum": 1}]}', 'did you mean "col"'],
]) {
  test(`${name} gets a message, and the work stays`, async ({ editor }) => {
    await editor.offer(input, { [name]: content });
    await expect(editor.alert).toContainText(name);
    await expect(editor.alert).toContainText(message);
    await expect(editor.cell('A2')).toHaveText('bolt');
    await expect(editor.preview).toContainText('5 records');
  });
}

test('markup in a file stays text', { tag: '@core' }, async ({ editor }) => {
  const markup = '<img src=x onerror=alert(1)>';
  await editor.offer('Open files', { '<b>.csv': `part,stock\n${markup},1\n` });
  await expect(editor.cell('A2')).toHaveText(markup);
  await expect(editor.preview).toContainText(markup);
  await expect(editor.page.locator('main img')).toHaveCount(0);
});

import { expect, test } from '../fixtures.mjs';
import { Inspector } from '../inspector.mjs';

/** Takes hold of a field's edge, and leaves the button down. */
async function hold(editor, name, cell, position) {
  await editor.named('slider', name).hover();
  await editor.page.mouse.down();
  const { x, y, width, height } = await editor.cell(cell).boundingBox();
  await editor.page.mouse.move(x + width * (position ?? 0.9), y + height - 2, { steps: 3 });
}

const fieldOf = async (editor) => (await editor.exported('Layout')).fields[0];

test('the bottom of a list is dragged, and gets the sturdiest rule', async ({ editor }) => {
  await editor.open({ 'loads.txt': 'LOADS\n1.5\n2.5\n3.5\n4.5\n\nEND\n' });
  await editor.addField('A2:A3', 'loads');
  await hold(editor, 'Last row of loads', 'A3');
  await editor.keys('Escape');
  await editor.page.mouse.up();
  await expect(editor.named('slider', 'Last row of loads')).toHaveAttribute('aria-valuetext', 'line 5');

  await hold(editor, 'Last row of loads', 'A3');
  await editor.page.mouse.up();
  await expect(editor.page.getByText(/^Its rule: .*2 rows/)).toBeVisible();
  await expect(editor.named('slider', 'Last row of loads')).toHaveAttribute('aria-valuetext', 'line 3');
  await hold(editor, 'Last row of loads', 'A5');
  await editor.page.mouse.up();
  await expect(editor.page.getByText(/^Its rule: .*rows with numbers/)).toBeVisible();
  await editor.press('Undo');
  expect((await fieldOf(editor)).rows).toBe(2);
});

test('a table gains and loses columns, by keyboard too', async ({ editor }) => {
  await editor.open({ 'parts.csv': 'part,n,Unit price,sold\nbolt,4,1.5,2024-03-01\nnut,7,0.5,2024-03-14\n' });
  await editor.addField('A1:B2', 'parts');
  await hold(editor, 'Last column of parts', 'D2');
  await editor.page.mouse.up();
  await expect(editor.page.getByText('Its columns: part, n, unitPrice, sold.')).toBeVisible();
  await expect(editor.named('slider', 'Last column of parts')).toHaveAttribute('aria-valuetext', 'column D');
  await editor.keys('Tab', 'Tab', 'ArrowLeft', 'Enter');
  await expect(editor.page.getByText('Its columns: part, n, unitPrice.')).toBeVisible();
  expect((await editor.exported('JSON')).parts[1]).toEqual({ part: 'nut', n: 7, unitPrice: 0.5 });
});

test('the inspected field has the handles, wherever the selection is', async ({ editor }) => {
  await editor.open({ 'two.txt': 'LOADS\n1.5\n2.5\n\nSIZES\n3.5\n4.5\n' });
  await editor.addField('A2:A3', 'loads');
  await editor.addField('A6:A7', 'sizes');
  await new Inspector(editor).open('loads');
  await editor.goTo('A6');
  await expect(editor.named('slider', 'Last row of loads')).toBeVisible();
  await expect(editor.named('slider', 'Last row of sizes')).toBeHidden();
});

test('both ends of some characters are dragged in the text view', async ({ editor }) => {
  await editor.open({ 'ids.txt': 'AB12345678\nCD87654321\n' });
  const layout = { gridpick: 1, fields: [{ name: 'ids', each: 'row', fields: [{ name: 'id', chars: [3, 4] }] }] };
  await editor.offer('Open layout', { 'layout.json': JSON.stringify(layout) });
  await editor.press('Text');
  await editor.goTo('1.5');
  await hold(editor, 'First character of id', 'A1', 0.27);
  await editor.page.mouse.up();
  await expect(editor.page.getByText('Its rule: characters 3 to 7.')).toBeVisible();
  await hold(editor, 'Last character of id', 'A1', 0.83);
  await editor.page.mouse.up();
  await expect(editor.page.getByText('Its rule: characters 3 to 9.')).toBeVisible();
  await expect(editor.address).toHaveValue('1.3:1.9');
  expect(await editor.exported('JSON')).toEqual({ ids: [{ id: '1234567' }, { id: '8765432' }] });
});

test('a drag that starts at the very edge of a field selects, and resizes nothing', async ({ editor }) => {
  const { mouse } = editor.page;
  await editor.openWith({ fields: [{ name: 'id', chars: [2, 4] }] }, { 'ids.txt': 'AB12345678\n' });
  await editor.press('Text');
  const { x, y, width, height } = await editor.cell('A1').boundingBox();
  // At any height just beside the field, and on the text even if the aim falls a little short.
  for (const [character, down, selected] of [
    [6.1, 0.5, '1.7:1.9'],
    [6.1, 0.85, '1.7:1.9'],
    [5.9, 0.5, '1.6:1.9'],
  ]) {
    await editor.goTo('1.4');
    await expect(editor.named('slider', 'Last character of id')).toHaveAttribute('aria-valuetext', 'character 6');
    await mouse.move(x + (character * width) / 10, y + down * height);
    await mouse.down();
    await mouse.move(x + 0.85 * width, y + height / 2, { steps: 2 });
    await mouse.up();
    await expect(editor.address).toHaveValue(selected);
  }
});

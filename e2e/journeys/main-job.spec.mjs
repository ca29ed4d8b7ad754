import { expect, test } from '../fixtures.mjs';
import { examplePath, gridpick, serveEditor } from '../product.mjs';

const NORTH = examplePath('north-ring.txt');

test('a layout made with the mouse reads a sibling', { tag: '@core' }, async ({ editor }) => {
  await editor.open(NORTH);
  await editor.cell('C2').click();
  await editor.page.getByRole('button', { name: 'Name it' }).click();
  await expect(editor.named('textbox', 'Field name')).toHaveValue('name');
  await editor.press('Add field');
  await expect(editor.preview).toContainText('"north-ring"');

  await editor.cell('C3').click();
  await editor.addField();
  await editor.drag('A7', 'E9');
  await editor.addField();
  await editor.drag('A18', 'H20');
  await editor.addField();
  await expect(editor.fields).toContainText('nodes rows of nodes values');

  const value = await editor.exported('JSON');
  expect(value).toMatchObject({ name: 'north-ring', nodes: 8, sites: { length: 8 }, distances: { length: 8 } });
  expect(value.sites[7]).toEqual({ id: 8, x: 14, y: 42, load: 4, opened: '2031-04-26' });
  expect(await editor.exported('CSV')).toMatch(
    /^name,nodes,id,x,y,load,opened\nnorth-ring,8,1,63.5,91,19,2031-03-08\n/,
  );

  const { stdout, stderr } = gridpick(['parse', '-l', await editor.download('Layout'), examplePath('old-town.txt')]);
  const sibling = JSON.parse(stdout);
  expect(sibling).toMatchObject({
    name: 'old-town',
    sites: { length: sibling.nodes },
    distances: { length: sibling.nodes },
  });
  expect(sibling.nodes).not.toBe(8);
  expect(stderr).toMatch(/old-town\.txt:12:\d+: error: .*n\/a/);
});

test('the card shows what a choice would give before it is accepted', async ({ editor }) => {
  await editor.open(NORTH);
  await editor.openCard('A18:C19');
  await editor.card.getByLabel('Shape').selectOption('matrix');
  await editor.card.getByRole('radio', { name: 'just the selection' }).check();
  await editor.card.getByRole('radio', { name: 'at line 18' }).check();
  await expect(editor.preview).toContainText('2 × 3');
  await editor.card.getByLabel('Type').selectOption('text');
  await editor.accept('corner');
  expect(await editor.exported('JSON')).toEqual({
    corner: [
      ['0', '60', '88'],
      ['60', '0', '120'],
    ],
  });
});

test('a name that is taken is refused, and Escape leaves no trace', async ({ editor }) => {
  await editor.open(NORTH);
  await editor.addField('C2');
  await editor.openCard('C3');
  await editor.named('textbox', 'Field name').fill('name');
  await editor.keys('Enter');
  await expect(editor.alert).toHaveText('There is already a field named “name”.');
  await editor.keys('Escape');
  await expect(editor.grid).toBeFocused();
  expect(await editor.exported('JSON')).toEqual({ name: 'north-ring' });
});

test('a saved layout opens again, ready to edit', async ({ editor }) => {
  await editor.open({ 'a.csv': 'part;price\nbolt;1,50\nnut;0,25\n' });
  await editor.addField('A1:B2', 'parts');
  const layout = await editor.download('Layout');

  await editor.choose('Layouts', 'New layout');
  await editor.offer('Open layout', layout);
  await editor.open({ 'b.csv': 'price,part\n2.75,washer\n' });
  await expect(editor.preview).toContainText('washer');
  expect(await editor.exported('JSON')).toEqual({ parts: [{ part: 'washer', price: 2.75 }] });
});

for (const [title, shown] of [
  ['One ledger from two banks', 'Mill Lane Bakery'],
  ['Plates and their samples', '"blank"'],
  ['Cross-table', '1420'],
  ['Network instance', 'north-ring'],
  ['Bank export', 'Tidewater Workshop'],
  ['Fixed-width ledger', 'NORTH QUAY'],
  ['Printed report', 'ROPE LOFT'],
  ['Device dump', 'harbour office'],
  ['Instrument log', 'TG-0419'],
]) {
  test(`the example “${title}” opens with its layout`, async ({ editor }) => {
    await editor.page.getByRole('button', { name: title }).click();
    await expect(editor.preview).toContainText(shown);
    await expect(editor.problems).toContainText('None in this file');
  });
}

test('the command opens the editor on a file and a layout', async ({ editor }) => {
  const { address, stop } = await serveEditor(NORTH, '-l', examplePath('survey.layout.json'));
  try {
    await editor.page.goto(address);
    await expect(editor.preview).toContainText('"north-ring"');
  } finally {
    stop();
  }
});

test('a dropped file and pasted text open', async ({ editor }) => {
  await editor.page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['dropped,1\nhere,2\n'], 'drop.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
  await expect(editor.cell('A1')).toHaveText('dropped');
  await editor.page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'pasted\t1\nthere\t2\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await expect(editor.cell('A1')).toHaveText('pasted');
});

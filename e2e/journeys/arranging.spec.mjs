import { expect, test as base } from '../fixtures.mjs';
import { Inspector } from '../inspector.mjs';

const TEXT = `Title: Ferries
Ports: 2
Boats: 3

PORTS
town   berths  depth
Alby   4       7.5
Quay   9       3.0

BOATS
town   berths  depth
Mill   1       2.5
Dock   2       1.5
`;

const columns = [{ name: 'town' }, { name: 'size', col: { header: 'berths' }, type: 'integer' }];
const LAYOUT = {
  gridpick: 1,
  split: { by: 'whitespace' },
  fields: [
    { name: 'title', label: 'Title:' },
    { name: 'count', label: 'Ports:', type: 'integer', min: 1 },
    {
      name: 'ports',
      row: { find: 'PORTS', nth: 2, offset: 1 },
      rows: { count: 'count' },
      header: true,
      each: 'row',
      fields: columns,
    },
  ],
};
const PORTS = [
  { town: 'Alby', size: 4 },
  { town: 'Quay', size: 9 },
];

const test = base.extend({
  async inspector({ editor }, use) {
    await editor.open({ 'ferries.txt': TEXT });
    await editor.offer('Open layout', { 'ferries.json': JSON.stringify(LAYOUT) });
    await use(new Inspector(editor));
  },
});

const expectNames = (editor, names) => expect(editor.fields.locator('.field-name')).toHaveText(names.split(' '));

async function act(editor, name, item) {
  await editor.fields.getByText(name, { exact: true }).first().hover();
  await editor.choose(`Options of ${name}`, item);
}

test('the keys reorder, nest and duplicate, and the focus goes along', async ({ editor, inspector }) => {
  await inspector.open('title');
  await editor.keys('Alt+ArrowDown', 'Alt+ArrowDown');
  await expectNames(editor, 'count ports town size title');
  await act(editor, 'count', 'Put in a new group');
  await editor.named('textbox', 'New name').press('Enter');
  await expect(inspector.row('group')).toBeFocused();
  await expect(editor.fields).toContainText('group.count rows');
  await inspector.open('title');
  await editor.keys('Alt+ArrowUp', 'Alt+ArrowRight', 'Control+d');
  await expect(inspector.title).toHaveText('title2');
  await editor.keys('Alt+ArrowLeft');
  expect(await editor.exported('JSON')).toEqual({
    group: { count: 2, title: 'Ferries' },
    title2: 'Ferries',
    ports: PORTS,
  });
});

test('a field is dragged, with the mouse or the keys', async ({ editor, inspector }) => {
  await inspector.row('count').dragTo(inspector.row('title'), { targetPosition: { x: 60, y: 2 }, steps: 5 });
  await expectNames(editor, 'count title ports town size');
  await inspector.open('size');
  await editor.keys('ArrowRight', 'Enter');
  await expect(editor.page.locator('[aria-roledescription="drop indicator"]:focus')).toHaveCount(1);
  await editor.keys('ArrowUp', 'ArrowUp', 'Enter');
  await expectNames(editor, 'count title ports size town');
  await editor.press('Undo');
  await expectNames(editor, 'count title ports town size');
});

test('a move that would break a reference says which', async ({ editor, inspector }) => {
  await inspector.open('count');
  await editor.keys('Alt+ArrowDown');
  await expect(editor.alert).toContainText('“ports” needs “count” above it');
  await expectNames(editor, 'title count ports town size');
});

test('a field that cannot keep its cells is given new ones', async ({ editor, inspector }) => {
  await inspector.open('size');
  await editor.keys('Alt+ArrowLeft');
  await expect(editor.alert).toContainText('“size” may now read other cells');
  await editor.press('Select its place');
  await editor.goTo('B3');
  await editor.keys('Enter', 'Enter');
  await expect(editor.fields).toContainText('after “Boats:”');
  expect(await editor.exported('JSON')).toMatchObject({ size: 3 });
});

test('a folded table opens for a field that is put in it', async ({ editor, inspector }) => {
  await inspector.open('ports');
  await editor.keys('ArrowLeft');
  await editor.choose('Add a field', 'The line number');
  await expectNames(editor, 'title count ports town size line');
  await expect(editor.named('row', 'line')).toBeFocused();
});

test('a double click renames a field over which the inspector opens', async ({ editor, inspector }) => {
  await editor.page.setViewportSize({ width: 1024, height: 640 });
  await inspector.row('size').getByText('size').dblclick({ delay: 150 });
  await editor.page.keyboard.type('berths\n');
  await expectNames(editor, 'title count ports town berths');
});

async function moveTo(editor, name, range) {
  await act(editor, name, 'Move to other cells');
  await expect(editor.fields).toContainText(`Select the new place of “${name}”`);
  await expect(editor.grid).toBeFocused();
  await editor.goTo(range);
  await editor.keys('Enter');
  const card = editor.named('dialog', `Move ${name}`);
  await expect(card).toHaveAttribute('aria-busy', 'false');
  return card;
}

test('a value is moved by pointing, and keeps all but its place', { tag: '@core' }, async ({ editor, inspector }) => {
  const card = await moveTo(editor, 'count', 'B3');
  await card.getByRole('button', { name: 'Move field' }).click();
  await expect(inspector.row('count')).toContainText('after “Boats:”');
  expect(await editor.exported('Layout')).toEqual({
    ...LAYOUT,
    fields: LAYOUT.fields.with(1, { ...LAYOUT.fields[1], label: 'Boats:' }),
  });
  await editor.press('Undo');
  expect(await editor.exported('Layout')).toEqual(LAYOUT);
});

test('a table, a column and a field in a group are moved by pointing', async ({ editor, inspector }) => {
  await moveTo(editor, 'ports', 'A11:C13');
  await editor.keys('Enter');
  await moveTo(editor, 'town', 'C12');
  await editor.keys('Enter');
  await expect(inspector.row('town')).toContainText('under “depth”');
  await inspector.row('title').click({ button: 'right' });
  await editor.named('menuitem', 'Put in a new group').click();
  await editor.named('textbox', 'New name').press('Escape');
  await moveTo(editor, 'title', 'B3');
  await editor.keys('Enter');
  expect(await editor.exported('JSON')).toMatchObject({
    group: { title: '3' },
    ports: [
      { town: '2.5', size: 1 },
      { town: '1.5', size: 2 },
    ],
  });
});

test('a column cannot be moved outside its table, and Escape ends the move', async ({ editor, inspector }) => {
  const card = await moveTo(editor, 'town', 'B1');
  await expect(card).toContainText('“town” belongs to “ports”');
  await editor.keys('Escape');
  await expect(editor.fields).not.toContainText('Select the new place');
  await expect(inspector.region).toBeHidden();
  await editor.openCard('B3');
});

for (const [width, height] of [
  [1024, 700],
  [1100, 720],
]) {
  test(`the card leaves the selection in sight at ${width} × ${height}`, async ({ editor }) => {
    await editor.page.setViewportSize({ width, height });
    await editor.open({ 'ferries.txt': TEXT });
    for (const range of ['A6:C8', 'A11:C13', 'B2']) {
      await editor.openCard(range);
      const card = await editor.card.boundingBox();
      for (const corner of range.split(':')) {
        const { x, y, width, height } = await editor.cell(corner).boundingBox();
        expect(
          x >= card.x + card.width || x + width <= card.x || y >= card.y + card.height || y + height <= card.y,
        ).toBe(true);
      }
      await editor.keys('Escape');
    }
  });
}

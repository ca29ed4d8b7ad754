import { expect, test } from '../fixtures.mjs';
import { expectAccessible, lines, show } from './preview-helpers.mjs';

const CSV = { split: { by: 'delimited', separator: ',' } };
const PARTS = {
  'parts.csv': 'part,price,added\nbolt,10.10,2031-03-01\nnut,,2031-01-15\nhook,9.20,2031-02-01\nBolt XL,100.00,\n',
};
const FIELDS = [
  {
    name: 'parts',
    each: 'row',
    header: true,
    fields: [{ name: 'part' }, { name: 'price', type: 'decimal' }, { name: 'added', type: 'date' }],
  },
];

const column = ({ preview }, place) => preview.locator(`tbody td:nth-of-type(${place})`);
const figure = ({ preview }, name) => preview.locator('tfoot tr', { hasText: name }).getByRole('cell');
const filter = (editor, name, text) => editor.named('textbox', name).fill(text);

test('a column sorts by its type, and a click still shows the cell', { tag: '@core' }, async ({ editor }) => {
  await show(editor, 'Table', PARTS, FIELDS, CSV);
  await editor.press('Sort by price');
  await expect(column(editor, 2)).toHaveText(['9.20', '10.10', '100.00', 'null']);
  await editor.press('Sort by price');
  await expect(column(editor, 2)).toHaveText(['100.00', '10.10', '9.20', 'null']);
  await column(editor, 2).first().click();
  await expect(editor.address).toHaveValue('B5');
  await editor.keys('ArrowDown', 'ArrowLeft', 'Enter');
  await expect(editor.address).toHaveValue('A2');
  await editor.press('Sort by price');
  await expect(column(editor, 1)).toHaveText(['bolt', 'nut', 'hook', 'Bolt XL']);
});

test('filters narrow the rows and the figures', async ({ editor }) => {
  await show(editor, 'Table', PARTS, FIELDS, CSV);
  await expect(figure(editor, 'sum')).toHaveText(['', '119.30', '']);
  await expect(figure(editor, 'empty')).toHaveText(['0', '1', '1']);
  await editor.press('Filter');
  await editor.page.keyboard.type('bolt');
  await expect(editor.preview).toContainText('2 of 4 records');
  await expect(figure(editor, 'sum')).toHaveText(['', '110.10', '']);
  await filter(editor, 'Filter added', 'not empty');
  await expect(column(editor, 1)).toHaveText(['bolt']);
  await filter(editor, 'Filter price', '> ten');
  await expect(editor.preview).toContainText('Write a number');
  await expectAccessible(editor);
  await filter(editor, 'Filter price', '> 11');
  await expect(editor.preview).toContainText('0 of 4 records');
  await expectAccessible(editor);
  await editor.press('Clear filters');
  await expect(column(editor, 1)).toHaveCount(4);
});

test('a huge list is worked on only when asked, up to a limit that the table states', async ({ editor }) => {
  const file = { 'huge.txt': lines(2_000_050, (index) => (index === 1_500_000 ? 7 : 1)) };
  await show(editor, 'Table', file, [{ name: 'counts', rows: 'rest', type: 'integer' }]);
  await expect(editor.preview).toContainText('2,000,050 values', { timeout: 60_000 });
  await expect(editor.named('button', 'Figures')).toHaveAttribute('aria-pressed', 'false');
  await editor.press('Figures');
  await expect(figure(editor, 'sum')).toHaveText('2000006', { timeout: 60_000 });
  await expect(editor.preview).toContainText('only the first 2,000,000 values');
  await editor.press('Filter');
  await filter(editor, 'Filter counts', '> 1');
  await editor.named('button', '7', editor.preview).click();
  await expect(editor.address).toHaveValue('A1500001');
});

test('a cell that is pointed at is found in a sorted table', async ({ editor }) => {
  await show(editor, 'Table', { 'n.txt': lines(900, (index) => -index) }, [
    { name: 'n', rows: 'rest', type: 'number' },
  ]);
  await editor.press('Sort by n');
  await expect(column(editor, 1).first()).toHaveText('-899');
  await editor.cell('A3').click();
  await expect(editor.preview.locator('[aria-current=true]')).toHaveText('-2');
  await expect(editor.preview.locator('[aria-current=true]')).toBeInViewport();
});

test('a list inside a record opens, and sorts', async ({ editor }) => {
  const stops = { name: 'stops', row: 1, rows: 'rest', type: 'integer' };
  const fields = [{ name: 'routes', each: 'paragraph', keyBy: 'route', fields: [{ name: 'route' }, stops] }];
  await show(editor, 'Table', { 'routes.txt': 'north\n4\n\nsouth\n9\n2\n5\n' }, fields);
  await expect(column(editor, 1)).toHaveText(['north', 'south']);
  await editor.press('3 values');
  await editor.press('Sort by stops');
  await expect(column(editor, 1)).toHaveText(['2', '5', '9']);
  await column(editor, 1).last().click();
  await expect(editor.address).toHaveValue('A5');
  await editor.choose('List: routes[1].stops', 'routes');
  await expect(column(editor, 2)).toHaveText(['1 value', '3 values']);
});

test('every column of a wide matrix can be reached and sorted', async ({ editor }) => {
  const file = { 'wide.txt': lines(3, (row) => lines(60, (col) => col * 10 - row).replaceAll('\n', ' ')) };
  await show(editor, 'Table', file, [{ name: 'grid', rows: 'rest', cols: 'rest', type: 'integer' }]);
  await editor.press('Figures');
  await editor.press('Later columns');
  await expect(column(editor, 10)).toHaveText(['590', '589', '588']);
  await editor.press('Sort by 59');
  await expect(column(editor, 10)).toHaveText(['588', '589', '590']);
  await column(editor, 10).first().click();
  await expect(editor.address).toHaveValue('BH3');
});

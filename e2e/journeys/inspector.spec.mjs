import AxeBuilder from '@axe-core/playwright';
import { expect, test as base } from '../fixtures.mjs';
import { Inspector } from '../inspector.mjs';

const TEXT = `# stock
Shop: Quay
Count: 2
sku   price  made      note
a-1   1250   31.01.24  ok
b-2   NA     29.02.24  -
END
`;

/** Its keys are in no usual order, and some say only what would hold without them. */
const LAYOUT = {
  fields: [
    {
      type: 'text',
      label: ['Shop', { contains: ['Store', 'OutputBuffer'] }],
      name: 'shop',
      hidden: false,
      oneOf: ['Quay', 7],
    },
    { name: 'count', label: 'Count', type: 'integer', min: 0, max: '99', optional: false, description: 'Rows' },
    {
      fields: [
        {
          name: 'sku',
          unique: true,
          convert: [{ case: 'upper' }, { replace: ['-', ''] }, { slice: [0, -1] }, { map: { X: null } }],
        },
        { name: 'price', type: 'decimal', nulls: ['NA', -1, { field: 'count' }], affix: ['EUR'], default: null },
        {
          name: 'made',
          col: { nth: 1, header: ['made', ''] },
          type: 'date',
          format: ['dd.MM.yy', 'd/M/yy'],
          firstYear: 2000,
        },
        { name: 'tag', template: '{shop}/{sku}' },
        { name: 'line', from: 'line' },
      ],
      name: 'parts',
      row: {
        offset: 0,
        find: [{ is: 'sku', col: 0 }, { not: [{ blank: false }, { type: 'number', chars: [0, 3] }] }],
        after: 'count',
      },
      rows: { plus: 0, count: 'count' },
      header: { rows: 1 },
      each: 'row',
      ragged: true,
      skip: { pattern: '^-+$' },
    },
    { name: 'end', row: -1, split: { by: 'fixed', widths: [1, 2], unit: 'char' }, cols: 'rest', join: '' },
  ],
  gridpick: 1,
  split: { gap: 1, by: 'whitespace', quote: null },
  defaults: { required: false, optional: true },
  ignore: ['#'],
  onError: 'null',
  exports: { out: { from: 'parts' } },
};

const test = base.extend({
  async inspector({ editor }, use) {
    await editor.open({ 'stock.txt': TEXT });
    await editor.offer('Open layout', { 'stock.json': JSON.stringify(LAYOUT) });
    await use(new Inspector(editor));
  },
});

const fieldsOf = async (editor) => (await editor.exported('Layout')).fields;

test('looking at every field changes nothing, and an edit only its own key', ({ inspector }) => inspector.tour(LAYOUT));

test('a change shows in the preview, and is one step to undo', { tag: '@core' }, async ({ editor, inspector }) => {
  await inspector.open('price');
  await expect(editor.address).toHaveValue('B5');
  await inspector.pick('Implied decimals', '12345 is 123.45');
  await expect(editor.preview).toContainText('12.50');
  await editor.press('Undo');
  await expect(inspector.control('combobox', 'Implied decimals')).toHaveValue('none');
  expect(await editor.exported('Layout')).toEqual(LAYOUT);
});

test('a form waits for its input', async ({ editor, inspector }) => {
  await inspector.open('parts');
  await inspector.pick('Rows', 'until a row that');
  await expect(inspector.region).toContainText('Applies once it is filled in');
  await expect(inspector.reason).toHaveCount(0);
  await inspector.type('Rows, until a row that, starts with', 'b-2');
  await expect(editor.fields).toContainText('rows until “b-2”');
  await inspector.pick('Rows, until a row that', 'contains');
  await inspector.control('button', 'Rows, until a row that: add another').click();
  await inspector.pick('Rows, until a row that 2', 'is blank');
  expect((await fieldsOf(editor))[2].rows).toEqual({ until: [{ contains: 'b-2' }, { blank: true }] });
});

test('lines, columns and characters are counted as on the screen', async ({ editor, inspector }) => {
  await inspector.open('end');
  await inspector.pick('Row', 'line number');
  await inspector.type('Row, line number', '3');
  await inspector.pick('Column', 'lettered');
  await inspector.type('Column, lettered', 'b');
  await inspector.pick('Characters', 'a range');
  await inspector.type('From character', '2');
  await inspector.type('To character', '1');
  await expect(inspector.reason).toHaveText('The last character cannot come before the first.');
  await inspector.type('To character', '5');
  await expect(editor.fields).toContainText('at line 3, column B, characters 2 to 5');
  expect((await fieldsOf(editor))[3]).toMatchObject({ row: 2, col: 1, chars: [1, 4] });
});

test('a refused edit says why, and keeps what was typed', async ({ editor, inspector }) => {
  await inspector.open('made');
  await inspector.type('Written as 2, other…', 'DD/MM/yy');
  await expect(inspector.reason).toContainText('did you mean “d”?');
  await expect(inspector.control('textbox', 'Written as 2, other…')).toHaveValue('DD/MM/yy');
  await inspector.open('count');
  await inspector.pick('Type', 'date');
  await expect(inspector.reason).toContainText('“count” must stay a number');
  await inspector.type('Name', 'shop');
  await expect(inspector.reason.first()).toContainText('already a field named “shop”');
  expect(await editor.exported('Layout')).toEqual(LAYOUT);
});

test('typed text has its own undo, and counts when another field is clicked', async ({ editor, inspector }) => {
  await inspector.open('tag');
  const box = inspector.control('textbox', 'Made as');
  await box.press('End');
  await editor.keys('x', 'Control+z');
  await expect(box).toHaveValue('{shop}/{sku}');
  await editor.keys('!');
  await inspector.open('line');
  await expect(editor.preview).toContainText('"Quay/A!"');
});

test('the inspector follows its field through a rename and its undoing', async ({ editor, inspector }) => {
  await inspector.open('shop');
  await inspector.type('Name', 'store');
  await expect(inspector.control('textbox', 'Name')).toBeFocused();
  await expect(editor.fields).toContainText('made as “{store}/{sku}”');
  await editor.press('Undo');
  await expect(inspector.title).toHaveText('shop');
  await inspector.open('end');
  await editor.keys('Delete');
  await expect(inspector.region).toBeHidden();
});

test('a field overrules a default', async ({ editor, inspector }) => {
  await inspector.open('end');
  await inspector.control('checkbox', 'May be absent').uncheck();
  expect((await fieldsOf(editor))[3].optional).toBe(false);
});

test('a separator of one’s own, before there is a field', async ({ editor }) => {
  const inspector = new Inspector(editor);
  await editor.open({ 'odd.txt': 'a b~~c\nd~~e f\n' });
  await editor.press('File settings');
  await inspector.pick('Split by', 'a separator');
  await inspector.pick('Separator', 'other…');
  await inspector.type('Separator, other…', '~~');
  await expect(editor.cell('B2')).toHaveText('e f');
});

test('fields that read no cell are added from a menu', async ({ editor, inspector }) => {
  await editor.choose('Add a field', 'The file’s name');
  await expect(editor.preview).toContainText('"stock.txt"');
  await expect(inspector.region).toBeHidden();
  await editor.choose('Add a field', 'A text made from other fields');
  await inspector.type('Made as', 'from ');
  await inspector.pick('Insert a field', 'file');
  await expect(editor.preview).toContainText('"from stock.txt"');
});

for (const colorScheme of ['light', 'dark']) {
  test(`the tree and the inspector give no axe finding in ${colorScheme}`, async ({ editor, inspector }) => {
    await editor.page.emulateMedia({ colorScheme });
    for (const name of ['parts', 'sku']) {
      await inspector.open(name);
      await inspector.unfold(name === 'sku' ? 'Cleaning' : 'More');
      const axe = new AxeBuilder({ page: editor.page }).include('.inspector').include('section[aria-label=Fields]');
      expect((await axe.analyze()).violations).toEqual([]);
    }
  });
}

test('a label’s two buttons are told apart, and a pattern has a line to itself', async ({ editor }) => {
  await editor.openWith(
    { split: { by: 'pattern', pattern: '(.+) (.+)' }, fields: [{ name: 'depth', label: { contains: 'at' } }] },
    { 'a.txt': 'well at 4 m\n' },
  );
  const inspector = new Inspector(editor);
  await inspector.open('depth');
  await expect(inspector.control('group', 'Label').getByRole('button')).toHaveText(['spelling', 'or']);
  await editor.press('File settings');
  expect((await inspector.region.getByPlaceholder('regular expression').boundingBox()).width).toBeGreaterThan(240);
});

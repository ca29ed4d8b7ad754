import { expect, test } from '../fixtures.mjs';

const NAMES = ['Ann', 'Bo', 'Cyrus', 'Dee', 'Eli', 'Flo', 'Gwendolyn', 'Hal'];
const STAFF = NAMES.map((name, row) => `${row}${row}  ${name.padEnd(10)}north  ${row}.50\n`).join('');

const cutsOf = (editor) =>
  editor.grid.getByRole('slider').evaluateAll((cuts) => cuts.map((cut) => Number(cut.ariaValueNow)));

async function openCut(editor, widths, fields = []) {
  await editor.open({ 'staff.txt': STAFF });
  await editor.offer('Open layout', {
    'l.json': JSON.stringify({ gridpick: 1, split: { by: 'fixed', widths }, fields }),
  });
  await editor.named('button', 'Split by: Fixed widths').waitFor();
}

/** On the ruler, after so many characters. */
async function placeOf(editor, characters) {
  await expect(editor.cell('A1')).toContainText('north');
  const { x, y, width } = await editor.cell('A1').boundingBox();
  return [x + (characters * width) / STAFF.indexOf('\n'), y - 8];
}

test('cuts are guessed, then added, dragged and removed, each in one step', { tag: '@core' }, async ({ editor }) => {
  const { mouse } = editor.page;
  await editor.open({ 'staff.txt': STAFF });
  await editor.press('Text');
  await editor.page.getByRole('button', { name: /Start cutting|Guess cuts/ }).click();
  await expect.poll(() => cutsOf(editor)).toEqual([4, 14, 19]);
  await mouse.click(...(await placeOf(editor, 1)));
  await expect.poll(() => cutsOf(editor)).toEqual([1, 4, 14, 19]);

  const drag = async (from, to, down = 0) => {
    await mouse.move(...(await placeOf(editor, from)));
    await mouse.down();
    const [x, y] = await placeOf(editor, to);
    await mouse.move(x, y + down, { steps: 4 });
    await mouse.up();
  };
  await drag(19, 21);
  await expect.poll(() => cutsOf(editor)).toEqual([1, 4, 14, 21]);
  await drag(4, 4, 100);
  await expect.poll(() => cutsOf(editor)).toEqual([1, 14, 21]);
  await editor.named('slider', 'Cut 1').dblclick();
  await expect.poll(() => cutsOf(editor)).toEqual([14, 21]);
  await editor.keys('Control+z', 'Control+z', 'Control+z');
  await expect.poll(() => cutsOf(editor)).toEqual([1, 4, 14, 19]);
});

test('cuts are edited by keyboard, and fields keep their text', async ({ editor }) => {
  await openCut(editor, [4, 10, 7], [{ name: 'pay', col: 3, rows: 2 }]);
  await editor.press('Text');
  await editor.goTo('1.2');
  await editor.keys('|');
  await expect.poll(() => cutsOf(editor)).toEqual([1, 4, 14, 21]);
  await editor.keys('Tab', 'Tab', 'ArrowLeft', 'ArrowLeft');
  await expect.poll(() => cutsOf(editor)).toEqual([1, 2, 14, 21]);
  expect(await editor.exported('JSON')).toEqual({ pay: ['0.50', '1.50'] });
  await editor.named('slider', 'Cut 3').press('Delete');
  await expect.poll(() => cutsOf(editor)).toEqual([1, 2, 21]);
  expect(await editor.exported('JSON')).toEqual({ pay: ['0.50', '1.50'] });
});

test('a cut through a word is flagged in the grid, shown and repaired', async ({ editor }) => {
  await openCut(editor, [4, 7, 10]);
  const flag = editor.named('group', 'Cut through a word');
  await expect(flag).toContainText('The cut after character 11 runs through a word in 1 row.');
  await editor.press('Show line 7');
  await expect(editor.address).toHaveValue('7.11:7.12');
  await expect(editor.named('slider', 'Cut 2')).toHaveAttribute('aria-valuetext', /through a word/);
  await editor.press('Move it to 13');
  await expect(flag).toBeHidden();
  await editor.press('Grid');
  await expect(editor.cell('B7')).toHaveText('Gwendolyn');
});

import { expect, test } from '../fixtures.mjs';
import { expectAccessible, lines, show } from './preview-helpers.mjs';

const LOG = { 'log.txt': '2031-05-03 20 7\n2031-05-01 10 9\n2031-05-02 35 8\n' };
const logFields = (type) => [
  {
    name: 'log',
    each: 'row',
    fields: [
      { name: 'day', col: 0, type: 'date' },
      { name: 'flow', col: 1, type },
      { name: 'heat', col: 2, type },
    ],
  },
];

const figure = ({ preview }) => preview.getByRole('application');

async function clickAt(editor, across, down) {
  const { width, height } = await figure(editor).boundingBox();
  await figure(editor).click({ position: { x: width * across, y: height * down } });
}

test('a measurement is drawn over time at once, and its points lead to their cells', async ({ editor }) => {
  await show(editor, 'Chart', LOG, logFields('number'));
  await expect(figure(editor)).toHaveAccessibleName(
    'Line of 3 points: day from 2031-05-01 to 2031-05-03, flow from 10 to 35',
  );
  await clickAt(editor, 0.5, 0.1);
  await expect(editor.address).toHaveValue('B3');
  await expect(editor.preview).toContainText('day 2031-05-02, flow 35');
  await editor.keys('ArrowRight', 'Enter');
  await expect(editor.address).toHaveValue('B1');
  await expectAccessible(editor);
  await editor.choose('Y axis: flow', 'heat');
  await editor.choose('X axis: day', 'flow');
  await expect(figure(editor)).toHaveAccessibleName('Scatter of 3 points: flow from 10 to 35, heat from 7 to 9');
});

test('a long series is thinned, says so, and keeps its peak', async ({ editor }) => {
  const file = { 'long.txt': lines(30_000, (index) => (index === 15_001 ? 500 : index % 10)) };
  await show(editor, 'Chart', file, [{ name: 'level', rows: 'rest', type: 'number' }]);
  await expect(editor.preview).toContainText('30,000 points, thinned to');
  await clickAt(editor, 0.5, 0.05);
  await expect(editor.address).toHaveValue('A15002');
});

test('a matrix is a heat map, in the colours of the theme', async ({ editor }) => {
  await show(editor, 'Chart', { 'm.txt': '1 2\n3 40\n' }, [{ name: 'm', rows: 'rest', cols: 'rest', type: 'number' }]);
  await expect(figure(editor)).toHaveAccessibleName('Heat map of m, 2 rows by 2 columns, from 1 to 40');
  await clickAt(editor, 0.2, 0.8);
  await expect(editor.preview).toContainText('row 1, column 0: 3');
  await expect(editor.address).toHaveValue('A2');
  const red = () =>
    editor.preview.locator('canvas').evaluate((canvas) => canvas.getContext('2d').getImageData(0, 0, 1, 1).data[0]);
  await expect.poll(red).toBeGreaterThan(200);
  await expectAccessible(editor);
  await expect.poll(red).toBeLessThan(50);
});

test('with no numbers, it says what to do', async ({ editor }) => {
  await show(editor, 'Chart', LOG, logFields('text'));
  await expect(editor.preview).toContainText('Give one of its fields a number type');
});

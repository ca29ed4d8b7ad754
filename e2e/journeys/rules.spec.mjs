import { expect, test } from '../fixtures.mjs';
import { examplePath } from '../product.mjs';

test('each choice says how many of the open files it fits', async ({ editor }) => {
  await editor.open(['north-ring.txt', 'old-town.txt'].map(examplePath));
  await editor.openCard('A18:H20');
  await expect(editor.card.getByRole('radio', { name: 'below “DISTANCES” fits 2 of 2 files' })).toBeChecked();
  await expect(editor.card.getByRole('radio', { name: 'at line 18 fits 1 of 2 files' })).not.toBeChecked();
});

test('Ctrl+click gathers columns that do not touch, and a null marker is offered', async ({ editor }) => {
  await editor.open({ 'rain.csv': 'day,note,mm\nMon,a,4.5\nTue,b,NA\n' });
  await editor.named('columnheader', 'A').click();
  await editor.named('columnheader', 'C').click({ modifiers: ['ControlOrMeta'] });
  await editor.openCard();
  await editor.card.getByRole('checkbox', { name: 'treat “NA” as empty' }).check();
  await editor.accept('days');
  expect(await editor.exported('CSV')).toBe('day,mm\nMon,4.5\nTue,\n');
  await expect(editor.problems).toContainText('None in this file');
});

test('characters that are dragged over in the text view become a part of their cell', async ({ editor }) => {
  await editor.open({ 'job.txt': 'FILE: in/quay/a.txt\n1 2\n3 4\n' });
  await editor.press('Text');
  await editor.dragOverText(1, 'quay');
  await expect(editor.address).toHaveValue('1.10:1.13');
  await editor.openCard();
  await expect(editor.card.getByRole('radio', { name: 'the text after “/” up to “/”' })).toBeChecked();
  await editor.accept('site');
  expect(await editor.readWithLayout('FILE: input/old-town/b.txt\n')).toEqual({ site: 'old-town' });
});

import { expect, test } from '../fixtures.mjs';

test('Take this too', { tag: '@core' }, async ({ editor }) => {
  await editor.open({ 'loads.txt': 'LOADS\n1.5\n2.5\n\nsecond shift\n3.5\n4.5\nEND\n' });
  await editor.addField('A2:A3', 'loads');
  await editor.correct('A6', 'Take this too', 'loads');
  expect(await editor.exported('JSON')).toEqual({ loads: [1.5, 2.5, 3.5, 4.5] });
});

test('a question about the last row in sight does not cover it', async ({ editor }) => {
  await editor.page.setViewportSize({ width: 1100, height: 720 });
  const rows = Array.from({ length: 40 }, (_, at) => (at === 18 ? 'Carried over,4' : `bolt ${at},${at}`));
  await editor.open({ 'parts.csv': `part,n\n${rows.join('\n')}\n` });
  await editor.addField('A1:B3', 'parts');
  await editor.cell('A20').click({ button: 'right' });
  await editor.named('menuitem', 'Ignore rows like this').click();
  const question = await editor.page.getByRole('alertdialog').boundingBox();
  expect(question.y + question.height).toBeLessThan((await editor.cell('A20').boundingBox()).y);
});

test('Not this, from the button by the selection', async ({ editor }) => {
  await editor.open({ 'parts.csv': 'part,n\nbolt,4\nCarried over,4\nnut,7\n' });
  await editor.addField('A1:B2', 'parts');
  await editor.cell('A3').click();
  await editor.choose('More', 'Not this');
  await editor.press('Apply');
  await expect(editor.preview).toContainText('2 records');
  await editor.press('Undo');
  await expect(editor.preview).toContainText('3 records');
});

test('Ignore rows like this, and stop ignoring them', async ({ editor }) => {
  await editor.open({ 'run.txt': 'Sheet 1 of run\n3 4\nSheet 2 of run\n1 2 3\n' });
  await editor.openCard('B2');
  await editor.card.getByRole('radio', { name: 'at line 2' }).check();
  await editor.accept('size');
  await editor.correct('A1', 'Ignore rows like this');
  expect(await editor.exported('Layout')).toMatchObject({ ignore: 'Sheet', fields: [{ row: 0 }] });
  await editor.press('Stop ignoring “Sheet”');
  await expect(editor.fields).not.toContainText('Ignored rows');
  expect(await editor.exported('JSON')).toEqual({ size: 4 });
});

test('It is here in this file', async ({ editor }) => {
  await editor.open({ 'a.txt': 'Depth: 4\n1 2\n3 4\n', 'b.txt': 'Note: x\nTiefe: 7\n1 2\n3 4\n' });
  await editor.addField('B1', 'depth');
  const files = editor.named('navigation', 'Files');
  await expect(files).toContainText('1 problem');
  await editor.press('b.txt');
  await expect(editor.problems).toContainText('Expected the label “Depth:”');
  await editor.correct('B2', 'It is here in this file', 'depth');
  expect(await editor.exported('JSON')).toEqual({ depth: 7 });
  await expect(files.getByRole('img', { name: 'No problems' })).toHaveCount(2);
});

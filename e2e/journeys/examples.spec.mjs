// What the user points at is kept as examples of a field.
import { expect, test } from '../fixtures.mjs';
import { Inspector } from '../inspector.mjs';

const lines = (...rows) => `${rows.join('\n')}\n`;

test('the card asks about a row on which two rules differ, and keeps the answer', async ({ editor }) => {
  await editor.open({
    'stock.txt': lines(
      'Part   Stock   Price',
      'bolt       4    1.50',
      'nut        7    0.25',
      'pin        2    0.10',
      '',
      'rod        9    4.00',
      'cap        1    0.75',
    ),
  });
  await editor.openCard('A1:C2');
  const question = editor.card.getByRole('group', { name: /line 6, belong/ });
  await expect(question).toContainText('rod');
  await question.getByRole('button', { name: 'No, leave it out' }).click();
  await expect(question).toBeHidden();
  await editor.accept('parts');
  expect((await editor.exported('JSON')).parts).toHaveLength(3);

  await new Inspector(editor).open('parts');
  await expect(editor.named('list', 'Examples').getByRole('listitem')).toHaveText([
    /Takes bolt/,
    /Leaves out rod.*line 6 of stock.txt/,
  ]);
});

test(
  'a correction cannot undo an example in another file, until that is removed',
  { tag: '@core' },
  async ({ editor }) => {
    await editor.open({ 'a.csv': lines('item,qty', 'bolt,4', 'spare,1', 'nut,7', 'cap,2') });
    await editor.addField('A1:B3', 'rows');
    await editor.open({ 'b.csv': lines('item,qty', 'pin,3', 'spare,1', 'rod,5', 'nail,8') });
    await editor.cell('A3').click();
    await editor.choose('More', 'Not this');
    await expect(editor.alert).toContainText('still takes “spare,1”, at line 3 of another file');

    // The examples are part of the saved work.
    await editor.reload();
    await new Inspector(editor).open('rows');
    const examples = editor.named('list', 'Examples').getByRole('listitem');
    await expect(examples).toHaveCount(2);
    await editor.press('Remove the example at line 3 of a.csv');
    await expect(examples).toHaveCount(1);
    await editor.press('Undo');
    await expect(examples).toHaveCount(2);
    await editor.press('Redo');

    await editor.correct('A3', 'Not this');
    await expect(examples).toHaveText([/Takes bolt/, /Leaves out spare.*b.csv/]);
    await expect(editor.preview).toContainText('3 records');
  },
);

test('Suggest proves a statement, and says how much it leaves unread', async ({ editor }) => {
  await editor.open({
    'march.csv': lines(
      'Date,Payee,Amount,Balance',
      '2031-03-02,Mill,-45.20,954.80',
      '2031-03-05,Forge,310.85,1265.65',
      '2031-03-09,Quay,-17.63,1248.02',
      '2031-03-12,Loom,-88.04,1159.98',
      '',
      'Thank you for banking with us',
    ),
  });
  await editor.press('Suggest fields');
  await expect(editor.named('group', 'Suggestions')).toContainText(
    /1 check proves the figures. No field reads 1 of the \d rows/,
  );
  await expect(editor.checks).toContainText('Proved');
});

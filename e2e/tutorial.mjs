// The steps of docs/tutorial.md, up to the ledger. It yields the name of each picture once that is on screen.
import { examplePath } from './product.mjs';

export const TUTORIAL_FILES = ['quay-jan-feb.csv', 'quay-feb-mar.csv', 'savings.pdf'];

export async function* tutorial(editor) {
  const prove = (cell) => editor.act(cell, 'Calculate and prove', 'Prove with this balance');
  const cardIsTried = () => editor.card.getByText('fits 2 of 2').first().waitFor();
  await editor.open(TUTORIAL_FILES.map(examplePath));
  await editor.openCard('B2');
  await cardIsTried();
  yield 'first-field';
  await editor.accept();
  await editor.openCard('A5:D7');
  await cardIsTried();
  yield 'table';
  await editor.accept('transactions');
  await prove('D6');
  await editor.checks.getByText('Proved').waitFor();
  yield 'editor';

  await editor.press('savings.pdf');
  await editor.named('region', 'File of another kind').waitFor();
  await editor.grid.getByText('Paid out').first().waitFor();
  await editor.addField('A6:E8');
  await prove('E7');
  await editor.keys('Control+Shift+L');
  await editor.page.getByText('3 files, 30 records: no problems, 3 proved').waitFor();
  await editor.press('Count them once…');
  await editor.page.getByText('25 rows, after 5 repeated rows are left out.').waitFor();
  yield 'combine';
}

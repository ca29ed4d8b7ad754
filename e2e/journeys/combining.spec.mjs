import { readFileSync } from 'node:fs';
import { statement } from '../../app/engine/testing/documents.ts';
import { onDisk } from '../disk.mjs';
import { expect, test } from '../fixtures.mjs';
import { examplePath, gridpick } from '../product.mjs';
import { plate } from '../report-samples.mjs';
import { tutorial, TUTORIAL_FILES } from '../tutorial.mjs';

const PROVE = 'Calculate and prove';
const csv = (...rows) => `${rows.join('\n')}\n`;

/** Two equal coffees on 3 March are real. The second download repeats them, and the fee. */
const HARBOUR = {
  'harbour-1.csv': csv(
    'Booked;Payee;Amount',
    '01.03.2031;Wages;1.900,00',
    '03.03.2031;Coffee;-2,80',
    '03.03.2031;Coffee;-2,80',
    '14.03.2031;Fee;-5,00',
  ),
  'harbour-2.csv': csv(
    'Booked;Payee;Amount',
    '03.03.2031;Coffee;-2,80',
    '03.03.2031;Coffee;-2,80',
    '14.03.2031;Fee;-5,00',
    '20.03.2031;Rent;-700,00',
  ),
};
const CARD = {
  'card.csv': csv('Merchant,Posted,Charge', 'Ferry,2031-03-02,12.50', 'Fee,2031-03-14,5.00', 'Books,2031-03-25,31.20'),
};

async function show(editor, name, firstCell) {
  await editor.press(name);
  await expect(editor.cell('A1')).toContainText(firstCell);
}

async function downloaded(editor, button) {
  const [download] = await Promise.all([editor.page.waitForEvent('download'), editor.press(button)]);
  return readFileSync(await download.path(), 'utf8');
}

test(
  'overlapping files of three banks become one sorted ledger, and the set gives the same bytes',
  { tag: '@core' },
  async ({ editor }) => {
    const savings = statement(4, 35);
    const files = { ...HARBOUR, ...CARD, 'savings.pdf': savings.bytes };
    await editor.open(files);
    await editor.addField('A1:C5', 'bookings');
    await show(editor, 'card.csv', 'Merchant');
    await editor.addField('A1:C4', 'charges');
    await show(editor, 'savings.pdf', 'North Quay');
    await editor.addField('A6:E10', 'entries');
    await editor.act('E7', PROVE, 'Prove with this balance');

    await editor.keys('Control+Shift+L');
    await expect(editor.named('region', 'Files that overlap')).toContainText(
      '2 files overlap. 3 rows would count twice',
    );
    await show(editor, 'harbour-1.csv', 'Booked');
    expect((await editor.exported('This layout’s files as one table')).trimEnd().split('\n')).toHaveLength(9);
    await editor.press('Dismiss');
    await editor.keys('Control+Shift+L');
    await editor.press('Count them once…');
    const dialog = editor.named('dialog', 'Combine layouts');
    await expect(dialog).toContainText('43 rows, after 3 repeated rows are left out.');
    await editor.named('combobox', 'amount in card layout').selectOption({ label: '-charge' });
    await editor.named('textbox', 'Name of column 2').fill('date');
    await editor.named('textbox', 'Constant for source in card layout').fill('visa');
    const ledger = await downloaded(editor, 'Save and download');

    const [date, details, debit, credit, balance] = savings.entries[0];
    expect(ledger.split('\n').slice(0, 10)).toEqual([
      'source,date,payee,amount,balance',
      'harbour,2031-03-01,Wages,1900,',
      'visa,2031-03-02,Ferry,-12.5,',
      'harbour,2031-03-03,Coffee,-2.8,',
      'harbour,2031-03-03,Coffee,-2.8,',
      'harbour,2031-03-14,Fee,-5,',
      'visa,2031-03-14,Fee,-5,',
      'harbour,2031-03-20,Rent,-700,',
      'visa,2031-03-25,Books,-31.2,',
      ['savings', date, details, credit || `-${debit}`, Number(balance.replace(',', ''))].join(','),
    ]);
    await expect(editor.named('region', 'Files that overlap')).toBeHidden();

    const set = await editor.download('All layouts as a set');
    const run = gridpick(['parse', '-l', set, ...Object.keys(files), '--format', 'csv'], undefined, onDisk(files)(''));
    expect([run.status, run.stdout]).toEqual([0, ledger]);

    for (const layout of ['harbour-1', 'card', 'savings'])
      await expect(editor.named('list', 'Layouts in use')).toContainText(`${layout} layout`);
    await editor.offer('Open layout', { 'ledger.set.json': readFileSync(set, 'utf8') });
    await expect(editor.named('region', 'All files')).toContainText('4 files, 46 records: no problems');
    expect(await editor.exported('All files as one table')).toBe(ledger);
  },
);

test('the tutorial ends with the ledger that its ready-made set gives', async ({ editor }) => {
  const pictures = [];
  for await (const picture of tutorial(editor)) pictures.push(`images/${picture}.png`);
  expect(readFileSync(examplePath('../../docs/tutorial.md'), 'utf8').match(/images\/[\w.-]+/g)).toEqual(pictures);
  const run = (...words) => gridpick([...words, '-l', 'banks.set.json', ...TUTORIAL_FILES], undefined, examplePath(''));
  expect(await downloaded(editor, 'Save and download')).toBe(run('parse', '--format', 'csv').stdout);
  expect(run('check').status).toBe(0);
});

test('the rows of one day are turned round for the bank that lists the newest first', async ({ editor }) => {
  const files = {
    'ebb.csv':
      'Day,Text,Sum,Left\n2031-03-02,d,-4.10,88.15\n2031-03-02,c,-3.25,92.25\n2031-03-01,b,-2.70,95.50\n2031-03-01,a,-1.80,98.20\n',
    'flow.csv':
      'Booked;Payee;Amount;Balance\n2031-03-01;w;1.15;11.15\n2031-03-01;x;2.30;13.45\n2031-03-02;y;3.05;16.50\n2031-03-02;z;4.75;21.25\n',
  };
  await editor.open(files);
  for (const [name, title] of [
    ['ebb.csv', 'Day'],
    ['flow.csv', 'Booked'],
  ]) {
    await show(editor, name, title);
    await editor.addField('A1:D5');
    await editor.act('D3', 'Calculate and prove', 'Prove with this balance');
    await expect(editor.checks).toContainText('Proved');
  }
  await editor.choose('Layouts', 'Combine layouts…');
  const ledger = await downloaded(editor, 'Save and download');
  expect(
    ledger
      .trimEnd()
      .split('\n')
      .map((row) => row.split(',')[2]),
  ).toEqual(['text', ...'abwxcdyz']);
  expect(ledger).not.toContain('position');

  const set = await editor.download('All layouts as a set');
  const run = gridpick(['parse', '-l', set, ...Object.keys(files), '--format', 'csv'], undefined, onDisk(files)(''));
  expect([run.status, run.stdout]).toEqual([0, ledger]);
  await editor.offer('Open layout', { 'ledger.set.json': readFileSync(set, 'utf8') });
  await expect(editor.page.getByRole('status')).toBeVisible();
  await editor.keys('Control+Shift+L');
  await expect(editor.named('region', 'All files')).toContainText('2 files, 8 records: no problems');
  expect(await editor.exported('All files as one table')).toBe(ledger);
});

test('a merge of files that overlap says so, and offers to count the rows once', async ({ editor }) => {
  await editor.open(HARBOUR);
  await editor.addField('A1:C5', 'bookings');
  await editor.keys('Control+Shift+L');
  await expect(editor.named('region', 'All files')).toContainText('8 records');
  await show(editor, 'harbour-1.csv', 'Booked');
  await editor.download('All files as one table');
  await expect(editor.alert).toContainText('has 3 rows twice, as the files overlap');
  await editor.press('Count them once…');
  await editor.named('combobox', 'Order of booked').selectOption('falling');
  const rows = (await downloaded(editor, 'Save and download')).trimEnd().split('\n');
  expect(rows.map((row) => row.split(',')[2])).toEqual(['payee', 'Rent', 'Fee', 'Coffee', 'Coffee', 'Wages']);
});

test('the dialog names a clash of types and rows that disagree, and keeps its work when it is closed', async ({
  editor,
}) => {
  await editor.open({ ...HARBOUR, 'harbour-2.csv': HARBOUR['harbour-2.csv'].replace('-5,00', '-6,00'), ...CARD });
  await editor.addField('A1:C5', 'bookings');
  await show(editor, 'card.csv', 'Merchant');
  await editor.addField('A1:C4', 'charges');
  await editor.choose('Layouts', 'Combine layouts…');
  const dialog = editor.named('dialog', 'Combine layouts');
  await editor.named('checkbox', 'amount').uncheck();
  await expect(dialog).toContainText(/harbour-2\.csv, .*amount/);
  await editor.named('combobox', 'amount in card layout').selectOption({ label: 'merchant' });
  await expect(dialog).toContainText(/cannot be one table.*amount/);
  await expect(editor.named('button', 'Save')).toBeDisabled();
  await editor.keys('Escape');
  await editor.choose('Layouts', 'Combine layouts…');
  await expect(dialog).toContainText('cannot be one table');
});

const wells = [...'ABCDEFGH'].flatMap((row) => Array.from({ length: 12 }, (_, at) => [row, at + 1]));
const MAP = csv(
  'Well,Sample,Dose',
  ...wells.slice(0, 94).map(([row, column], at) => `${row}${String(column).padStart(2, '0')},S-${at},${at % 4}`),
);

test(
  'each well of a plate gets its sample from a map, in the editor and in the command',
  { tag: '@core' },
  async ({ editor }) => {
    const plates = { 'one.txt': plate(8, 12), 'two.txt': plate(8, 12).replace('0.16', '9.99') };
    await editor.open({ ...plates, 'map.csv': MAP });
    await editor.act('B6:M13', 'Reshape', 'Make long');
    await editor.cell('C7').click({ button: 'right' });
    await editor.named('menuitem', 'Look up in…').click();
    await expect(editor.named('dialog', 'Look up in another file')).toContainText(
      '2 of 96 keys found nothing: H11, H12.',
    );
    await editor.press('Add 3 columns');
    await expect(editor.preview).toContainText('S-0');

    await editor.named('tab', 'Table').click();
    await editor.press('See it as one flat table…');
    await expect(editor.named('region', 'First lines')).toContainText('A01');
    await editor.press('Close');
    await editor.named('tab', 'Tree').click();

    const table = await editor.exported('All files as one table');
    const rows = table.trimEnd().split('\n');
    expect([rows.length, rows[0], rows[97], rows[96]]).toEqual([
      193,
      'file,row,column,value,well,sample,dose',
      'two.txt,A,1,9.99,A01,S-0,0',
      'one.txt,H,12,1.06,,,',
    ]);
    const layout = await editor.download('Layout');
    const folder = onDisk({ ...plates, 'map.csv': MAP })('');
    expect(
      gridpick(
        ['parse', '-l', layout, '--with', 'map=map.csv', 'one.txt', 'two.txt', '--format', 'csv'],
        undefined,
        folder,
      ).stdout,
    ).toBe(table);

    await editor.reload();
    await expect(editor.preview).toContainText('S-0');
    await editor.press('Close map.csv');
    await expect(editor.problems).toContainText('The second file, “map”, is not open');
    await editor.choose('Export', 'CSV');
    await expect(editor.page.getByText('The data cannot be exported')).toBeVisible();
    await editor.offer('Open files', { 'later.csv': MAP.replace('S-0', 'blank') });
    await editor.choose('Choose the file for map', 'later.csv');
    await show(editor, 'one.txt', /./);
    await expect(editor.preview).toContainText('blank');
  },
);

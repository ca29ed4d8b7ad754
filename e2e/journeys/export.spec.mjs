import { readFileSync, writeFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from '../fixtures.mjs';
import { examplePath, gridpick } from '../product.mjs';

const NORTH = examplePath('north-ring.txt');

async function openDialog(editor) {
  await editor.choose('Export', 'More options…');
  const dialog = editor.named('dialog', 'Export options');
  const control = (label) => dialog.getByLabel(label, { exact: true });
  return {
    dialog,
    control,
    lines: editor.named('region', 'First lines'),
    set: (label, option) => control(label).selectOption({ label: option }),
    async download() {
      const [download] = await Promise.all([editor.page.waitForEvent('download'), editor.press('Download')]);
      return readFileSync(await download.path());
    },
  };
}

/** What the command writes with the layout as it is now. */
async function fromCommand(editor, args, cwd) {
  const path = test.info().outputPath('out');
  gridpick(['parse', '-l', await editor.download('Layout'), '-o', path, ...args], undefined, cwd);
  return readFileSync(path);
}

const openSurvey = (editor, ...more) => editor.open([examplePath('survey.layout.json'), NORTH, ...more]);

test('columns are ordered and headed in the dialog, and --export gives the same bytes', async ({ editor }) => {
  await openSurvey(editor);
  const { dialog, control, lines, set, download } = await openDialog(editor);
  await control('Save as').fill('accounts');
  for (const name of ['nodes', 'capacity', 'x', 'y']) await control(`Write ${name}`).uncheck();
  await editor.choose('Case of all headers', 'Title Case');
  await dialog.getByRole('row', { name: 'opened' }).dragTo(dialog.getByRole('row', { name: 'name' }), {
    sourcePosition: { x: 16, y: 14 },
    targetPosition: { x: 16, y: 2 },
  });
  await control('Header of load').selectText();
  await editor.page.keyboard.type('Load in kg');
  await editor.keys('Alt+ArrowUp', 'Alt+ArrowUp', 'Alt+ArrowUp');
  await set('Date format of opened', '31.12.2024');
  await set('Decimals of load', '1234.00');
  await set('Dialect', 'Excel, decimal comma');
  await expect(lines).toContainText('Opened;Name;Load in kg;Id 08.03.2031;north-ring;19,00;1');

  const bytes = await download();
  expect(bytes.toString()).toMatch(/^\uFEFFOpened;Name;Load in kg;Id\r\n/);
  expect(await fromCommand(editor, ['--export', 'accounts', '--format', 'csv', NORTH])).toEqual(bytes);
  expect(await editor.exported('accounts')).toBe(bytes.toString());
  await editor.press('Undo');
  expect(await editor.exported('Layout')).not.toHaveProperty('exports');
});

test('each format has the bytes of the command, merged from several files too', async ({ editor }) => {
  await openSurvey(editor, examplePath('old-town.txt'));
  for (const [index, format] of ['json', 'ndjson', 'csv', 'tsv', 'fixed', 'xlsx', 'sql', 'parquet'].entries()) {
    const { control, download } = await openDialog(editor);
    await control('Format').selectOption(format);
    await control('Files').selectOption(index % 3 === 1 ? 'single' : 'merged');
    const files = index % 3 === 1 ? ['north-ring.txt'] : ['north-ring.txt', 'old-town.txt'];
    expect(await download(), format).toEqual(
      await fromCommand(editor, ['--format', format, '--select', 'sites', ...files], examplePath('')),
    );
  }
});

test('every format merges without the file column, as if the files were one', async ({ editor }) => {
  const fields = [{ name: 'part' }, { name: 'stock', type: 'integer' }];
  await editor.openWith(
    { fields: [{ name: 'parts', each: 'row', header: true, fields }] },
    { 'a.txt': 'part stock\nbolt 4\n', 'b.txt': 'part stock\n', 'c.txt': 'part stock\nnut 7\npin 1\n' },
  );
  const whole = test.info().outputPath('whole.txt');
  writeFileSync(whole, 'part stock\nbolt 4\nnut 7\npin 1\n');
  for (const format of ['json', 'ndjson', 'csv', 'tsv', 'fixed', 'xlsx', 'sql', 'parquet']) {
    const { control, download } = await openDialog(editor);
    await control('Format').selectOption(format);
    await control('Files').selectOption('merged');
    await control('Add a column with the file’s name').uncheck();
    // JSON differs in its line breaks, and in SQL each file begins an insert.
    const joinInserts = (bytes) => String(bytes).replace(/(?<=\d\));\nINSERT.*/g, ',');
    const read = { json: JSON.parse, sql: joinInserts }[format] ?? ((bytes) => bytes);
    expect(read(await download()), format).toEqual(
      read(await fromCommand(editor, ['--format', format, '--select', 'parts', whole])),
    );
  }
  expect(await editor.exported('Layout')).not.toHaveProperty('exports');
});

test('one table takes every layout’s files, or only this one’s', async ({ editor }) => {
  const layoutOf = (name) => JSON.stringify({ gridpick: 1, when: name, fields: [{ name, label: name }] });
  await editor.open({
    'part.layout.json': layoutOf('part'),
    'crate.layout.json': layoutOf('crate'),
    'a.txt': 'part bolt\n',
    'b.txt': 'part nut\n',
    'c.txt': 'crate 9\n',
  });
  await editor.press('a.txt');
  await expect(editor.cell('B1')).toHaveText('bolt');
  const book = unzipSync(readFileSync(await editor.download('All files as one workbook')));
  expect(strFromU8(book['xl/worksheets/sheet1.xml'])).toMatch(/a\.txt.*bolt.*b\.txt.*nut.*c\.txt/s);
  const { set, download } = await openDialog(editor);
  await set('Files', 'this layout’s 2, as one table');
  expect(String(await download())).toBe('file,part\na.txt,bolt\nb.txt,nut\n');
  await expect(editor.page.getByRole('status')).toContainText('another layout reads them: c.txt');
});

test(
  'closing the dialog saves nothing and loses nothing, and Cancel forgets it',
  { tag: '@core' },
  async ({ editor }) => {
    await openSurvey(editor);
    const plain = await editor.exported('CSV');
    const { control } = await openDialog(editor);
    await control('Write load').uncheck();
    await editor.press('Close');
    expect(await editor.exported('CSV')).toBe(plain);
    await openDialog(editor);
    await expect(control('Write load')).not.toBeChecked();
    await editor.press('Cancel');
    await openDialog(editor);
    await expect(control('Write load')).toBeChecked();
  },
);

test('an export is saved under any name, with its format and without the file column', async ({ editor }) => {
  const files = { 'a.txt': 'x 1\n', 'b.txt': 'y 2\n' };
  await editor.openWith({ fields: [{ name: 'rows', each: 'row', fields: [{ name: 'key' }] }] }, files);
  const { control, set } = await openDialog(editor);
  await control('Save as').fill('rows for audit');
  await set('Format', 'JSON, a record a line');
  await set('Files', 'all 2, as one table');
  await control('Add a column with the file’s name').uncheck();
  await editor.press('Save');
  const saved = { from: 'rows', format: 'ndjson', fileColumn: false };
  expect((await editor.exported('Layout')).exports).toEqual({ 'rows for audit': saved });
  expect(await editor.exported('rows for audit')).toBe('{"key":"x"}\n');
  expect(await editor.exported('All files as one table')).toBe('key\nx\ny\n');
});

test('columns stand in the order in which they are ticked', async ({ editor }) => {
  await openSurvey(editor);
  const { dialog, control, lines } = await openDialog(editor);
  await expect(dialog.getByRole('row', { name: 'nodes' })).toContainText('on every row');
  await control('All columns').uncheck();
  for (const name of ['load', 'name', 'id']) await control(`Write ${name}`).check();
  await expect(lines).toContainText(/^load,name,id\s/);
});

test('a saved export opens again with all its keys, and can be copied and deleted', async ({ editor }) => {
  const dialect = {
    header: false,
    separator: '|',
    quote: "'",
    quoteAll: true,
    escape: '\\',
    lineEnd: '\r',
    null: '-',
    decimalMark: ',',
    bom: true,
    formulas: 'keep',
  };
  const columns = [
    { field: 'tags', join: '+' },
    { field: 'n', header: 'N', places: 7, width: 12, align: 'left' },
  ];
  const fields = [
    { name: 'n', col: 0, type: 'number' },
    { name: 'tags', col: 1, cols: 'rest' },
  ];
  await editor.openWith(
    { fields: [{ name: 'rows', each: 'row', fields }], exports: { old: { from: 'rows', columns, ...dialect } } },
    { 'a.txt': '1.5 x y\n' },
  );
  const { control, lines } = await openDialog(editor);
  await expect(lines).toHaveText("'x+y'|'1,5000000'");
  await expect(control('Quote every cell')).toBeChecked();
  await control('Save as').fill('new');
  await editor.press('Save');
  const table = { from: 'rows', columns, ...dialect };
  expect((await editor.exported('Layout')).exports).toEqual({ old: table, new: table });
  await openDialog(editor);
  await editor.press('Delete old');
  await control('Start from').selectOption({ label: 'new' });
  await editor.press('Delete new');
  await editor.press('Close');
  expect(await editor.exported('Layout')).not.toHaveProperty('exports');
});

test('a value that does not fit is told before the download, and with it', async ({ editor }) => {
  await openSurvey(editor);
  const { dialog, control, set, download } = await openDialog(editor);
  await set('Format', 'Fixed width');
  await control('Width of name').fill('6');
  await editor.keys('Enter');
  await expect(dialog).toContainText('Expected at most 6 characters, found “north-ring”');
  await download();
  await expect(editor.alert).toContainText(/8 errors.*north-ring.txt, line 8/);
});

test('many files become a zip or one table, which says which had errors or were left out', async ({ editor }) => {
  const layout = {
    when: 'part',
    fields: [{ name: 'parts', each: 'row', header: true, fields: [{ name: 'stock', type: 'integer' }] }],
  };
  await editor.openWith(layout, {
    'a.txt': 'part stock\nbolt 4\n',
    'a.log': 'part stock\nnut lost\n',
    'note.txt': 'hello\n',
  });
  expect(await editor.exported('All files as one table')).toBe('file,stock\na.txt,4\na.log,\n');
  await expect(editor.alert).toContainText(/1 error.*a\.log, line 2.*Left out.*note\.txt/);
  const { set, download } = await openDialog(editor);
  await set('Files', 'all 3, in a zip');
  const entries = Object.entries(unzipSync(await download())).map(([name, bytes]) => [name, strFromU8(bytes)]);
  expect(entries).toEqual([
    ['a.csv', 'stock\n4\n'],
    ['a.log.csv', 'stock\n""\n'],
  ]);
});

test('the table is copied for a spreadsheet', async ({ editor, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await editor.open({ 'a.csv': 'part,stock\n=1+1,4\nnut,7\n' });
  await editor.addField('A1:B3');
  await editor.choose('Export', 'Copy for a spreadsheet');
  await expect(editor.page.getByText('Copied.')).toBeVisible();
  expect(await editor.page.evaluate(() => navigator.clipboard.readText())).toBe("part\tstock\n'=1+1\t4\nnut\t7\n");
});

test('a large export shows its progress, can be cancelled, and arrives whole', async ({ editor }) => {
  const path = test.info().outputPath('large.csv');
  const text = `n,note\n${Array.from({ length: 1_000_000 }, (_, index) => `${index},some words\n`).join('')}`;
  writeFileSync(path, text);
  await editor.open(path);
  await editor.addField('A1:B3');
  const downloads = [];
  editor.page.on('download', (download) => downloads.push(download));
  await editor.choose('Export', 'CSV');
  await editor.press('Cancel the export');
  await expect(editor.page.getByLabel('Exporting')).toBeHidden();
  expect((await editor.exported('CSV')) === text).toBe(true);
  expect(downloads).toHaveLength(1);
});

test('the first lines keep their cells in order after right-to-left text', async ({ editor }) => {
  await editor.open({ 'a.csv': 'title,due\nكتاب البحر,2031-04-30\nMaps,2031-05-14\n' });
  await editor.addField('A1:B3');
  const { lines } = await openDialog(editor);
  await expect(lines.locator('bdi')).toHaveText(['كتاب البحر']);
});

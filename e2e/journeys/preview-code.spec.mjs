import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { expect, test } from '../fixtures.mjs';
import { expectAccessible, openTab, show } from './preview-helpers.mjs';

const PROJECT = join(import.meta.dirname, '../..');
const TEXT = 'bolt 40 a/b\nnut x c\n';
const fieldsWith = (convert) => [
  {
    name: 'spare parts',
    each: 'row',
    fields: [
      { name: 'part', col: 0, convert },
      { name: 'stock', col: 1, type: 'integer', nulls: ['x'] },
      { name: 'bins', col: 2, convert: [{ splitAt: '/' }] },
    ],
  },
];
const RESULT = {
  'spare parts': [
    { part: 'bolt', stock: 40, bins: ['a', 'b'] },
    { part: 'nut', stock: null, bins: ['c'] },
  ],
};

let folder;
test.beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'gridpick-code-'))));
test.afterEach(() => rmSync(folder, { recursive: true }));

/** Makes the folder one in which the built package is installed. */
function install() {
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{}');
  symlinkSync(PROJECT, join(folder, 'node_modules/gridpick'));
  const shim = `#!/bin/sh\nexec node "$(dirname "$0")/../gridpick/dist/node/bin.js" "$@"\n`;
  writeFileSync(join(folder, 'node_modules/.bin/gridpick'), shim, { mode: 0o755 });
  return {
    save: (name, text) => writeFileSync(join(folder, name), text),
    run: (program, ...args) =>
      execFileSync(program, args, {
        cwd: folder,
        encoding: 'utf8',
        env: { ...process.env, npm_config_offline: 'true', FORCE_COLOR: '0' },
      }),
  };
}

const PRICES = { gridpick: 1, fields: [{ name: 'bolt', label: 'bolt', type: 'integer' }] };
const WITH_PRICES = { inputs: { 'price list': PRICES }, checks: [{ formula: '[price list.bolt] = 3' }] };

for (const [title, fileName, convert, settings] of [
  ['a named layout', 'stock.txt', undefined, { name: 'Stock list' }],
  [
    'an awkward file name, a converter and a second file',
    `-Jo's "$HOME" list*.txt`,
    [{ use: "it's mine" }],
    WITH_PRICES,
  ],
]) {
  test(`the code runs as copied, with ${title}`, async ({ editor }) => {
    test.skip(process.platform === 'win32', 'It runs the command in sh.');
    const { page } = editor;
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    const copy = async (name) => {
      await editor.press(`Copy: ${name}`);
      await expect(editor.named('button', `Copied: ${name}`)).toBeVisible();
      return page.evaluate(() => navigator.clipboard.readText());
    };
    await show(editor, 'Code', { [fileName]: TEXT }, fieldsWith(convert), settings);
    const { save, run } = install();
    save(fileName, TEXT);
    save('price list.csv', 'bolt 3\n');
    const [download] = await Promise.all([page.waitForEvent('download'), editor.press('Download the layout')]);
    await download.saveAs(join(folder, download.suggestedFilename()));
    if (convert) save('converters.mjs', await copy('Converters'));

    const printed = run('sh', '-c', await copy('Command line'));
    expect(JSON.parse(printed)).toEqual(RESULT);
    const lines = run('sh', '-c', await copy('Pipeline'))
      .trim()
      .split('\n');
    expect(lines.map((line) => JSON.parse(line))).toEqual(RESULT['spare parts']);

    const type = await copy('TypeScript type');
    const name = /export type (\w+)/.exec(type)[1];
    const wrong = printed.replace('40', '"40"').replaceAll('\n', '');
    save(
      'check.ts',
      `${type}\nconst right: ${name} = ${printed};\n// @ts-expect-error\nconst wrong: ${name} = ${wrong};`,
    );
    const tsc = join(PROJECT, 'node_modules/typescript/bin/tsc');
    expect(run(process.execPath, tsc, '--ignoreConfig', '--strict', '--noEmit', '--lib', 'es5', 'check.ts')).toBe('');

    save('type.mts', type);
    save('read.mts', await copy('Script'));
    const nodeTypes = ['--types', 'node', '--typeRoots', join(PROJECT, 'node_modules/@types')];
    const options = ['--strict', '--skipLibCheck', '--allowJs', '--module', 'nodenext', '--outDir', 'built'];
    expect(run(process.execPath, tsc, '--ignoreConfig', ...options, ...nodeTypes, 'read.mts')).toBe('');
    mkdirSync(join(folder, 'lists/old'), { recursive: true });
    save('lists/a.txt', TEXT);
    save('lists/b.txt', 'pin 2 d\n');
    expect(run(process.execPath, 'built/read.mjs', 'lists')).toMatch(/part: 'bolt', stock: 40.*part: 'pin'/s);
    await expectAccessible(editor);
  });
}

test('Python and Java are the files that the command prints, and each data tool has a line', async ({ editor }) => {
  const { page } = editor;
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await show(editor, 'Code', { 'stock.txt': TEXT }, fieldsWith(), { name: 'Stock list' });
  const download = async (button) => {
    const [file] = await Promise.all([page.waitForEvent('download'), editor.press(button)]);
    await file.saveAs(join(folder, file.suggestedFilename()));
    return file.suggestedFilename();
  };
  const layout = join(folder, await download('Download the layout'));

  for (const [language, title, fileName, usage] of [
    ['Python', 'Python module', 'stock_list_reader.py', 'from stock_list_reader import read'],
    ['Java', 'Java records', 'StockList.java', 'StockList.read(Path.of("stock.txt"))'],
  ]) {
    await editor.press(language);
    await expect(editor.preview).toContainText(usage);
    const words = [join(PROJECT, 'dist/node/bin.js'), 'types', '-l', layout, '--format', language.toLowerCase()];
    const printed = execFileSync(process.execPath, words, { encoding: 'utf8' });
    expect(await download(`Download: ${title}`)).toBe(fileName);
    expect(readFileSync(join(folder, fileName), 'utf8')).toBe(printed);
    await editor.press(`Copy: ${title}`);
    await expect(editor.named('button', `Copied: ${title}`)).toBeVisible();
    expect((await page.evaluate(() => navigator.clipboard.readText())).replaceAll('\r\n', '\n')).toBe(printed);
    await expectAccessible(editor);
  }

  await editor.press('Data tools');
  await openTab(editor, 'Tree');
  await openTab(editor, 'Code');
  for (const tool of ['pandas', 'R', 'DuckDB'])
    await expect(editor.named('group', tool, editor.preview)).toContainText(/stock-list\.layout\.json.*stock\.txt/);
  await expectAccessible(editor);
});

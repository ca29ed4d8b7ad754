import { Buffer } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { EditorPage } from '../editor-page.mjs';
import { statement, xlsxOf } from '../../app/engine/testing/documents.ts';
import { expect, test } from '../fixtures.mjs';
import { examplePath } from '../product.mjs';
import { tour } from '../tour.mjs';

test('the whole job is done from the keyboard', { tag: '@core' }, async ({ editor }) => {
  const { page } = editor;
  const tabTo = async (target) => {
    for (let left = 40; left > 0 && !(await target.evaluate((element) => element === document.activeElement)); left--)
      await editor.keys('Tab');
    await expect(target).toBeFocused();
  };
  const chooser = page.waitForEvent('filechooser');
  await editor.named('button', 'Open files').waitFor();
  await editor.keys('Control+O');
  await (await chooser).setFiles(examplePath('old-town.txt'));
  await editor.cell('A1').waitFor();
  await editor.keys('F6', 'F6', 'F6', 'F6');
  await expect(editor.grid).toBeFocused();

  await editor.keys('Control+Home', 'ArrowDown', 'End', 'Home', 'ArrowRight', 'ArrowRight', 'Enter');
  await expect(editor.card).toHaveAttribute('aria-busy', 'false');
  await page.keyboard.type('town\n');
  await expect(editor.grid).toBeFocused();
  await editor.keys('Control+G');
  await page.keyboard.type('8\n');
  await expect(editor.grid).toBeFocused();
  await editor.keys('Shift+ArrowDown', 'Shift+ArrowDown', 'Enter');
  await expect(editor.card).toHaveAttribute('aria-busy', 'false');
  await editor.keys('Enter');
  await expect(editor.card).toBeHidden();

  await editor.keys('F6', 'F6');
  await tabTo(editor.named('button', 'Treat “n/a” as empty'));
  await editor.keys('Enter');
  await expect(editor.problems).toContainText('None in this file');
  await editor.keys('F6');
  await tabTo(editor.named('button', 'Export'));
  await editor.keys('Enter');
  await expect(editor.named('menuitem', 'Layout')).toBeFocused();
  const [download] = await Promise.all([page.waitForEvent('download'), editor.keys('ArrowDown', 'Enter')]);
  const { town, sites } = JSON.parse(readFileSync(await download.path(), 'utf8'));
  expect([town, sites.filter(({ load }) => load === null).length]).toEqual(['old-town', 1]);

  await editor.keys('?');
  await expect(editor.named('dialog', 'Keyboard shortcuts')).toContainText('Next problem');
});

test.describe(() => {
  test.use({ viewport: { width: 1024, height: 720 } });

  test('no view has an axe finding, light or dark, or runs out of the narrowest window', async ({ editor }) => {
    test.slow();
    const { page } = editor;
    const findings = async (axe) =>
      (await axe.analyze()).violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    for await (const view of tour(editor)) {
      expect.soft(await findings(new AxeBuilder({ page })), view).toEqual([]);
      // Only the colours differ in the dark.
      await page.emulateMedia({ colorScheme: 'dark', reducedMotion: 'reduce' });
      expect.soft(await findings(new AxeBuilder({ page }).withRules('color-contrast')), `${view}, dark`).toEqual([]);
      await page.emulateMedia({ colorScheme: 'light' });
      const overflowing = await page
        .locator('html, .top-bar, .file-tabs, .pane-head, .status-bar')
        .evaluateAll((bars) => bars.filter((bar) => bar.scrollWidth > bar.clientWidth).map((bar) => bar.className));
      expect.soft(overflowing, view).toEqual([]);
    }
  });
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('after the first visit it works offline', async ({ editor, context }) => {
    await editor.page.waitForFunction(() => navigator.serviceWorker.controller);
    await context.setOffline(true);
    await editor.page.reload();
    await editor.page.getByRole('button', { name: 'Instrument log' }).click();
    await editor.named('tab', 'Layout').click();
    await expect(editor.preview).toContainText('"gridpick"');
    expect((await editor.exported('JSON')).readings).toHaveLength(48);
    // In Shift_JIS, so that the detector and its tables are needed.
    await editor.offer('Open files', {
      'towns.csv': [...Buffer.from('96bc914f2c8f5a8f8a0a938c8b9e2c91e58de30a', 'hex')],
    });
    await expect(editor.page.getByRole('grid', { name: 'Sample' })).toContainText('東京');
    await editor.offer('Open files', { 'march.pdf': statement(3, 5).bytes });
    await expect(editor.grid).toContainText('North Quay Savings');
    await editor.offer('Open files', { 'parts.xlsx': xlsxOf({ Data: [['Shackle', 4]] }) });
    await expect(editor.grid).toContainText('Shackle');
  });
});

test('markup in files, their names and layouts is shown as text in every pane', async ({ editor }) => {
  const markup = (place) => `<img src=${place} onerror=alert(1)>`;
  const value = {
    name: markup('field'),
    col: { header: markup('header') },
    type: 'number',
    description: markup('note'),
  };
  const layout = {
    name: markup('layout'),
    split: { by: 'delimited', separator: ',' },
    fields: [{ name: 'rows', each: 'row', header: true, fields: [value] }],
  };
  const text = `${markup('header')},${markup('unread')}\n${markup('cell')},1\n2,3\n`;
  await editor.openWith(layout, { [`${markup('file')}.csv`]: text, 'other.csv': text });
  await expect(editor.problems).toContainText(markup('cell'));
  await editor.fields.getByText(markup('field')).click();
  for (const tab of await editor.preview.getByRole('tab').all()) {
    await tab.click();
    await expect(editor.preview).toContainText(markup('field'));
    await expect(editor.page.locator('img[onerror]')).toHaveCount(0);
  }
  await editor.keys('Control+Shift+L');
  await expect(editor.named('region', 'All files')).toContainText(markup('file'));
  await editor.choose('Layouts', 'Saved layouts…');
  await expect(editor.named('dialog', 'Saved layouts')).toContainText(markup('layout'));
  await expect(editor.page.locator('img[onerror]')).toHaveCount(0);
});

test('with a file open and no field yet, each pane says what to do next', async ({ editor }) => {
  await editor.open({ 'a.txt': 'size 4\n' });
  await expect(editor.fields).toContainText('Click a cell');
  await expect(editor.preview).toContainText('as you name fields');
  await expect(editor.problems).toContainText('Once you name fields');
});

test.describe('from a folder of a plain HTTP host', () => {
  const ADDRESS = 'http://static.test/tools/gridpick/';
  const PARTS = { 'parts.csv': 'part,stock\nbolt,4\nnut,7\n' };

  test.beforeEach(({ context }) =>
    context.route('**', (route) => {
      const name = route.request().url().replace(ADDRESS, '') || 'index.html';
      return route.fulfill({ path: join(import.meta.dirname, '../../dist/editor', name) });
    }),
  );

  async function visit(page) {
    await page.goto(ADDRESS);
    expect(await page.evaluate(() => isSecureContext)).toBe(false);
    return new EditorPage(page);
  }

  /** Such a page cannot read the clipboard, but can be pasted into. */
  async function pasted({ page }) {
    await page.evaluate(() => document.body.appendChild(document.createElement('textarea')).focus());
    await page.keyboard.press('Control+v');
    return page.locator('textarea').evaluate((box) => (box.remove(), box.value));
  }

  test('an example opens, survives a reload and is exported', async ({ page }) => {
    const editor = await visit(page);
    await page.getByText('Bank export').click();
    await editor.cell('A1').waitFor();
    await editor.saved();
    await page.reload();
    await editor.cell('A1').waitFor();
    expect(await editor.exported('CSV')).toContain('Quay Café');
  });

  test('cells, a whole cell, the table and code are copied', async ({ page }) => {
    const editor = await visit(page);
    await editor.open(PARTS);
    await editor.addField('A1:B3');
    await editor.goTo('A2:B2');
    await editor.keys('Control+c');
    await expect.poll(() => pasted(editor)).toBe('bolt\t4');
    await editor.goTo('A3');
    await editor.keys('Space');
    await editor.press('Copy all');
    await editor.press('Close');
    await expect.poll(() => pasted(editor)).toBe('nut');
    await editor.choose('Export', 'Copy for a spreadsheet');
    await expect.poll(() => pasted(editor)).toBe('part\tstock\nbolt\t4\nnut\t7\n');
    await editor.named('tab', 'Code').click();
    await editor.press('Copy: Command line');
    await expect.poll(() => pasted(editor)).toBe('npx gridpick parse -l parts.layout.json parts.csv');
  });

  test('new tabs leave the files of an open one alone', async ({ page, context }) => {
    const first = await visit(page);
    await first.open(PARTS);
    await first.saved();
    for (let tabs = 0; tabs < 3; tabs++) {
      const other = await visit(await context.newPage());
      await other.open({ 'other.csv': 'a,b\n' });
      await other.saved();
    }
    await page.reload();
    await expect(first.cell('A2')).toHaveText('bolt');
  });

  test('a copy that is refused can be tried again', async ({ page }) => {
    const editor = await visit(page);
    await editor.open(PARTS);
    await page.evaluate(() => (document.execCommand = () => !delete document.execCommand));
    await editor.goTo('A3');
    await editor.keys('Control+c');
    await editor.press('Try again');
    await expect.poll(() => pasted(editor)).toBe('nut');
  });
});

test('the keys of an input method neither accept nor cancel', async ({ editor }) => {
  async function compose(box) {
    for (const key of ['Enter', 'Escape'])
      for (const sign of [{ isComposing: true }, { keyCode: 229 }])
        await box.dispatchEvent('keydown', { key, ...sign });
    await expect(box).toBeFocused();
  }
  await editor.open({ 'depot.csv': 'Depot,4\n' });
  await editor.openCard('B1');
  await compose(editor.named('textbox', 'Field name'));
  await editor.accept('倉庫');
  await editor.onField('Rename', '倉庫');
  await compose(editor.named('textbox', 'New name'));
  await editor.named('textbox', 'Layout name').click();
  await compose(editor.named('textbox', 'Layout name'));
});

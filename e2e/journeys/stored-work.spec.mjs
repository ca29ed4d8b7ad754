import { readFileSync } from 'node:fs';
import { EditorPage } from '../editor-page.mjs';
import { expect, test } from '../fixtures.mjs';

const frozen = (version) => readFileSync(new URL(`../frozen/v${version}/browser.json`, import.meta.url), 'utf8');
const VERSION_1 = frozen(1);

/** Runs in the page. `$blob` and `$map` stand for what JSON cannot hold. */
async function putInBrowser(json) {
  const revive = (_, value) => (value?.$blob ? new Blob([value.$blob]) : value?.$map ? new Map(value.$map) : value);
  const stored = JSON.parse(json, revive);
  Object.assign(localStorage, stored.localStorage);
  const request = indexedDB.open(stored.database.name, stored.database.version);
  request.onupgradeneeded = () => {
    for (const [name, { keyPath, records }] of Object.entries(stored.database.stores)) {
      const store = request.result.createObjectStore(name, { keyPath });
      for (const record of records) store.put(record);
    }
  };
  await new Promise((resolve) => (request.onsuccess = resolve));
  request.result.close();
}

test('what the first release kept in a browser opens whole', { tag: '@core' }, async ({ page, address }) => {
  await page.goto(new URL('icon.svg', address).href);
  await page.evaluate(putInBrowser, VERSION_1);
  await page.goto(address);
  const editor = new EditorPage(page);
  await expect(editor.cell('B2')).toHaveText('Inès');
  await expect(editor.named('button', 'Light theme')).toBeVisible();

  await editor.press('quay.csv');
  const parts = [{ part: 'rope', stock: 12 }];
  await expect(editor.preview).toContainText('rope');
  expect(await editor.exported('JSON')).toEqual({ depot: 9, parts });
  await editor.press('Redo');
  expect(await editor.exported('JSON')).toEqual({ depot: 9, parts, keeper: 'Tom' });
  await editor.press('Undo');
  await editor.press('Undo');
  expect(await editor.exported('JSON')).toEqual({ depot: 9 });

  await editor.choose('Layouts', 'Saved layouts…');
  const [download] = await Promise.all([page.waitForEvent('download'), editor.press('Download tides layout')]);
  const [tides] = JSON.parse(VERSION_1).database.stores.layouts.records;
  expect(JSON.parse(readFileSync(await download.path(), 'utf8')).fields).toEqual(tides.layout.fields);
});

test('what version 2 of the storage holds opens whole', async ({ page, address }) => {
  await page.goto(new URL('icon.svg', address).href);
  await page.evaluate(putInBrowser, frozen(2));
  await page.goto(address);
  const editor = new EditorPage(page);
  await expect(editor.named('textbox', 'Layout as JSON')).toContainText('}oops');
  expect(await editor.exported('JSON')).toEqual({ height: 4.5 });

  await editor.press('quay.csv');
  await expect(editor.cell('A1')).toHaveText('Depot');
  await editor.press('Redo');
  expect(await editor.exported('JSON')).toEqual({ depot: 9, keeper: 'Inès' });
  await editor.press('Undo');
  await editor.press('Undo');
  await expect(editor.fields).toContainText('Click a cell');
});

import { writeFileSync } from 'node:fs';
import { EditorPage } from '../editor-page.mjs';
import { expect, test } from '../fixtures.mjs';

const DEPOT = { 'depot.csv': 'Depot,4\nKeeper,Ines\npart,stock\nbolt,4\nnut,7\n' };

async function begin(editor, files = DEPOT) {
  await editor.open(files);
  await editor.addField('B1');
  await editor.saved();
}

async function savedLayouts(editor) {
  await editor.choose('Layouts', 'Saved layouts…');
  return editor.named('dialog', 'Saved layouts').getByRole('listitem');
}

test('files, layout and undo survive a reload', { tag: '@core' }, async ({ editor }) => {
  await begin(editor);
  await editor.addField('B2');
  await editor.saved();
  await editor.page.reload();
  await expect(editor.preview).toContainText('Ines');
  await editor.press('Undo');
  expect(await editor.exported('JSON')).toEqual({ depot: 4 });
});

test('work survives a crash', async ({ editor, context, address }) => {
  await begin(editor);
  const crashed = editor.page.waitForEvent('crash');
  (await context.newCDPSession(editor.page)).send('Page.crash').catch(() => {});
  await crashed;
  const next = await EditorPage.open(context, address);
  await expect(next.cell('A4')).toHaveText('bolt');
  expect(await next.exported('JSON')).toEqual({ depot: 4 });
});

test('two tabs that change one layout at once both keep their work', async ({ editor, context, address }) => {
  // Neither hears of the other's change in time.
  await context.addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
  await begin(editor);
  const other = await EditorPage.open(context, address);
  await other.press('depot layout');
  await other.open({ 'north.csv': 'Depot,9\nKeeper,Tom\n' });
  await other.addField('B2', 'second');
  await other.saved();
  await editor.addField('B2', 'first');
  await expect(editor.page.getByText('Another tab has changed “depot layout” too')).toBeVisible();
  await editor.saved();
  for (const tab of [editor, other]) await tab.page.reload();
  await expect(editor.preview).toContainText(/first.*Ines/);
  await expect(other.preview).toContainText(/second.*Tom/);
  await expect(await savedLayouts(other)).toHaveCount(2);
});

test('saved layouts are renamed, duplicated, deleted and brought back', async ({ editor }) => {
  await begin(editor);
  const rows = await savedLayouts(editor);
  await editor.press('Rename depot layout');
  await editor.page.keyboard.type('Depots\n');
  await editor.press('Duplicate Depots');
  await editor.press('Delete Depots');
  await editor.press('Bring back');
  await editor.press('Duplicate Depots (copy)');
  await editor.press('Delete Depots (copy)');
  await editor.press('Close');
  await editor.saved();
  await editor.page.reload();
  await expect(editor.named('textbox', 'Layout name')).toHaveValue('Depots');
  await savedLayouts(editor);
  await expect(rows).toHaveText([/^Depots \(copy\) \(copy\)1 field/, /^Depots1 field.*in use/]);
});

test('the saved layout that fits a new file is offered', async ({ editor }) => {
  await begin(editor);
  await editor.choose('Layouts', 'New layout');
  await editor.press('Close depot.csv');
  await editor.open({ 'ship.txt': 'SHIPMENT 7\n' });
  await editor.addField('B1');
  await editor.press('Close ship.txt');
  await editor.open({ 'south.csv': 'Depot,12\nKeeper,Ada\n' });
  await expect(editor.named('region', 'Saved layout that fits')).toContainText('depot layout');
  await editor.press('Use it');
  expect(await editor.exported('JSON')).toEqual({ depot: 12 });
});

test('a file too large to keep outlasts a reload, and is asked for by name on a later visit', async ({
  editor,
  context,
  address,
}) => {
  const path = test.info().outputPath('large.csv');
  writeFileSync(path, `Depot,4\n${`${'x'.repeat(200)},1\n`.repeat(110_000)}`);
  await begin(editor, path);
  await editor.reload();
  await editor.close();
  const later = await EditorPage.open(context, address);
  await expect(later.alert).toContainText('large.csv is too large to be kept in the browser');
  await later.open(path);
  await expect(later.preview).toContainText(/depot.*4/);
  await expect(later.page.getByRole('button', { name: /^large.csv/ })).toHaveCount(1);
});

test('a file that changed on disk is opened again in its place', async ({ editor }) => {
  const path = test.info().outputPath('depot.csv');
  writeFileSync(path, DEPOT['depot.csv']);
  await begin(editor, path);
  writeFileSync(path, 'Depot,55\n');
  await editor.page.evaluate(() => dispatchEvent(new Event('focus')));
  await expect(editor.alert).toContainText('depot.csv has changed on disk');
  const [chooser] = await Promise.all([editor.page.waitForEvent('filechooser'), editor.press('Open it again')]);
  await chooser.setFiles(path);
  await expect(editor.cell('B1')).toHaveText('55');
  expect(await editor.exported('JSON')).toEqual({ depot: 55 });
});

for (const [state, sabotage] of Object.entries({
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  },
  closed: () => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('', 'SecurityError');
        },
      });
  },
})) {
  test(`where storage is ${state}, the user is told and can still download`, async ({ editor }) => {
    await editor.page.addInitScript(sabotage);
    await editor.page.reload();
    await editor.open(DEPOT);
    await editor.addField('B1');
    await expect(editor.alert).toContainText(new RegExp(`storage is ${state}.*not being saved`));
    const [download] = await Promise.all([editor.page.waitForEvent('download'), editor.press('Download the layout')]);
    expect(download.suggestedFilename()).toBe('depot.layout.json');
  });
}

test('once a later version has taken over the storage, it is left alone and the user is told', async ({ editor }) => {
  await begin(editor);
  await editor.page.evaluate(
    () => new Promise((resolve) => (indexedDB.open('gridpick', 99).onsuccess = () => resolve())),
  );
  await expect(editor.alert).toContainText('Your work is not being saved');
  await expect(editor.page.getByText('Saved', { exact: true })).toBeHidden();
});

for (const [how, clear] of Object.entries({
  'closes and clears': async ({ page }) => {
    const session = await page.context().newCDPSession(page);
    await session.send('Storage.clearDataForOrigin', { origin: new URL(page.url()).origin, storageTypes: 'indexeddb' });
  },
  'quietly empties': ({ page }) =>
    page.evaluate(async () => {
      const { target } = await new Promise((resolve) => (indexedDB.open('gridpick').onsuccess = resolve));
      const transaction = target.result.transaction([...target.result.objectStoreNames], 'readwrite');
      for (const name of transaction.objectStoreNames) transaction.objectStore(name).clear();
      await new Promise((resolve) => (transaction.oncomplete = resolve));
      target.result.close();
      dispatchEvent(new Event('focus'));
    }),
})) {
  test(`when the browser ${how} its storage, the work is saved again`, async ({ editor }) => {
    await begin(editor);
    await clear(editor);
    await expect(editor.page.getByRole('status')).toContainText('has been saved again');
    const later = await editor.nextVisit();
    expect(await later.exported('JSON')).toEqual({ depot: 4 });
    await expect(await savedLayouts(later)).toHaveCount(1);
  });
}

test('persistent storage is asked for once there is a layout to keep', async ({ editor }) => {
  await editor.page.evaluate(() => (navigator.storage.persist = async () => true));
  await editor.open(DEPOT);
  const saved = editor.page.getByText('Saved', { exact: true });
  await expect(saved).toHaveAttribute('title', /may clear it/);
  await editor.addField('B1');
  await expect(saved).toHaveAttribute('title', 'Your work is kept in this browser');
});

test('a worker that dies is started again with the work intact', async ({ editor }) => {
  await begin(editor);
  await editor.page.workers()[0].evaluate(() => void setTimeout(close));
  await expect(editor.page.getByText('The reader stopped, and was started again')).toBeVisible();
  await editor.addField('A3:B4', 'parts');
  expect(await editor.exported('JSON')).toMatchObject({ depot: 4, parts: { length: 2 } });
});

test('a fault in one pane leaves the others working', async ({ context, address }) => {
  await context.route(/AllFiles.*\.js/, (route) => route.abort());
  const editor = await EditorPage.open(context, address);
  await begin(editor);
  await editor.keys('Control+Shift+L');
  await expect(editor.alert).toContainText('The list of files could not be shown');
  await editor.press('depot.csv');
  await expect(editor.cell('A4')).toHaveText('bolt');
  expect(await editor.exported('JSON')).toEqual({ depot: 4 });
});

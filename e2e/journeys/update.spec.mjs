import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { EditorPage } from '../editor-page.mjs';
import { serveFolder } from '../static-host.mjs';

test.use({ serviceWorkers: 'allow' });

test('a new version reloads only the tab that asks for it', async ({ context }) => {
  const folder = test.info().outputPath('site');
  cpSync(join(import.meta.dirname, '../../dist/editor'), folder, { recursive: true });
  const { address, stop } = await serveFolder(folder);
  try {
    const first = await EditorPage.open(context, address);
    await first.page.waitForFunction(() => navigator.serviceWorker.controller);
    await first.page.reload();
    const second = await EditorPage.open(context, address);
    await second.open({ 'a.csv': 'part,n\nbolt,4\n' });
    await second.openCard('A2');

    appendFileSync(join(folder, 'sw.js'), '\n// The next version.\n');
    await first.page.evaluate(async () => (await navigator.serviceWorker.ready).update().then(() => {}));
    await second.press('Dismiss');
    await Promise.all([first.page.waitForEvent('load'), first.press('Reload')]);
    await expect(second.page.getByRole('status')).toContainText('A new version of gridpick is ready');
    await expect(second.card).toBeVisible();
  } finally {
    stop();
  }
});

// Makes the pictures of the docs from the built editor: `npm run screenshots`. Given a folder, it saves every view there too.
import { join } from 'node:path';
import process from 'node:process';
import { chromium } from '@playwright/test';
import { requireBrowser } from './browser.mjs';
import { EditorPage } from './editor-page.mjs';
import { examplePath, serveEditor } from './product.mjs';
import { tour } from './tour.mjs';

const { address, stop } = await serveEditor();
const browser = await chromium.launch({ executablePath: requireBrowser() });
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 880 } });
  const editor = new EditorPage(page);
  await page.goto(address);
  await editor.open(['north-ring.txt', 'old-town.txt'].map(examplePath));
  for (const range of ['C2', 'C3', 'C4', 'A7:E9']) await editor.addField(range);
  await editor.openCard('A18:H20');
  await editor.preview.getByText('8 × 8').waitFor();
  await page.getByText('fits 2 of 2 files').first().waitFor();
  await page.locator('.tag.draft').waitFor();
  await page.screenshot({ path: join(import.meta.dirname, '../docs/images/editor.png') });
  const [folder] = process.argv.slice(2);
  for (const colorScheme of folder ? ['light', 'dark'] : []) {
    for (const [width, height] of [
      [1024, 700],
      [1440, 860],
    ]) {
      const other = await browser.newPage({ viewport: { width, height }, colorScheme });
      await other.goto(address);
      for await (const view of tour(new EditorPage(other))) {
        await other.waitForTimeout(500);
        await other.screenshot({ path: join(folder, `${width}-${colorScheme}-${view}.png`) });
      }
    }
  }
} finally {
  await browser.close();
  stop();
}

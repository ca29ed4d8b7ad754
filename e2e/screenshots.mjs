// Makes the pictures of the docs from the built editor: `npm run screenshots`. Given a folder, it saves every view
// there too.
import { join } from 'node:path';
import process from 'node:process';
import { chromium } from '@playwright/test';
import { requireBrowser } from './browser.mjs';
import { EditorPage } from './editor-page.mjs';
import { serveEditor } from './product.mjs';
import { tour } from './tour.mjs';
import { tutorial } from './tutorial.mjs';

const SIZES = [
  { width: 1100, height: 720 },
  { width: 1440, height: 860 },
];

const { address, stop } = await serveEditor();
const browser = await chromium.launch({ executablePath: requireBrowser() });

async function photograph(views, options, pathOf) {
  const page = await browser.newPage(options);
  await page.goto(address);
  for await (const view of views(new EditorPage(page))) {
    await page.waitForTimeout(500);
    await page.screenshot({ path: pathOf(view) });
  }
  await page.close();
}

try {
  const images = join(import.meta.dirname, '../docs/images');
  await photograph(tutorial, { viewport: { width: 1280, height: 720 } }, (view) => join(images, `${view}.png`));
  const [folder] = process.argv.slice(2);
  for (const colorScheme of folder ? ['light', 'dark'] : [])
    for (const viewport of SIZES)
      await photograph(tour, { viewport, colorScheme }, (view) =>
        join(folder, `${viewport.width}-${colorScheme}-${view}.png`),
      );
} finally {
  await browser.close();
  stop();
}

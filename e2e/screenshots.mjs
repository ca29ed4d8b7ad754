// Makes the pictures of the docs from the built editor: `npm run screenshots`. Given a folder, it saves every view
// there too.
import { join } from 'node:path';
import process from 'node:process';
import { chromium } from '@playwright/test';
import { requireBrowser } from './browser.mjs';
import { EditorPage } from './editor-page.mjs';
import { examplePath, serveEditor } from './product.mjs';
import { tour } from './tour.mjs';

const SIZES = [
  { width: 1024, height: 700 },
  { width: 1440, height: 860 },
];

/** The steps of docs/tutorial.md. */
async function* tutorial(editor) {
  const { page } = editor;
  const cardIsTried = () =>
    Promise.all([editor.card.getByText('fits 2 of 2 files').first().waitFor(), page.locator('.tag.draft').waitFor()]);
  await editor.open(['north-ring.txt', 'old-town.txt'].map(examplePath));
  await editor.openCard('C2');
  await cardIsTried();
  yield 'first-field';
  await editor.accept();
  for (const range of ['C3', 'C4', 'A7:E9']) await editor.addField(range);
  await editor.openCard('A18:H20');
  await editor.preview.getByText('8 × 8').waitFor();
  await cardIsTried();
  yield 'editor';
  await editor.accept();
  await editor.press('old-town.txt');
  await editor.named('button', 'Treat “n/a” as empty').waitFor();
  yield 'repair';
  await editor.press('Treat “n/a” as empty');
  await editor.problems.getByText('None in this file').waitFor();
  await editor.choose('Export', 'More options…');
  await page.getByRole('dialog').getByText('2031-03-05').waitFor();
  yield 'export';
}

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
  await photograph(tutorial, { viewport: { width: 1440, height: 880 } }, (view) => join(images, `${view}.png`));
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

// The memory that an export from the built editor adds, on Linux: `node e2e/bench/export.mjs [MEGABYTES] [FORMAT…]`.
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { chromium } from '@playwright/test';
import { requireBrowser } from '../browser.mjs';
import { EditorPage } from '../editor-page.mjs';
import { serveEditor } from '../product.mjs';
import { makeWorkload } from './workloads.mjs';

const [megabytes = 1000, ...formats] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'gridpick-export-'));
const { path, layoutPath } = makeWorkload('orders', folder, Number(megabytes));
const { address, stop } = await serveEditor();
// With no profile on disk, the browser keeps the page's private files in memory.
const context = await chromium.launchPersistentContext(join(folder, 'profile'), { executablePath: requireBrowser() });
try {
  const session = await context.browser().newBrowserCDPSession();
  /** Of all the browser's processes, without the pages of files that the system can drop. */
  async function megabytesInUse() {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    const sizes = processInfo.flatMap(({ id }) => [
      ...readFileSync(`/proc/${id}/status`, 'utf8').matchAll(/^Rss(?:Anon|Shmem):\s+(\d+)/gm),
    ]);
    return sizes.reduce((sum, [, kilobytes]) => sum + kilobytes / 1024, 0);
  }
  const page = await context.newPage();
  page.setDefaultTimeout(0);
  const editor = new EditorPage(page);
  await page.goto(address);
  await editor.open([path, layoutPath]);
  await page.getByText('Every line is read').waitFor();
  for (const format of formats.length > 0 ? formats : ['csv']) {
    await editor.choose('Export', 'More options…');
    await page.getByLabel('Format', { exact: true }).selectOption(format);
    const [before, start] = [await megabytesInUse(), performance.now()];
    let [peak, saved] = [before];
    page.once('download', async (download) => (saved = await download.path()));
    await editor.press('Download');
    for (; !saved; await page.waitForTimeout(200)) peak = Math.max(peak, await megabytesInUse());
    const seconds = (performance.now() - start) / 1000;
    const size = statSync(saved).size / 1e6;
    console.log(`${format}: ${size.toFixed(0)} MB in ${seconds.toFixed(0)} s, adding ${(peak - before).toFixed(0)} MB`);
  }
} finally {
  await context.close();
  stop();
  rmSync(folder, { recursive: true });
}

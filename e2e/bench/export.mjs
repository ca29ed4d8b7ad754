// The memory that an export from the editor adds, on Linux.
import { statSync } from 'node:fs';
import { inEditor } from './browser.mjs';
import { inFolder } from './measure.mjs';
import { makeWorkload } from './workloads.mjs';

export const benchExport = (megabytes = 1000, ...formats) =>
  inFolder((folder) => {
    const workload = makeWorkload('orders', folder, megabytes);
    return inEditor(folder, (browser) => timeExports(browser, workload, formats));
  });

async function timeExports({ page, editor, megabytesInUse }, { path, layoutPath }, formats) {
  await editor.open([path, layoutPath]);
  await page.getByText(/^([\d,]+) of \1 rows read$/).waitFor();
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
}

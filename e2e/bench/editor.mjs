// The editor on a small CSV and on a huge one, on Linux. Times are taken in the page, from the user's act to the next frame
// that shows its result.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { inEditor } from './browser.mjs';
import { inFolder, median } from './measure.mjs';
import { makeWorkload } from './workloads.mjs';

const EDITOR = join(import.meta.dirname, '../../dist/editor');
const EDITS = 6;

/** Runs in the page. */
function watchPage() {
  const text = (selector) => document.querySelector(selector)?.textContent ?? '';
  const until = (test) =>
    new Promise((resolve) => {
      const look = () => (test() ? resolve(performance.now() - globalThis.actedAt) : requestAnimationFrame(look));
      requestAnimationFrame(look);
    });
  const marks = () => document.querySelector('[data-row="3"][data-col="3"]').outerHTML;
  const next = (type) => new Promise((resolve) => addEventListener(type, resolve, { capture: true, once: true }));
  const act = async (type) => {
    const event = await next(type);
    globalThis.actedAt = event.timeStamp;
    return event;
  };
  addEventListener('change', ({ target }) => (globalThis.file = target.files[0]), { capture: true, once: true });
  globalThis.opening = act('change').then(async () => ({
    firstRows: await until(() => text('[data-row="3"][data-col="3"]') !== ''),
    allRows: await until(() => /\d lines(?! so far)/.test(text('.facts'))),
  }));
  globalThis.timeEdit = () => {
    const [hadCity, before] = [text('.preview').includes('city'), marks()];
    globalThis.edit = until(() => text('.preview').includes('city') !== hadCity && marks() !== before);
    addEventListener('keydown', (event) => (globalThis.actedAt = event.timeStamp), { capture: true });
  };
  globalThis.tasks = [];
  new PerformanceObserver((list) =>
    globalThis.tasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({
    type: 'longtask',
  });
}

/** Runs in the page. */
async function readBytes() {
  const start = performance.now();
  for (const reader = globalThis.file.stream().getReader(); !(await reader.read()).done;);
  return performance.now() - start;
}

async function moveAbout(page, editor, lines) {
  await editor.grid.hover();
  for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, 600);
  for (const share of [0.5, 0.9, 0.2, 0.7]) {
    const line = Math.floor(lines * share);
    await editor.goTo(`B${line}`);
    await editor.grid.getByRole('rowheader').getByText(/\d/).first().waitFor();
    await page.waitForTimeout(300);
  }
  const { x, y } = await editor.grid.boundingBox();
  await page.mouse.move(x + 100, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 500, y + 500, { steps: 40 });
  await page.mouse.up();
}

const measure = (megabytes) =>
  inFolder((folder) => {
    const { path, layoutPath } = makeWorkload('orders', folder, megabytes);
    return inEditor(folder, async ({ page, editor, megabytesInUse }) => {
      await page.waitForTimeout(3000);
      const empty = await megabytesInUse();
      let peak = empty;
      const sampling = setInterval(async () => (peak = Math.max(peak, await megabytesInUse().catch(() => 0))), 250);
      await page.evaluate(watchPage);
      await editor.offer('Open files', [path, layoutPath]);
      const { firstRows, allRows } = await page.evaluate(() => globalThis.opening);
      await page.getByText(/^([\d,]+) of \1 rows read$/).waitFor();
      const allRead = await page.evaluate(() => performance.now() - globalThis.actedAt);
      await editor.onField('Delete', 'city');
      await editor.preview.getByText('city').first().waitFor({ state: 'hidden' });
      const edits = [];
      for (let turn = 0; turn < EDITS; turn++) {
        await page.waitForTimeout(500);
        await page.evaluate(() => globalThis.timeEdit());
        await editor.keys(turn % 2 ? 'ControlOrMeta+Shift+z' : 'ControlOrMeta+z');
        edits.push(await page.evaluate(() => globalThis.edit));
      }
      await page.evaluate(() => (globalThis.tasks.length = 0));
      await moveAbout(page, editor, megabytes * 11_000);
      const longestTask = await page.evaluate(() => Math.max(0, ...globalThis.tasks));
      clearInterval(sampling);
      await page.getByText(/^([\d,]+) of \1 rows read$/).waitFor();
      const bytes = Math.min(await page.evaluate(readBytes), await page.evaluate(readBytes));
      return { firstRows, allRows, bytes, allRead, edit: median(edits), longestTask, memory: peak - empty };
    });
  });

const TITLES = {
  firstRows: 'first rows on screen, ms',
  allRows: 'all rows reachable, ms',
  bytes: 'just reading the bytes, ms',
  allRead: 'all rows read and checked, ms',
  edit: 'an edit shows, ms',
  longestTask: 'longest task over 50 ms, moving about',
  memory: 'memory above the empty page, MB',
};

export async function benchEditor(megabytes = 1000) {
  const scripts = readFileSync(join(EDITOR, 'index.html'), 'utf8').match(/assets\/[^"]+\.js/g);
  const size = scripts.reduce((sum, name) => sum + gzipSync(readFileSync(join(EDITOR, name))).length, 0);
  console.log(`script of the first screen: ${(size / 1000).toFixed(0)} kB gzipped`);
  const runs = [await measure(1), await measure(megabytes)];
  console.log(`${''.padEnd(40)}${'1 MB'.padStart(9)}${`${megabytes} MB`.padStart(9)}`);
  for (const [key, title] of Object.entries(TITLES))
    console.log(title.padEnd(40) + runs.map((run) => run[key].toFixed(0).padStart(9)).join(''));
}

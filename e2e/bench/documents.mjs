// A workbook beside openpyxl, a PDF beside pdfplumber, and the first page of a long PDF in the editor.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import process from 'node:process';
import { inEditor } from './browser.mjs';
import { inFolder, inTurns, printHead, printRatio } from './measure.mjs';
import { BIN, expectSameValues, measured, node } from './processes.mjs';

const TYPES = { day: 'date', party: 'text', reference: 'text', count: 'integer', debit: 'number', credit: 'number' };
const fields = Object.entries(TYPES).map(([name, type]) => ({
  name,
  type,
  ...(type === 'number' && { decimalMark: '.' }),
}));
const LAYOUT = { gridpick: 1, fields: [{ name: 'rows', each: 'row', header: true, skip: 'day', fields }] };

const python = (...args) =>
  measured(process.env.PYTHON ?? 'python3', join(import.meta.dirname, 'document-peers.py'), ...args);

/** Runs in the page: the time from the next event of this type until something is on the page. */
function watchFor([type, selector]) {
  globalThis.timed = new Promise((resolve) => {
    const look = (start) =>
      document.querySelector(selector) ? resolve(performance.now() - start) : requestAnimationFrame(() => look(start));
    addEventListener(type, ({ timeStamp }) => look(timeStamp), { capture: true, once: true });
  });
}

async function timeFirstPage({ page, editor }, path) {
  async function time(act, ...watched) {
    await page.evaluate(watchFor, watched);
    await act();
    return page.evaluate(() => globalThis.timed);
  }
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return {
    inGrid: await time(() => editor.open(path), 'change', '.cell'),
    drawn: await time(() => editor.press('Page'), 'click', '.paper canvas[width]'),
  };
}

export const benchDocuments = () =>
  inFolder(async (folder) => {
    const [layout, ours, theirs, long] = ['layout.json', 'ours.ndjson', 'theirs.ndjson', 'long.pdf'].map((name) =>
      join(folder, name),
    );
    writeFileSync(layout, JSON.stringify(LAYOUT));

    printHead('Workbooks and PDFs');
    for (const [kind, size, title, peer] of [
      ['workbook', 500_000, 'a workbook of 500,000 rows', 'openpyxl'],
      ['pdf', 200, 'a PDF of 200 pages', 'pdfplumber'],
    ]) {
      const path = join(folder, kind === 'pdf' ? 'input.pdf' : 'input.xlsx');
      python(`make_${kind}`, path, String(size))();
      const parse = node(BIN, 'parse', '-l', layout, path, '-o', ours);
      const [own, other] = await inTurns(
        3,
        () => (rmSync(ours, { force: true }), parse()),
        python(`read_${kind}`, path, theirs),
      );
      await expectSameValues(ours, theirs);
      printRatio(title, peer, own.wall, other.wall);
      printRatio('  its peak memory', peer, own.memory, other.memory, 'MB');
    }

    python('make_pdf', long, '3000')();
    const [{ inGrid, drawn }] = await inTurns(3, () => inEditor(folder, (opened) => timeFirstPage(opened, long)));
    console.log(
      `The first of 3,000 pages: in the grid after ${inGrid.toFixed(0)} ms, drawn ${drawn.toFixed(0)} ms after a click on Page`,
    );
  });

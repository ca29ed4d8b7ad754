// Workbooks that openpyxl and LibreOffice have written give the values that those programs read back.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, test } from 'vitest';
import { openDocument, parse, readCells } from '../../app/engine/index.ts';
import { all, layoutOf } from '../../app/engine/testing/read.ts';

const folder = mkdtempSync(join(tmpdir(), 'gridpick-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 26 });
const openpyxl = (...args) => run('/usr/bin/python3', join(import.meta.dirname, 'workbooks.py'), ...args);

function savedAs(path, extension, filter = '') {
  const [into, profile] = [mkdtempSync(join(folder, 'saved-')), pathToFileURL(join(folder, 'profile'))];
  run(
    'soffice',
    `-env:UserInstallation=${profile}`,
    '--headless',
    '--convert-to',
    extension + filter,
    '--outdir',
    into,
    path,
  );
  return join(into, basename(path).replace(/\w+$/, extension));
}

/** A cell's stored text as the kind of value that is expected. */
const typed = (text = '', like) =>
  text === ''
    ? null
    : typeof like === 'number'
      ? Number(text)
      : typeof like === 'boolean'
        ? { TRUE: true, FALSE: false }[text]
        : text;

async function expectValues(path, sheets) {
  for (const [sheet, expected] of Object.entries(sheets)) {
    const rows = await all(readCells(layoutOf([], { sheet }), new Blob([readFileSync(path)])));
    expect(rows).toHaveLength(expected.length);
    expect(expected.map((values, row) => values.map((value, col) => typed(rows[row][col], value)))).toEqual(expected);
  }
}

describe.each(['1900', '1904'])('with the dates of %s', { timeout: 120_000 }, (epoch) => {
  const written = () => {
    const path = join(folder, `${epoch}.xlsx`);
    openpyxl('write', path, epoch);
    return path;
  };

  test('openpyxl’s workbook', () => {
    const path = written();
    return expectValues(path, JSON.parse(openpyxl('read', path)));
  });

  test.each(['xlsx', 'xlsm', 'xls', 'ods'])('LibreOffice’s .%s, stored and shown', async (extension) => {
    const path = savedAs(written(), extension);
    const readable = /^xls[xm]$/.test(extension) ? path : savedAs(path, 'xlsx');
    await expectValues(path, JSON.parse(openpyxl('read', readable)));

    const layout = layoutOf([{ name: 'shown', col: 2, rows: 'rest', shown: true }], { split: { by: 'delimited' } });
    const csv = readFileSync(savedAs(path, 'csv', ':Text - txt - csv (StarCalc):44,34,76'));
    expect(parse(layout, await openDocument(readFileSync(path)))).toEqual(parse(layout, csv));
  });
});

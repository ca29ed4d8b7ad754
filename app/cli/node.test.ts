import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parse, type Layout } from '../engine/index.ts';
import { parseFile } from './node.ts';
import { Workspace } from './testing/command.ts';
import { BOLTS, IMAGE, STOCK, stockTable } from './testing/samples.ts';

const table = `${stockTable(10_000)}rivet,many\n`;

test('reads a path, a URL and a .gz file as `parse` reads the bytes', async () => {
  const space = new Workspace({ 'a b': table, 'a.gz': gzipSync(table) });
  const expected = parse(STOCK, table);
  expect(expected.problems).toHaveLength(1);
  for (const path of [space.path('a b'), pathToFileURL(space.path('a b')), space.path('a.gz')])
    expect(await parseFile(STOCK, path)).toEqual(expected);
});

test('knows the name of the file, unless it is given another', async () => {
  const layout: Layout = { gridpick: 1, fields: [{ name: 'source', from: 'file' }] };
  const path = new Workspace({ 'a.csv': BOLTS }).path('a.csv');
  expect((await parseFile(layout, path, { fileName: undefined })).value).toEqual({ source: 'a.csv' });
  expect((await parseFile(layout, path, { fileName: 'b' })).value).toEqual({ source: 'b' });
});

test('bad data is a problem, and a file that cannot be read rejects', async () => {
  const space = new Workspace({ image: IMAGE, cut: gzipSync(table).subarray(0, 500) });
  expect(await parseFile(STOCK, space.path('image'))).toMatchObject({ value: null, problems: [{ code: 'not-text' }] });
  await expect(parseFile(STOCK, space.path('cut'))).rejects.toMatchObject({ code: 'Z_BUF_ERROR' });
  await expect(parseFile(STOCK, space.folder)).rejects.toMatchObject({ code: 'EISDIR' });
});

test('"-" is a name like any other', async () => {
  await expect(parseFile(STOCK, '-')).rejects.toMatchObject({ code: 'ENOENT' });
});

import { constants, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { jsonLines, Workspace } from '../testing/command.ts';
import { BOLTS, stockTable } from '../testing/samples.ts';
import { unpacked } from './unpack.ts';

const table = stockTable(12_000);
const packed = gzipSync(table);

async function unpack(bytes: Buffer, chunkBytes: number): Promise<{ bytes: Buffer; error?: unknown }> {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
  }
  const parts: Uint8Array[] = [];
  try {
    for await (const part of unpacked(chunks())) parts.push(part);
    return { bytes: Buffer.concat(parts) };
  } catch (error) {
    return { bytes: Buffer.concat(parts), error };
  }
}

test('gzip is read from a file of any name, and from standard input', async () => {
  const space = new Workspace({ 'a.dat': packed });
  expect(await space.parse('a.dat --format csv')).toMatchObject({ status: 0, stdout: table });
  expect(await space.parse('- --format csv', { input: packed })).toMatchObject({ status: 0, stdout: table });
});

test.each([1, 7, 2 ** 16])('joined members and padding unpack in chunks of %i', async (size) => {
  const bytes = Buffer.concat([gzipSync(BOLTS), gzipSync('nut,7'), Buffer.alloc(size * 3)]);
  expect(await unpack(bytes, size)).toEqual({ bytes: Buffer.from(`${BOLTS}nut,7`) });
});

test.each(['', '\x1f', 'x'.repeat(3 * 2 ** 20)])('text without line ends is kept, packed or not (%#)', async (text) => {
  for (const bytes of [Buffer.from(text), gzipSync(text)])
    expect((await unpack(bytes, 2 ** 16)).bytes.toString() === text).toBe(true);
});

test.each(['utf8', 'utf16le'] as const)('%s cut short anywhere gives whole lines, then an error', async (encoding) => {
  const text = stockTable(12);
  const whole = gzipSync(Buffer.from(text, encoding), { level: 9 });
  for (let length = 2; length < whole.length; length++) {
    const { bytes, error } = await unpack(whole.subarray(0, length), 2 ** 16);
    expect(error).toMatchObject({ code: 'Z_BUF_ERROR' });
    expect(bytes.toString(encoding)).toMatch(/(^|\n)$/);
    expect(text.startsWith(bytes.toString(encoding))).toBe(true);
  }
});

test('a file that is cut short gives its whole rows and one problem', async () => {
  const space = new Workspace({ 'a.gz': packed.subarray(0, packed.length >> 1) });
  const { status, stdout, stderr } = await space.parse('a.gz --format csv --problems json');
  expect([status, table.startsWith(stdout), stdout.length > table.length / 3]).toEqual([1, true, true]);
  expect(jsonLines(stderr)).toMatchObject([
    { code: 'not-text', message: 'The file is read only in part: its gzip data is cut short.' },
  ]);
});

test('damaged files are named so, and the others are read', async () => {
  const wrongSum = Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8, 1)]);
  const space = new Workspace({ a: wrongSum, b: Buffer.from('\x1f\x8bnonsense', 'latin1'), c: gzipSync(BOLTS) });
  const { status, stdout, stderr } = await space.parse('a b c --problems json');
  const [, unreadable, sound] = JSON.parse(stdout);
  expect([status, unreadable.value, sound.value.items.length]).toEqual([1, null, 1]);
  expect(jsonLines(stderr)).toMatchObject([
    { file: 'a', message: expect.stringMatching(/only in part.*damaged/) },
    { file: 'b', message: expect.stringMatching(/cannot be read.*damaged/) },
  ]);
});

test.each([1, 7, 2 ** 16])('padding between and after members is passed over, in chunks of %i', async (size) => {
  for (const padding of ['\0', '\0'.repeat(600), '\n', '\r\n']) {
    const bytes = Buffer.concat([BOLTS, 'nut,', '7'].flatMap((text) => [gzipSync(text), Buffer.from(padding)]));
    expect(await unpack(bytes, size)).toEqual({ bytes: Buffer.from(`${BOLTS}nut,7`) });
  }
});

test('text after the last member is an error, and costs none of its rows', async () => {
  const input = Buffer.concat([gzipSync(`${BOLTS}nut,7`), Buffer.from('\npin,1\n')]);
  const { status, stdout, stderr } = await new Workspace().parse('- --format csv', { input });
  expect([status, stdout, stderr]).toEqual([1, `${BOLTS}nut,7\n`, expect.stringContaining('other bytes follow')]);
});

test.each([3, 12_000])('all %i lines before damage are given', async (rows) => {
  const sound = gzipSync(`${stockTable(rows)}half a li`, { finishFlush: constants.Z_SYNC_FLUSH });
  const { bytes, error } = await unpack(Buffer.concat([sound, Buffer.alloc(9, 0xff)]), 2 ** 16);
  expect([bytes.toString() === stockTable(rows), error]).toMatchObject([true, { message: 'invalid block type' }]);
});

test('a gzipped tar archive is refused as one', async () => {
  const header = `${'a.csv'.padEnd(257, '\0')}ustar\x0000`.padEnd(512, '\0');
  const input = gzipSync((header + BOLTS).padEnd(10_240, '\0'));
  const { status, stdout, stderr } = await new Workspace().parse('- --format ndjson', { input });
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining('This is a tar archive')]);
});

import { expect, test } from 'vitest';
import { blobSource } from './byte-source.ts';

const words = Uint32Array.from({ length: 2 ** 22 + 5 }, (_, index) => index);
const bytes = new Uint8Array(words.buffer);

test('a blob gives the bytes asked for, straight on, backwards and past its end', async () => {
  const source = blobSource(new Blob([bytes]));
  const onward = Array.from({ length: 262 }, (_, step) => step * 65_001);
  for (const offset of [...onward, 9e6, 17, bytes.length - 3, bytes.length]) {
    const got = await source.read({ offset, length: 65_537, keepFrom: 0 });
    expect(Buffer.compare(got, bytes.subarray(offset, offset + 65_537))).toBe(0);
  }
});

test('a slice that fails while it is fetched ahead fails only the read that needs it', async () => {
  const blob = new Blob([bytes]);
  const broken = { arrayBuffer: () => Promise.reject(new Error('gone')) };
  const source = blobSource({
    size: blob.size,
    slice: (start, end) => (start > 8e6 ? broken : blob.slice(start, end)),
  });
  let offset = 0;
  const readOn = async () => {
    for (; offset < blob.size; offset += 2 ** 16) await source.read({ offset, length: 2 ** 16, keepFrom: 0 });
  };
  await expect(readOn()).rejects.toThrow('gone');
  expect(offset).toBeGreaterThan(8e6);
});

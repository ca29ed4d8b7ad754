// Reads byte ranges from a file descriptor.
import { fstatSync, readSync } from 'node:fs';

const CHUNK_BYTES = 2 ** 20;

export const sizeOf = (file: number) => fstatSync(file).size;

export function bytesAt(file: number, offset: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(file, bytes, 0, length, offset));
}

export function* chunksFrom(file: number, offset: number): Generator<Buffer> {
  for (let bytes; (bytes = bytesAt(file, offset, CHUNK_BYTES)).length > 0; offset += bytes.length) yield bytes;
}

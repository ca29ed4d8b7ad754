// The bytes of a file, a .gz file or a pipe.
import { closeSync, open as openCallback, openSync, readSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import type { ByteSource } from '../../engine/input/byte-source.ts';
import { StreamSource, type Spool } from '../../engine/input/stream-source.ts';
import { systemPath } from '../system/file-names.ts';
import { inScratch, scratchPath } from '../system/temporary.ts';
import { isGzip, unpacked } from './unpack.ts';

const CHUNK_BYTES = 2 ** 16;

/** Called when a stream fails. Unless it throws, the failure then counts as the end of the stream. */
type OnBreak = (error: unknown) => void;

export function openFile(path: string, onBreak: OnBreak): ByteSource {
  const stats = statSync(systemPath(path));
  if (stats.isFIFO() && process.platform !== 'win32') return openPipe(() => namedPipe(path), onBreak);
  // A file of size 0 may still have content that is generated on reading, as in /proc.
  if (!stats.isFile() || stats.size === 0) return openStream(chunksOf(path), onBreak);
  const file = openSync(systemPath(path), 'r');
  let source: ByteSource | undefined;
  try {
    const head = readAt(file, 0, Math.min(stats.size, CHUNK_BYTES + 1));
    if (isGzip(head)) return openStream(chunksOf(path), onBreak);
    source = {
      read({ offset, length }) {
        const end = Math.min(offset + length, stats.size);
        return end <= head.length ? head.subarray(offset, end) : readAt(file, offset, Math.max(0, end - offset));
      },
      close: () => closeSync(file),
    };
    return source;
  } finally {
    if (!source) closeSync(file);
  }
}

/** Only a pipe has `hurry`: that leaves a read pending, and only a pipe can be closed during a pending read. */
export function openPipe(connect: () => Readable | Promise<Readable>, onBreak: OnBreak): ByteSource {
  let pipe: Readable | undefined;
  let isClosed = false;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield* (pipe = await connect());
  }
  const source = streamSource(chunks(), (error) => isClosed || onBreak(error));
  return {
    read: (request) => source.read(request),
    hurry: () => source.hurry(),
    close() {
      isClosed = true;
      pipe?.destroy();
      return source.close();
    },
  };
}

/** Opens a FIFO as a socket, since a blocked file read cannot be cancelled and would keep the process from ending. */
async function namedPipe(path: string): Promise<Readable> {
  const { Socket } = await import('node:net');
  return new Socket({ fd: await promisify(openCallback)(systemPath(path), 'r'), writable: false });
}

function openStream(chunks: AsyncIterable<Uint8Array>, onBreak: OnBreak): ByteSource {
  const source = streamSource(chunks, onBreak);
  return { read: (request) => source.read(request), close: () => source.close() };
}

function streamSource(chunks: AsyncIterable<Uint8Array>, onBreak: OnBreak): StreamSource {
  async function* untilBreak() {
    try {
      yield* unpacked(chunks);
    } catch (error) {
      onBreak(error);
    }
  }
  return new StreamSource(untilBreak(), new DiskSpool());
}

/** Never reads ahead: a read that waits on a named pipe would keep the process from ending. */
export async function* chunksOf(path: string): AsyncGenerator<Uint8Array> {
  const file = await open(systemPath(path));
  try {
    for (;;) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

function readAt(file: number, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (let got = 1; filled < length && got > 0; filled += got)
    got = readSync(file, bytes, filled, length - filled, offset + filled);
  return bytes.subarray(0, filled);
}

/** Keeps a stream's bytes in a temporary file, made on first use and unlinked at once so a kill leaves nothing. */
class DiskSpool implements Spool {
  private file: number | undefined;
  private readonly offsets = new Map<number, number>();
  private length = 0;

  write(offset: number, bytes: Uint8Array): void {
    inScratch(() => {
      if (this.file === undefined) {
        const path = scratchPath();
        this.file = openSync(path, 'wx+', 0o600);
        rmSync(path);
      }
      writeFileSync(this.file, bytes);
    });
    this.offsets.set(offset, this.length);
    this.length += bytes.length;
  }

  read(offset: number, length: number): Uint8Array {
    return readAt(this.file!, this.offsets.get(offset)!, length);
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }
}

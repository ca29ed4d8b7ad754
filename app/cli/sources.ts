// The bytes of a file, a .gz file or a pipe.
import { randomUUID } from 'node:crypto';
import { closeSync, createReadStream, fstatSync, openSync, readSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { Finding } from '../engine/read/problem.ts';
import type { ByteRequest, ByteSource } from '../engine/text/source.ts';
import { StreamSource, type Spool } from '../engine/text/stream-source.ts';
import { reasonOf } from './failure.ts';

export const STANDARD_INPUT = '-';

const isGzip = (head: Uint8Array) => head[0] === 0x1f && head[1] === 0x8b;

/** `onBreak` hears if a stream breaks off, which then counts as its end. */
export function openSource(path: string, onBreak: (error: unknown) => void): ByteSource {
  const fromStream = (stream: Readable) => new StreamSource(unpacked(stream, onBreak), new DiskSpool());
  if (path === STANDARD_INPUT) return fromStream(process.stdin);
  const file = openSync(path, 'r');
  try {
    const stats = fstatSync(file);
    // A file of no size may be one that the system makes up as it is read.
    if (!stats.isFile() || stats.size === 0) return fromStream(createReadStream('', { fd: file }));
    const head = readAt(file, 0, Math.min(stats.size, 2 ** 16 + 1));
    if (isGzip(head)) return fromStream(createReadStream('', { fd: file, start: 0 }));
    return {
      read({ offset, length }) {
        const end = Math.min(offset + length, stats.size);
        return end <= head.length ? head.subarray(offset, end) : readAt(file, offset, Math.max(0, end - offset));
      },
      close: () => closeSync(file),
    };
  } catch (error) {
    closeSync(file);
    throw error;
  }
}

function readAt(file: number, offset: number, length: number): Uint8Array {
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (let got = 1; filled < length && got > 0; filled += got)
    got = readSync(file, bytes, filled, length - filled, offset + filled);
  return bytes.subarray(0, filled);
}

async function* unpacked(stream: Readable, onBreak: (error: unknown) => void): AsyncGenerator<Uint8Array> {
  try {
    const chunks = stream[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
    let head = Buffer.alloc(0);
    for (let next; head.length < 2 && !(next = await chunks.next()).done;) head = Buffer.concat([head, next.value]);
    const all = (async function* () {
      yield head;
      yield* chunks;
    })();
    // An error of any part reaches the last one, and is thrown from there.
    yield* isGzip(head)
      ? (pipeline(Readable.from(all), createGunzip({ chunkSize: 2 ** 16 }), () => {}) as AsyncIterable<Buffer>)
      : all;
  } catch (error) {
    onBreak(error);
  } finally {
    stream.destroy();
  }
}

/** Made only if it is needed, and unlinked at once where the system allows, so that not even a kill leaves it behind. */
class DiskSpool implements Spool {
  private file: number | undefined;
  private readonly offsets = new Map<number, number>();
  private length = 0;

  write(offset: number, bytes: Uint8Array): void {
    if (this.file === undefined) {
      const path = join(tmpdir(), `gridpick-${randomUUID()}`);
      this.file = openSync(path, 'wx+', 0o600);
      rmSync(path);
    }
    writeFileSync(this.file, bytes);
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

/** A file that cannot be read ends there, with a fault, so that its output is still well formed and other files go on. */
export class InputSource implements ByteSource {
  fault: Finding | undefined;
  private readonly source: ByteSource | undefined;

  constructor(path: string) {
    this.source = this.guarded(() => openSource(path, (error) => this.note(error)));
  }

  read(request: ByteRequest): Uint8Array | Promise<Uint8Array> {
    return this.guarded(() => this.source?.read(request)) ?? new Uint8Array(0);
  }

  async close(): Promise<void> {
    await this.source?.close?.();
  }

  private guarded<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).syscall) throw error;
      this.note(error);
    }
  }

  private note(error: unknown): void {
    this.fault ??= { code: 'not-text', message: `The file could not be read to its end: ${reasonOf(error)}.` };
  }
}

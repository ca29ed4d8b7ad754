// The engine does no I/O. Its work is a generator that asks for bytes, and a driver answers from a source.

import { once } from 'es-toolkit';
import { LIMITS, type Document } from './document/document.ts';
import { loadDocument } from './document/load.ts';

export interface ByteRequest {
  offset: number;
  /** Fewer bytes than this in the answer means the end of the file, unless it `isCutShort`. */
  length: number;
  /** No later request will be for bytes before this offset, so a stream may let them go. */
  keepFrom: number;
  /** A stream that is slow to come may answer with the whole lines that it has, marked by `cutShort`. */
  mayBeShort?: boolean;
  /** With no bytes asked for: the driver is to wait until a library has loaded. It comes only in the editor. */
  loading?: Promise<unknown>;
  /** With no bytes asked for: the file is a workbook or a PDF, and the driver is to open it. */
  needsDocument?: boolean;
  /** The driver's answer to that. One that was given an open document puts it into every request. */
  document?: Document;
}

const shortAnswers = new WeakSet<Uint8Array>();

/** Marks an answer that has fewer bytes than were asked for, though the file goes on. */
export const cutShort = (answer: Uint8Array) => (shortAnswers.add(answer), answer);
export const isCutShort = (answer: Uint8Array) => shortAnswers.has(answer);

/** Work that yields for bytes. Each request is also the point at which its driver may pause or stop. */
export type Steps<Result> = Generator<ByteRequest, Result, Uint8Array>;

export interface ByteSource {
  read(request: ByteRequest): Uint8Array | Promise<Uint8Array>;
  /** Called at intervals while a read that `mayBeShort` waits. Lines that have waited a whole interval are then given. */
  hurry?(): void;
  close?(): void | Promise<void>;
  /** Of a PDF. */
  password?: string;
  /** The file as a workbook or a PDF. It is set at the first request for that, unless the source has its own. */
  document?: () => Promise<Document | undefined>;
}

/** The part of a `Blob` that is needed. */
export interface BlobLike {
  readonly size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

const cut = (bytes: Uint8Array, { offset, length }: ByteRequest) => bytes.subarray(offset, offset + length);

const NO_BYTES = new Uint8Array(0);

/** A file in memory. */
export type Held = Uint8Array | Document;

function answerFrom(held: Held, request: ByteRequest): Uint8Array {
  if (ArrayBuffer.isView(held)) return cut(held, request);
  request.document = held;
  return NO_BYTES;
}

export const memorySource = (held: Held): ByteSource => ({ read: (request) => answerFrom(held, request) });

/** One byte more than the limit is read, to tell that a file is over it. */
export async function documentIn(source: ByteSource): Promise<Document | undefined> {
  return loadDocument(await source.read({ offset: 0, length: LIMITS.fileBytes + 1, keepFrom: 0 }), source.password);
}

/** Does whatever a request asks of its driver. */
export function answer(source: ByteSource, request: ByteRequest): Uint8Array | Promise<Uint8Array> {
  if (request.loading) return request.loading.then(() => NO_BYTES);
  if (!request.needsDocument) return source.read(request);
  return (source.document ??= once(() => documentIn(source)))().then((document) => {
    request.document = document;
    return NO_BYTES;
  });
}

const MAX_AHEAD = 4 * 2 ** 20;
/** Each slice starts this many bytes before the end of the last, so that no usual request lies across two slices. */
const OVERLAP = 2 ** 17;

/**
 * Reads ahead, further each time the reader goes straight on, since each slice of a blob is a slow round trip. At full
 * length, the next slice is fetched while this one is read.
 */
export function blobSource(blob: BlobLike): ByteSource {
  const startSlice = (start: number, length: number) => ({
    start,
    end: Math.min(start + length, blob.size),
    buffer: blob.slice(start, start + length).arrayBuffer(),
  });
  const covers = ({ start, end }: { start: number; end: number }, { offset, length }: ByteRequest) =>
    offset >= start && Math.min(offset + length, blob.size) <= end;
  let held = { start: 0, end: 0, bytes: new Uint8Array(0) };
  let coming: ReturnType<typeof startSlice> | undefined;
  const fromHeld = ({ offset, length }: ByteRequest) =>
    held.bytes.subarray(offset - held.start, offset - held.start + length);
  return {
    read(request) {
      if (covers(held, request)) return fromHeld(request);
      const { offset, length } = request;
      const ahead = offset >= held.start && offset <= held.end ? Math.min(4 * held.bytes.length, MAX_AHEAD) : 0;
      const { start, end, buffer } =
        coming && covers(coming, request) ? coming : startSlice(offset, Math.max(2 * length, ahead));
      coming = ahead === MAX_AHEAD && end < blob.size ? startSlice(end - OVERLAP, MAX_AHEAD) : undefined;
      // A failure is reported only if a later request needs this slice.
      coming?.buffer.catch(() => {});
      return buffer.then((bytes) => {
        held = { start, end, bytes: new Uint8Array(bytes) };
        return fromHeld(request);
      });
    },
  };
}

export function runOnBytes<Result>(steps: Steps<Result>, held: Held): Result {
  let step = steps.next();
  while (!step.done) step = steps.next(answerFrom(held, step.value));
  return step.value;
}

/**
 * Calls `between` before each read. It awaits only real promises, since needless awaits take longer than a small file
 * does.
 */
export async function runOnSource<Result>(
  steps: Steps<Result>,
  source: ByteSource,
  between?: (request: ByteRequest) => void | Promise<void>,
): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    const pause = between?.(step.value);
    if (pause) await pause;
    const bytes = answer(source, step.value);
    step = steps.next(bytes instanceof Promise ? await bytes : bytes);
  }
  return step.value;
}

// The engine does no I/O. Its work is a generator that asks for bytes, and a driver answers from a source.

export interface ByteRequest {
  offset: number;
  /** Fewer bytes than this in the answer means the end of the file. */
  length: number;
  /** No later request will be for bytes before this offset, so a stream may let them go. */
  keepFrom: number;
}

/** Work that yields for bytes. Each request is also the point at which its driver may pause or stop. */
export type Steps<Result> = Generator<ByteRequest, Result, Uint8Array>;

export interface ByteSource {
  read(request: ByteRequest): Uint8Array | Promise<Uint8Array>;
  close?(): void | Promise<void>;
}

/** The part of a `Blob` that is needed. */
export interface BlobLike {
  readonly size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

const cut = (bytes: Uint8Array, { offset, length }: ByteRequest) => bytes.subarray(offset, offset + length);

export const memorySource = (bytes: Uint8Array): ByteSource => ({ read: (request) => cut(bytes, request) });

/** Reads ahead, further each time the reader goes straight on, since each slice of a blob is a slow round trip. */
export function blobSource(blob: BlobLike): ByteSource {
  const MOST_AHEAD = 8 * 2 ** 20;
  let held = { start: 0, bytes: new Uint8Array(0) };
  return {
    read(request) {
      const { offset, length } = request;
      const heldEnd = held.start + held.bytes.length;
      if (offset >= held.start && Math.min(offset + length, blob.size) <= heldEnd) {
        return cut(held.bytes, { ...request, offset: offset - held.start });
      }
      const ahead = offset >= held.start && offset <= heldEnd ? Math.min(4 * held.bytes.length, MOST_AHEAD) : 0;
      return blob
        .slice(offset, offset + Math.max(2 * length, ahead))
        .arrayBuffer()
        .then((buffer) => {
          held = { start: offset, bytes: new Uint8Array(buffer) };
          return held.bytes.subarray(0, length);
        });
    },
  };
}

export function runOnBytes<Result>(steps: Steps<Result>, bytes: Uint8Array): Result {
  let step = steps.next();
  while (!step.done) step = steps.next(cut(bytes, step.value));
  return step.value;
}

/** Calls `between` before each read, and awaits only what is a promise: needless awaits cost more than small files. */
export async function runOnSource<Result>(
  steps: Steps<Result>,
  source: ByteSource,
  between?: (request: ByteRequest) => void | Promise<void>,
): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    const pause = between?.(step.value);
    if (pause) await pause;
    const bytes = source.read(step.value);
    step = steps.next(bytes instanceof Promise ? await bytes : bytes);
  }
  return step.value;
}

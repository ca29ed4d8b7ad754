// Gzip is known by its first bytes, not by a name, since a pipe has none.

type Chunks = AsyncIterable<Uint8Array>;

export const isGzip = (head: Uint8Array) => head[0] === 0x1f && head[1] === 0x8b;

/** The same bytes, unpacked if they are gzipped. */
export async function* unpacked(source: Chunks): AsyncGenerator<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]();
  try {
    let head = Buffer.alloc(0);
    for (let next; head.length < 2 && !(next = await chunks.next()).done;) head = Buffer.concat([head, next.value]);
    const all = (async function* () {
      yield head;
      for (let next; !(next = await chunks.next()).done;) yield next.value;
    })();
    yield* isGzip(head) ? (await import('./gzip.ts')).gunzipped(all) : all;
  } finally {
    await chunks.return?.();
  }
}

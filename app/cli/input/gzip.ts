// Unpacks gzip: one member or several, with or without padding between them. It uses pako, because Node's zlib drops
// its last 64 KB of output when it meets damage, and takes zeros after a member for the end of the file.
import {
  Z_BUF_ERROR,
  Z_NO_FLUSH,
  Z_OK,
  Z_STREAM_END,
  ZStream,
  zlibInflate,
  zlibInflateInit2,
  zlibInflateReset,
} from 'pako';

/** The largest window, plus 16 for gzip's header and checksum. */
const GZIP_WINDOW_BITS = 15 + 16;
const OUTPUT_BYTES = 2 ** 16;
const FIRST_BYTE = 0x1f;
const [LF, CR] = [0x0a, 0x0d];
/** What tapes, mailers and shells put after a member: zeros, blanks and line ends. */
const PADDING = [0, 0x20, LF, CR];

/** Uses zlib's error codes, since callers of `parseFile` may test for them. */
const damage = (message: string, code = 'Z_DATA_ERROR') => Object.assign(new Error(message), { code });

/** Gives every whole line that comes before any damage, and then throws. */
export async function* gunzipped(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = new ZStream();
  zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  const lines = new WholeLines();
  let isInMember = false;
  for await (const chunk of chunks) {
    Object.assign(stream, { input: chunk, next_in: 0, avail_in: chunk.length });
    // If the output buffer is full, zlib may have more output even though it has consumed all the input.
    while (stream.avail_in > 0 || (isInMember && stream.avail_out === 0)) {
      if (!isInMember && PADDING.includes(chunk[stream.next_in]!)) {
        stream.next_in++;
        stream.avail_in--;
        continue;
      }
      if (!isInMember && chunk[stream.next_in] !== FIRST_BYTE) {
        yield* lines.rest();
        throw damage('other bytes follow its end');
      }
      if (stream.avail_out === 0)
        Object.assign(stream, { output: new Uint8Array(OUTPUT_BYTES), next_out: 0, avail_out: OUTPUT_BYTES });
      const start = stream.next_out;
      const status = zlibInflate(stream, Z_NO_FLUSH);
      yield* lines.add(stream.output.subarray(start, stream.next_out));
      isInMember = status !== Z_STREAM_END;
      if (!isInMember) zlibInflateReset(stream);
      else if (status !== Z_OK && status !== Z_BUF_ERROR) throw damage(stream.msg);
    }
  }
  if (isInMember) throw damage('unexpected end of file', 'Z_BUF_ERROR');
  yield* lines.rest();
}

/** Holds back an unfinished line, so that if the rest never comes, "12" is not read where "1234" stood. */
class WholeLines {
  private held: Uint8Array[] = [];
  private heldBytes = 0;

  add(chunk: Uint8Array): Uint8Array[] {
    let end = chunk.findLastIndex((byte) => byte === LF || byte === CR) + 1;
    // Include the zero byte that ends a line end in UTF-16LE.
    if (end > 0 && chunk[end] === 0) end++;
    // A file may have no line ends at all, so no more than about 1 MB is held back.
    const ready = end > 0 || this.heldBytes > 2 ** 20 ? [...this.rest(), chunk.subarray(0, end)] : [];
    this.held.push(chunk.subarray(end));
    this.heldBytes += chunk.length - end;
    return ready.filter(({ length }) => length > 0);
  }

  rest(): Uint8Array[] {
    this.heldBytes = 0;
    return this.held.splice(0);
  }
}

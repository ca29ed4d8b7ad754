import { CR, joinBytes, LF } from '../text/bytes.ts';
import { cutShort, type ByteRequest, type ByteSource } from './byte-source.ts';

/** Where a stream's bytes go when a second pass needs more of them than memory should hold. */
export interface Spool {
  write(offset: number, bytes: Uint8Array): void;
  read(offset: number, length: number): Uint8Array;
  close(): void;
}

const MAX_HELD = 32 * 2 ** 20;
/** The size of the held pieces. It is far above that of a request, so that few answers must be joined from two pieces. */
const PIECE = 2 ** 19;

/** Answers requests from a stream, which gives each byte only once. It holds the bytes that may still be asked for. */
export class StreamSource implements ByteSource {
  private readonly chunks: AsyncIterator<Uint8Array>;
  private readonly spool: Spool | undefined;
  /** Copies in pieces of one size, since a producer may send single bytes or reuse its buffer. */
  private readonly pieces = new Map<number, Uint8Array>();
  private firstPiece = 0;
  private length = 0;
  private ended = false;
  /** The chunk that is on its way. It may outlast the request that asked for it. */
  private pulling: Promise<void> | undefined = undefined;
  private waiting: { request: ByteRequest; hasLines: boolean; wake: () => void } | undefined;
  /** The length of each answer that was cut short, by its offset: a chunk that is read again must end where it did. */
  private readonly shortLengths = new Map<number, number>();

  constructor(chunks: AsyncIterable<Uint8Array>, spool?: Spool) {
    this.chunks = chunks[Symbol.asyncIterator]();
    this.spool = spool;
  }

  read(request: ByteRequest): Uint8Array | Promise<Uint8Array> {
    this.release(request.keepFrom);
    return this.isHere(request) ? this.answer(request) : this.fill(request).then(() => this.answer(request));
  }

  hurry(): void {
    const { waiting } = this;
    if (!waiting || waiting.request.offset >= this.length) return;
    const bytes = this.slice(waiting.request);
    const end = bytes.findLastIndex((byte) => byte === LF || byte === CR) + 1;
    if (waiting.hasLines) {
      // In UTF-16LE a line end is `0A 00`, so the zero byte belongs to the line.
      this.shortLengths.set(waiting.request.offset, bytes[end] === 0 ? end + 1 : end);
      waiting.wake();
    }
    waiting.hasLines = end > 0;
  }

  async close(): Promise<void> {
    this.spool?.close();
    if (this.ended) return;
    this.ended = true;
    await this.chunks.return?.();
  }

  private shortLength({ offset, mayBeShort }: ByteRequest): number | undefined {
    return mayBeShort ? this.shortLengths.get(offset) : undefined;
  }

  private isHere(request: ByteRequest): boolean {
    return this.ended || request.offset + (this.shortLength(request) ?? request.length) <= this.length;
  }

  private answer(request: ByteRequest): Uint8Array {
    const length = this.shortLength(request) ?? request.length;
    return length < request.length ? cutShort(this.slice({ ...request, length })) : this.slice(request);
  }

  private release(keepFrom: number): void {
    for (const offset of this.shortLengths.keys()) {
      if (offset >= keepFrom) break;
      this.shortLengths.delete(offset);
    }
    while ((this.firstPiece + 1) * PIECE <= Math.min(keepFrom, this.length)) this.pieces.delete(this.firstPiece++);
    while (this.spool && this.pieces.size * PIECE > MAX_HELD) {
      this.spool.write(this.firstPiece * PIECE, this.pieces.get(this.firstPiece)!);
      this.pieces.delete(this.firstPiece++);
    }
  }

  private async fill(request: ByteRequest): Promise<void> {
    const waiting = (this.waiting = { request, hasLines: false, wake() {} });
    while (!this.isHere(request)) {
      await new Promise<void>((resolve, reject) => {
        waiting.wake = resolve;
        (this.pulling ??= this.pull()).then(resolve, reject);
      });
    }
    this.waiting = undefined;
  }

  private async pull(): Promise<void> {
    const next = await this.chunks.next();
    if (next.done) this.ended = true;
    else this.append(next.value);
    this.pulling = undefined;
  }

  private append(chunk: Uint8Array): void {
    if (!ArrayBuffer.isView(chunk)) throw new TypeError('A stream must give bytes (Uint8Array), not text.');
    for (let taken = 0; taken < chunk.length;) {
      const index = Math.floor(this.length / PIECE);
      const used = this.length % PIECE;
      if (used === 0) this.pieces.set(index, new Uint8Array(PIECE));
      const part = chunk.subarray(taken, taken + PIECE - used);
      this.pieces.get(index)!.set(part, used);
      taken += part.length;
      this.length += part.length;
    }
  }

  private slice({ offset, length }: ByteRequest): Uint8Array {
    const end = Math.min(offset + length, this.length);
    const parts = [];
    for (let index = Math.floor(offset / PIECE); index * PIECE < end; index++) {
      const piece = this.pieces.get(index) ?? this.spool?.read(index * PIECE, PIECE);
      if (!piece) throw new Error(`Byte ${offset} of the stream was asked for after it was let go.`);
      parts.push(piece.subarray(Math.max(0, offset - index * PIECE), end - index * PIECE));
    }
    return joinBytes(parts);
  }
}

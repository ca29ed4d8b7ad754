// A file as a chain of UTF-8 chunks. Where a chunk ends depends only on the file's bytes, never on how they
// arrived, and any chunk can be read again from its start.
import type { Split } from '../../layout/schema/rows.ts';
import { firstHighByte, hasControls, plainBytes, toBytes, toText } from '../../text/bytes.ts';
import {
  byteOrderMark,
  decode,
  encodingName,
  isMultiByte,
  isUtf16,
  isUtf8,
  isValidIn,
  safeCut,
  unmarkedUtf16,
  withoutLastCharacter,
} from '../../text/encoding.ts';
import { isCutShort, type ByteRequest, type Steps } from '../byte-source.ts';
import { describeBinary } from './binary.ts';
import { detectLegacyEncoding } from './legacy-encoding.ts';
import { loadLegacyLibraries } from './legacy-libraries.ts';
import { breakerByLength, breakerByMark, NO_OPEN_LINE, type LineBreaker, type OpenLine } from './line-breaks.ts';

/** How much of a file is looked at to detect anything. */
export const SAMPLE_BYTES = 2 ** 16;

/** The text before the first byte past ASCII helps to tell the language. */
const CONTEXT_BYTES = 1024;
const CTRL_Z = 0x1a;
const COLOUR_CODE = /\x1b\[[\d;]*[mK]/g;
const OPEN_COLOUR_CODE = /\x1b(\[[\d;]*)?$/;

export interface ChunkStart {
  offset: number;
  open: OpenLine;
}

export interface Chunk {
  start: ChunkStart;
  bytes: Uint8Array;
  isAscii: boolean;
  /** Whether bytes that were invalid in another encoding have been replaced. UTF-8 is passed on as it is, unchecked. */
  isDamaged(): boolean;
  next: ChunkStart | undefined;
}

interface TextOptions {
  encoding?: string;
  /** `encoding` then only takes the place of the detector, for a file that is not UTF-8 or UTF-16. */
  preferUnicode?: boolean;
  lineLength?: number;
  lineEnd?: string;
  split?: Split;
  /** Tests make it small, to put the end of a chunk everywhere. */
  chunkBytes?: number;
}

export class TextFile {
  /** Unknown until the first byte past ASCII. */
  encoding: string | undefined = undefined;
  /** Why this is not a text file, if it is not. */
  readonly notText: string | undefined;
  readonly start: ChunkStart;
  readonly chunkBytes: number;
  /** The offset up to which a slow stream had come when it was last read. */
  pausedAt = -1;
  private readonly legacyEncoding: string | undefined;
  private readonly hasColours: boolean;
  private readonly breakLines: LineBreaker | undefined;

  /** `answer` has the first `SAMPLE_BYTES` of the file. */
  constructor(answer: Uint8Array, options: TextOptions) {
    const { encoding, preferUnicode, lineLength, lineEnd, split, chunkBytes = SAMPLE_BYTES } = options;
    const [head, isShort] = [plainBytes(answer), isCutShort(answer)];
    const mark = byteOrderMark(head);
    const isPlain = !hasControls(head);
    const named = encoding ? encodingName(encoding) : undefined;
    this.legacyEncoding = isUtf16(named) ? undefined : named;
    this.encoding = mark?.encoding ?? (named && !preferUnicode ? named : isPlain ? undefined : unmarkedUtf16(head));
    this.start = { offset: mark?.length ?? 0, open: NO_OPEN_LINE };
    this.chunkBytes = chunkBytes;
    const isWide = isUtf16(this.encoding);
    this.notText = isWide ? undefined : describeBinary(head, isPlain);
    const text = () => (isWide ? decode(head, this.encoding!) : toText(head));
    // The first few lines of a slow pipe cannot show that no colour codes will follow.
    this.hasColours = isShort || (!isPlain && head.includes(0x1b) && text().search(COLOUR_CODE) >= 0);
    const hasLines = () =>
      /[\r\n]/.test(head.length < SAMPLE_BYTES ? text().replace(/(\r{0,2}\n|\r)?\x1a?$/, '') : text());
    if (lineEnd) this.breakLines = breakerByMark(lineEnd, split?.by === 'delimited' ? split.escape : undefined);
    else this.breakLines = lineLength && !hasLines() ? breakerByLength(lineLength) : undefined;
  }

  *chunk(start: ChunkStart, keepFrom: number, size = this.chunkBytes): Steps<Chunk> {
    const { offset } = start;
    const answer = yield { offset, length: size + 1, keepFrom, mayBeShort: size <= SAMPLE_BYTES };
    const read = plainBytes(answer);
    const high = isUtf16(this.encoding) ? 0 : firstHighByte(read);
    if (high >= 0 && !this.encoding && !this.notText)
      this.encoding = yield* this.detectEncoding(offset + Math.max(0, high - CONTEXT_BYTES), keepFrom);
    if (this.encoding && isMultiByte(this.encoding)) yield* waitForLibraries(offset, keepFrom);
    const isLast = read.length <= size && !isCutShort(answer);
    const raw = isLast
      ? read
      : this.withoutOpenCode(read.subarray(0, safeCut(read, Math.min(size, read.length), this.encoding)));
    if (raw.length === 0 && !isLast) return yield* this.chunk(start, keepFrom, 2 * size);
    if (isCutShort(answer)) this.pausedAt = Math.max(this.pausedAt, offset + raw.length);
    const { bytes, isAscii, isDamaged, open } = this.asUtf8(raw, high < 0, start.open, isLast);
    const endsInCtrlZ = isLast && bytes.at(-1) === CTRL_Z && raw.subarray(-2).includes(CTRL_Z);
    return {
      start,
      bytes: endsInCtrlZ ? bytes.subarray(0, -1) : bytes,
      isAscii,
      isDamaged,
      next: isLast ? undefined : { offset: offset + raw.length, open },
    };
  }

  private *detectEncoding(offset: number, keepFrom: number): Steps<string> {
    const sample = plainBytes(yield { offset, length: SAMPLE_BYTES, keepFrom, mayBeShort: true });
    if (isUtf8(sample.length < SAMPLE_BYTES ? sample : withoutLastCharacter(sample))) return 'utf-8';
    if (this.legacyEncoding) return this.legacyEncoding;
    yield* waitForLibraries(offset, keepFrom);
    return detectLegacyEncoding(sample);
  }

  /** A colour code that the chunk's end would cut in two is left to the next chunk. */
  private withoutOpenCode(raw: Uint8Array): Uint8Array {
    const open = this.hasColours && OPEN_COLOUR_CODE.exec(decode(raw.subarray(-256), this.encoding ?? 'utf-8'));
    return open ? raw.subarray(0, -open[0].length * (isUtf16(this.encoding) ? 2 : 1)) : raw;
  }

  private asUtf8(raw: Uint8Array, isAscii: boolean, open: OpenLine, isLast: boolean) {
    const encoding = this.encoding ?? 'utf-8';
    const isAsItIs = encoding === 'utf-8' || (isAscii && encoding !== 'iso-2022-jp');
    if (isAsItIs && !this.hasColours && !this.breakLines) {
      return { bytes: raw, isAscii, isDamaged: () => false, open };
    }
    let text = decode(raw, encoding);
    if (this.hasColours) text = text.replace(COLOUR_CODE, '');
    if (this.breakLines) [text, open] = this.breakLines(text, open, isLast);
    return {
      bytes: toBytes(text),
      isAscii: false,
      isDamaged: () => text.includes('\uFFFD') && !isValidIn(raw, encoding),
      open,
    };
  }
}

function* waitForLibraries(offset: number, keepFrom: number): Steps<void> {
  const request: ByteRequest = { offset, length: 0, keepFrom, loading: loadLegacyLibraries() };
  if (request.loading) yield request;
}

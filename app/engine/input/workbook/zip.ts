// The entries of a zip file, each unpacked in pieces. fflate's own streaming reader looks for the end of an entry by a
// signature, which packed data may hold by chance, so the places are taken from the directory here.
import CRC32 from 'crc-32';
import { Inflate } from 'fflate';
import { toText, wordsOf } from '../../text/bytes.ts';
import { damaged, megabytes, tooLarge, Unreadable } from '../document/document.ts';

export interface Entry {
  /** Unpacked. */
  size: number;
  /** @throws {Unreadable} if it is larger than `limit`, or is not what the directory says. */
  pieces(limit: number): Iterable<Uint8Array>;
}

const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, end64: 0x06064b50, locator64: 0x07064b50 };
const IN_ZIP64_FIELD = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** Packed. A piece may unpack to a thousand times this. */
const PIECE_BYTES = 2 ** 13;

/** By their paths in lower case. */
export function entriesOf(bytes: Uint8Array): Map<string, Entry> {
  try {
    return readDirectory(bytes, wordsOf(bytes));
  } catch (error) {
    throw error instanceof RangeError ? damaged('workbook', 'its list of parts is missing') : error;
  }
}

function readDirectory(bytes: Uint8Array, view: DataView): Map<string, Entry> {
  const [short, word] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  const long = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (word(end) !== SIGNATURES.end) end--;
  const end64 = word(end - 20) === SIGNATURES.locator64 ? long(end - 12) : undefined;

  const entries = new Map<string, Entry>();
  let at = end64 !== undefined && word(end64) === SIGNATURES.end64 ? long(end64 + 48) : word(end + 16);
  while (word(at) === SIGNATURES.entry) {
    const [extra, extraEnd] = [at + 46 + short(at + 28), at + 46 + short(at + 28) + short(at + 30)];
    let field = extra;
    while (field < extraEnd && short(field) !== 1) field += 4 + short(field + 2);
    let next = field - 4;
    const [size, packedSize, header] = [24, 20, 42].map((offset) =>
      word(at + offset) === IN_ZIP64_FIELD ? long((next += 8)) : word(at + offset),
    ) as [number, number, number];
    const start = header + 30 + short(header + 26) + short(header + 28);
    const name = toText(bytes.subarray(at + 46, extra)).replaceAll('\\', '/');
    const facts = { name, size, isLocked: !!(short(at + 8) & 1), method: short(at + 10), crc: word(at + 16) | 0 };
    entries.set(name.toLowerCase().replace(/^\//, ''), {
      size,
      pieces: (limit) => unpack(bytes.subarray(start, start + packedSize), facts, limit),
    });
    at = extraEnd + short(at + 32);
  }
  return entries;
}

interface Facts {
  name: string;
  size: number;
  isLocked: boolean;
  method: number;
  crc: number;
}

function* unpack(
  packed: Uint8Array,
  { name, size, isLocked, method, crc }: Facts,
  limit: number,
): Iterable<Uint8Array> {
  if (isLocked) throw new Unreadable('This workbook has a password. Save a copy without it, and open that.');
  if (method !== STORED && method !== DEFLATED) throw damaged('workbook', `${name} is packed in an unknown way`);
  if (size > limit) throw tooLarge(`A part of this workbook unpacks to ${megabytes(size)}`, megabytes(limit));

  const pieces: Uint8Array[] = [];
  const inflate = new Inflate((piece) => pieces.push(piece));
  let [length, sum] = [0, 0];
  for (let at = 0; at < packed.length && length <= size; at += PIECE_BYTES) {
    const piece = packed.subarray(at, at + PIECE_BYTES);
    try {
      if (method === STORED) pieces.push(piece);
      else inflate.push(piece, at + PIECE_BYTES >= packed.length);
    } catch {
      break;
    }
    for (const one of pieces.splice(0)) {
      length += one.length;
      sum = CRC32.buf(one, sum);
      yield one;
    }
  }
  if (length !== size || sum !== crc) throw damaged('workbook', `${name} fails its checksum`);
}

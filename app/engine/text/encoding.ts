import { TextDecoder } from '@exodus/bytes/encoding-lite.js';
import { eastAsianWidth } from 'get-east-asian-width';
import { continuesCharacter, CR, isValidUtf8, LF, SPACE, toText } from './bytes.ts';

const MARKS: [encoding: string, bytes: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const DOUBLE_BYTE = ['shift_jis', 'gbk', 'gb18030', 'big5', 'euc-jp', 'euc-kr'];

export const isUtf16 = (encoding: string | undefined) => encoding === 'utf-16le' || encoding === 'utf-16be';

/** Whether decoding needs the tables of `input/text/legacy-libraries.ts`. */
export const isMultiByte = (encoding: string) => DOUBLE_BYTE.includes(encoding) || encoding === 'iso-2022-jp';

/** The name that a WHATWG label stands for. */
export const encodingName = (label: string) => new TextDecoder(label).encoding;

/** The encoding that a leading byte-order mark names, and the bytes to skip. A repeated mark is skipped too. */
export function byteOrderMark(head: Uint8Array): { encoding: string; length: number } | undefined {
  for (const [encoding, mark] of MARKS) {
    let length = 0;
    while (mark.every((byte, i) => head[length + i] === byte)) length += mark.length;
    if (length > 0) return { encoding, length };
  }
}

/** Detects UTF-16 with no byte-order mark: unlike NUL padding, its zeros keep to odd or to even offsets. */
export function unmarkedUtf16(head: Uint8Array): string | undefined {
  const units = Math.min(head.length, 4096) >> 1;
  let [little, big, lineEnds] = [0, 0, 0];
  for (let i = 0; i < 2 * units; i += 2) {
    if (head[i] !== 0 && head[i + 1] === 0) little++;
    if (head[i] === 0 && head[i + 1] !== 0) big++;
    if (head[i]! + head[i + 1]! === LF && head[i]! * head[i + 1]! === 0) lineEnds++;
  }
  // In non-Latin text only separators and line ends have a zero byte, so fewer are needed if there are line ends.
  const least = Math.max(2, units / (lineEnds > 1 ? 20 : 4));
  if (Math.max(little, big) < least || Math.min(little, big) > Math.max(little, big) / 10) return;
  return little > big ? 'utf-16le' : 'utf-16be';
}

/** Drops the last character of UTF-8 bytes that were cut at an arbitrary offset, since it may be incomplete. */
export const withoutLastCharacter = (bytes: Uint8Array) =>
  bytes.subarray(
    0,
    bytes.findLastIndex((byte) => !continuesCharacter(byte)),
  );

/** Whether the sample is mostly valid UTF-8. A few damaged bytes are reported later, and the rest is read correctly. */
export function isUtf8(sample: Uint8Array): boolean {
  if (isValidUtf8(sample)) return true;
  const count = (pattern: RegExp) => toText(sample).match(pattern)?.length ?? 0;
  return count(/[^\0-\x7f\uFFFD]/g) > 2 * count(/\uFFFD/g);
}

/** By the WHATWG standard, which Node's own decoder does not follow. Invalid bytes become U+FFFD. */
export const decode = (bytes: Uint8Array, encoding: string) =>
  new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);

export function isValidIn(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** An offset up to `limit` at which the bytes can be cut and each side decoded alone, after a line end if possible. */
export function safeCut(bytes: Uint8Array, limit: number, encoding: string | undefined): number {
  if (isUtf16(encoding)) {
    const low = encoding === 'utf-16le' ? 0 : 1;
    const end = limit - (limit % 2);
    for (let at = end; at > 0; at -= 2) if (bytes[at - 2 + low] === LF && bytes[at - 1 - low] === 0) return at;
    return (bytes[end - 1 - low]! & 0xfc) === 0xd8 ? end - 2 : end;
  }
  for (const byte of [LF, CR, SPACE]) {
    const at = bytes.lastIndexOf(byte, limit - 1);
    if (at >= 0) return at + 1;
  }
  let at = limit;
  if (encoding && DOUBLE_BYTE.includes(encoding)) {
    while (at > limit - 3 && decode(bytes.subarray(0, at), encoding).endsWith('\uFFFD')) at--;
  } else {
    while (at > limit - 3 && continuesCharacter(bytes[at]!)) at--;
    // A character has at most three continuation bytes, so these are invalid and may be cut anywhere.
    if (continuesCharacter(bytes[at]!)) return limit;
  }
  return at;
}

/** How many bytes of the file a character takes. */
export function bytesInFile(codePoint: number, encoding = 'utf-8'): number {
  if (isUtf16(encoding)) return codePoint > 0xffff ? 4 : 2;
  if (codePoint < 0x80) return 1;
  if (encoding === 'utf-8') return codePoint < 0x800 ? 2 : codePoint <= 0xffff ? 3 : 4;
  const isHalfWidthKana = encoding === 'shift_jis' && codePoint >= 0xff61 && codePoint <= 0xff9f;
  if (!DOUBLE_BYTE.includes(encoding) || isHalfWidthKana) return 1;
  return codePoint > 0xffff && encoding === 'gb18030' ? 4 : 2;
}

/** How many columns of a terminal a character takes. */
export function displayWidth(codePoint: number): number {
  if (codePoint < 0x300) return 1;
  return /[\p{Mn}\p{Me}\p{Cf}]/u.test(String.fromCodePoint(codePoint)) ? 0 : eastAsianWidth(codePoint);
}

/** An encoder for a single-byte encoding; undefined for any other. A character that the encoding lacks becomes `?`. */
export function singleByteEncoder(label: string): ((text: string) => Uint8Array) | undefined {
  const encoding = encodingName(label);
  if (encoding === 'utf-8' || isUtf16(encoding) || isMultiByte(encoding)) return undefined;
  const bytes = new Map(
    [
      ...decode(
        Uint8Array.from({ length: 256 }, (_, byte) => byte),
        label,
      ),
    ].map((character, byte) => [character, byte]),
  );
  return (text) => Uint8Array.from(text, (character) => bytes.get(character) ?? 0x3f);
}

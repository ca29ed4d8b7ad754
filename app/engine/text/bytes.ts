// Small tools on UTF-8 bytes. Ranges are half-open.

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const ZERO = 0x30;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const toBytes = (text: string) => encoder.encode(text);
export const toText = (bytes: Uint8Array) => decoder.decode(bytes);

/** A Node `Buffer` as a plain array: loops that meet both kinds are slower for each. */
export const plainBytes = (bytes: Uint8Array) =>
  bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);

export const wordsOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0]!;
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (joined.set(part, offset), offset + part.length), 0);
  return joined;
}

/** Space, tab, vertical tab, form feed or NUL. The no-break space has two bytes, and is tested separately. */
const isBlankByte = (byte: number) =>
  byte <= SPACE && (byte === SPACE || byte === TAB || byte === 0 || byte === 11 || byte === 12);

/** The length in bytes of the blank at `at`; 0 if there is none. */
export function blankAt(bytes: Uint8Array, at: number): number {
  const byte = bytes[at]!;
  return isBlankByte(byte) ? 1 : byte === 0xc2 && bytes[at + 1] === 0xa0 ? 2 : 0;
}

export function skipBlanks(bytes: Uint8Array, start: number, end: number): number {
  while (start < end && bytes[start] === SPACE) start++;
  for (let size; start < end && (size = blankAt(bytes, start)) > 0;) start += size;
  return start;
}

/** Where the range ends without its last blanks. */
export function dropBlanks(bytes: Uint8Array, start: number, end: number): number {
  while (end > start && bytes[end - 1] === SPACE) end--;
  while (end > start) {
    const byte = bytes[end - 1]!;
    if (isBlankByte(byte)) end--;
    else if (byte === 0xa0 && end - 2 >= start && bytes[end - 2] === 0xc2) end -= 2;
    else break;
  }
  return end;
}

export function hasAt(bytes: Uint8Array, at: number, end: number, wanted: Uint8Array): boolean {
  if (bytes[at] !== wanted[0] || at + wanted.length > end) return false;
  for (let i = 1; i < wanted.length; i++) if (bytes[at + i] !== wanted[i]) return false;
  return true;
}

/** Where `wanted` first stands in the range, else `end`. */
export function findBytes(bytes: Uint8Array, start: number, end: number, wanted: Uint8Array): number {
  while (start < end && !hasAt(bytes, start, end, wanted)) start++;
  return start;
}

export const isDigit = (byte: number | undefined) => byte !== undefined && byte >= 0x30 && byte <= 0x39;
export const continuesCharacter = (byte: number) => (byte & 0xc0) === 0x80;

/** The start of the character after the one at `at`. */
export function nextCharacter(bytes: Uint8Array, at: number, end: number): number {
  do at++;
  while (at < end && continuesCharacter(bytes[at]!));
  return at;
}

/** The first byte past ASCII, or -1. */
export function firstHighByte(bytes: Uint8Array): number {
  const at = skipAscii(bytes, wordsOf(bytes), 0);
  return at < bytes.length ? at : -1;
}

function skipAscii(bytes: Uint8Array, words: DataView, at: number): number {
  for (const last = bytes.length - 16; at <= last; at += 16) {
    const some =
      words.getInt32(at, true) |
      words.getInt32(at + 4, true) |
      words.getInt32(at + 8, true) |
      words.getInt32(at + 12, true);
    if (some & 0x80808080) break;
  }
  while (at < bytes.length && bytes[at]! < 0x80) at++;
  return at;
}

/** Whether there is a control character other than a tab or a line end. */
export function hasControls(bytes: Uint8Array): boolean {
  const words = wordsOf(bytes);
  for (let at = 0; at < bytes.length; at++) {
    // Passes four bytes at a time while each has one of its top three bits set, as no control character has.
    for (let word; at + 4 < bytes.length && !(((word = words.getInt32(at, true)) - 0x20202020) & ~word & 0x80808080);)
      at += 4;
    const byte = bytes[at]!;
    if (byte < SPACE && byte !== LF && byte !== CR && byte !== TAB) return true;
  }
  return false;
}

/** `masked` is their `maskedText`. A strict decoder would tell too, but it takes several times as long. */
export function isValidUtf8(bytes: Uint8Array, masked = maskedText(bytes)): boolean {
  for (let at = masked.indexOf(MASK); at >= 0; at = masked.indexOf(MASK, at)) {
    const lead = bytes[at]!;
    if (lead === MASK_BYTE) {
      at++;
      continue;
    }
    const end = at + (lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);
    if (lead < 0xc2 || lead > 0xf4 || end > bytes.length) return false;
    // Overlong forms, surrogates and what lies past U+10FFFF show in the second byte.
    const second = bytes[at + 1]!;
    if (second < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return false;
    if (second > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return false;
    for (at += 2; at < end; at++) if (!continuesCharacter(bytes[at]!)) return false;
  }
  return true;
}

const MASK_BYTE = 0x7f;
export const MASK = String.fromCharCode(MASK_BYTE);
const maskRoom = new Uint8Array(2 ** 16);

/** The bytes as text of the same length: each byte past ASCII becomes `MASK`. ASCII cells are sliced from it. */
export function maskedText(bytes: Uint8Array): string {
  const words = wordsOf(bytes);
  let at = skipAscii(bytes, words, 0);
  if (at === bytes.length) return toText(bytes);
  const copy = bytes.length <= maskRoom.length ? maskRoom.subarray(0, bytes.length) : new Uint8Array(bytes.length);
  copy.set(bytes);
  for (; at < bytes.length; at = skipAscii(bytes, words, at))
    while (at < bytes.length && bytes[at]! >= 0x80) copy[at++] = MASK_BYTE;
  return toText(copy);
}

/** The start of the line after the line end at `at`: LF, CRLF, CR CR LF or CR. */
export function afterLineEnd(bytes: Uint8Array, at: number): number {
  if (bytes[at] === LF) return at + 1;
  if (bytes[at + 1] === LF) return at + 2;
  return bytes[at + 1] === CR && bytes[at + 2] === LF ? at + 3 : at + 1;
}

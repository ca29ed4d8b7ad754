// Small tools on UTF-8 bytes. Ranges are half-open.

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const toBytes = (text: string) => encoder.encode(text);
export const toText = (bytes: Uint8Array) => decoder.decode(bytes);

export function joinBytes(parts: Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0]!;
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((offset, part) => (joined.set(part, offset), offset + part.length), 0);
  return joined;
}

/** Space, tab, vertical tab, form feed or NUL. The no-break space, the one blank of two bytes, is apart. */
const isBlankByte = (byte: number) =>
  byte <= SPACE && (byte === SPACE || byte === TAB || byte === 0 || byte === 11 || byte === 12);

/** The length in bytes of the blank at `at`; 0 if there is none. */
export function blankAt(bytes: Uint8Array, at: number): number {
  const byte = bytes[at]!;
  return isBlankByte(byte) ? 1 : byte === 0xc2 && bytes[at + 1] === 0xa0 ? 2 : 0;
}

export function skipBlanks(bytes: Uint8Array, start: number, end: number): number {
  for (let size; start < end && (size = blankAt(bytes, start)) > 0;) start += size;
  return start;
}

/** Where the range ends without its last blanks. */
export function dropBlanks(bytes: Uint8Array, start: number, end: number): number {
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

/** The first byte past ASCII, or -1. Looks at four at a time, from where they are aligned. */
export function firstHighByte(bytes: Uint8Array): number {
  const lead = -bytes.byteOffset & 3;
  let at = 0;
  while (at < lead && bytes[at]! < 0x80) at++;
  if (at === lead) {
    const words = new Int32Array(bytes.buffer, bytes.byteOffset + lead, (bytes.length - lead) >>> 2);
    let word = 0;
    while (word < words.length && (words[word]! & 0x80808080) === 0) word++;
    at += 4 * word;
  }
  for (; at < bytes.length; at++) if (bytes[at]! >= 0x80) return at;
  return -1;
}

export const MASK = '\x7f';

/** The bytes as text of the same length: each byte past ASCII becomes `MASK`. ASCII cells are sliced from it. */
export function maskedText(bytes: Uint8Array): string {
  if (firstHighByte(bytes) < 0) return toText(bytes);
  const words = new Int32Array(Math.ceil(bytes.length / 4));
  const copy = new Uint8Array(words.buffer, 0, bytes.length);
  copy.set(bytes);
  for (let i = 0; i < words.length; i++) {
    const high = words[i]! & 0x80808080;
    if (high !== 0) words[i] = (words[i]! | Math.imul(high >>> 7, 0x7f)) & 0x7f7f7f7f;
  }
  return toText(copy);
}

/** The start of the line after the line end at `at`: LF, CRLF, CR CR LF or CR. */
export function afterLineEnd(bytes: Uint8Array, at: number): number {
  if (bytes[at] === LF) return at + 1;
  if (bytes[at + 1] === LF) return at + 2;
  return bytes[at + 1] === CR && bytes[at + 2] === LF ? at + 3 : at + 1;
}

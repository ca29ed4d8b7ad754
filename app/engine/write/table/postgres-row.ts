// Estimates a row's size in PostgreSQL, where it must fit in one page. Only rows of hundreds of columns come near that.
import { toBytes } from '../../text/bytes.ts';
import type { DatabaseType, DatabaseValue } from './database.ts';

export const MAX_ROW_BYTES = 8160;

const HEADER_BYTES = 23;
/** A value of one of these types also starts at a multiple of its size. */
const FIXED_BYTES: Partial<Record<DatabaseType, number>> = {
  boolean: 1,
  date: 4,
  integer: 8,
  number: 8,
  time: 8,
  datetime: 8,
  instant: 8,
};
/** When a row is too large, PostgreSQL moves longer text out of it (TOAST), and leaves a pointer. */
const MAX_INLINE_TEXT = 20;
const POINTER_BYTES = 18;
/** Text that compresses to 24 bytes stays in the row, after up to 3 of padding. No value takes more. */
const MAX_VALUE_BYTES = 27;

const roundUp = (bytes: number, unit: number) => Math.ceil(bytes / unit) * unit;

function textBytes(text: string): number {
  const bytes = toBytes(text.slice(0, 64));
  if (bytes.length <= MAX_INLINE_TEXT) return 1 + bytes.length;
  const mayCompressSoFar = bytes.length >= 32 && new Set(bytes).size <= 12;
  return mayCompressSoFar ? MAX_VALUE_BYTES : POINTER_BYTES;
}

/** Two bytes for every four digits on each side of the decimal mark, after a header. */
function decimalBytes(decimal: string): number {
  const [whole = '', fraction = ''] = decimal.replace(/^-?0*/, '').split('.');
  const header = fraction.length < 64 ? 3 : 5;
  return Math.min(header + (roundUp(whole.length, 4) + roundUp(fraction.length, 4)) / 2, MAX_VALUE_BYTES);
}

/** Never less than PostgreSQL needs, and seldom more. */
export function rowBytes(values: DatabaseValue[], types: DatabaseType[]): number {
  const nullBitmap = values.includes(null) ? Math.ceil(values.length / 8) : 0;
  let bytes = roundUp(HEADER_BYTES + nullBitmap, 8);
  for (const [index, value] of values.entries()) {
    if (value === null) continue;
    const fixed = FIXED_BYTES[types[index]!];
    if (fixed) bytes = roundUp(bytes, fixed) + fixed;
    else bytes += (types[index] === 'text' ? textBytes : decimalBytes)(value as string);
  }
  return bytes;
}

/** Whether any row of so many columns could be too large. */
export const mayOverflow = (columns: number) => HEADER_BYTES + 8 + columns * (MAX_VALUE_BYTES + 1) > MAX_ROW_BYTES;

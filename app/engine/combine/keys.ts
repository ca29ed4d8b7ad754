// Turns values into keys: texts that are equal if the values are, and that sort as the values do. Rows can then be
// compared as plain lines, in memory or on disk. No key is the start of another, and none holds a tab or a line end.
import { isNumeric } from '../layout/tree.ts';
import { fromIso, toMilliseconds } from '../values/moment.ts';
import { plainJson } from '../write/json/text.ts';
import type { TypedColumn } from '../write/table/column.ts';

export type KeyOf = (value: unknown) => string;

const END = '\x01';
const FILLED = '\x02';
/** It follows `FILLED` in the order, and is never reversed, so empty values come last in both directions. */
const EMPTY = '\x03';
const ESCAPE = '\x0e';
/** In a reversed key, it opens a character past ASCII, and so sorts before all others. */
const WIDE = '\x04';

const NUMBER = /^(-?)(\d*)\.?(\d*)(?:e([-+]?\d{1,4}))?$/i;
/** Control characters are escaped, and so are lone surrogates, which UTF-8 cannot hold. */
const textKey = (text: string) =>
  text.replace(/[\0-\x0e\ud800-\udfff]/gu, (odd) => ESCAPE + odd.charCodeAt(0).toString(16).padStart(4, '0')) + END;

/** A key that sorts the other way round. It is ASCII, which is the quickest to store and read back. */
function reversed(key: string): string {
  let result = '';
  for (let at = 0; at < key.length; at++) {
    const code = key.charCodeAt(at);
    if (code >= 0x80) result += WIDE + (0xffff - code).toString(16).padStart(4, '0');
    else result += String.fromCharCode(key[at] === END ? 0x7f : 0x8c - code);
  }
  return result;
}

/** One character for a common power of ten. Any other gets a mark below or above those, and ten digits. */
const powerKey = (power: number) =>
  Math.abs(power) < 40 ? String.fromCharCode(0x50 + power) : `${power < 0 ? '!' : '~'}${5e9 + power}`;

/** The sign, the power of ten and the digits, so that `1.5`, `1.50` and `15e-1` have one key, at any length. */
function numberKey(text: string): string {
  const [, minus, whole, fraction = '', power = 0] = NUMBER.exec(text) ?? [];
  if (!whole && !fraction) return `t${textKey(text)}`;
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return '0';
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  const size = `${powerKey(whole!.length - first + Number(power))}${digits.slice(first, end)}${END}`;
  return minus ? `-${reversed(size)}` : `p${size}`;
}

/** Times are compared as moments, whatever their offsets. */
function momentKey(text: string): string {
  const moment = fromIso(text);
  if (!moment) return `t${textKey(text)}`;
  return numberKey(String(toMilliseconds({ ...moment, fraction: '' }))) + textKey(moment.fraction.replace(/0+$/, ''));
}

export function keyMaker({ type }: Pick<TypedColumn, 'type'>, isDescending = false): KeyOf {
  const keyOf = isNumeric(type) ? numberKey : type === 'time' || type === 'datetime' ? momentKey : textKey;
  return (value) => {
    if (value === null || value === undefined || value === '') return EMPTY;
    const key = keyOf(typeof value === 'object' ? plainJson(value) : String(value));
    return FILLED + (isDescending ? reversed(key) : key);
  };
}

/** The key of some columns of a row. */
export function rowKeyMaker(parts: { column: number; keyOf: KeyOf }[]) {
  return (values: unknown[]) => {
    let key = '';
    for (const { column, keyOf } of parts) key += keyOf(values[column]);
    return key;
  };
}

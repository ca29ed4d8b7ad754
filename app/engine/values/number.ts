// The types `integer`, `number` and `decimal`: reading them, and writing them with a fixed number of places.
import type { ValueOptions, ValueType } from '../layout/schema.ts';
import { numeralReader, type Mark, type Numeral } from './numeral.ts';
import type { Scalar, Spelling, TypeReader } from './type.ts';

const MOST_ZEROS = 1000;

const spelling = (answer: Mark): Spelling => ({
  question: 'decimalMark',
  answer,
  option: `"decimalMark": "${answer}"`,
});
export const DECIMAL_MARKS = { '.': spelling('.'), ',': spelling(',') };

export function numberReader(options: ValueOptions & { type: ValueType }): TypeReader {
  const numerals = numeralReader(options);
  const convert = options.type === 'integer' ? toInteger : options.type === 'decimal' ? toDecimal : toNumber;
  return {
    expected: options.type === 'integer' ? 'an integer' : 'a number',
    read: (text) =>
      numerals(text).map((numeral) => {
        const scale = numeral.hasMark ? 0 : (options.scale ?? 0);
        const value = convert(scale ? { ...numeral, exponent: numeral.exponent - scale } : numeral);
        return {
          value: value ?? text,
          isBad: value === undefined,
          spelling: numeral.mark && DECIMAL_MARKS[numeral.mark],
          unscaled: toNumber(numeral),
        };
      }),
  };
}

function toNumber({ isNegative, digits, exponent }: Numeral): number | undefined {
  const value = Number(`${isNegative ? '-' : ''}${digits}e${Math.max(-1e9, Math.min(exponent, 1e9))}`);
  return Number.isFinite(value) ? value : undefined;
}

function toDecimal({ isNegative, digits, exponent }: Numeral): string | undefined {
  if (Math.abs(exponent) > MOST_ZEROS + digits.length) return undefined;
  const places = Math.max(0, -exponent);
  const all = (digits + '0'.repeat(Math.max(0, exponent))).padStart(places + 1, '0');
  const whole = all.slice(0, all.length - places).replace(/^0+(?=\d)/, '');
  return (isNegative && /[1-9]/.test(digits) ? '-' : '') + whole + (places > 0 ? `.${all.slice(-places)}` : '');
}

function toInteger(numeral: Numeral): number | bigint | undefined {
  const [whole, fraction = ''] = toDecimal(numeral)?.split('.') ?? [];
  if (whole === undefined || /[1-9]/.test(fraction)) return undefined;
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : BigInt(whole);
}

export const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * Reads `-123` or `-123.45` straight from the bytes; NaN for anything else, which the general reader then takes.
 * Up to 15 digits and their power of ten are exact doubles, so the one division rounds as `Number()` does.
 * `mark` is the byte of the decimal mark, or -1 if none may be assumed.
 */
export function plainNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const isNegative = bytes[start] === 0x2d;
  const first = isNegative ? start + 1 : start;
  if (first >= end || end - first > 15) return NaN;
  let digits = 0;
  let markAt = -1;
  for (let at = first; at < end; at++) {
    const byte = bytes[at]!;
    if (byte >= 0x30 && byte <= 0x39) digits = digits * 10 + (byte - 0x30);
    else if (byte === mark && markAt < 0 && end - first > 1) markAt = at;
    else return NaN;
  }
  const value = markAt < 0 ? digits : digits / POWERS_OF_TEN[end - markAt - 1]!;
  return isNegative ? -value : value;
}

const readPrinted = numeralReader({ decimalMark: '.' });

/** Rounds the digits as printed, a half away from zero: 1.005 gives 1.01, though its double lies just below. */
export function withPlaces(value: Scalar, places: number): string {
  const [numeral] = readPrinted(String(value));
  if (!numeral || Math.abs(numeral.exponent) > MOST_ZEROS + numeral.digits.length) return String(value);
  const shift = numeral.exponent + places;
  const unit = 10n ** BigInt(Math.abs(shift));
  const digits = shift >= 0 ? BigInt(numeral.digits) * unit : (BigInt(numeral.digits) + unit / 2n) / unit;
  return toDecimal({ ...numeral, digits: String(digits), exponent: -places })!;
}

/** Orders numbers, bigints and decimals exactly. NaN if one is none of those, as a `true` in `oneOf`. */
export function compareNumbers(a: Scalar, b: Scalar): number {
  if (Number(a) !== Number(b)) return Number(a) - Number(b);
  if (typeof a === 'number' && typeof b === 'number') return 0;
  const digits = [a, b].map((value) => withPlaces(value, 100).replace('.', ''));
  if (!digits.every((text) => /^-?\d+$/.test(text))) return NaN;
  return Math.sign(Number(BigInt(digits[0]!) - BigInt(digits[1]!)));
}

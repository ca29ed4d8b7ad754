// The types `integer`, `number` and `decimal`: reading them, and writing them with a fixed number of places.
import Big from 'big.js';
import type { TypedOptions } from '../layout/schema/layout.ts';
import { numeralReader, type Mark, type Numeral } from './numeral.ts';
import type { FormatChoice, Scalar, TypeReader } from './type.ts';

const MAX_ZEROS = 1000;

const choice = (answer: Mark): FormatChoice => ({
  question: 'decimalMark',
  answer,
  option: `"decimalMark": "${answer}"`,
});
export const DECIMAL_MARKS = { '.': choice('.'), ',': choice(',') };

export function numberReader(options: TypedOptions): TypeReader {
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
          choice: numeral.mark && DECIMAL_MARKS[numeral.mark],
          unscaled: toNumber(numeral),
          isInexact: options.type === 'number' && !scale && isInexactWhole(numeral, value as number | undefined),
          currency: numeral.currency,
        };
      }),
  };
}

function toNumber({ isNegative, digits, exponent }: Numeral): number | undefined {
  const value = Number(`${isNegative ? '-' : ''}${digits}e${Math.max(-1e9, Math.min(exponent, 1e9))}`);
  return Number.isFinite(value) ? value : undefined;
}

/** Whether a double changes this whole number. One with an exponent, `6.02e23`, is taken as approximate anyway. */
function isInexactWhole(numeral: Numeral, value: number | undefined): boolean {
  if (value === undefined || Math.abs(value) <= Number.MAX_SAFE_INTEGER || numeral.hasExponent) return false;
  const whole = toInteger(numeral);
  return whole !== undefined && String(whole) !== withPlaces(value, 0);
}

/** Digits that lose something as a number: `01234` its zero, and `3E2` its letter. */
export const looksLikeCode = (text: string) => /^(0\d+|\d+[eEdD]\d+)$/.test(text);

function toDecimal({ isNegative, digits, exponent }: Numeral): string | undefined {
  if (Math.abs(exponent) > MAX_ZEROS + digits.length) return undefined;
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

/** Undefined for what is no number, or has an exponent that would print as endless zeros. */
function toBig(value: Scalar): Big | undefined {
  const text = String(value);
  return /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?$/i.test(text) ? new Big(text) : undefined;
}

/** Rounds the digits as printed, a half away from zero: 1.005 gives 1.01, though its double lies just below. */
export const withPlaces = (value: Scalar, places: number): string =>
  // Rounding before `toFixed` avoids `-0.00`.
  toBig(value)?.round(places, Big.roundHalfUp).toFixed(places) ?? String(value);

/** Compares numbers, bigints and decimals exactly. NaN if `a` or `b` is not numeric, such as a word in `oneOf`. */
export function compareNumbers(a: Scalar, b: Scalar): number {
  if (Number(a) !== Number(b)) return Number(a) - Number(b);
  if (typeof a === 'number' && typeof b === 'number') return 0;
  const [x, y] = [toBig(a), toBig(b)];
  return x && y ? x.cmp(y) : NaN;
}

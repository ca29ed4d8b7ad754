// The operators and functions of formulas that work on filled values alone. `plan/formula.ts` deals with empty ones.

import { quoted } from '../layout/message.ts';
import { trimBlanks } from '../text/words.ts';
import { Decimal } from './decimal.ts';
import { fromMilliseconds, isRealDay, pad, toIso } from './moment.ts';
import { Failure, millisecondsOf, textOf, type Filled, type Operand } from './operand.ts';
import { sliceCharacters } from './steps.ts';

const DAY = 86_400_000;
const MAX_PLACES = 100;
/** Otherwise `PREVIOUS(x) * PREVIOUS(x)` would fill the memory within fifty records. */
const MAX_DIGITS = 2000;
const TOO_MANY_UNITS = 10n ** BigInt(MAX_DIGITS);
const MAX_CHARACTERS = 2 ** 20;

const TOO_MANY_DIGITS = new Failure(
  'Expected a result of at most 2,000 digits, found more. ROUND shortens it.',
  'too-large',
);
const TOO_LONG = new Failure('Expected a text of at most a million characters, found a longer one.', 'too-large');
const DIVIDES_BY_ZERO = new Failure('Expected a number to divide by, found 0.');

export const bounded = (result: Decimal) =>
  result.places > MAX_DIGITS || (typeof result.units === 'bigint' && result.abs().units >= TOO_MANY_UNITS)
    ? TOO_MANY_DIGITS
    : result;

export const divided = (a: Decimal, b: Decimal): Operand =>
  b.isZero
    ? DIVIDES_BY_ZERO
    : (Decimal.of(a.dividedBy(b)) ?? new Failure('Expected a quotient that a number can hold, found a larger one.'));

export const joined = (a: string, b: string) => (a.length + b.length > MAX_CHARACTERS ? TOO_LONG : a + b);

/** Calls `work` with these numbers as integers, unless one is not whole or lies outside the range. */
export function withWhole(
  values: Filled[],
  [least, most]: [number, number],
  work: (...numbers: number[]) => Operand,
): Operand {
  const numbers = values.map((value) => Number((value as Decimal).toWhole()));
  const bad = numbers.findIndex((number) => !(number >= least && number <= most));
  if (bad < 0) return work(...numbers);
  const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of at least ${least}` : '';
  return new Failure(`Expected a whole number${range}, found ${quoted(textOf(values[bad]!))}.`);
}

export const daysBetween = (a: Filled, b: Filled): Operand =>
  Decimal.of((millisecondsOf(a as string) - millisecondsOf(b as string)) / DAY);

export const daysLater = (date: Filled, days: Filled) =>
  withWhole([days], [-Infinity, Infinity], (count) => {
    const moment = fromMilliseconds(millisecondsOf(date as string) + count * DAY, '');
    return (moment && toIso(moment, 'date')) ?? new Failure('Expected a date in the years 0 to 9999, found none.');
  });

function substituted(text: string, old: string, replacement: string): Operand {
  if (old === '') return text;
  const parts = text.split(old);
  const length = text.length + (parts.length - 1) * (replacement.length - old.length);
  return length > Math.max(MAX_CHARACTERS, text.length) ? TOO_LONG : parts.join(replacement);
}

const ONE = new Decimal(1);
const datePart = (start: number, end: number) => (date: Filled) =>
  new Decimal(Number((date as string).slice(start, end)));

export const PLAIN_FUNCTIONS = {
  negate: (a) => (a as Decimal).negated(),
  '*': (a, b) => bounded((a as Decimal).times(b as Decimal)),
  '/': (a, b) => divided(a as Decimal, b as Decimal),
  NOT: (a) => !a,
  ABS: (a) => (a as Decimal).abs(),
  ROUND: (a, places = new Decimal(0)) =>
    withWhole([places], [-MAX_PLACES, MAX_PLACES], (count) => (a as Decimal).rounded(count)),
  LEFT: (text, count = ONE) => withWhole([count], [0, Infinity], (length) => sliceCharacters(textOf(text), 0, length)),
  RIGHT: (text, count = ONE) =>
    withWhole([count], [0, Infinity], (length) => (length === 0 ? '' : sliceCharacters(textOf(text), -length))),
  MID: (text, first, count) =>
    withWhole([first], [1, Infinity], (from) =>
      withWhole([count], [0, Infinity], (length) => sliceCharacters(textOf(text), from - 1, from - 1 + length)),
    ),
  LEN: (text) => new Decimal(textOf(text).replace(/[\udc00-\udfff]/g, '').length),
  TRIM: (text) => trimBlanks(textOf(text)).replace(/ {2,}/g, ' '),
  UPPER: (text) => textOf(text).toUpperCase(),
  LOWER: (text) => textOf(text).toLowerCase(),
  CONTAINS: (text, part) => textOf(text).includes(textOf(part)),
  SUBSTITUTE: (text, old, replacement) => substituted(textOf(text), textOf(old), textOf(replacement)),
  DATE: (...parts) =>
    withWhole(parts, [0, 9999], (year, month, day) => {
      const text = `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
      return isRealDay(year, month, day) ? text : new Failure(`Expected a day of the calendar, found ${text}.`);
    }),
  YEAR: datePart(0, 4),
  MONTH: datePart(5, 7),
  DAY: datePart(8, 10),
} satisfies Record<string, (...args: Filled[]) => Operand>;

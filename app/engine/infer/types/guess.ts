// The type that a field's values suggest, and what only the user can settle about them.

import type { ValueOptions, ValueType } from '../../layout/schema/layout.ts';
import { isNumeric } from '../../layout/tree.ts';
import { commonest, shareOf } from '../../split/detect/sample.ts';
import { withPlaces } from '../../values/number.ts';
import { readsAs, typeReader } from '../../values/reader.ts';
import { guessDate } from './dates.ts';
import type { Habits } from './decimal-marks.ts';
import { kindOfText } from '../lines/tokens.ts';

export type TypeGuess = ValueOptions & { type: ValueType };

/** The share of the values that must read as a type. The few others are more likely damaged, and should be shown as such. */
const MOST = 0.75;
/** Digits that are a code and would not survive as a number: a leading zero, a plus before many, too many. */
const CODE = /^(0\d+|\+\d[\d ]{8,}|-?\d{16,})$/;
const BARE_EXPONENT = /^\d+[eEdD]\d+$/;
/** As `18a` among house numbers. An O or an l among digits is more likely a slip. */
const LETTERED = /^(?!.*[OolI])(\d+\p{L}\d*|\p{L}{1,2}\d+)$/u;
const ADDRESS = /^((25[0-5]|2[0-4]\d|1?\d?\d)(\.(?!$)|$)){4}$/;
const DAY_AND_MONTH = /^(0?[1-9]|[12]\d|3[01])\.(0[1-9]|1[0-2])\.?$/;
const UNIT =
  /^[-+−]?[\d.,]*\d(?:[eE][-+]?\d+)?(\s?[%°]\p{L}?|\s[\p{L}/²³]{1,6}|\p{L}*\p{Ll}[\p{L}/]*\p{L}|\p{Lu}\p{Ll}+)$/u;
const NO_VALUE = /^([-+]?(nan|inf(inity)?)|#?n\.?\/?a\.?|null|nil|none|missing|unknown|[-.?*_]+|#.*[!?])$/i;
const SENTINEL = /^-9{3,}(\.\d+)?$/;

const numbers = typeReader({ type: 'number' });
const dates = typeReader({ type: 'date' });
const integers = typeReader({ type: 'integer' });

export const isInBrackets = (text: string) => /^\(\p{Sc}?\d[\d.,]*\)$/u.test(text);
export const isNumber = (text: string) => /\d/.test(text) && (/^-?\d+(\.\d+)?$/.test(text) || readsAs(numbers, text));

/** `isCounted` says that the values count or number things. Whole numbers that measure may have decimals in the next file. */
export function guessType(texts: string[], isCounted = false, name = ''): TypeGuess {
  const all = texts.filter((text) => text !== '');
  const filled = all.filter((text) => !NO_VALUE.test(text));
  const most = (test: (text: string) => boolean) => {
    const others = new Set<string>();
    let allowed = Math.floor(filled.length * (1 - MOST));
    // Many different ones are no damage: the column holds both.
    const isDamage = (text: string) => allowed-- > 0 && others.add(text).size <= Math.max(2, filled.length / 100);
    return filled.length > 0 && filled.every((text) => test(text) || isDamage(text));
  };
  if (areCodes(filled, name)) return { type: 'text' };
  const isDay = (text: string) => /^(19[5-9]|20\d)\d{5}$/.test(text) && readsAs(dates, text);
  if (!isCounted && new Set(filled).size > 2 && filled.every(isDay)) return { type: 'date' };
  if (most(isNumber)) {
    const found = filled.filter(isNumber);
    if (filled.some(isInBrackets)) return { type: 'number', negative: 'brackets' };
    const isWhole = (text: string) => /^[-+−]?\d+$/.test(text);
    const isGrouped = (text: string) => /^-?\d{1,3}(,\d{3})+$/.test(text) && readsAs(integers, text);
    // The values may be those of several files, each of which counts from the start.
    const isSequence =
      +found[0]! <= 1 &&
      +found[2]! === +found[0]! + 2 &&
      found.every((text, index) => text === found[0] || +text === +found[index - 1]! + 1);
    const mustBeWhole = isCounted || isSequence || found.some((text) => /,.*,/.test(text));
    if (mustBeWhole && found.every((text) => isWhole(text) || isGrouped(text))) return { type: 'integer' };
    if (needsExactDigits(found)) return { type: 'decimal' };
    // Digits of one length may be codes, of which the next file has one that opens with a zero.
    const { length } = found[0]!;
    const mayBeCodes =
      length > (found.length > 1 ? 2 : 3) && found.every((text) => text.length === length && /^\d+$/.test(text));
    return { type: 'number', ...(mayBeCodes && { rejectCodes: true }) };
  }
  const affix = commonest(filled.slice(0, 200).flatMap((text) => UNIT.exec(text)?.[1]?.trim() ?? []));
  const guesses: TypeGuess[] = [{ type: 'number', negative: 'brackets' }];
  // Without its unit, `12%` could not be told from a bare `12` beside it. Zero is zero in any unit.
  const isOnAll = !!affix && filled.every((text) => text.endsWith(affix) || !/[1-9]/.test(text));
  if (isOnAll && !/^(st|nd|rd|th|[ap]m)$/i.test(affix) && kindOfText(filled[0]!) !== 'moment')
    guesses.push({ type: 'number', affix });
  for (const guess of guesses) {
    const reader = typeReader(guess);
    if (filled.length > 0 && filled.every((text) => readsAs(reader, text))) return guess;
  }
  const words = new Set(filled.map((text) => text.toLowerCase()));
  if (most((text) => /^(true|false)$/i.test(text)) || (words.size === 2 && words.has('yes') && words.has('no')))
    return { type: 'boolean' };
  return guessDate(filled, most, name) ?? { type: 'text' };
}

/** Whether texts that read as numbers are something else, and would lose it. */
function areCodes(texts: string[], name: string): boolean {
  const some = (pattern: RegExp) => texts.some((text) => pattern.test(text));
  const every = (pattern: RegExp) => texts.length > 0 && texts.every((text) => pattern.test(text));
  if (some(CODE) || shareOf(texts, (text) => ADDRESS.test(text)) > 0.5) return true;
  if (/serial|^sn$|(Number|Id|No)$/i.test(name) && every(/^\d{7,}$/)) return true;
  if ((some(BARE_EXPONENT) || some(LETTERED)) && !some(/\d[.,]\d|\d[eEdD][-+]\d/)) return true;
  if (new Set(texts.flatMap((text) => /\p{Sc}/u.exec(text) ?? [])).size > 1) return true;
  if (/^(.*(version|release|revision)|ver|rev|section|clause)$/i.test(name) && every(/^\d+\.\d+$/)) return true;
  const days = new Set(texts.map((text) => text.split('.')[0]));
  return every(DAY_AND_MONTH) && (days.size > 2 || some(/^0/) || /dat(e|um|a)$|^(day|tag|jour|fecha)/i.test(name));
}

/** Whether a double would change some number: `2.10` beside `2.9`, or more digits than it holds. */
function needsExactDigits(texts: string[]): boolean {
  const isTooLong = (text: string) => {
    const [, whole = '', fraction = ''] = /^-?(\d+)\.(\d+)$/.exec(text) ?? [];
    const digits = (whole + fraction).replace(/^0+|0+$/g, '').length;
    // Up to 17 digits with many places are a double as a program printed it.
    return digits > 15 && (digits > 17 || fraction.length < 5) && withPlaces(+text, fraction.length) !== text;
  };
  const some = (pattern: RegExp) => texts.some((text) => pattern.test(text));
  return (some(/^\d+\.[1-9]0$/) && some(/^\d+\.\d$/) && !some(/^-|\.0\d|\.\d{3}/)) || texts.some(isTooLong);
}

/** Whether a text needs a second look before its field is typed, and so must not be passed over in a long list. */
export const isUnusual = (text: string) => /^[0+]\d|\p{Sc}|\d{16}|\d[a-z]/iu.test(text);

/** The texts that look as if they stood for no value. */
export function nullMarks(texts: string[], { type }: TypeGuess): string[] {
  const marks = texts.filter(
    (text) =>
      (isNumeric(type) && SENTINEL.test(text)) ||
      (NO_VALUE.test(text) && (type !== 'text' || /^(n\/?a|null)$/i.test(text))),
  );
  return [...new Set(marks)];
}

/** A value with two readings, where no other settles which is meant. */
export function valueInDoubt(texts: string[], guess: TypeGuess, habits: Habits): string | undefined {
  if (guess.type === 'text') return undefined;
  const reader = typeReader(guess);
  const some = texts
    .slice(0, 1000)
    .filter((text) => /[.,/-]/.test(text))
    .map((text) => ({ text, readings: reader.read(text) }));
  if (some.some(({ readings }) => readings.length === 1 && readings[0]!.choice)) return undefined;
  const hasWhole = texts.some((text) => /^-?[1-9]\d*$/.test(text));
  const mayGroup = (text: string) => hasWhole && text.includes('.') && (habits.hasDottedDates || /\.\d\d0/.test(text));
  const readsInEnglish = (text: string) =>
    habits.separator !== ';' &&
    !mayGroup(text) &&
    isNumeric(guess.type) &&
    (guess.type === 'integer' || text.includes('.'));
  return some.find(({ text, readings }) => readings.length > 1 && !readsInEnglish(text))?.text;
}

// The type that a field's values suggest.
import type { ValueOptions, ValueType } from '../layout/schema.ts';
import { DAY_FIRST } from '../values/date.ts';
import { readsAs, typeReader } from '../values/reader.ts';

export type TypeGuess = ValueOptions & { type: ValueType };

/** The share of the values that must read as a type. The few others are more likely damaged, and should be shown as such. */
const MOST = 0.75;
/** Digits that are a code and would not survive as a number: a leading zero, a plus before many, too many. */
const CODE = /^(0\d+|\+\d[\d ]{8,}|\d{16,})$/;
const NUMERIC_DATE = /^\d\d?([-/.])\d\d?\1\d{4}$/;

const readers = Object.fromEntries(
  (['integer', 'number', 'date', 'time', 'datetime'] as const).map((type) => [type, typeReader({ type })]),
) as Record<ValueType, ReturnType<typeof typeReader>>;
const percentReader = typeReader({ type: 'number', affix: '%' });

export const isNumber = (text: string) =>
  /\d/.test(text) && (/^-?\d+(\.\d+)?$/.test(text) || readsAs(readers.number, text));

export function guessType(texts: string[]): TypeGuess {
  const filled = texts.filter((text) => text !== '');
  const most = (test: (text: string) => boolean) => {
    let allowed = Math.floor(filled.length * (1 - MOST));
    return filled.length > 0 && filled.every((text) => test(text) || allowed-- > 0);
  };
  const isAs = (type: ValueType) => (text: string) => readsAs(readers[type], text);

  if (filled.some((text) => CODE.test(text))) return { type: 'text' };
  if (most(isNumber)) {
    // "7.0" is a measurement, whose next value may well be 7.5.
    const isWhole = (text: string) =>
      /^[-+−]?\d+$/.test(text) || (!/[.,]\d{0,2}$|\d[eE]/.test(text) && isAs('integer')(text) && !text.includes('.'));
    return { type: filled.filter(isNumber).every(isWhole) ? 'integer' : 'number' };
  }
  if (most((text) => readsAs(percentReader, text))) return { type: 'number', affix: '%' };
  if (most((text) => /^(true|false|yes|no)$/i.test(text))) return { type: 'boolean' };
  if (filled.some((text) => text.includes(':')) && most(isAs('datetime'))) return { type: 'datetime' };
  if (most(isAs('date'))) return { type: 'date', ...dateOrder(filled) };
  return { type: most(isAs('time')) ? 'time' : 'text' };
}

/** Once a file shows whether days or months come first, that is kept for the files that do not show it. */
function dateOrder(texts: string[]): Pick<ValueOptions, 'format'> {
  const dates = texts.filter((text) => readsAs(readers.date, text));
  const marks = new Set(dates.map((text) => NUMERIC_DATE.exec(text)?.[1]));
  const orders = new Set(
    dates
      .map((text) => readers.date.read(text))
      .flatMap((readings) => (readings.length === 1 && readings[0]!.spelling) || []),
  );
  const [mark] = marks;
  if (!mark || marks.size > 1 || orders.size !== 1) return {};
  return { format: (orders.has(DAY_FIRST) ? ['dd', 'MM', 'yyyy'] : ['MM', 'dd', 'yyyy']).join(mark) };
}

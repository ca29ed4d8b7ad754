// The date types, and the pattern that a file's dates are written in.

import type { TypedOptions } from '../../layout/schema/layout.ts';
import { readsAs, typeReader } from '../../values/reader.ts';
import type { TypeReader } from '../../values/type.ts';
import { withCentury, withYearPlaced } from './two-digit-years.ts';

/** Spellings that read only under a `format`. */
const PATTERNS: TypedOptions[] = [
  { type: 'date', format: 'd-MMM-yy' },
  { type: 'datetime', format: 'EEE MMM d HH:mm:ss yyyy' },
  { type: 'datetime', format: 'dd/MMM/yyyy:HH:mm:ss X' },
];
const LIKE_A_DATE = /\d[-/.] ?\d\d?[-/.] ?\d|\d:\d\d|\d\W{0,2}\p{L}{3,9}\W{0,2}\d\d|\p{L}{3}\.? \d\d?,? \d{4}/u;
const NUMERIC = /^\d\d?([-/.])\d\d?\1(\d{4}|\d\d)(?:(,? )\d\d?:\d\d(:\d\d)?(\.\d+)?( ?[AP]M)?)?$/i;

/** A reader compiles its patterns, which costs more than all that it then reads. */
const readers = new Map<string, TypeReader>();

/** The same pattern with the day first and with the month first. ISO dates always read too. */
export function ordersOf(text: string): [TypedOptions, TypedOptions] | undefined {
  const [, mark, year, gap, seconds, fraction, half] = NUMERIC.exec(text) ?? [];
  // `1.2.24` is more likely a version.
  if (!mark || (year!.length === 2 && !/^\d\d\D\d\d|\//.test(text))) return undefined;
  const clock = gap
    ? `${gap}${half ? 'h' : 'H'}:mm${seconds ? ':ss' : ''}${fraction ? '.S' : ''}${half ? half.replace(/\w+/, 'a') : ''}`
    : '';
  const guess = (parts: string[]): TypedOptions => {
    const own = [...parts, 'y'.repeat(year!.length)].join(mark) + clock;
    return gap
      ? { type: 'datetime', format: [own, `yyyy-MM-dd${clock}`] }
      : { type: 'date', format: [own, 'yyyy-MM-dd'] };
  };
  return [guess(['dd', 'MM']), guess(['MM', 'dd'])];
}

/** The formats with no marks that read all the texts, each with what it makes of the first. */
export function compactDates(texts: string[]): { format: string; first: string }[] {
  return ['yyMMdd', 'ddMMyy', 'MMddyy', 'yyyyMMdd', 'ddMMyyyy', 'MMddyyyy'].flatMap((format) => {
    const reader = typeReader({ type: 'date', format });
    const readsAll = texts.every((text) => text.length === format.length && readsAs(reader, text));
    return readsAll ? { format, first: String(reader.read(texts[0]!)[0]!.value) } : [];
  });
}

/** `most` tells whether enough of the texts pass a test. */
export function guessDate(
  texts: string[],
  most: (test: (text: string) => boolean) => boolean,
  name: string,
): TypedOptions | undefined {
  const [first] = texts.filter((text) => /\d/.test(text));
  if (first === undefined || !texts.slice(0, 20).some((text) => LIKE_A_DATE.test(text))) return undefined;
  const read = (guess: TypedOptions) => {
    const key = JSON.stringify(guess);
    const reader = readers.get(key) ?? readers.set(key, typeReader(guess)).get(key)!;
    return (text: string) => readsAs(reader, text);
  };
  const free: TypedOptions = { type: first.includes(':') ? 'datetime' : 'date' };
  const isFree = read(free);
  // Once a file shows whether days or months come first, that is kept for the files that do not show it.
  const orders = (ordersOf(first) ?? []).filter(
    (guess) => most(read(guess)) && texts.filter((text) => isFree(text) || NUMERIC.test(text)).every(read(guess)),
  );
  const [order] = orders;
  if (order && !/^\d+\D\d+\D\d{4}/.test(first)) {
    const own = texts.filter((text) => NUMERIC.test(text));
    const placed = orders.length === 1 ? withYearPlaced(order, own) : undefined;
    return placed && withCentury(placed, own, name);
  }
  if (orders.length === 1) return order;
  if (most(isFree)) return free;
  const pattern = PATTERNS.find((guess) => most(read(guess)));
  // A duration such as `0:45` may pass 24 hours in the next file.
  const isClock = (text: string) => /^\d\d:\d\d|[AP]M$/i.test(text) && read({ type: 'time' })(text);
  if (pattern?.format === 'd-MMM-yy') return withCentury(pattern, texts, name);
  return pattern ?? (most(isClock) ? { type: 'time' } : undefined);
}

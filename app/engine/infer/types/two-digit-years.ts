// Dates such as `24/03/05`: which part is the year, and which century it is in.
import type { TypedOptions } from '../../layout/schema/layout.ts';
import { readsAs, typeReader } from '../../values/reader.ts';

const DAY = 86_400_000;
/** Dates this far ahead are plans or expiries. Further on, they may as well lie a century back. */
const YEARS_AHEAD = 10;
const YEARS_BACK = 80;
const OF_BIRTH = /birth|born|\bdob\b|geb|naiss|nacim|nasc/i;

function datesOf(texts: string[], guess: TypedOptions): number[] {
  const reader = typeReader(guess);
  return texts.flatMap((text) => Date.parse(String(reader.read(text)[0]?.value).slice(0, 10)) || []);
}

function daysSpanned(texts: string[], guess: TypedOptions): number {
  const dates = datesOf(texts, guess);
  return (Math.max(...dates) - Math.min(...dates)) / DAY;
}

/** The guess with its century fixed. None if the years could as well be past as future. */
export function withCentury(guess: TypedOptions, texts: string[], name: string): TypedOptions | undefined {
  const now = new Date().getUTCFullYear();
  const [past, near] = [now - 99, now - YEARS_BACK].map((firstYear) => ({ ...guess, firstYear })) as [
    TypedOptions,
    TypedOptions,
  ];
  if (OF_BIRTH.test(name) || daysSpanned(texts, past) < daysSpanned(texts, near) - 1) return past;
  const isFarAhead = (date: number) => new Date(date).getUTCFullYear() > now + YEARS_AHEAD;
  return datesOf(texts, near).every(isFarAhead) ? undefined : near;
}

/**
 * `guess` reads all the texts with the year last. If they also read with it first, and lie no further apart that way, both
 * patterns are listed: the values are then `ambiguous`, until one of them or the user settles it.
 */
export function withYearPlaced(guess: TypedOptions, texts: string[]): TypedOptions | undefined {
  const [own = '', ...others] = [guess.format ?? []].flat();
  const mark = own[2]!;
  const yearFirst = { ...guess, format: own.replace(/^\w\w.\w\w.yy/, ['yy', 'MM', 'dd'].join(mark)) };
  const span = daysSpanned(texts, guess);
  // With dashes, three pairs of digits are as often a code, such as a bank's sort code. Dates lie near each other.
  const areNear = (days: number) => new Set(texts).size > 2 && days < 2 * 366;
  const reader = typeReader(yearFirst);
  if (!texts.every((text) => readsAs(reader, text))) return mark !== '-' || areNear(span) ? guess : undefined;
  const rival = daysSpanned(texts, yearFirst);
  if (mark === '-' && !areNear(Math.min(span, rival))) return undefined;
  // Where the parts are set apart by points, the day comes first unless the dates speak against it.
  const isYearLast = mark === '.' ? rival >= span / 30 : rival > 2 * span;
  return isYearLast ? guess : { ...guess, format: [own, yearFirst.format, ...others] };
}

// The decimal mark that a new field is given, so that a sibling with no telling value reads as the sample does.
import type { Mark } from '../values/numeral.ts';
import { typeReader } from '../values/reader.ts';

const MAX_TEXTS = 2000;
const numbers = typeReader({ type: 'number', negative: 'brackets' });

/** How the file is written, apart from its numbers. */
export interface Habits {
  separator: string | undefined;
  hasDottedDates: boolean;
}

const markedIn = (texts: string[]) => texts.filter((text) => /[.,]/.test(text)).slice(0, MAX_TEXTS);

/** The marks of the values that have just one reading. */
export function marksShownBy(texts: string[]): Set<Mark> {
  const readings = markedIn(texts).map((text) => numbers.read(text));
  return new Set(
    readings.flatMap((all) => (all.length === 1 && all[0]!.spelling ? (all[0]!.spelling.answer as Mark) : [])),
  );
}

/** `beside` gives the marks that the other columns show. None if the evidence conflicts or is missing. */
export function markFor(
  texts: string[],
  beside: () => Set<Mark>,
  { separator, hasDottedDates }: Habits,
): Mark | undefined {
  const own = marksShownBy(texts);
  const shown = own.size > 0 ? own : beside();
  const isInDoubt = markedIn(texts).some((text) => numbers.read(text).length > 1);
  if (shown.size === 0)
    return isInDoubt && separator === ';' && hasDottedDates && !areAllPointed(texts) ? ',' : undefined;
  const [mark] = shown;
  // A point is how a sibling is read anyway, and left open it lets one with decimal commas read too.
  return shown.size === 1 && (mark === ',' || isInDoubt || (separator === ';' && own.size > 0)) ? mark : undefined;
}

/** As measurements with three decimals are. */
const areAllPointed = (texts: string[]) => texts.every((text) => text === '' || text.includes('.'));

// The decimal mark that a new field is given, so that a sibling with no telling value reads as the sample does.
import type { Mark } from '../../values/numeral.ts';
import { typeReader } from '../../values/reader.ts';

const MAX_TEXTS = 2000;
const numbers = typeReader({ type: 'number', negative: 'brackets' });

/** How the file is written, apart from its numbers. */
export interface Habits {
  separator: string | undefined;
  hasDottedDates: boolean;
}

const markedIn = (texts: string[]) =>
  texts.filter((text) => /[.,]/.test(text) && !/^(\d+\.){3}\d+$|[,;]$/.test(text)).slice(0, MAX_TEXTS);

/** The marks of the values that have just one reading. */
export function marksShownBy(texts: string[]): Set<Mark> {
  const readings = markedIn(texts).map((text) => numbers.read(text));
  return new Set(
    readings.flatMap((all) => (all.length === 1 && all[0]!.choice ? (all[0]!.choice.answer as Mark) : [])),
  );
}

/**
 * `byFile` has the field's texts in each file, and `beside` gives the marks that the other columns show. Some programs write
 * the mark of their user's language, so it is left to each file wherever that is safe. None, too, if the evidence conflicts.
 */
export function markFor(
  byFile: string[][],
  beside: () => Set<Mark>,
  { separator, hasDottedDates }: Habits,
): Mark | undefined {
  const texts = byFile.flat();
  const own = marksShownBy(texts);
  const shown = own.size > 0 ? own : beside();
  const cannotTell = (inFile: string[]) => markedIn(inFile).length > 0 && marksShownBy(inFile).size === 0;
  const needsLookahead = byFile.length === 1 ? own.size === 0 && markedIn(texts).length > 0 : byFile.some(cannotTell);
  const hasWholeNumbers = texts.some((text) => /^-?\d+$/.test(text));
  // A column of whole numbers does not have a few with just three decimals after a comma.
  const areThousands =
    needsLookahead &&
    hasWholeNumbers &&
    separator !== ';' &&
    markedIn(texts).every((text) => /^-?[1-9]\d{0,2},\d{3}$/.test(text));
  if (shown.size === 0 && areThousands) return '.';
  if (shown.size === 0)
    return needsLookahead && separator === ';' && hasDottedDates && hasWholeNumbers ? ',' : undefined;
  const [mark] = shown;
  const isGrouped = texts.some((text) => /[.,]\d{3}[.,]/.test(text));
  // Outside a file split at semicolons, a sibling with nothing but `1.200` would be read as in English.
  const isAtRisk = mark === ',' && separator !== ';';
  return shown.size === 1 && (needsLookahead || isGrouped || isAtRisk) ? mark : undefined;
}

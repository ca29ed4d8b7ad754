// Parses and validates the Unicode date patterns of `format`, such as `dd/MM/yyyy`.
/** A run of one letter of a Unicode date pattern, or text that stands for itself. */
export type DateToken = { letter: string; width: number } | { text: string };

/** The forms of ISO 8601 that results have, and that `min` and `max` take. */
export const ISO_MOMENT =
  /^(?:(\d{4})-(\d\d)-(\d\d))?[T ]?(?:(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[-+]\d\d:\d\d)?)?$/;

const SERIAL_FORMATS = ['unix', 'unix-ms', 'excel'];

const LETTERS = 'yMdEHhamsSX';
const MAX_CHARACTERS = 200;
const MISTAKES: Record<string, string> = { Y: 'y', D: 'd', Z: 'X', z: 'X', x: 'X', A: 'a' };

export function dateTokens(pattern: string): DateToken[] {
  const tokens: DateToken[] = [];
  for (const [written, quoted, letter] of pattern.matchAll(/''|'((?:[^']|'')*)'?|([a-zA-Z])\2*|[^a-zA-Z']+/g)) {
    const last = tokens.at(-1);
    const text = (quoted ?? written).replaceAll("''", "'");
    if (letter) tokens.push({ letter, width: written.length });
    // Adjacent texts become one token, so that blanks inside and outside quotes match as a single run of blanks.
    else if (last && 'text' in last) last.text += text;
    else tokens.push({ text });
  }
  return tokens;
}

const lettersOf = (pattern: string) =>
  dateTokens(pattern).flatMap((token) => ('letter' in token ? [token.letter] : []));

/** What is wrong with a pattern. To read a value of `type` it must also hold the parts that such a value needs. */
export function datePatternFault(pattern: string, type?: string): string | undefined {
  if (SERIAL_FORMATS.includes(pattern)) return;
  if (pattern.length > MAX_CHARACTERS) return `a date pattern may have ${MAX_CHARACTERS} characters at most`;
  if (pattern.split("'").length % 2 === 0) return `the quote in "${pattern}" is never closed`;
  const letters = lettersOf(pattern);
  const unknown = letters.find((letter) => !LETTERS.includes(letter));
  if (unknown) {
    const hint = MISTAKES[unknown] ? `did you mean "${MISTAKES[unknown]}"?` : "put text in 'quotes'";
    return `a date pattern has the letters ${[...LETTERS].join(' ')}, but not "${unknown}"; ${hint}`;
  }
  if (type === 'time' && !letters.includes('H') && !letters.includes('h')) return `"${pattern}" has no hour (H or h)`;
  if (type && type !== 'time' && !letters.includes('y')) return `"${pattern}" has no year (y)`;
}

/**
 * For reading only: refuses a part that comes twice, as in `dd dd`. Only one of the two values could be kept, and many
 * adjacent numbers could be matched in a huge number of ways.
 */
export function repeatedPartFault(pattern: string): string | undefined {
  const twice = SERIAL_FORMATS.includes(pattern)
    ? undefined
    : lettersOf(pattern).find((letter, index, all) => all.indexOf(letter) < index);
  if (twice) return `"${pattern}" has "${twice}" twice${/m/i.test(twice) ? '; M is the month, and m the minute' : ''}`;
}

/** Detects `dd/mm/yyyy`: with no hour and no `M`, `mm` (minutes) is meant as the month, which would stay January. */
export function hasMinutesForMonth(pattern: string): boolean {
  const letters = SERIAL_FORMATS.includes(pattern) ? '' : lettersOf(pattern).join('');
  return letters.includes('m') && !/[Hh]/.test(letters) && !letters.includes('M');
}

/** A run of one letter of a Unicode date pattern, or text that stands for itself. */
export type DateToken = { letter: string; width: number } | { text: string };

export const SERIAL_FORMATS = ['unix', 'unix-ms', 'excel'];

const LETTERS = 'yMdEHhamsSX';
const MISTAKES: Record<string, string> = { Y: 'y', D: 'd', Z: 'X', z: 'X', x: 'X', A: 'a' };

export function dateTokens(pattern: string): DateToken[] {
  return [...pattern.matchAll(/''|'((?:[^']|'')*)'?|([a-zA-Z])\2*|[^a-zA-Z']+/g)].map(([text, quoted, letter]) => {
    if (letter) return { letter, width: text.length };
    return { text: (quoted ?? text).replaceAll("''", "'") };
  });
}

/** What is wrong with a pattern. To read a value of `type` it must also hold the parts that such a value needs. */
export function datePatternFault(pattern: string, type?: string): string | undefined {
  if (SERIAL_FORMATS.includes(pattern)) return;
  if (pattern.split("'").length % 2 === 0) return `the quote in "${pattern}" is never closed`;
  const letters = dateTokens(pattern).flatMap((token) => ('letter' in token ? [token.letter] : []));
  const unknown = letters.find((letter) => !LETTERS.includes(letter));
  if (unknown) {
    const hint = MISTAKES[unknown] ? `did you mean "${MISTAKES[unknown]}"?` : "put text in 'quotes'";
    return `a date pattern has the letters ${[...LETTERS].join(' ')}, but not "${unknown}"; ${hint}`;
  }
  if (type === 'time' && !letters.includes('H') && !letters.includes('h')) return `"${pattern}" has no hour (H or h)`;
  if (type && type !== 'time' && !letters.includes('y')) return `"${pattern}" has no year (y)`;
}

// A date pattern as the number format of a cell.
import { dateTokens, type DateToken } from '../../layout/date-pattern.ts';

/** Undefined if a spreadsheet would show other parts of the date than the pattern asks for. */
export function excelDateFormat(pattern: string): string | undefined {
  // Drop the `.` or `,` before `S`. Excel's code for it, `.000`, has its own point, shown as the user's region has it.
  const tokens = dateTokens(pattern).filter(
    (token, at, all) => !('text' in token && /^[.,]$/.test(token.text) && letterOf(all[at + 1]) === 'S'),
  );
  const parts = tokens.filter((token) => 'letter' in token);
  const has = (letter: string) => parts.some((part) => part.letter === letter);
  // Months and minutes share the code "m". It means minutes after hours or before seconds.
  const showsMinutes = (at: number) => /[Hh]/.test(letterOf(parts[at - 1])) || letterOf(parts[at + 1]) === 's';
  const isMisread =
    parts.some(({ letter, width }, at) =>
      letter === 'm' ? !showsMinutes(at) : letter === 'M' && width < 3 && showsMinutes(at),
    ) ||
    tokens.some((token, at) => letterOf(token) === 'S' && letterOf(tokens[at - 1]) !== 's') ||
    // The clock has 12 hours if and only if AM/PM is shown.
    has(has('a') ? 'H' : 'h');
  return isMisread ? undefined : tokens.map(codeOf).join('');
}

const letterOf = (token: DateToken | undefined) => (token && 'letter' in token ? token.letter : '');

function codeOf(token: DateToken): string {
  if ('text' in token) return token.text.replace(/[^-:. ]/gu, '\\$&');
  const { letter, width } = token;
  const codes: Record<string, string> = {
    y: width === 2 ? 'yy' : 'yyyy',
    M: 'm'.repeat(Math.min(width, 4)),
    E: width > 3 ? 'dddd' : 'ddd',
    a: 'AM/PM',
    S: `.${'0'.repeat(Math.min(width, 3))}`,
    X: '',
  };
  return codes[letter] ?? letter.toLowerCase().repeat(Math.min(width, 2));
}

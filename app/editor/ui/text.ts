const NUMBERS = new Intl.NumberFormat('en');

export const number = (value: number) => NUMBERS.format(value);

export const count = (value: number, noun: string) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

export const classes = (...names: (string | false | undefined)[]) => names.filter(Boolean).join(' ');

export function bytesText(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log2(bytes || 1) / 10));
  return `${(bytes / 1024 ** power).toLocaleString('en', { maximumSignificantDigits: 3 })} ${['bytes', 'KB', 'MB', 'GB'][power]}`;
}

const MAX_LINES = 6;

export const someOf = (lines: string[]) =>
  lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), `… and ${lines.length - MAX_LINES + 1} more`] : lines;

export const withoutExtension = (name: string) => name.replace(/(?<=.)\.[^.]*$/, '');

// Unicode date patterns, read and written.
import { escapeRegExp } from 'es-toolkit/string';
import { dateTokens, type DateToken } from '../layout/date-pattern.ts';
import { fold } from '../text/words.ts';
import { epoch, fromMilliseconds, pad, toMilliseconds, toOffset, type Moment } from './moment.ts';

const DAY = 86_400_000;
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
const BLANK = '[\\s\\0]';

type Style = 'long' | 'short';

/** Two lists of names from `Intl`: as written inside a date, then standing alone. In Polish, say, they differ. */
function nameForms(locale: string, part: 'month' | 'weekday', style: Style): string[][] {
  const dates = Array.from({ length: part === 'month' ? 12 : 7 }, (_, i) =>
    part === 'month' ? Date.UTC(2023, i, 15) : Date.UTC(2023, 0, 1 + i),
  );
  return [{ day: 'numeric' as const }, {}].map((context) => {
    const format = new Intl.DateTimeFormat(locale, { [part]: style, ...context, timeZone: 'UTC', calendar: 'gregory' });
    return dates.map((date) => format.formatToParts(date).find(({ type }) => type === part)?.value ?? '');
  });
}

const nameKey = (name: string) => fold(name).replace(/\.$/, '');
const knownNames = new Map<string, Map<string, number>>();

function numbersByName(locale: string, part: 'month' | 'weekday'): Map<string, number> {
  let names = knownNames.get(`${locale} ${part}`);
  if (!names) {
    const forms = [...nameForms(locale, part, 'long'), ...nameForms(locale, part, 'short')];
    names = new Map(forms.flatMap((form) => form.map((name, index) => [nameKey(name), index + 1] as const)));
    if (part === 'month' && locale.startsWith('en')) names.set('sep', 9).set('sept', 9);
    knownNames.set(`${locale} ${part}`, names);
  }
  return names;
}

const isName = (token: DateToken) =>
  'letter' in token && (token.letter === 'E' || (token.letter === 'M' && token.width > 2));
const isNumber = (token?: DateToken) =>
  !!token && 'letter' in token && 'yMdHhmsS'.includes(token.letter) && !isName(token);

export type MomentReader = (text: string) => Moment | undefined;

export function formatReader(format: string, locale = 'en', firstYear = 1969): MomentReader {
  if (format === 'unix' || format === 'unix-ms' || format === 'excel') return (text) => readSerial(text, format);
  const tokens = dateTokens(format);
  const letters = tokens.filter((token) => 'letter' in token);
  const shape = new RegExp(
    `^${tokens.map((token, i) => tokenShape(token, isNumber(tokens[i - 1]) || isNumber(tokens[i + 1]))).join('')}$`,
    'u',
  );
  return (text) => {
    const found = text.length < 200 && shape.exec(/[^\0-@[-~]/.test(text) ? fold(text) : text);
    if (!found) return undefined;
    const moment = epoch();
    let isAfternoon: boolean | undefined;
    for (const [index, token] of letters.entries()) {
      const part = found[index + 1]!;
      const value = isName(token)
        ? numbersByName(locale, token.letter === 'E' ? 'weekday' : 'month').get(nameKey(part))
        : Number(part);
      if (value === undefined || (token.letter === 'h' && value > 12)) return undefined;
      if (token.letter === 'y')
        moment.year = token.width === 2 ? firstYear + ((value - (firstYear % 100) + 100) % 100) : value;
      else if (token.letter === 'S') moment.fraction = part;
      else if (token.letter === 'a') isAfternoon = part.startsWith('p');
      else if (token.letter === 'X') {
        const offset = toOffset(part);
        if (!offset) return undefined;
        moment.offset = offset;
      } else if (token.letter !== 'E') moment[PARTS[token.letter]!] = value;
    }
    if (isAfternoon !== undefined && moment.hour <= 12) moment.hour = (moment.hour % 12) + (isAfternoon ? 12 : 0);
    return moment;
  };
}

const PARTS: Record<string, 'month' | 'day' | 'hour' | 'minute' | 'second'> = {
  M: 'month',
  d: 'day',
  H: 'hour',
  h: 'hour',
  m: 'minute',
  s: 'second',
};

/**
 * The regular expression for a token. A number that `touches` another, as in `yyyyMMdd`, must have its full width.
 * Otherwise `dd` also takes one digit.
 */
function tokenShape(token: DateToken, touches: boolean): string {
  if ('text' in token) return escapeRegExp(fold(token.text)).replace(/[\s\0]+/g, `${BLANK}+`);
  if (isName(token)) return '(\\p{L}[\\p{L}\\p{M}]*(?:-[\\p{L}\\p{M}]+)?\\.?)';
  if (token.letter === 'a') return '([ap]\\.?m\\.?)';
  if (token.letter === 'X') return '(z|utc|gmt|(?:utc|gmt)?[-+−]\\d\\d?(?::?\\d\\d)?)';
  if (token.letter === 'S') return touches ? `(\\d{${token.width}})` : '(\\d+)';
  if (token.letter === 'y') return token.width === 2 ? '(\\d\\d)' : '(\\d{4})';
  return touches && token.width > 1 ? '([\\d ]\\d)' : '( ?\\d\\d?)';
}

function readSerial(text: string, format: string): Moment | undefined {
  if (!/^[-+]?\d+([.,]\d+)?$/.test(text)) return undefined;
  const serial = Number(text.replace(',', '.'));
  if (format === 'excel') return fromMilliseconds(EXCEL_EPOCH + Math.round(serial * 86_400) * 1000, '');
  return fromMilliseconds(Math.round(format === 'unix' ? serial * 1000 : serial), 'Z');
}

export function formatWriter(format: string, locale = 'en'): (moment: Moment) => string {
  if (format === 'unix' || format === 'unix-ms')
    return (moment) => String(toMilliseconds(moment) / (format === 'unix' ? 1000 : 1));
  if (format === 'excel') return (moment) => String((toMilliseconds({ ...moment, offset: '' }) - EXCEL_EPOCH) / DAY);
  const writers = dateTokens(format).map((token) => tokenWriter(token, locale));
  return (moment) => writers.map((write) => write(moment)).join('');
}

function tokenWriter(token: DateToken, locale: string): (moment: Moment) => string {
  if ('text' in token) return () => token.text;
  const { letter, width } = token;
  if (isName(token)) {
    const [names] = nameForms(locale, letter === 'E' ? 'weekday' : 'month', width > 3 ? 'long' : 'short');
    const weekday = (moment: Moment) => new Date(toMilliseconds({ ...moment, offset: '', second: 0 })).getUTCDay();
    return (moment) => names![letter === 'E' ? weekday(moment) : moment.month - 1]!;
  }
  if (letter === 'y') return ({ year }) => (width === 2 ? pad(year % 100) : pad(year, width));
  if (letter === 'h') return ({ hour }) => pad(hour % 12 || 12, width);
  if (letter === 'a') return ({ hour }) => (hour < 12 ? 'AM' : 'PM');
  if (letter === 'S') return ({ fraction }) => fraction.padEnd(width, '0').slice(0, width);
  if (letter === 'X') return ({ offset }) => (width > 2 ? offset : offset.replace(width === 1 ? /:(00)?/ : ':', ''));
  return (moment) => pad(moment[PARTS[letter]!], width);
}

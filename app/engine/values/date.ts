// The types `date`, `time` and `datetime`, with and without a `format`.
import { hasMinutesForMonth } from '../layout/date-pattern.ts';
import type { TypedOptions } from '../layout/schema/layout.ts';
import { asList } from '../layout/tree.ts';
import { formatReader, type MomentReader } from './date-format.ts';
import { epoch, isRealDay, toIso, toOffset, type Moment } from './moment.ts';
import type { FormatChoice, Reading, TypeReader } from './type.ts';

interface Form {
  read: MomentReader;
  choice?: FormatChoice;
}

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const CLOCK =
  /(?:^|t|\s)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?:\s?([ap])\.?m\.?)?(?:\s?(z|utc|gmt|(?:utc|gmt)?[-+]\d\d(?::?\d\d)?))?$/i;
const NAMED_DATES = [
  'd MMM yyyy',
  'd. MMM yyyy',
  'd-MMM-yyyy',
  'd/MMM/yyyy',
  'dMMMyyyy',
  'MMM d, yyyy',
  'MMM d yyyy',
  'yyyy-MMM-d',
];

export function dateReader(options: TypedOptions): TypeReader {
  const { type } = options;
  const formats = asList(options.format);
  const noun = type === 'datetime' ? 'a date and time' : `a ${type}`;
  // Formats that differ only in order, such as `dd/MM/yyyy` and `MM/dd/yyyy`, share a `question`, so a file must keep
  // to one of them.
  const listed = formats.map((format) => ({
    read: hasMinutesForMonth(format) ? () => undefined : formatReader(format, options.locale, options.firstYear),
    choice:
      formats.length > 1
        ? {
            question: format.replace(/M{3,}/g, '@').replace(/[yMd]+/g, '#'),
            answer: format,
            option: `"format": "${format}"`,
          }
        : undefined,
  }));
  let usual: Form[] | undefined;

  function readings(text: string, forms: Form[], clock?: Partial<Moment>): Reading[] {
    const found: Reading[] = [];
    for (const { read, choice } of forms) {
      const moment = read(text);
      const value = moment && toIso(clock ? { ...moment, ...clock } : moment, type);
      if (value) found.push({ value, choice });
    }
    const [first] = found;
    return found.length > 1 && found.every(({ value }) => value === first?.value) ? [{ value: first!.value }] : found;
  }

  function readFreely(text: string): Reading[] {
    if (type === 'date' && ISO_DATE.test(text)) {
      return isRealDay(+text.slice(0, 4), +text.slice(5, 7), +text.slice(8)) ? [{ value: text }] : [];
    }
    if (text.length > 100 || !/\d/.test(text)) return [];
    const found = type === 'date' ? null : CLOCK.exec(text);
    const clock = found ? clockOf(found) : {};
    const date = found ? text.slice(0, found.index).replace(/,?\s*$/, '') : text;
    if (!clock) return [];
    if (type === 'time') return found && date === '' ? readings('', [{ read: epoch }], clock) : [];
    const numeric = readings(date, NUMERIC_DATES, clock);
    if (numeric.length > 0 || !/\p{L}/u.test(date)) return numeric;
    usual ??= NAMED_DATES.flatMap((format) => [format, `EEE ${format}`, `EEE, ${format}`]).map((format) => ({
      read: formatReader(format, options.locale),
    }));
    return readings(date, usual, clock);
  }

  return {
    expected: formats.length > 0 ? `${noun} like ${formats.join(' or ')}` : noun,
    read: formats.length > 0 ? (text) => readings(text, listed) : readFreely,
  };
}

function clockOf([, hours, minute, second = '0', fraction = '', half, zone]: RegExpExecArray):
  Partial<Moment> | undefined {
  const offset = zone ? toOffset(zone) : '';
  if (offset === undefined || (half && +hours! > 12)) return undefined;
  const hour = half ? (+hours! % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : +hours!;
  return { hour, minute: +minute!, second: +second, fraction, offset };
}

function numericForm(shape: RegExp, choice?: FormatChoice): Form {
  const read = (text: string) => {
    const parts = shape.exec(text)?.groups;
    return parts && { ...epoch(), year: +parts.y!, month: +parts.m!, day: +parts.d! };
  };
  return { read, choice };
}

const DAY_FIRST: FormatChoice = {
  question: 'order',
  answer: 'day first',
  option: '"format": "dd/MM/yyyy"',
};
const MONTH_FIRST: FormatChoice = {
  question: 'order',
  answer: 'month first',
  option: '"format": "MM/dd/yyyy"',
};

const NUMERIC_DATES = [
  numericForm(/^(?<y>\d{4})(?<mark>[-/.])(?<m>\d\d?)\k<mark>(?<d>\d\d?)$/),
  numericForm(/^(?<y>\d{4})(?<m>\d\d)(?<d>\d\d)$/),
  numericForm(/^(?<d>\d\d?)(?<mark>[-/.]) ?(?<m>\d\d?)\k<mark> ?(?<y>\d{4})$/, DAY_FIRST),
  numericForm(/^(?<m>\d\d?)(?<mark>[-/.]) ?(?<d>\d\d?)\k<mark> ?(?<y>\d{4})$/, MONTH_FIRST),
];

/** The pattern of a date in digits, such as `dd.MM.yyyy HH:mm` for `03.04.2031 08:15`, given the order of its parts. */
export function patternOf(text: string, parts: [string, string]): string | undefined {
  const [, mark, year, rest = ''] = /^\d\d?([-/.] ?)\d\d?\1(\d{4}|\d\d)(?!\d)(.*)$/.exec(text) ?? [];
  if (!mark) return undefined;
  const clock = /^(,? +|T)\d\d?:\d\d(:\d\d)?([.,]\d+)?( ?[ap]\.?m\.?)?( ?\S+)?$/i.exec(rest);
  const date = [...parts, 'y'.repeat(year!.length)].join(mark);
  if (!clock) return rest === '' ? date : undefined;
  const [, gap, seconds, fraction, half, zone] = clock;
  const after = (found: string | undefined, letter: string) =>
    found ? (found.startsWith(' ') ? ' ' : '') + letter : '';
  const time = `${half ? 'h' : 'H'}:mm${seconds ? ':ss' : ''}${fraction ? `${fraction[0]}S` : ''}`;
  return `${date}${gap === 'T' ? "'T'" : gap}${time}${after(half, 'a')}${after(zone, 'X')}`;
}

/** The layout option that selects `choice`, for a message. A date's pattern is fitted to `text`: `dd.MM.yyyy`, say. */
export function optionFor(choice: FormatChoice, text: string): string {
  const order = choice === DAY_FIRST ? (['dd', 'MM'] as const) : choice === MONTH_FIRST && (['MM', 'dd'] as const);
  const pattern = order && patternOf(text, [...order]);
  return pattern ? `"format": "${pattern}"` : choice.option;
}

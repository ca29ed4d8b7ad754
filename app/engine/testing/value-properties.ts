// What holds for every text that is read as a value.
import fc from 'fast-check';
import { expect } from 'vitest';
import { valueOptions } from '../layout/tree.ts';
import { formatWriter } from '../values/date-format.ts';
import { fromIso } from '../values/moment.ts';
import { typeReader } from '../values/reader.ts';
import { valueKeys } from './layouts.ts';
import { faultsIn, layoutOf, read } from './read.ts';

const { constantFrom: pick } = fc;
const digits = (maxLength) => fc.string({ unit: pick(...'0123456789'), minLength: 1, maxLength, size: 'max' });
const maybe = (prefix, arbitrary) =>
  fc.oneof(
    pick(''),
    arbitrary.map((text) => prefix + text),
  );

/** Around the 15 digits up to which numbers are read straight from the bytes, and far beyond. */
const numerals = fc.oneof(
  fc.tuple(pick('', '-'), digits(10), maybe('.', digits(9))).map((parts) => parts.join('')),
  fc
    .tuple(pick('', '-', '+'), digits(25), maybe('.', digits(25)), pick('', 'e7', 'E-20', 'e+280', 'e-330'))
    .map((parts) => parts.join('')),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(String),
);

const column = (texts, options) =>
  read(layoutOf([{ name: 'values', rows: 'rest', ...options }]), texts.join('\n')).value.values;

const PIECES = [
  ...'0123456789.,-+−()eEdD$€%{J \u00a0:/TZ',
  '12',
  '2024',
  '999999999',
  'Jan',
  'pm',
  'utc',
  'é',
  '\ud800',
];
const texts = fc.string({ unit: pick(...PIECES), maxLength: 12 });
const formats = fc.string({ unit: pick(...'yMdEHhamsSX', 'yyyy', 'MM', 'MMM', 'dd', ...` -/.:'[\\$é`), maxLength: 8 });

const moments = fc
  .date({ min: new Date('0001-01-01Z'), max: new Date('9999-12-31Z'), noInvalidDate: true })
  .map((date) => date.toISOString());

export const valueProperties = {
  'numbers equal Number(), bit for bit, unless a whole one would lose digits': fc.property(
    fc.array(numerals, { minLength: 1, maxLength: 30, size: 'max' }),
    pick('.', ',', undefined),
    (texts, decimalMark) => {
      const written = texts.map((text) => text.replace('.', decimalMark ?? '.'));
      // `toEqual` tells 0 from -0.
      const losesDigits = (text) => {
        const whole = /^[-+]?(\d+)(\.0*)?$/.exec(text)?.[1];
        return whole && BigInt(whole) !== BigInt(Number(whole).toLocaleString('en', { useGrouping: false }));
      };
      const expected = texts.map((text) => (losesDigits(text) ? null : Number(text)));
      expect(column(written, { type: 'number', decimalMark })).toEqual(expected);
    },
  ),

  'integers keep every digit': fc.property(
    fc.array(fc.tuple(pick('', '-'), digits(22)), { minLength: 1, maxLength: 30, size: 'max' }),
    (parts) => {
      const texts = parts.map((part) => part.join(''));
      const exact = texts.map((text) => (Number.isSafeInteger(Number(text)) ? Number(text) + 0 : BigInt(text)));
      expect(column(texts, { type: 'integer' })).toEqual(exact);
    },
  ),

  'a date and time that is written under a pattern reads back': fc.property(
    moments,
    pick('yyyyMMddHHmmssSSSX', 'EEEE, d MMMM yyyy h:mm:ss.SSS a XXX', "dd.MMM.yyyy 'at' H:m:s,SSS XX", 'unix-ms'),
    pick('en', 'de', 'fr', 'pl'),
    (iso, format, locale) => {
      const [reading] = typeReader({ type: 'datetime', format, locale }).read(
        formatWriter(format, locale)(fromIso(iso)),
      );
      expect(Date.parse(reading?.value)).toBe(Date.parse(iso));
    },
  ),

  'any text is a value of its type, or none': fc.property(
    fc.record({ ...valueKeys, type: pick('integer', 'number', 'decimal', 'date', 'time', 'datetime') }),
    fc.option(formats, { nil: undefined, freq: 2 }),
    fc.array(texts, { minLength: 20, maxLength: 20 }),
    (drawn, format, texts) => {
      const isValid = faultsIn(layoutOf([{ name: 'a', type: drawn.type, format }])).length === 0;
      const reader = typeReader(valueOptions(isValid && format ? { ...drawn, format } : drawn));
      for (const { value, isBad } of texts.flatMap(reader.read))
        if (!isBad) expect(String(value)).toMatch(SHAPES[drawn.type]);
    },
  ),
};

const TIME = '\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[-+]\\d\\d:\\d\\d)?';
const SHAPES = {
  integer: /^-?\d+$/,
  number: /^-?\d+(\.\d+)?(e[-+]\d+)?$/,
  decimal: /^-?\d+(\.\d+)?$/,
  date: /^\d{4}-\d\d-\d\d$/,
  time: new RegExp(`^${TIME}$`),
  datetime: new RegExp(`^\\d{4}-\\d\\d-\\d\\dT${TIME}$`),
};

// The options under which a value that could not be read would be.
import { quoted } from '../../layout/message.ts';
import type { Field, ValueOptions, ValueType } from '../../layout/schema/layout.ts';
import { asList, isNumeric, isTemporal, VALUE_KEYS, valueOptions, type ValueKey } from '../../layout/tree.ts';
import type { Problem } from '../../read/problems/problem.ts';
import { looksLikeCode } from '../../values/number.ts';
import { readsAs, typeReader } from '../../values/reader.ts';
import { compactDates, ordersOf } from '../types/dates.ts';
import { isSlip, respellings, unitOf } from './number-repairs.ts';
import { guessType } from '../types/guess.ts';

interface Change {
  label: string;
  keys: Partial<Field>;
}

const MAX_MARKS = 2;

/** `dd/MM/yyyy` and `MM/dd/yyyy`, each for the other. */
export const inOtherOrder = (format: string) => format.replace(/^(dd?|MM?)(\W)(dd?|MM?)(?!M)/, '$3$2$1');

/** The order of a date that would read if its field's formats had the other one. */
export function otherOrderOf(
  text: string,
  options: ValueOptions & { type: ValueType },
): 'day first' | 'month first' | undefined {
  const format = asList(options.format)
    .map(inOtherOrder)
    .find((one) => readsAs(typeReader({ ...options, format: one }), text));
  return format === undefined ? undefined : format.startsWith('d') ? 'day first' : 'month first';
}

/** `column` has the texts that the field reads in this file. */
export function valueRepairs(
  field: Field,
  defaults: ValueOptions | undefined,
  code: Problem['code'],
  problems: Problem[],
  column: string[],
): Change[] {
  const texts = [...new Set(problems.flatMap(({ text }) => text || []))];
  const [text] = texts;
  if (field.fields || text === undefined) return [];
  const options = valueOptions(field, defaults);
  const readingOf = (keys: Partial<Field>) => {
    const reader = typeReader(valueOptions({ ...field, ...keys }, defaults));
    return readsAs(reader, text) ? reader.read(text).find(({ isBad }) => !isBad)?.value : undefined;
  };
  const changes = isNumeric(options.type)
    ? ofNumber(text, options, code, column)
    : isTemporal(options.type)
      ? ofDate(text, options, code)
      : [];
  const isLossy = looksLikeCode(text) || /\p{Sc}|\d{16}/u.test(text);
  const readable = changes
    .filter(({ keys }) => readingOf(keys) !== undefined && !(isLossy && 'decimalMark' in keys))
    .map(({ label, keys }) => ({ keys, label: code === 'ambiguous' ? `${label}: ${readingOf(keys)}` : label }));
  if (code === 'ambiguous') return readable;
  if (isNumeric(options.type)) readable.push(...respellings(text, options));
  // A text with digits in it is more likely a value in another spelling, or a typing error.
  const marks = texts.filter((one) => !/\d/.test(one) || one.startsWith('#')).slice(0, MAX_MARKS);
  const empty = marks.map((mark) => ({
    label: `Treat ${quoted(mark)} as empty`,
    keys: { nulls: [...asList(options.nulls), mark] },
  }));
  const asWritten = code === 'bad-value' ? [asText(field, defaults)] : [];
  if (isLossy) return [...asWritten, ...readable, ...empty];
  return [...readable, ...empty, ...(readable.length === 0 || isSlip(text) ? asWritten : [])];
}

function asText(field: Field, defaults: ValueOptions | undefined): Change {
  const unsuited = (Object.keys(VALUE_KEYS) as ValueKey[]).filter((key) => !VALUE_KEYS[key]('text') || key === 'oneOf');
  const keys = {
    ...Object.fromEntries(unsuited.map((key) => [key, undefined])),
    type: defaults?.type && ('text' as const),
  };
  return { label: `Read ${quoted(field.name)} as text`, keys };
}

function ofNumber(
  text: string,
  { type, affix, decimalMark, rejectCodes }: ValueOptions,
  code: Problem['code'],
  column: string[],
): Change[] {
  if (code === 'ambiguous' && text.includes('('))
    return [{ label: 'Brackets are a minus', keys: { negative: 'brackets' } }];
  if (code === 'ambiguous')
    return [
      { label: 'Decimal point', keys: { decimalMark: '.' } },
      { label: 'Decimal comma', keys: { decimalMark: ',' } },
    ];
  const unit = unitOf(text, column);
  const changes: (Change | false)[] = [
    !!rejectCodes && looksLikeCode(text) && { label: 'These are numbers, not codes', keys: { rejectCodes: undefined } },
    type === 'integer' && { label: 'Allow decimals', keys: { type: 'number' } },
    unit !== undefined && {
      label: `Drop the unit ${quoted(unit)}`,
      keys: { affix: affix ? [...asList(affix), unit] : unit },
    },
    !!decimalMark && { label: 'Let each file have its own decimal mark', keys: { decimalMark: undefined } },
  ];
  return changes.filter((change) => !!change);
}

function ofDate(text: string, { format }: ValueOptions, code: Problem['code']): Change[] {
  const formats = asList(format);
  if (code === 'ambiguous' && formats.some((one) => /^yy\W/.test(one))) {
    const without = (left: RegExp) => ({ format: formats.filter((one) => !left.test(one)) });
    return [
      { label: 'Year last', keys: without(/^yy\W/) },
      { label: 'Year first', keys: without(/^[dM]/) },
    ];
  }
  const [dayFirst, monthFirst] = ordersOf(text) ?? [];
  const orders: [string, string[]][] =
    dayFirst && monthFirst
      ? [
          ['Day first', asList(dayFirst.format)],
          ['Month first', asList(monthFirst.format)],
        ]
      : [];
  if (code === 'ambiguous') return orders.map(([label, format]) => ({ label, keys: { format } }));
  const compact = formats.length === 0 ? compactDates([text]) : [];
  if (compact.length > 0)
    return compact.map(({ format, first }) => ({ label: `Read ${quoted(text)} as ${first}`, keys: { format } }));
  const guessed = asList(guessType([text]).format);
  const further: [string, string[]][] =
    orders.length > 0
      ? orders
      : [[`Read dates like ${quoted(text)}`, /^\d{5}([.,]\d+)?$/.test(text) ? ['excel'] : guessed]];
  // With no format, the usual spellings read; a first one must not shut out ISO dates.
  const kept = formats.length > 0 ? formats : ['yyyy-MM-dd'];
  return further
    .filter(([, more]) => more.some((one) => !formats.includes(one)))
    .map(([label, more]) => ({
      label: orders.length > 0 ? `Also read ${quoted(text)}, ${label.toLowerCase()}` : label,
      keys: { format: [...new Set([...kept, ...more])] },
    }));
}

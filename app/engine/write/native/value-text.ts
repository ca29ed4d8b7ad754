// Turns a value into text that its field reads back, by applying the field's options in reverse.
import { asList, isNumeric, isTemporal } from '../../layout/tree.ts';
import type { ValuePlan } from '../../plan/plan.ts';
import { formatWriter } from '../../values/date-format.ts';
import { fromIso } from '../../values/moment.ts';
import { compareNumbers, withPlaces } from '../../values/number.ts';
import { OVERPUNCH } from '../../values/numeral.ts';
import type { Scalar } from '../../values/type.ts';

/** Whether two values are equal, ignoring trailing zeros in decimals and seconds: `1.50` equals `1.5`. */
export function areEqual(a: unknown, b: unknown, { options: { type } }: ValuePlan): boolean {
  const bare = (value: unknown) =>
    type === 'decimal' || isTemporal(type)
      ? String(value)
          .replace(/(\.\d*?)0+(?=$|[Z+-])/, '$1')
          .replace(/\.(?!\d)/, '')
      : value;
  const equal = (a: unknown, b: unknown): boolean =>
    Array.isArray(a) && Array.isArray(b)
      ? a.length === b.length && a.every((item, index) => equal(item, b[index]))
      : bare(a) === bare(b);
  return equal(a, b);
}

/**
 * Makes the function that writes a field's values. With `hasSemicolons`, `2.500` could be read back as 2500, so it is
 * written as `2.5000`.
 */
export function speller(plan: ValuePlan, hasSemicolons: boolean): (value: unknown) => string | null {
  const { options, reader } = plan;
  const { type, convert = [] } = options;
  const dateWriters = asList(options.format).map((format) => formatWriter(format, options.locale));
  const marks = convert.flatMap((step) => ('splitAt' in step ? step.splitAt : []));
  const mapped = convert.flatMap((step) => ('map' in step ? Object.entries(step.map) : []));

  function ofType(value: Scalar): string {
    if (typeof value === 'boolean') return (value ? options.true : options.false)?.[0] ?? String(value);
    if (isNumeric(type)) return ofNumber(value);
    const moment = isTemporal(type) && fromIso(String(value));
    const texts = moment ? dateWriters.map((write) => write(moment)) : [];
    return texts.find((text) => areEqual(reader.read(text)[0]?.value, value, plan)) ?? texts[0] ?? String(value);
  }

  function ofNumber(value: Scalar): string {
    const { scale, decimalMark, negative } = options;
    let text = String(value);
    const rounded = scale ? withPlaces(value, scale) : '';
    // `scale` applies only to text with no decimal mark. So a value with too many decimals is written with its mark.
    if (scale)
      text =
        compareNumbers(rounded, value) === 0
          ? rounded.replace('.', '').replace(/^(-?)0+(?=\d)/, '$1')
          : text.replace(/^(-?\d+)e/, '$1.0e');
    if (negative === 'overpunch' && /^-?\d+$/.test(text))
      return text
        .replace('-', '')
        .replace(/\d$/, (digit) => OVERPUNCH[Number(digit) + (text.startsWith('-') ? 10 : 0)]!);
    if (!decimalMark && hasSemicolons && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text)) text += '0';
    if (typeof negative === 'object' && text.startsWith('-')) text = text.slice(1) + negative.marks[0];
    return decimalMark === ',' ? text.replace('.', ',') : text;
  }

  const spell = (value: unknown, depth: number): string | null => {
    if (value === null) return null;
    if (Array.isArray(value)) return value.map((part) => spell(part, depth + 1) ?? '').join(marks[depth] ?? ' ');
    return mapped.find(([, to]) => String(to) === String(value))?.[0] ?? ofType(value as Scalar);
  };
  return (value) =>
    value !== null && value === options.default && reader.read(String(value)).length === 0 ? null : spell(value, 0);
}

// A value as the text that its field reads it from: the mirror of the field's options.
import { asList, isNumeric, isTemporal } from '../../layout/tree.ts';
import type { ValuePlan } from '../../plan/plan.ts';
import { formatWriter } from '../../values/date-format.ts';
import { fromIso } from '../../values/moment.ts';
import { compareNumbers, withPlaces } from '../../values/number.ts';
import { OVERPUNCH } from '../../values/numeral.ts';
import type { Scalar } from '../../values/type.ts';

/** Equal as values, though one may have more zeros after its decimal mark or its seconds. */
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

/** `hasSemicolons` says that the file's separator leaves `2.500` in doubt. */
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
    // With a decimal mark, text is read as written.
    if (scale)
      text =
        compareNumbers(rounded, value) === 0
          ? rounded.replace('.', '').replace(/^(-?)0+(?=\d)/, '$1')
          : text.replace(/^(-?\d+)e/, '$1.0e');
    if (negative === 'overpunch' && /^-?\d+$/.test(text))
      return text
        .replace('-', '')
        .replace(/\d$/, (digit) => OVERPUNCH[Number(digit) + (text.startsWith('-') ? 10 : 0)]!);
    if (!decimalMark && hasSemicolons && /^-?[1-9]\d{0,2}\.\d{3}$/.test(text)) return `${text}0`;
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

// What becomes of a field's bounds, allowed values, default and date formats under another type.
import { datePatternFault } from '../date-pattern.ts';
import type { Field, ValueType } from '../schema/layout.ts';
import { asList, isNumeric, isTemporal } from '../tree.ts';

type Scalar = string | number | boolean;

/** The value converted to `type`, if it can be. With `isEnd`, a date becomes the last moment of its day, for `max`. */
function converted(value: Scalar, type: ValueType, isEnd = false): Scalar | undefined {
  const text = String(value);
  if (type === 'text') return text;
  if (type === 'boolean') return /^(true|false)$/.test(text) ? text === 'true' : undefined;
  if (type === 'time') return /^\d\d:\d\d/.test(text) ? text : undefined;
  if (isTemporal(type)) {
    const [day] = /^\d{4}-\d\d-\d\d/.exec(text) ?? [];
    return type === 'date' || !day ? day : text === day ? `${day}T${isEnd ? '23:59:59.999999' : '00:00:00'}` : text;
  }
  if (typeof value !== 'number' && !/^-?\d+(\.\d+)?$/.test(text)) return undefined;
  return type === 'decimal' || String(Number(text)) !== text ? text : Number(text);
}

/** Changes the field in place. */
export function carryOptions(field: Field, from: ValueType, to: ValueType): void {
  const set = <Key extends keyof Field>(key: Key, value: unknown) =>
    value === undefined ? delete field[key] : (field[key] = value as Field[Key]);
  const each = (values: Scalar[]) => {
    const all = values.map((value) => converted(value, to));
    return all.includes(undefined) ? undefined : all;
  };
  const { min, max, oneOf, format, default: standIn } = field;
  if (!(isNumeric(from) && isNumeric(to))) {
    if (min !== undefined) set('min', converted(min, to));
    if (max !== undefined) set('max', converted(max, to, true));
    if (oneOf) set('oneOf', each(oneOf));
  }
  if (standIn !== undefined && standIn !== null) {
    const value = Array.isArray(standIn) ? each(standIn) : converted(standIn, to);
    set('default', to === 'integer' && /\./.test(String(value)) ? undefined : value);
  }
  if (format && isTemporal(to)) {
    const kept = asList(format).filter((one) => !datePatternFault(one, to));
    if (kept.length < asList(format).length) set('format', kept.length > 1 ? kept : kept[0]);
  }
}

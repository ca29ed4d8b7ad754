// The type of a single value, in more detail than JSON has: what a language needs in order to choose a class for it.
import { dateTokens } from '../../layout/date-pattern.ts';
import type { Field, TypedOptions } from '../../layout/schema/layout.ts';
import { asList, isTemporal } from '../../layout/tree.ts';
import { dateReader } from '../../values/date.ts';
import { fromIso, toIso } from '../../values/moment.ts';
import { isPosition } from '../positions.ts';

/** `long` is an integer that surely fits 64 bits. A plain `time` or `datetime` may have an offset or not. */
export type Scalar =
  | 'text'
  | 'long'
  | 'integer'
  | 'number'
  | 'decimal'
  | 'boolean'
  | 'date'
  | `${'' | 'local-' | 'offset-'}${'time' | 'datetime'}`
  | 'unknown';

export type JsonScalar = string | number | boolean;

/** Just under 2^63, so that a bound that a double has rounded still leaves room. */
const LONG_LIMIT = 9.2e18;

export function scalarOf(field: Field, options: TypedOptions): Scalar {
  const { type, convert = [] } = options;
  if (convert.some((step) => 'use' in step)) return 'unknown';
  // With no type of its own, a position is a number if its steps leave it as it was, and text otherwise.
  if (isPosition(field) && field.type === undefined && type === 'text')
    return convert.length === 0 ? 'long' : 'unknown';
  if (type === 'integer') return (isPosition(field) && convert.length === 0) || isBounded(options) ? 'long' : 'integer';
  if (type !== 'time' && type !== 'datetime') return type;
  const offsets = field.formula === undefined ? asList(options.format).map(hasOffset) : [];
  if (new Set(offsets).size !== 1) return type;
  return offsets[0] ? `offset-${type}` : `local-${type}`;
}

const isBounded = ({ min, max, oneOf }: TypedOptions) =>
  (oneOf ?? [min, max]).every((bound) => Math.abs(Number(bound)) < LONG_LIMIT);

const hasOffset = (format: string) =>
  format.startsWith('unix') ||
  (format !== 'excel' && dateTokens(format).some((token) => 'letter' in token && token.letter === 'X'));

/** Whether a `default`, which reaches the result as it is written, is a value of the field's own type. */
export function isOfType(value: JsonScalar, scalar: Scalar, options: TypedOptions): boolean {
  if (scalar === 'unknown') return true;
  if (scalar === 'long' || scalar === 'integer') return Number.isSafeInteger(value);
  if (scalar === 'decimal') return /^-?\d+(\.\d+)?$/.test(String(value));
  if (!isTemporal(options.type)) return typeof value === (scalar === 'text' ? 'string' : scalar);
  if (typeof value !== 'string') return false;
  // A default that the field can read is turned into ISO 8601, unless it is an item of a list.
  const readings = value === options.default ? dateReader(options).read(value) : [];
  if (readings.length === 1) return true;
  const moment = fromIso(value);
  if (!moment || toIso(moment, options.type) !== value) return false;
  return !scalar.startsWith(moment.offset ? 'local-' : 'offset-');
}

export const scalarOfJson = (value: JsonScalar): Scalar =>
  typeof value === 'string' ? 'text' : typeof value === 'number' ? 'number' : 'boolean';

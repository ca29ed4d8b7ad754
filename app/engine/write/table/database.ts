// What SQL and Parquet share: a type for each column, names that a database takes, and the values that each type holds.
import { layoutError } from '../../layout/error.ts';
import { asList } from '../../layout/tree.ts';
import { toText } from '../../text/bytes.ts';
import { fromIso, fromMilliseconds, toIso, toMilliseconds, type Moment } from '../../values/moment.ts';
import { withPlaces } from '../../values/number.ts';
import type { Scalar } from '../../values/type.ts';
import {
  PLAIN_DECIMAL,
  textMaker,
  type Reason,
  type Refuse,
  type RowEncoder,
  type TableShape,
  type TypedColumn,
} from './column.ts';

export type DatabaseType = TypedColumn['type'] | 'instant';

/** Numbers are exact text; dates and times are in their parts, with no offset. */
export type DatabaseValue = string | boolean | Moment | null;

const MAX_NAME_BYTES = 63;
/** PostgreSQL has these in every table. */
const SYSTEM_NAMES = ['tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'];
const AS_TEXT = 'Make the field\'s type "text".';

/** A `datetime` whose formats all have a zone is an `instant`. Such a `time` is text: few readers have that type. */
export function databaseType({ type, options }: TypedColumn): DatabaseType {
  const formats = asList(options.format);
  const hasZone = formats.length > 0 && formats.every((format) => /^unix|X/.test(format.replace(/'[^']*'/g, '')));
  return !hasZone ? type : type === 'datetime' ? 'instant' : type === 'time' ? 'text' : type;
}

/** Unique column names. Databases ignore case and may keep only `keptOf(name)`, so a clashing name is numbered. */
export function databaseNames(headers: string[], taken: string[] = [], keptOf = (name: string) => name): string[] {
  const keyOf = (name: string) => keptOf(name).toLowerCase();
  const keys = new Set(taken.map(keyOf));
  return headers.map((header) => {
    const wanted = header.replace(/[\0\r\n]+/g, ' ') || 'column';
    let name = wanted;
    for (let number = 2; keys.has(keyOf(name)); number++) name = `${[...wanted].slice(0, 14).join('')}_${number}`;
    keys.add(keyOf(name));
    return name;
  });
}

/** The whole characters in the first 63 bytes. */
function keptByPostgres(name: string): string {
  const bytes = new Uint8Array(MAX_NAME_BYTES);
  return toText(bytes.subarray(0, new TextEncoder().encodeInto(name, bytes).written));
}

export const sqlNames = (headers: string[]) => databaseNames(headers, SYSTEM_NAMES, keptByPostgres);

export const fitsIn64Bits = (whole: string) =>
  /^-?\d{1,19}$/.test(whole) && (whole.length < 19 || BigInt.asIntN(64, BigInt(whole)) === BigInt(whole));

/** Makes the converter for a column's values. A value that the type cannot hold is refused, and becomes null. */
export function valueMaker(
  column: TypedColumn,
  refuse: (text: string, reason: Reason) => void,
): (value: unknown) => DatabaseValue {
  const [type, textOf] = [
    databaseType(column),
    textMaker({ ...column, format: column.type === 'text' ? column.format : undefined }),
  ];
  return (value) => {
    const text = textOf(value)?.text ?? null;
    if (text === null || type === 'text') return text;
    const fail = (expected: string, hint?: string) => (refuse(text, { expected, hint }), null);
    if (type === 'boolean') return typeof value === 'boolean' ? value : fail('true or false');
    if (type === 'number') return /^-?\d+(\.\d+)?(e[-+]\d+)?$/.test(text) ? text : fail('a number');
    if (type === 'decimal')
      return PLAIN_DECIMAL.test(text) ? text : typeof value === 'number' ? exactly(value) : fail('a number');
    if (type === 'integer') {
      const whole = String(value);
      return fitsIn64Bits(whole)
        ? whole
        : fail('an integer of at most 64 bits', 'Make the field\'s type "decimal" or "text".');
    }
    const moment = text === '' ? undefined : fromIso(text);
    if (!moment || moment.year === 0) return fail(`a ${column.type} from the year 1 on`);
    if (moment.second > 59 || /^\d{6}0*[1-9]/.test(moment.fraction))
      return fail('a time to the microsecond, and no leap second', AS_TEXT);
    const isShifted = !/^(Z|.00:00|)$/.test(moment.offset);
    if (!isShifted) return { ...moment, offset: '' };
    if (type === 'time') return fail('a time with no zone', 'Give the field a "format" with X, for the zone.');
    const hint = 'Give the field a "format" with X, and the column has a zone.';
    if (type === 'datetime')
      refuse(text, { expected: 'a time with no zone', outcome: 'It is written in UTC.', severity: 'warning', hint });
    const inUtc = fromMilliseconds(toMilliseconds({ ...moment, fraction: '' }), '');
    return inUtc && inUtc.year > 0 && toIso(inUtc, 'date')
      ? { ...inUtc, fraction: moment.fraction }
      : fail('a year from 1 to 9999 in UTC');
  };
}

const exactly = (value: Scalar) => withPlaces(value, 400).replace(/\.?0+$/, '');

/**
 * Wraps a row encoder for a database, which needs a fixed number of columns. A matrix may be of any width, so each of
 * its cells becomes a row of `row`, `col` and `value`.
 */
export function databaseEncoder(encoderOf: (shape: TableShape, refuse: Refuse) => RowEncoder): typeof encoderOf {
  return (shape, refuse) => {
    if (shape.columns.length === 0)
      throw layoutError({ at: [], message: 'a table with no column cannot be written as SQL or Parquet' });
    if (!shape.isMatrix) return encoderOf(shape, refuse);
    const [lead, cell] = [shape.columns.slice(0, -1), shape.columns.at(-1)!];
    const position = (header: string): TypedColumn => ({ header, field: cell.field, type: 'integer', options: {} });
    const columns = [...lead, position('row'), position('col'), { ...cell, header: 'value' }];
    const encoder = encoderOf({ ...shape, columns, isMatrix: false }, refuse);
    let rows = 0;
    function row(values: unknown[]): string {
      const start = [...values.slice(0, lead.length), rows++];
      return values
        .slice(lead.length)
        .map((value, col) => encoder.row([...start, col, value]))
        .join('');
    }
    return { ...encoder, row };
  };
}

// The rows of a Parquet file, as JSON lines of the values to store. `parquet-file.ts` turns them into the binary file.
import { toMilliseconds, type Moment } from '../../values/moment.ts';
import type { Refuse, RowEncoder, TableShape, TypedColumn } from './column.ts';
import {
  databaseEncoder,
  databaseNames,
  databaseType,
  valueMaker,
  type DatabaseType,
  type DatabaseValue,
} from './database.ts';

/** The head, which is the first line, is a JSON array of these. */
export interface ParquetColumn {
  name: string;
  type: DatabaseType;
  /** For a decimal, the number of digits after the point. */
  scale: number;
}

export const PRECISION = 38;
const USUAL_SCALE = 9;
const DAY_MS = 86_400_000;

/** The scale depends only on the layout, so that all files read with one layout get the same schema. */
const scaleOf = ({ places, options }: TypedColumn) =>
  Math.min(PRECISION, places ?? Math.max(USUAL_SCALE, options.scale ?? 0));

const microseconds = (moment: Moment) =>
  String(
    BigInt(toMilliseconds({ ...moment, fraction: '' })) * 1000n + BigInt(moment.fraction.padEnd(6, '0').slice(0, 6)),
  );

export const parquetEncoder = databaseEncoder((shape: TableShape, refuse: Refuse): RowEncoder => {
  const names = databaseNames(shape.columns.map(({ header }) => header));
  const columns = shape.columns.map((column, index): ParquetColumn => ({
    name: names[index]!,
    type: databaseType(column),
    scale: scaleOf(column),
  }));
  const makers = shape.columns.map((column, index) =>
    valueMaker(column, (text, reason) => refuse(index, text, reason)),
  );

  function stored(value: DatabaseValue, index: number): unknown {
    const { type, scale } = columns[index]!;
    if (typeof value === 'object')
      return value && (type === 'date' ? toMilliseconds(value) / DAY_MS : microseconds(value));
    if (type === 'number') return Number(value);
    if (type !== 'decimal') return value;
    const [whole = '', fraction = ''] = String(value).split('.');
    if (whole.replace(/^-?0*/, '').length <= PRECISION - scale && !/[1-9]/.test(fraction.slice(scale)))
      return whole + fraction.padEnd(scale, '0').slice(0, scale);
    const expected = `at most ${PRECISION - scale} digits before the decimal mark and ${scale} after it`;
    return (refuse(index, String(value), { expected, hint: 'Give the column other "places".' }), null);
  }

  return {
    head: `${JSON.stringify(columns)}\n`,
    row: (values) => `${JSON.stringify(values.map((value, index) => stored(makers[index]!(value), index)))}\n`,
  };
});

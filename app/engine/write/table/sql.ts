// SQL that both SQLite and PostgreSQL load: a table, and its rows in batches.
import { layoutError } from '../../layout/error.ts';
import { toIso } from '../../values/moment.ts';
import { DOUBLE_DIGITS, fitsInDouble, type Refuse, type RowEncoder, type TableShape } from './column.ts';
import {
  databaseEncoder,
  databaseType,
  fitsIn64Bits,
  sqlNames,
  valueMaker,
  type DatabaseType,
  type DatabaseValue,
} from './database.ts';
import { MAX_ROW_BYTES, mayOverflow, rowBytes } from './postgres-row.ts';

const TYPES: Record<DatabaseType, string> = {
  text: 'TEXT',
  integer: 'BIGINT',
  number: 'DOUBLE PRECISION',
  decimal: 'NUMERIC',
  boolean: 'BOOLEAN',
  date: 'DATE',
  time: 'TIME',
  datetime: 'TIMESTAMP',
  instant: 'TIMESTAMP WITH TIME ZONE',
};
const ROWS_AT_ONCE = 500;
const CHARACTERS_AT_ONCE = 2 ** 19;
/** Both are PostgreSQL's limits. SQLite takes 2,000 columns. */
const MAX_COLUMNS = 1600;
const MAX_DECIMAL_DIGITS = 16_383;

export const SQL_TAIL = 'COMMIT;\n';

const identifier = (name: string) => `"${name.replaceAll('"', '""')}"`;
/** Names that start with `sqlite_` or `pg_` are reserved for system tables, so they get a leading `_`. */
const tableName = ({ name }: TableShape) => identifier(sqlNames([name.replace(/^(sqlite|pg)_/i, '_$&')])[0]!);

/** SQLite's shell drops a CR that ends a line. So each CR gets a blank after it, which the database takes out again. */
function literal(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  return text.includes('\r\n') ? `replace(${quoted.replaceAll('\r', '\r ')}, '\r ', '\r')` : quoted;
}

export const sqlEncoder = databaseEncoder((shape: TableShape, refuse: Refuse): RowEncoder => {
  if (shape.columns.length > MAX_COLUMNS)
    throw layoutError({
      at: [],
      message: `a table in SQL may have 1,600 columns, as in PostgreSQL, and this one has ${shape.columns.length.toLocaleString('en')}; choose some in an export, or write Parquet or CSV`,
    });
  const names = sqlNames(shape.columns.map(({ header }) => header)).map(identifier);
  const types = shape.columns.map(databaseType);
  const makers = shape.columns.map((column, index) =>
    valueMaker(column, (text, reason) => refuse(index, text, reason)),
  );
  const insert = `INSERT INTO ${tableName(shape)} (${names.join(', ')}) VALUES\n`;
  const isWide = mayOverflow(types.length);
  const batch = { rows: 0, characters: 0 };

  /** Null, and a refusal, for what would stop the script from loading. */
  function loadable(value: DatabaseValue, index: number): DatabaseValue {
    if (typeof value !== 'string') return value;
    const fail = (expected: string) => (refuse(index, value, { expected }), null);
    if (types[index] === 'text') return value.includes('\0') ? fail('text with no NUL, for SQL') : value;
    if (types[index] !== 'decimal' || fitsInDouble(value) || fitsIn64Bits(value)) return value;
    if (value.length > MAX_DECIMAL_DIGITS) return fail('at most 16,383 digits, for PostgreSQL');
    refuse(index, value, {
      expected: `at most ${DOUBLE_DIGITS} digits, for SQLite`,
      outcome: 'It is written in full: PostgreSQL keeps every digit, but SQLite rounds it.',
      hint: 'Make the field\'s type "text", and both keep it.',
    });
    return value;
  }

  function fitsInPage(values: DatabaseValue[]): boolean {
    const bytes = rowBytes(values, types);
    if (bytes <= MAX_ROW_BYTES) return true;
    refuse(types.length - 1, `${bytes.toLocaleString('en')} bytes`, {
      expected: 'a row of at most 8,160 bytes, for PostgreSQL',
      outcome: 'The row is left out.',
      hint: 'Choose fewer columns in an export, or write Parquet or CSV.',
    });
    return false;
  }

  function written(value: DatabaseValue, index: number): string {
    const type = types[index]!;
    if (value === null || typeof value === 'boolean') return String(value).toUpperCase();
    if (typeof value === 'object')
      return literal(type === 'instant' ? toIso({ ...value, offset: 'Z' }, 'datetime')! : toIso(value, type)!);
    return type === 'text' ? literal(value) : value;
  }

  function end(): string {
    const tail = batch.rows > 0 ? ';\n' : '';
    batch.rows = batch.characters = 0;
    return tail;
  }

  return {
    head: `BEGIN;\nCREATE TABLE ${tableName(shape)} (\n${names.map((name, index) => `  ${name} ${TYPES[types[index]!]}`).join(',\n')}\n);\n`,
    row(given) {
      const values = given.map((value, index) => loadable(makers[index]!(value), index));
      if (isWide && !fitsInPage(values)) return '';
      const row = `${batch.rows++ === 0 ? insert : ',\n'}(${values.map(written).join(', ')})`;
      return batch.rows === ROWS_AT_ONCE || (batch.characters += row.length) > CHARACTERS_AT_ONCE ? row + end() : row;
    },
    end,
  };
});

export const createTable = (shape: TableShape) => sqlEncoder(shape, () => {}).head.replace('BEGIN;\n', '');

// What every table format is given: columns that are typed from the layout, and a row of values at a time.
import type { ExportColumn, TableExport, ValueOptions, ValueType } from '../../layout/schema/layout.ts';
import { isNumeric } from '../../layout/tree.ts';
import type { Problem } from '../../read/problems/problem.ts';
import { formatWriter } from '../../values/date-format.ts';
import { fromIso } from '../../values/moment.ts';
import { withPlaces } from '../../values/number.ts';
import type { Scalar } from '../../values/type.ts';
import { plainJson } from '../json/text.ts';
import { escapeFormulas } from './formulas.ts';

export interface TypedColumn extends Omit<ExportColumn, 'field'> {
  header: string;
  /** The dotted path of its field. */
  field: string;
  /** `text` for a column whose values are lists or objects. */
  type: ValueType;
  /** The value options of its field. */
  options: ValueOptions;
  /** The width of its values in the input, in characters, if the layout fixes that. */
  widthInFile?: number;
  /** Its values are objects or lists of records, and are given as their JSON. */
  isJson?: boolean;
  /** It says where its row was found, such as the line, and so `same` does not compare it. */
  isPlace?: boolean;
  /** Its formula is `""`. It only holds the place of a column that other layouts fill, and so its type does not count. */
  isBlank?: boolean;
}

export interface TextOptions extends TableExport {
  /** Called for each text that gets a ' so that a spreadsheet does not take it for a formula. */
  onEscape?: (text: string) => void;
}

export interface TableShape {
  /** The name of the list. */
  name: string;
  columns: TypedColumn[];
  /** A matrix has no header, and its last column describes all the remaining cells of a row. */
  isMatrix: boolean;
  options: TextOptions;
}

export interface Reason {
  expected: string;
  hint?: string;
  outcome?: string;
  severity?: Problem['severity'];
}

/** Reports a value that the format cannot hold. Its cell is left empty, unless `reason.outcome` says otherwise. */
export type Refuse = (column: number, text: string, reason: Reason) => void;

/** Turns one file's rows into a format's text. Several files' rows, joined under one `head`, make a merged table. */
export interface RowEncoder {
  head: string;
  row(values: unknown[]): string;
  end?(): string;
}

/** Calls `make` once for each column, and returns a lookup by cell index. Cells past the end get the last one. */
export function byColumn<T>({ columns }: TableShape, make: (column: TypedColumn) => T): (index: number) => T {
  const made = columns.map(make);
  return (index) => made[index] ?? made.at(-1)!;
}

/** The text of a cell. Numbers are never escaped as formulas. */
export interface TextCell {
  text: string;
  isNumber: boolean;
}

export const PLAIN_DECIMAL = /^-?\d+(\.\d+)?$/;

/** Excel, and SQLite for all but integers, store a number as a double, which is sure to keep only so many digits. */
export const DOUBLE_DIGITS = 15;
export const MIN_NORMAL_DOUBLE = 2 ** -1022;

/** Whether a double gives back every digit of a plain decimal. Zeros that end its fraction do not count. */
export function fitsInDouble(decimal: string): boolean {
  const [whole = '', fraction = ''] = decimal.split('.');
  const digits = (whole + fraction).replace(/^-?0*/, '');
  if (digits === '') return true;
  const spare = Math.min(fraction.length, Math.max(0, digits.length - DOUBLE_DIGITS));
  const kept = digits.length - spare;
  return kept <= DOUBLE_DIGITS && !/[1-9]/.test(digits.slice(kept)) && Math.abs(Number(decimal)) >= MIN_NORMAL_DOUBLE;
}

export function textMaker({ format, places, join, options }: TypedColumn, { decimalMark }: TableExport = {}) {
  const isNumber = isNumeric(options.type);
  const writeDate = format === undefined ? undefined : formatWriter(format, options.locale);
  const cell = (value: unknown): TextCell | null => {
    if (value === null) return null;
    if (Array.isArray(value) && join !== undefined)
      return {
        text: value
          .flat()
          .map((part) => cell(part)?.text ?? '')
          .join(join),
        isNumber: false,
      };
    if (typeof value === 'object')
      return { text: value instanceof Date ? value.toJSON() : plainJson(value), isNumber: false };
    const moment = writeDate && fromIso(String(value));
    const text = moment
      ? writeDate(moment)
      : places === undefined
        ? String(value)
        : withPlaces(value as Scalar, places);
    const isWrittenNumber = typeof value !== 'string' || (isNumber && PLAIN_DECIMAL.test(value));
    return { text: isWrittenNumber && decimalMark === ',' ? text.replace('.', ',') : text, isNumber: isWrittenNumber };
  };
  return cell;
}

/** A cell as CSV and fixed width have it, before any quoting. */
export function shownText(cell: TextCell | null, options: TextOptions, separator?: string): string {
  if (!cell) return options.null ?? '';
  if (cell.isNumber || options.formulas === 'keep') return cell.text;
  const text = escapeFormulas(cell.text, separator);
  if (text !== cell.text) options.onEscape?.(cell.text);
  return text;
}

export const headerCells = ({ columns, options, isMatrix }: TableShape): TextCell[] | undefined =>
  options.header === false || isMatrix || columns.length === 0
    ? undefined
    : columns.map(({ header }) => ({ text: header, isNumber: false }));

export const markOf = ({ bom }: TableExport) => (bom ? '\uFEFF' : '');

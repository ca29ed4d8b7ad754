// The rows of a workbook, a line of XML for each. `xlsx-book.ts` numbers them and deals them into sheets.
import { columnLetters } from '../../layout/describe/words.ts';
import { isNumeric, isTemporal } from '../../layout/tree.ts';
import { formatWriter } from '../../values/date-format.ts';
import { fromIso } from '../../values/moment.ts';
import {
  byColumn,
  fitsInDouble,
  headerCells,
  MIN_NORMAL_DOUBLE,
  PLAIN_DECIMAL,
  textMaker,
  type Refuse,
  type RowEncoder,
  type TableShape,
  type TypedColumn,
} from './column.ts';
import { excelDateFormat } from './xlsx-date-format.ts';

/** The head, which is written as JSON on the first line. */
export interface BookHead {
  name: string;
  header: string | undefined;
  /** In characters. */
  widths: number[];
  /** The number format of each style past the first three. */
  formats: string[];
}

/** A placeholder that `xlsx-book.ts` replaces with the row's number. This character cannot occur in XML. */
export const ROW_NUMBER = '\x01';

const STYLE = { header: 1, quoted: 2, firstFormat: 3 };
const MAX_COLUMNS = 16_384;
const MAX_CHARACTERS = 32_767;
const MAX_PLACES_SHOWN = 15;
/** Excel takes 1900 for a leap year, and has no days before it. */
const FIRST_DAY = '1900-03-01';
const DATE_FORMATS: Record<string, string> = { date: 'yyyy-mm-dd', time: 'hh:mm:ss', datetime: 'yyyy-mm-dd hh:mm:ss' };
const WIDTHS: Record<string, number> = { text: 22, datetime: 24 };
const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** Escapes for XML. As in Excel, a control character becomes `_x0007_`, and a literal `_x0007_` has its `_` escaped. */
export const xmlText = (text: string) =>
  text.replace(
    /[&<>"\0-\x08\n-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi,
    (one) => ENTITIES[one] ?? `_x${one.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

/** Whether Excel stores a number without loss. A `number` passes unless it is tiny, or whole with over 15 digits. */
function isKept(value: unknown, text: string, type: TypedColumn['type']): boolean {
  if (type !== 'number' || typeof value === 'string') return PLAIN_DECIMAL.test(text) && fitsInDouble(text);
  const size = Math.abs(Number(text));
  const isLongWhole = /^-?\d{15}0*[1-9]\d*(\.0*)?$/.test(text);
  return !isLongWhole && (size === 0 || size >= MIN_NORMAL_DOUBLE);
}

export function xlsxEncoder(shape: TableShape, refuse: Refuse): RowEncoder {
  const formats = Array.from({ length: MAX_PLACES_SHOWN + 1 }, (_, places) => (0).toFixed(places));
  const serialOf = formatWriter('excel');
  const textCell = (text: string, style = /^[=+\-@\d]/.test(text) ? STYLE.quoted : 0) =>
    ` t="inlineStr"${style ? ` s="${style}"` : ''}><is><t xml:space="preserve">${xmlText(text)}</t></is>`;

  /** The style for a number format. Columns share styles, since Excel allows only some 200 number formats. */
  const styleOf = (code: string) =>
    STYLE.firstFormat + (formats.includes(code) ? formats.indexOf(code) : formats.push(code) - 1);

  /** Makes the function that writes a date, number or boolean cell. That gives false if Excel cannot hold the value. */
  function typedMaker({ type, format, places }: TypedColumn): (value: unknown, text: string) => string | false {
    if (isTemporal(type)) {
      const own = format === undefined || /^(unix|excel)/.test(format) ? undefined : excelDateFormat(format);
      const plainStyle = styleOf(own ?? DATE_FORMATS[type]!);
      // Shown without its decimals, 23:59:59.999 would be rounded into the next day.
      const fractionStyle = own !== undefined || type === 'date' ? plainStyle : styleOf(`${DATE_FORMATS[type]}.000`);
      return (_, text) => {
        const moment = text !== '' && (type === 'time' || text >= FIRST_DAY) && fromIso(text);
        if (!moment || !/^Z?$/.test(moment.offset) || moment.second > 59 || /^\d{3}0*[1-9]/.test(moment.fraction))
          return false;
        const style = /[1-9]/.test(moment.fraction) ? fractionStyle : plainStyle;
        return ` s="${style}"><v>${serialOf(type === 'time' ? { ...moment, year: 1899, month: 12, day: 30 } : moment)}</v>`;
      };
    }
    return (value, text) => {
      if (typeof value === 'boolean') return ` t="b"><v>${Number(value)}</v>`;
      const isNumber = typeof value === 'number' || (isNumeric(type) && typeof value === 'string');
      if (!isNumber || !isKept(value, text, type)) return false;
      const shown = type === 'number' && places === undefined ? undefined : (text.split('.')[1]?.length ?? 0);
      return `${shown === undefined || shown > MAX_PLACES_SHOWN ? '' : ` s="${STYLE.firstFormat + shown}"`}><v>${Number(text)}</v>`;
    };
  }

  const at = byColumn(shape, (column) => ({
    textOf: textMaker({ ...column, format: column.type === 'text' ? column.format : undefined }),
    typed: typedMaker(column),
  }));

  function cell(value: unknown, index: number): string | undefined {
    const { textOf, typed } = at(index);
    const text = textOf(value)?.text;
    if (text === undefined) return undefined;
    if (index >= MAX_COLUMNS) return void refuse(index, text, { expected: 'at most 16,384 cells in a row, for Excel' });
    if (text.length > MAX_CHARACTERS)
      return void refuse(index, text, { expected: 'at most 32,767 characters, for Excel' });
    return typed(value, text) || textCell(text);
  }

  const row = (cells: (string | undefined)[]) =>
    `<row r="${ROW_NUMBER}">${cells.map((inside, index) => (inside ? `<c r="${columnLetters(index)}${ROW_NUMBER}"${inside}</c>` : '')).join('')}</row>`;

  const headers = headerCells(shape)?.slice(0, MAX_COLUMNS);
  const head: BookHead = {
    name: shape.name,
    header: headers && row(headers.map(({ text }) => textCell(text.slice(0, MAX_CHARACTERS), STYLE.header))),
    widths: shape.isMatrix
      ? []
      : shape.columns
          .slice(0, MAX_COLUMNS)
          .map(({ header, type }) => Math.min(60, Math.max(header.length + 3, WIDTHS[type] ?? 13))),
    formats,
  };
  return { head: `${JSON.stringify(head)}\n`, row: (values) => `${row(values.map(cell))}\n` };
}

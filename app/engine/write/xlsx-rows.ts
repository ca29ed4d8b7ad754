// The rows of a workbook, a line of XML for each. `xlsx-book.ts` numbers them and deals them into sheets.
import { dateTokens } from '../layout/date-pattern.ts';
import { isNumeric, isTemporal } from '../layout/tree.ts';
import { columnLetters } from '../layout/words.ts';
import { formatWriter } from '../values/date-format.ts';
import { fromIso } from '../values/moment.ts';
import { compareNumbers } from '../values/number.ts';
import { byColumn, headerCells, textMaker, type Column, type Liner, type Refuse, type Shape } from './column.ts';

/** The first line. */
export interface BookHead {
  name: string;
  header: string | undefined;
  /** In characters. */
  widths: number[];
  /** The number format of each style past the first three. */
  formats: string[];
}

/** Stands for the row's number. No XML has it. */
export const ROW_NUMBER = '\x01';

const STYLE = { header: 1, quoted: 2, firstFormat: 3 };
const MOST_COLUMNS = 16_384;
const MOST_CHARACTERS = 32_767;
const MOST_PLACES_SHOWN = 15;
/** Excel takes 1900 for a leap year, and has no days before it. */
const FIRST_DAY = '1900-03-01';
const DATE_FORMATS: Record<string, string> = { date: 'yyyy-MM-dd', time: 'HH:mm:ss', datetime: 'yyyy-MM-dd HH:mm:ss' };
const WIDTHS: Record<string, number> = { text: 22, datetime: 20 };
const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** What XML cannot hold is written as Excel does, `_x0007_`; so is an underscore that would be read as that. */
export const xmlText = (text: string) =>
  text.replace(
    /[&<>"\0-\x08\n-\x1f\ufffe\uffff]|_(?=x[\da-f]{4}_)/gi,
    (one) => ENTITIES[one] ?? `_x${one.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

function excelFormat(pattern: string): string {
  const parts = dateTokens(pattern).map((token) => {
    if ('text' in token) return token.text.replace(/[^-:. ]/gu, '\\$&');
    const { letter, width } = token;
    if (letter === 'E') return width > 3 ? 'dddd' : 'ddd';
    return (
      { a: 'AM/PM', X: '', S: '0'.repeat(Math.min(width, 3)) }[letter] ??
      letter.toLowerCase().repeat(Math.min(width, 4))
    );
  });
  return parts.join('');
}

export function xlsxLiner(shape: Shape, refuse: Refuse): Liner {
  const formats = Array.from({ length: MOST_PLACES_SHOWN + 1 }, (_, places) => (0).toFixed(places));
  const serialOf = formatWriter('excel');
  const textCell = (text: string, style = /^[=+\-@\d]/.test(text) ? STYLE.quoted : 0) =>
    ` t="inlineStr"${style ? ` s="${style}"` : ''}><is><t xml:space="preserve">${xmlText(text)}</t></is>`;

  /** The cell for a value that is not text, if Excel can hold it. */
  function typedMaker({ type, format, places }: Column): (value: unknown, text: string) => string | false {
    if (isTemporal(type)) {
      const pattern = format === undefined || /^(unix|excel)/.test(format) ? DATE_FORMATS[type]! : format;
      const style = STYLE.firstFormat + formats.push(excelFormat(pattern)) - 1;
      return (_, text) => {
        const moment = text !== '' && (type === 'time' || text >= FIRST_DAY) && fromIso(text);
        if (!moment || !/^Z?$/.test(moment.offset) || moment.second > 59 || /^\d{3}0*[1-9]/.test(moment.fraction))
          return false;
        return ` s="${style}"><v>${serialOf(type === 'time' ? { ...moment, year: 1899, month: 12, day: 30 } : moment)}</v>`;
      };
    }
    return (value, text) => {
      if (typeof value === 'boolean') return ` t="b"><v>${Number(value)}</v>`;
      const isNumber = typeof value === 'number' || (isNumeric(type) && typeof value === 'string');
      if (!isNumber || (typeof value === 'string' && compareNumbers(Number(text), text) !== 0)) return false;
      const shown = type === 'number' && places === undefined ? undefined : (text.split('.')[1]?.length ?? 0);
      return `${shown === undefined || shown > MOST_PLACES_SHOWN ? '' : ` s="${STYLE.firstFormat + shown}"`}><v>${Number(text)}</v>`;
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
    if (index >= MOST_COLUMNS)
      return void refuse(index, text, { expected: 'at most 16,384 cells in a row, for Excel' });
    if (text.length > MOST_CHARACTERS)
      return void refuse(index, text, { expected: 'at most 32,767 characters, for Excel' });
    return typed(value, text) || textCell(text);
  }

  const row = (cells: (string | undefined)[]) =>
    `<row r="${ROW_NUMBER}">${cells.map((inside, index) => (inside ? `<c r="${columnLetters(index)}${ROW_NUMBER}"${inside}</c>` : '')).join('')}</row>`;

  const headers = headerCells(shape)?.slice(0, MOST_COLUMNS);
  const head: BookHead = {
    name: shape.name,
    header: headers && row(headers.map(({ text }) => textCell(text.slice(0, MOST_CHARACTERS), STYLE.header))),
    widths: shape.isMatrix
      ? []
      : shape.columns
          .slice(0, MOST_COLUMNS)
          .map(({ header, type }) => Math.min(60, Math.max(header.length + 3, WIDTHS[type] ?? 13))),
    formats,
  };
  return { head: `${JSON.stringify(head)}\n`, row: (values) => `${row(values.map(cell))}\n` };
}

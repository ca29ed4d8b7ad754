import type { TableExport } from '../../layout/schema/layout.ts';
import {
  byColumn,
  headerCells,
  markOf,
  shownText,
  textMaker,
  type Refuse,
  type RowEncoder,
  type TableShape,
  type TextCell,
  type TextOptions,
  type TypedColumn,
} from './column.ts';

const BARE_TEXT = /^\w[^",;|\t\r\n]*(?<![\s\0])$/;
const NEEDS_QUOTES = { expected: 'text that can be written without quotes', hint: 'Give the export a "quote".' };

export function csvEncoder(shape: TableShape, refuse: Refuse): RowEncoder {
  const { separator = ',', lineEnd = '\n' } = shape.options;
  const write = csvCell(shape.options, refuse);
  const textAt = byColumn(shape, (column) => textMaker(column, shape.options));
  const isBareAt = byColumn(shape, (column) => bareTest(column, shape.options));
  const headers = headerCells(shape);
  return {
    head: markOf(shape.options) + (headers ? csvLine(shape.options, refuse)(headers) : ''),
    row(values) {
      let line = '';
      for (let index = 0; index < values.length; index++) {
        const value = values[index];
        if (index > 0) line += separator;
        line += isBareAt(index)(value) ? String(value) : write(textAt(index)(value), index, values.length === 1);
      }
      return line + lineEnd;
    },
  };
}

/** The fast path: tests whether `String(value)` can be written as it is, with no format, quotes or formula escape. */
function bareTest({ format, places }: TypedColumn, options: TableExport): (value: unknown) => boolean {
  const { separator = ',', quote = '"', quoteAll, escape, decimalMark } = options;
  const isUsual = /^[,;|\t]$/.test(separator) && quote === '"' && !quoteAll && !escape && decimalMark !== ',';
  if (!isUsual || format !== undefined || places !== undefined) return () => false;
  return (value) =>
    typeof value === 'string' ? BARE_TEXT.test(value) : typeof value === 'number' || typeof value === 'boolean';
}

export const tsvEncoder = (shape: TableShape, refuse: Refuse) =>
  csvEncoder({ ...shape, options: { ...shape.options, separator: '\t' } }, refuse);

/** Gives the line for a row of cells, with its line end. `isQuoted` asks for quotes where they would not be needed. */
export function csvLine(options: TextOptions, refuse: Refuse, isQuoted?: (text: string) => boolean) {
  const { separator = ',', lineEnd = '\n' } = options;
  const write = csvCell(options, refuse, isQuoted);
  return (cells: (TextCell | null)[]) =>
    cells.map((cell, column) => write(cell, column, cells.length === 1)).join(separator) + lineEnd;
}

function csvCell(options: TextOptions, refuse: Refuse, isQuoted?: (text: string) => boolean) {
  const { separator = ',', quote = '"', quoteAll } = options;
  const escape = options.escape === quote ? null : options.escape;
  const protect = (text: string, mark: string) =>
    (escape ? text.replaceAll(escape, () => escape + escape) : text).replaceAll(mark, () => (escape ?? mark) + mark);
  /** Before the separator `||`, a text that ends in `|` would be cut too early. */
  const runsIntoSeparator = (text: string) =>
    separator.length > 1 && (text + separator).indexOf(separator, text.length - separator.length + 1) < text.length;

  return (cell: TextCell | null, column: number, isAlone: boolean): string => {
    const text = shownText(cell, options, separator);
    if (quote === null) {
      if (!/[\r\n]/.test(text) && !runsIntoSeparator(text) && (escape || !text.includes(separator)))
        return cell && escape ? protect(text, separator) : text;
      refuse(column, text, NEEDS_QUOTES);
      return '';
    }
    const needsQuotes =
      text.includes(separator) ||
      runsIntoSeparator(text) ||
      text.includes(quote) ||
      /[\r\n]|^[\s\0]|[\s\0]$/.test(text) ||
      (isAlone && text === '');
    if (needsQuotes || (cell && (quoteAll || isQuoted?.(text)))) return quote + protect(text, quote) + quote;
    return cell && escape ? protect(text, quote) : text;
  };
}

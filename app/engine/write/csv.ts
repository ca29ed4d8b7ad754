import type { TableExport } from '../layout/schema.ts';
import { byColumn, headerCells, markOf, shownText, textMaker } from './column.ts';
import type { Liner, Refuse, Shape, TextCell } from './column.ts';

const NEEDS_QUOTES = { expected: 'text that can be written without quotes', hint: 'Give the export a "quote".' };

export function csvLiner(shape: Shape, refuse: Refuse): Liner {
  const line = csvLine(shape.options, refuse);
  const textAt = byColumn(shape, (column) => textMaker(column, shape.options));
  const headers = headerCells(shape);
  return {
    head: markOf(shape.options) + (headers ? line(headers) : ''),
    row: (values) => line(values.map((value, index) => textAt(index)(value))),
  };
}

export const tsvLiner = (shape: Shape, refuse: Refuse) =>
  csvLiner({ ...shape, options: { ...shape.options, separator: '\t' } }, refuse);

/** Gives the line for a row of cells, with its line end. `isQuoted` asks for quotes where they would not be needed. */
export function csvLine(options: TableExport, refuse: Refuse, isQuoted?: (text: string) => boolean) {
  const { separator = ',', quote = '"', quoteAll, lineEnd = '\n' } = options;
  const escape = options.escape === quote ? null : options.escape;
  const protect = (text: string, mark: string) =>
    (escape ? text.replaceAll(escape, () => escape + escape) : text).replaceAll(mark, () => (escape ?? mark) + mark);

  function write(cell: TextCell | null, column: number, isAlone: boolean): string {
    const text = shownText(cell, options);
    if (quote === null) {
      if (!/[\r\n]/.test(text) && (escape || !text.includes(separator)))
        return cell && escape ? protect(text, separator) : text;
      refuse(column, text, NEEDS_QUOTES);
      return '';
    }
    const needsQuotes =
      text.includes(separator) ||
      text.includes(quote) ||
      /[\r\n]|^[\s\0]|[\s\0]$/.test(text) ||
      (isAlone && text === '');
    if (needsQuotes || (cell && (quoteAll || isQuoted?.(text)))) return quote + protect(text, quote) + quote;
    return cell && escape ? protect(text, quote) : text;
  }

  return (cells: (TextCell | null)[]) =>
    cells.map((cell, column) => write(cell, column, cells.length === 1)).join(separator) + lineEnd;
}

import type { TableExport } from '../layout/schema.ts';

/** The text of a cell. Only one that is not a number can be mistaken for a formula. */
export interface CsvCell {
  text: string;
  isNumber: boolean;
}

const FORMULA = /^[=+\-@\t\r]/;
const NUMBER = /^[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?$/;

/** Gives the line for a row of cells, with its line end. `onUnwritable` hears of a cell that had to be left empty. */
export function csvLiner(options: TableExport, onUnwritable: (text: string, column: number) => void) {
  const { separator = ',', quote = '"', quoteAll, lineEnd = '\n', formulas = 'escape' } = options;
  const escape = options.escape === quote ? null : options.escape;
  const protect = (text: string, mark: string) =>
    (escape ? text.replaceAll(escape, () => escape + escape) : text).replaceAll(mark, () => (escape ?? mark) + mark);

  function write(cell: CsvCell | null, column: number, isAlone: boolean): string {
    let text = cell?.text ?? options.null ?? '';
    if (cell && !cell.isNumber && formulas === 'escape' && FORMULA.test(text) && !NUMBER.test(text)) text = `'${text}`;
    if (quote === null) {
      if (!/[\r\n]/.test(text) && (escape || !text.includes(separator)))
        return cell && escape ? protect(text, separator) : text;
      onUnwritable(text, column);
      return '';
    }
    const needsQuotes =
      text.includes(separator) ||
      text.includes(quote) ||
      /[\r\n]|^[\s\0]|[\s\0]$/.test(text) ||
      (isAlone && text === '');
    if (needsQuotes || (quoteAll && cell)) return quote + protect(text, quote) + quote;
    return cell && escape ? protect(text, quote) : text;
  }

  return (cells: (CsvCell | null)[]) =>
    cells.map((cell, column) => write(cell, column, cells.length === 1)).join(separator) + lineEnd;
}

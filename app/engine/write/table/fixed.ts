// Fixed-width text. The widths come from the layout alone, so that it streams and every file's lines are alike.
import type { ValueType } from '../../layout/schema/layout.ts';
import { isNumeric } from '../../layout/tree.ts';
import {
  byColumn,
  headerCells,
  markOf,
  shownText,
  textMaker,
  type Reason,
  type Refuse,
  type RowEncoder,
  type TableShape,
  type TextCell,
  type TypedColumn,
} from './column.ts';

const WIDTHS: Record<ValueType, number> = {
  text: 40,
  integer: 20,
  number: 24,
  decimal: 24,
  boolean: 5,
  date: 10,
  time: 21,
  datetime: 32,
};
/** A number may be wider than it was in the input, by a sign, a leading zero and a decimal point. */
const NUMBER_GROWS_BY = 3;

const lengthOf = (text: string) => (/[\ud800-\udbff]/.test(text) ? [...text].length : text.length);

/** A column with a width of its own touches the next; one without has a blank after it. */
function widthOf({ width, header, type, format, widthInFile }: TypedColumn): { width: number; gap: string } {
  const fromFile = widthInFile && (type === 'text' ? widthInFile : isNumeric(type) && widthInFile + NUMBER_GROWS_BY);
  const usual = fromFile || (format === undefined ? WIDTHS[type] : WIDTHS.datetime + format.length);
  return width ? { width, gap: '' } : { width: Math.max(usual, lengthOf(header)), gap: ' ' };
}

/** The characters from the start of each column to the next. */
export const fixedWidths = ({ columns }: TableShape) =>
  columns.map(widthOf).map(({ width, gap }) => width + gap.length);

/** Pads the text to `width`. Text that is too long or has a line end is refused, and blanks are returned. */
export function padded(text: string, width: number, align: 'left' | 'right', refuse: (reason: Reason) => void): string {
  const room = width - lengthOf(text);
  if (room < 0) refuse({ expected: `at most ${width} characters`, hint: 'Give the column a greater "width".' });
  else if (/[\r\n]/.test(text)) refuse({ expected: 'text with no line end, for a fixed-width file' });
  else return align === 'left' ? text + ' '.repeat(room) : ' '.repeat(room) + text;
  return ' '.repeat(width);
}

export function fixedEncoder(shape: TableShape, refuse: Refuse): RowEncoder {
  const { options } = shape;
  const at = byColumn(shape, (column) => ({
    ...widthOf(column),
    align: column.align ?? (isNumeric(column.type) ? 'right' : 'left'),
    textOf: textMaker(column, options),
  }));
  function line(cells: (TextCell | null)[]): string {
    const parts = cells.map((cell, index) => {
      const [{ width, gap, align }, text] = [at(index), shownText(cell, options)];
      return (
        padded(text, width, align, (reason) => refuse(index, text, reason)) + (index < cells.length - 1 ? gap : '')
      );
    });
    return parts.join('') + (options.lineEnd ?? '\n');
  }
  const headers = headerCells(shape);
  return {
    head: markOf(options) + (headers ? line(headers) : ''),
    row: (values) => line(values.map((value, index) => at(index).textOf(value))),
  };
}

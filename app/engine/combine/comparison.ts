// How `same` compares two values. It is by value, unless rows are appended to a text table. Rounding and date formats
// cannot be undone, so such rows are compared with the table's cells as they would be written.
import { isNumeric } from '../layout/tree.ts';
import type { Format } from '../write/formats.ts';
import { shownText, textMaker, type TextOptions, type TypedColumn } from '../write/table/column.ts';
import { keyMaker, type KeyOf } from './keys.ts';

export type Comparison = (column: TypedColumn, options: TextOptions) => KeyOf;

/** Two downloads may store one text in two ways: `é` as one character or as two, and a blank as a no-break space. */
const canonical = (text: string) => (/[^ -~]/.test(text) ? text.normalize().replace(/[\u00a0\u202f]/g, ' ') : text);

export function valueKeyMaker(column: Pick<TypedColumn, 'type'>): KeyOf {
  const keyOf = keyMaker(column);
  return column.type === 'text' ? (value) => keyOf(typeof value === 'string' ? canonical(value) : value) : keyOf;
}

export const byValue: Comparison = valueKeyMaker;

/** For the cells that are read back from a table in this format. Numbers still go by value, so `1,5` is `1,50`. */
export const byCell =
  (format: Format): Comparison =>
  ({ type }, { decimalMark, null: none = '' }) => {
    const keyOf = valueKeyMaker({ type: isNumeric(type) ? type : 'text' });
    const unpadded = (text: string) => (format === 'fixed' ? text.trim() : text);
    return (cell) => {
      const text = unpadded(String(cell ?? ''));
      if (text === unpadded(none)) return keyOf(null);
      return keyOf(isNumeric(type) && decimalMark === ',' ? text.replace(',', '.') : text);
    };
  };

/** For the values that are about to be added to a table in this format. */
export const asWritten =
  (format: Format): Comparison =>
  (column, options) => {
    const [keyOf, textOf] = [byCell(format)(column, options), textMaker(column, options)];
    const separator = format === 'fixed' ? undefined : format === 'tsv' ? '\t' : (options.separator ?? ',');
    return (value) => keyOf(shownText(textOf(value), options, separator));
  };

// The values that a workbook has stored. They have one reading, whatever a field says about how its texts are written.
import Big from 'big.js';
import { quoted } from '../../layout/message.ts';
import type { ValueType } from '../../layout/schema/layout.ts';
import { asList, isTemporal } from '../../layout/tree.ts';
import type { FieldPlan, ValuePlan } from '../../plan/plan.ts';
import {
  FAILED,
  PERCENTAGE,
  STORED,
  STORED_BOOLEAN,
  STORED_MOMENT,
  STORED_NUMBER,
  UNCALCULATED,
} from '../../split/cells.ts';
import type { CellDetail } from '../../split/rows/own-cells.ts';
import type { Place, Row } from '../../split/rows/row.ts';
import type { Finding } from '../problems/problem.ts';
import type { Raw } from '../scope.ts';

export interface Stored {
  flags: number;
  show: CellDetail['show'];
}

/** A spreadsheet keeps so many. Those past them are the noise of binary fractions. */
const DIGITS = 15;

/** Undefined unless this text is all of one cell, and that cell has a stored value. */
export function storedAt({ row, start, end }: Place, text = row.text(start, end)): Stored | undefined {
  const { own } = row;
  const column = own?.columnOf(start - row.start, end - row.start);
  if (column === undefined || !(own!.flags(column) & STORED) || text !== row.text(start, end)) return undefined;
  return { flags: own!.flags(column), show: own!.detailOf(column)?.show };
}

export const suitsType = (flags: number, type: ValueType) =>
  !!(flags & (type === 'boolean' ? STORED_BOOLEAN : isTemporal(type) ? STORED_MOMENT : 0));

/** The text that a field is to read for a stored value, or why it has none. */
export function textOfStored(
  { options, nullTexts }: ValuePlan,
  { flags, show }: Stored,
  text: string,
): string | Finding {
  if (flags & UNCALCULATED)
    return {
      code: 'bad-value',
      message: `Expected a value, found the formula ${quoted(text)} with no saved result.`,
      hint: 'Open the workbook in a spreadsheet program and save it, so that its formulas are calculated.',
    };
  if (flags & FAILED && !nullTexts.includes(text))
    return {
      code: 'bad-value',
      message: `Expected a value, found the error ${quoted(text)}.`,
      hint: `Mend the formula, or add ${quoted(text)} to "nulls".`,
    };
  if (options.shown) return show?.(text) ?? text;
  if (flags & STORED_MOMENT && options.type === 'date') return text.replace(/T00:00:00$/, '');
  if (!(flags & STORED_NUMBER)) return text;

  // A field that reads `12%` in a CSV gives 12, and must give the same for the workbook's 0.12.
  const isInPercent = flags & PERCENTAGE && asList(options.affix).includes('%');
  const number = isInPercent
    ? new Big(text).times(100)
    : options.type === 'decimal' && text.includes('.') && new Big(text);
  return number ? number.prec(DIGITS).toFixed() : text;
}

/** The commonest stored values, for a field with no options that bear on them. Undefined for any other. */
export function plainStored({ value }: FieldPlan, row: Row, start: number, end: number, flags: number): Raw {
  const { options, fastCell, nullTexts } = value!;
  const { type, shown, scale, affix } = options;
  if (!fastCell || shown || scale || affix || nullTexts.length > 0) return undefined;
  if (flags & STORED_MOMENT)
    return type === 'date' && end - start === 10 && row.bytes[start + 4] === DASH ? row.text(start, end) : undefined;
  const number = flags & STORED_NUMBER ? Number(row.text(start, end)) : NaN;
  const fits =
    type === 'number'
      ? Math.abs(number) <= Number.MAX_SAFE_INTEGER
      : type === 'integer' && Number.isSafeInteger(number);
  return fits ? number : undefined;
}

const DASH = 0x2d;

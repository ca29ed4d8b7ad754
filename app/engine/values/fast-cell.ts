// What the fast paths need to know of a field's type and options, to read a common cell straight from its bytes.
import type { TypedOptions } from '../layout/schema/layout.ts';
import { POWERS_OF_TEN } from './number-scan.ts';

export const TEXT = 0;
const INTEGER = 1;
export const NUMBER = 2;
/** A `number` with `scale`. */
export const SCALED = 3;
/** A `date` with no `format`, which is its own value if it is written as `2031-03-14`. */
export const ISO_DATE = 4;
/** A `decimal` with no `scale`, `affix` or `nulls`, which is its own value if it is written as `-80.10`. */
export const DECIMAL = 5;
/** Any other type. Its reader is asked once for each distinct text. */
const OTHER = 6;

export const NO_MARK = -1;

/** What is known of the decimal mark of one field. */
export interface DecimalMark {
  /** The mark's byte, or `NO_MARK` while it is open, and the first line from which that holds. */
  byte: number;
  from: number;
  /** While it is open: the first line with a whole number other than 0, such as the `-8` beside `-1.200`. */
  wholeLine: number;
  /** The first line on which a point such as that of `1.234` was taken for the decimal mark, for want of evidence. */
  pointLine: number;
}

export function noteWholeNumber(mark: DecimalMark, number: number, line: number): void {
  if (line < mark.wholeLine && number !== 0) mark.wholeLine = line;
}

/** Only for a field with no steps, checks or memory, and with no `nulls` unless it is an `integer` or a `number`. */
export class FastCell {
  readonly kind: number;
  /** A scan of its digits gives its value. */
  readonly isScanned: boolean;
  /** Undefined if each file may have its own. */
  readonly mark: DecimalMark | undefined;
  readonly divisor: number;
  /** The value of an empty cell. Undefined if that is a problem. */
  readonly ifEmpty: unknown;
  /** The numbers that may stand for null. */
  readonly nullNumbers: number[];
  readonly hasNulls: boolean;
  readonly hasAffix: boolean;
  readonly rejectsCodes: boolean;

  constructor(options: TypedOptions, nullNumbers: number[]) {
    const { type, scale = 0, format } = options;
    this.hasNulls = options.nulls !== undefined;
    this.hasAffix = !!options.affix || typeof options.negative === 'object';
    if (type === 'text') this.kind = TEXT;
    else if (type === 'number') this.kind = scale ? SCALED : NUMBER;
    else if (type === 'integer' && !scale) this.kind = INTEGER;
    else if (type === 'decimal' && !scale && !this.hasAffix && !this.hasNulls) this.kind = DECIMAL;
    else this.kind = type === 'date' && format === undefined && options.nulls === undefined ? ISO_DATE : OTHER;
    this.isScanned = (this.kind === INTEGER || this.kind === NUMBER) && nullNumbers.length === 0;
    const byte = this.kind === NUMBER || this.kind === DECIMAL ? options.decimalMark?.charCodeAt(0) : NO_MARK;
    this.mark = byte === undefined ? undefined : { byte, from: 0, wholeLine: 0, pointLine: Infinity };
    this.divisor = POWERS_OF_TEN[scale] ?? NaN;
    this.ifEmpty = options.required ? undefined : (options.default ?? null);
    this.nullNumbers = nullNumbers;

    this.rejectsCodes = !!options.rejectCodes;
  }
}

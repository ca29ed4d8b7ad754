// The commonest cells, read straight from their bytes. Whatever is in any way unusual is left to `readValue`.
import type { FieldPlan } from '../../plan/plan.ts';
import { ESCAPED, QUOTED } from '../../split/cells.ts';
import type { Cutter } from '../../split/cutter.ts';
import { Memo } from '../../split/memo.ts';
import type { Row } from '../../split/rows/row.ts';
import { isDigit, SPACE, ZERO } from '../../text/bytes.ts';
import {
  DECIMAL,
  ISO_DATE,
  NO_MARK,
  noteWholeNumber,
  NUMBER,
  SCALED,
  TEXT,
  type DecimalMark,
  type FastCell,
} from '../../values/fast-cell.ts';
import { isRealDay } from '../../values/moment.ts';
import { NumberScan } from '../../values/number-scan.ts';
import { looksLikeCode } from '../../values/number.ts';
import type { Reading } from '../../values/type.ts';
import type { Run } from '../run.ts';
import type { Raw } from '../scope.ts';
import { hasLeadingZero } from '../value/cut-short.ts';
import { DIGITS, IN_VALUES, PLAIN_TEXT, POINTED_DIGITS } from './span-record.ts';

const POINT = 0x2e;
const DASH = 0x2d;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

const readers = new WeakMap<FieldPlan, CellReader>();

/** Undefined for a field whose options leave it to the general path. */
export function cellReaderOf(plan: FieldPlan): CellReader | undefined {
  let reader = readers.get(plan);
  if (!reader && plan.value!.fastCell) readers.set(plan, (reader = new CellReader(plan, plan.value!.fastCell)));
  return reader;
}

export class CellReader {
  readonly plan: FieldPlan;
  readonly cell: FastCell;
  private readonly texts = new Memo<string>();
  private readonly readings = new Memo<Reading>();

  constructor(plan: FieldPlan, cell: FastCell) {
    this.plan = plan;
    this.cell = cell;
  }

  /** The decimal mark of this field in the file that is being read. */
  markIn(run: Run): DecimalMark {
    return this.cell.mark ?? run.reading.choices.markOf(this.plan);
  }

  /** Whether the cell's text is its value. */
  isOwnText(bytes: Uint8Array, start: number, end: number, flags: number): boolean {
    const { kind } = this.cell;
    return start < end && !(flags & ESCAPED) && (kind === TEXT || (kind === ISO_DATE && isIsoDate(bytes, start, end)));
  }

  /** For a cell that is its own text. A short text that comes again is the same string, which saves memory. */
  text(row: Row, start: number, end: number): string {
    return this.texts.find(row.content, start, end) ?? this.texts.keep(row.text(start, end));
  }

  /** Undefined if the cell must go the general way. */
  read(run: Run, cutter: Cutter, row: Row, start: number, end: number, flags: number): Raw {
    const { kind, rejectsCodes } = this.cell;
    if (start === end || flags & ESCAPED) return this.readEmptyOrEscaped(cutter, row, start, end, flags);
    if (this.isOwnText(row.bytes, start, end, flags)) return this.text(row, start, end);
    if (rejectsCodes && hasLeadingZero(row, start)) return undefined;
    const decimal = kind === DECIMAL ? this.readDecimal(run, row, start, end) : undefined;
    if (decimal !== undefined) return decimal;
    return kind >= ISO_DATE ? this.readIfSure(run, row, start, end) : this.readNumber(run, cutter, row, start, end);
  }

  /** For a sink that copies bytes: the form in which the cell can stay in its row, else `IN_VALUES`. */
  spanForm(run: Run, row: Row, start: number, end: number, flags: number): number {
    const { bytes, line } = row;
    if (this.plan.isNamed) return IN_VALUES;
    if (this.isOwnText(bytes, start, end, flags)) return needsNoEscapes(bytes, start, end) ? PLAIN_TEXT : IN_VALUES;
    // A complete list sums its numbers, and so needs them in the values.
    if (!this.cell.isScanned || start === end || flags & ESCAPED || this.plan.owner.isComplete) return IN_VALUES;
    const mark = this.markIn(run);
    if (mark.from > line || (mark.byte !== NO_MARK && mark.byte !== POINT)) return IN_VALUES;
    const number = plainNumber(bytes, start, end, mark.byte);
    if (Number.isNaN(number) || (this.cell.rejectsCodes && hasLeadingZero(row, start))) return IN_VALUES;
    if (mark.byte === NO_MARK) noteWholeNumber(mark, number, line);
    return scan.hasMark ? POINTED_DIGITS : DIGITS;
  }

  private readNumber(run: Run, cutter: Cutter, row: Row, start: number, end: number): Raw {
    const { kind, nullNumbers, divisor } = this.cell;
    const known = this.markIn(run);
    const mark = known.from <= row.line ? known.byte : NO_MARK;
    let number = plainNumber(row.bytes, start, end, mark);
    const isWhole = mark === NO_MARK && !Number.isNaN(number);
    // Beside whole numbers, a point may well group thousands, and only the general path decides that.
    if (Number.isNaN(number) && kind === NUMBER && (mark !== NO_MARK || known.wholeLine === Infinity))
      number = this.rarerNumber(run, cutter, row, start, end, mark);
    if (nullNumbers.length > 0 && nullNumbers.includes(number)) return undefined;
    if (isWhole) noteWholeNumber(known, number, row.line);
    const value = kind === SCALED ? number / divisor : number;
    return Number.isNaN(value) ? undefined : value;
  }

  /** Once the decimal mark is known. Undefined for a numeral that must be rewritten, such as `007`, `.5` or `-0.00`. */
  private readDecimal(run: Run, row: Row, start: number, end: number): string | undefined {
    const { bytes } = row;
    const { byte: mark, from } = this.markIn(run);
    if (mark === NO_MARK || from > row.line) return;
    const number = plainNumber(bytes, start, end, mark);
    const first = number < 0 ? start + 1 : start;
    const isPadded = bytes[first] === ZERO && first + 1 < end && bytes[first + 1] !== mark;
    if (Number.isNaN(number) || isPadded || !isDigit(bytes[first]) || !isDigit(bytes[end - 1])) return;
    return mark === POINT ? row.text(start, end) : row.text(start, end).replace(',', '.');
  }

  private readEmptyOrEscaped(cutter: Cutter, row: Row, start: number, end: number, flags: number): Raw {
    const { kind, ifEmpty } = this.cell;
    const isQuoted = (flags & QUOTED) !== 0;
    if (start === end) return kind === TEXT && cutter.isEmptyNull?.(isQuoted) === false ? undefined : ifEmpty;
    return (kind === TEXT && cutter.unescape?.(row.text(start, end), isQuoted)) || undefined;
  }

  /** A number with many digits or an exponent, or one such as `12.345` whose point must be assumed. NaN for any other. */
  private rarerNumber(run: Run, cutter: Cutter, row: Row, start: number, end: number, mark: number): number {
    const { hasAffix, rejectsCodes } = this.cell;
    if (hasAffix || (rejectsCodes && looksLikeCode(row.text(start, end)))) return NaN;
    if (mark === POINT) return longNumber(row, start, end);
    if (mark !== NO_MARK || !hasPointInDoubt(row.bytes, start, end)) return NaN;
    if (run.reading.choices.takePointFromOthers(this.plan, row)) return plainNumber(row.bytes, start, end, POINT);
    const number = takesPoint(run, cutter, row) ? plainNumber(row.bytes, start, end, POINT) : NaN;
    if (!run.isLookahead && !Number.isNaN(number)) run.reading.choices.assumePoint(this.plan, row.line);
    return number;
  }

  /** A text with nothing to trim and just one reading, in the format that the field has had so far. */
  private readIfSure(run: Run, row: Row, start: number, end: number): Raw {
    const reading = this.readings.find(row.content, start, end) ?? this.soleReading(row, start, end);
    if (reading === undefined) return undefined;
    const { plan } = this;
    const { choices } = run.reading;
    const { value, choice, unscaled, currency } = reading;
    if (unscaled !== undefined && !choice) noteWholeNumber(choices.markOf(plan), unscaled, row.line);
    // The currency is kept by column, and only the general path knows the column of a cell in a matrix.
    if (currency && (plan.shape === 'matrix' || choices.fixCurrency(plan, 0, currency, row.line))) return undefined;
    return choice && choices.fix(plan, choice, row.line) ? undefined : value;
  }

  private soleReading(row: Row, start: number, end: number): Reading | undefined {
    const { hasNulls, rejectsCodes } = this.cell;
    if (hasNulls || !isPrinted(row.bytes[start]!) || !isPrinted(row.bytes[end - 1]!)) return;
    const text = row.text(start, end);
    const readings = rejectsCodes && looksLikeCode(text) ? [] : this.plan.value!.reader.read(text);
    if (readings.length !== 1 || readings[0]!.isBad) return;
    // The readers of the types give objects of several shapes, which would slow `readIfSure` down.
    const { value, choice, unscaled, currency } = readings[0]!;
    return this.readings.keep({ value, choice, unscaled, currency });
  }
}

function needsNoEscapes(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++)
    if (bytes[at]! < SPACE || bytes[at] === QUOTE || bytes[at] === BACKSLASH) return false;
  return true;
}

const isPrinted = (byte: number) => byte > 0x20 && byte < 0x7f;

/** Up to 15 whole digits, which a double is sure to hold. */
const LONG_NUMBER = /-?\d{1,15}(?:\.\d{1,30})?(?:[eE][-+]?\d\d?)?/y;

function longNumber({ content: { masked } }: Row, start: number, end: number): number {
  LONG_NUMBER.lastIndex = start;
  return LONG_NUMBER.test(masked) && LONG_NUMBER.lastIndex === end ? Number(masked.slice(start, end)) : NaN;
}

const scan = new NumberScan();

function plainNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const number = scan.read(bytes, start, end, mark);
  return scan.end === end ? number : NaN;
}

export function isIsoDate(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start !== 10 || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return false;
  const century = twoDigits(bytes, start);
  const year = twoDigits(bytes, start + 2);
  const month = twoDigits(bytes, start + 5);
  const day = twoDigits(bytes, start + 8);
  if ((century | year) < 0 || month < 1 || month > 12 || day < 1) return false;
  return day <= 28 || isRealDay(100 * century + year, month, day);
}

/** -1 if they are not digits. */
function twoDigits(bytes: Uint8Array, at: number): number {
  const tens = bytes[at]! - ZERO;
  const ones = bytes[at + 1]! - ZERO;
  return tens >>> 0 <= 9 && ones >>> 0 <= 9 ? 10 * tens + ones : -1;
}

/** Such as `12.345`, whose point might group thousands. */
function hasPointInDoubt(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start] === DASH ? start + 1 : start;
  return end - first >= 5 && end - first <= 7 && bytes[end - 4] === POINT && bytes[first] !== ZERO;
}

/** Whether such a point is sure to be taken for the decimal mark. */
const takesPoint = ({ reading: { choices, rowSource }, isLookahead }: Run, cutter: Cutter, { line }: Row) =>
  cutter.separator !== ';' && rowSource.cutter.separator !== ';' && choices.hasNoComma(line, isLookahead);

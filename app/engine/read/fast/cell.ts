// The commonest cells, read straight from their bytes. Whatever is in any way unusual is left to `readValue`.
import type { ValueOptions, ValueType } from '../../layout/schema/layout.ts';
import type { FieldPlan } from '../../plan/plan.ts';
import { ESCAPED, QUOTED, type Cutter } from '../../split/cells.ts';
import { Memo } from '../../split/memo.ts';
import type { Row } from '../../split/rows/row.ts';
import { isDigit } from '../../text/bytes.ts';
import { isRealDay } from '../../values/moment.ts';
import { NumberScan, POWERS_OF_TEN } from '../../values/number-scan.ts';
import { looksLikeCode } from '../../values/number.ts';
import type { Reading, TypeReader } from '../../values/type.ts';
import type { Run } from '../run.ts';
import type { Raw } from '../scope.ts';
import { hasLeadingZero } from '../value/cut-short.ts';
import { noteWholeNumber, type FixedMark } from '../value/format-choices.ts';

const POINT = 0x2e;
const DASH = 0x2d;
const NO_MARK = -1;
const TEXT = 0;
const INTEGER = 1;
const NUMBER = 2;
const SCALED = 3;
const ISO_DATE = 4;
const OTHER = 5;
/** Up to 15 whole digits, which a double is sure to hold. */
const LONG_NUMBER = /^-?\d{1,15}(\.\d{1,30})?([eE][-+]?\d\d?)?$/;

/** For a field with no steps, checks or memory, and with no `nulls` unless it is an `integer` or a `number`. */
export class FastCell {
  private readonly kind: number;
  private readonly options: ValueOptions;
  private readonly reader: TypeReader;
  /** The numbers that may be null. */
  private readonly nullNumbers: number[];
  /** None if each file may have its own. */
  private readonly mark: FixedMark | undefined;
  private readonly divisor: number;
  private readonly ifEmpty: Raw;
  private readonly texts = new Memo<string>();
  private readonly readings = new Memo<Reading>();

  constructor(options: ValueOptions & { type: ValueType }, reader: TypeReader, nullNumbers: number[]) {
    const { type, scale = 0, format } = options;
    this.options = options;
    this.reader = reader;
    this.nullNumbers = nullNumbers;
    const byte = type === 'number' && !scale ? options.decimalMark?.charCodeAt(0) : NO_MARK;
    this.mark = byte === undefined ? undefined : { byte, from: 0, wholeLine: 0, pointLine: Infinity };
    this.divisor = POWERS_OF_TEN[scale] ?? NaN;
    this.ifEmpty = options.required ? undefined : (options.default ?? null);
    if (type === 'text') this.kind = TEXT;
    else if (type === 'number') this.kind = scale ? SCALED : NUMBER;
    else if (type === 'integer' && !scale) this.kind = INTEGER;
    else this.kind = type === 'date' && format === undefined && options.nulls === undefined ? ISO_DATE : OTHER;
  }

  /** Whether the cell's text is its value. */
  isOwnText(bytes: Uint8Array, start: number, end: number, flags: number): boolean {
    const { kind } = this;
    return start < end && !(flags & ESCAPED) && (kind === TEXT || (kind === ISO_DATE && isIsoDate(bytes, start, end)));
  }

  /** The mark for a `NumberScan` that finds the cell's end too, if what that gives is the value. */
  scanMark(run: Run, plan: FieldPlan, { separator = ' ' }: Cutter): FixedMark | undefined {
    if (/[-\d]/.test(separator)) return undefined;
    if ((this.kind !== INTEGER && this.kind !== NUMBER) || this.nullNumbers.length > 0) return undefined;
    return this.mark ?? run.reading.choices.markOf(plan);
  }

  /** Undefined if the cell must go the general way. */
  read(run: Run, plan: FieldPlan, cutter: Cutter, row: Row, start: number, end: number, flags: number): Raw {
    if (this.options.rejectCodes && hasLeadingZero(row, start)) return undefined;
    if (this.isOwnText(row.bytes, start, end, flags))
      return this.texts.find(row.content, start, end) ?? this.texts.keep(row.text(start, end));
    if (start === end || flags & ESCAPED) return this.readEmptyOrEscaped(cutter, row, start, end, flags);
    return this.kind >= ISO_DATE
      ? this.readIfSure(run, plan, row, start, end)
      : this.readNumber(run, plan, cutter, row, start, end);
  }

  private readNumber(run: Run, plan: FieldPlan, cutter: Cutter, row: Row, start: number, end: number): Raw {
    const fixed = this.mark ?? run.reading.choices.markOf(plan);
    const mark = fixed.from <= row.line ? fixed.byte : NO_MARK;
    let number = plainNumber(row.bytes, start, end, mark);
    const isWhole = mark === NO_MARK && !Number.isNaN(number);
    // Beside whole numbers, a point may well group thousands.
    if (Number.isNaN(number) && this.kind === NUMBER && (mark !== NO_MARK || fixed.wholeLine === Infinity))
      number = this.rarerNumber(run, plan, cutter, row, start, end, mark);
    if (this.nullNumbers.length > 0 && this.nullNumbers.includes(number)) return undefined;
    if (isWhole) noteWholeNumber(fixed, number, row.line);
    const value = this.kind === SCALED ? number / this.divisor : number;
    return Number.isNaN(value) ? undefined : value;
  }

  private readEmptyOrEscaped(cutter: Cutter, row: Row, start: number, end: number, flags: number): Raw {
    const isQuoted = (flags & QUOTED) !== 0;
    if (start === end) return this.kind === TEXT && cutter.isEmptyNull?.(isQuoted) === false ? undefined : this.ifEmpty;
    return (this.kind === TEXT && cutter.unescape?.(row.text(start, end), isQuoted)) || undefined;
  }

  private rarerNumber(
    run: Run,
    plan: FieldPlan,
    cutter: Cutter,
    row: Row,
    start: number,
    end: number,
    mark: number,
  ): number {
    if (this.options.affix || (this.options.rejectCodes && looksLikeCode(row.text(start, end)))) return NaN;
    if (mark === POINT) return longNumber(row.text(start, end));
    const isEnglish = mark === NO_MARK && hasPointInDoubt(row.bytes, start, end) && takesPoint(run, cutter, row);
    const number = isEnglish ? plainNumber(row.bytes, start, end, POINT) : NaN;
    if (!run.isLookahead && !Number.isNaN(number)) run.reading.choices.assumePoint(plan, row.line);
    return number;
  }

  /** A text with nothing to trim and just one reading, in a spelling that the field keeps to. */
  private readIfSure(run: Run, plan: FieldPlan, row: Row, start: number, end: number): Raw {
    const reading = this.readings.find(row.content, start, end) ?? this.soleReading(row, start, end);
    if (reading?.unscaled !== undefined && !reading.choice)
      noteWholeNumber(run.reading.choices.markOf(plan), reading.unscaled, row.line);
    // The currency is kept by column, which only the general path knows of a matrix.
    if (
      reading?.currency &&
      (plan.shape === 'matrix' || run.reading.choices.fixCurrency(plan, 0, reading.currency, row.line))
    )
      return undefined;
    const isOtherwise = reading?.choice && run.reading.choices.fix(plan, reading.choice, row.line);
    return isOtherwise ? undefined : reading?.value;
  }

  private soleReading(row: Row, start: number, end: number): Reading | undefined {
    if (this.options.nulls !== undefined || !isPrinted(row.bytes[start]!) || !isPrinted(row.bytes[end - 1]!)) return;
    const text = row.text(start, end);
    const readings = this.options.rejectCodes && looksLikeCode(text) ? [] : this.reader.read(text);
    return readings.length === 1 && !readings[0]!.isBad ? this.readings.keep(readings[0]!) : undefined;
  }
}

const isPrinted = (byte: number) => byte > 0x20 && byte < 0x7f;

const longNumber = (text: string) => (LONG_NUMBER.test(text) ? Number(text) : NaN);

const scan = new NumberScan();

function plainNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const number = scan.read(bytes, start, end, mark);
  return scan.isSure && scan.end === end ? number : NaN;
}

function isIsoDate(bytes: Uint8Array, start: number, end: number): boolean {
  if (end - start !== 10 || bytes[start + 4] !== DASH || bytes[start + 7] !== DASH) return false;
  const year = 100 * twoDigits(bytes, start) + twoDigits(bytes, start + 2);
  return isRealDay(year, twoDigits(bytes, start + 5), twoDigits(bytes, start + 8));
}

const twoDigits = (bytes: Uint8Array, at: number) =>
  isDigit(bytes[at]) && isDigit(bytes[at + 1]) ? 10 * bytes[at]! + bytes[at + 1]! - 11 * 0x30 : -1e4;

/** Such as `12.345`, whose point might group thousands. */
function hasPointInDoubt(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start] === DASH ? start + 1 : start;
  return end - first >= 5 && end - first <= 7 && bytes[end - 4] === POINT && bytes[first] !== 0x30;
}

/** Whether such a point is sure to be taken as in English. */
const takesPoint = ({ reading: { choices, rowSource }, isLookahead }: Run, cutter: Cutter, { line }: Row) =>
  cutter.separator !== ';' && rowSource.cutter.separator !== ';' && choices.hasNoComma(line, isLookahead);

// The commonest cells, read straight from their bytes. Whatever is in any way unusual is left to `readValue`.
import type { ValueOptions, ValueType } from '../layout/schema.ts';
import { ESCAPED, QUOTED, type Cutter } from '../split/cells.ts';
import type { Row } from '../split/row.ts';
import { isDigit } from '../text/bytes.ts';
import { isRealDay } from '../values/moment.ts';
import { plainNumber, POWERS_OF_TEN } from '../values/number.ts';
import type { TypeReader } from '../values/type.ts';
import type { FieldPlan } from './plan.ts';
import type { Run } from './run.ts';
import type { Raw } from './scope.ts';

const [POINT, DASH, NO_MARK] = [0x2e, 0x2d, -1];
const [TEXT, INTEGER, NUMBER, SCALED, ISO_DATE, OTHER] = [0, 1, 2, 3, 4, 5];
const LONG_NUMBER = /^-?\d{1,30}(\.\d{1,30})?([eE][-+]?\d\d?)?$/;

/** For a field with no steps, checks or memory, and whose only `nulls` are numbers. */
export class Shortcut {
  private readonly kind: number;
  private readonly options: ValueOptions;
  private readonly reader: TypeReader;
  private readonly nullNumbers: number[];
  private readonly statedMark: number | undefined;
  private readonly divisor: number;
  private readonly ifEmpty: Raw;

  constructor(options: ValueOptions & { type: ValueType }, reader: TypeReader, nullNumbers: number[]) {
    const { type, scale = 0, format } = options;
    this.options = options;
    this.reader = reader;
    this.nullNumbers = nullNumbers;
    this.statedMark = options.decimalMark?.charCodeAt(0);
    this.divisor = POWERS_OF_TEN[scale] ?? NaN;
    this.ifEmpty = options.required ? undefined : (options.default ?? null);
    if (type === 'text') this.kind = TEXT;
    else if (type === 'number') this.kind = scale ? SCALED : NUMBER;
    else if (type === 'integer' && !scale) this.kind = INTEGER;
    else this.kind = type === 'date' && format === undefined ? ISO_DATE : OTHER;
  }

  /** Undefined if the cell must go the general way. */
  read(run: Run, plan: FieldPlan, cutter: Cutter, row: Row, start: number, end: number, flags: number): Raw {
    const { kind } = this;
    if (flags & ESCAPED) return undefined;
    if (start === end)
      return kind === TEXT && cutter.isEmptyNull?.((flags & QUOTED) !== 0) === false ? undefined : this.ifEmpty;
    if (kind === TEXT) return row.text(start, end);
    if (kind === ISO_DATE && isIsoDate(row.bytes, start, end)) return row.content.masked.slice(start, end);
    if (kind >= ISO_DATE) return this.readIfSure(run, plan, row, start, end);
    const { spellings } = run.reading;
    const mark = kind === NUMBER ? (this.statedMark ?? spellings.markOf(plan, row.line)) : NO_MARK;
    let number = plainNumber(row.bytes, start, end, mark);
    if (Number.isNaN(number) && kind === NUMBER && !this.options.affix) {
      if (mark === POINT) number = longNumber(row.text(start, end));
      else if (mark === NO_MARK && hasPointInDoubt(row.bytes, start, end) && takesPoint(run, cutter, row))
        number = plainNumber(row.bytes, start, end, POINT);
    }
    if (this.nullNumbers.length > 0 && this.nullNumbers.includes(number)) return undefined;
    // Adding 0 turns -0 into 0.
    const value = kind === INTEGER ? number + 0 : kind === SCALED ? number / this.divisor : number;
    return Number.isNaN(value) ? undefined : value;
  }

  /** A text with nothing to trim and just one reading, in a spelling that the field keeps to. */
  private readIfSure(run: Run, plan: FieldPlan, row: Row, start: number, end: number): Raw {
    if (this.options.nulls !== undefined || !isPrinted(row.bytes[start]!) || !isPrinted(row.bytes[end - 1]!)) return;
    const readings = this.reader.read(row.text(start, end));
    if (readings.length !== 1) return;
    const { value, isBad, spelling } = readings[0]!;
    return isBad || (spelling && run.reading.spellings.fix(plan, spelling, row.line)) ? undefined : value;
  }
}

const isPrinted = (byte: number) => byte > 0x20 && byte < 0x7f;

const longNumber = (text: string) => (LONG_NUMBER.test(text) ? Number(text) : NaN);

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
const takesPoint = ({ reading: { spellings, sheet }, isScout }: Run, cutter: Cutter, { line }: Row) =>
  cutter.separator !== ';' && sheet.cutter.separator !== ';' && spellings.hasNoComma(line, isScout);

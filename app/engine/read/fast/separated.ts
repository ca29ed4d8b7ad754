// The quick reader for records whose cells are set apart by a separator or by blanks. One loop cuts a row and reads it, so
// that a plain number is gone over just once.
import type { FieldPlan } from '../../plan/plan.ts';
import { ESCAPED, QUOTED, type Cutter } from '../../split/cells.ts';
import { ENDS_CELL, MARK_BYTE, ODD_BYTE, WIDE_BYTE, type PlainForm } from '../../split/cutters/plain-form.ts';
import { MULTILINE, type Row } from '../../split/rows/row.ts';
import { SPACE } from '../../text/bytes.ts';
import { NumberScan } from '../../values/number-scan.ts';
import { swallowsRows } from '../place/table-rows.ts';
import type { Run } from '../run.ts';
import { newSlots, type Raw } from '../scope.ts';
import { hasLeadingZero } from '../value/cut-short.ts';
import { noteWholeNumber, type FixedMark } from '../value/format-choices.ts';
import type { Walk } from '../walk.ts';
import type { FastReader } from './rows.ts';
import { DIGITS, IN_VALUES, PLAIN_TEXT, POINTED_DIGITS, SpanRecord } from './span-record.ts';

const COMMA = 0x2c;
const needsEscape = (byte: number) => byte <= 0x22 || byte === 0x5c;

interface Column {
  /** None for a column that no field reads. */
  plan: FieldPlan | undefined;
  slot: number;
  /** Only for numbers that need no more than a scan. */
  mark: FixedMark | undefined;
  rejectsCodes: boolean;
  /** Text here would be left behind by a complete list. */
  mustBeEmpty: boolean;
}

interface Limits {
  /** No cell may follow the fields. */
  isWholeRow: boolean;
  /** For a complete list, the only columns that may be filled. */
  accounted: Set<number> | undefined;
}

export class SeparatedCells implements FastReader {
  private readonly slots: number;
  private readonly cutter: Cutter;
  private readonly form: PlainForm;
  private readonly columns: Column[];
  private readonly isWholeRow: boolean;
  private readonly isComplete: boolean;
  private readonly scan = new NumberScan();
  private readonly spans: SpanRecord | undefined;

  /** `fields` are by column. */
  constructor(run: Run, walk: Walk, fields: (FieldPlan | undefined)[], { isWholeRow, accounted }: Limits) {
    const [list, { cutter }] = [walk.plan, walk.area];
    this.slots = list.slots;
    this.cutter = cutter;
    this.form = cutter.plainForm!;
    this.isWholeRow = isWholeRow;
    this.isComplete = accounted !== undefined;
    this.spans = run.streams(list) && run.sink.takesSpans?.(list) ? new SpanRecord(list.slots) : undefined;
    this.columns = fields.map((plan, column) => ({
      plan,
      slot: plan?.slot ?? 0,
      mark: plan?.value!.fastCell!.scanMark(run, plan, cutter),
      rejectsCodes: !!plan?.value!.options.rejectCodes,
      mustBeEmpty: accounted?.has(column) === false,
    }));
  }

  read(run: Run, row: Row): Raw {
    const { columns, scan, spans, isComplete } = this;
    const { classes, isSpaced, trims, quote, separator, quotesAll } = this.form;

    const { bytes, end: rowEnd, line } = row;
    if (row.flags & MULTILINE && isComplete && swallowsRows(row, this.cutter, columns.length)) return undefined;
    const values = newSlots(this.slots);
    let isFilled = false;
    let at = row.start;
    for (let index = 0; index < columns.length; index++, at++) {
      if (isSpaced) while (at < rowEnd && classes[bytes[at]!] === ENDS_CELL) at++;
      else if (trims) while (at < rowEnd && bytes[at] === SPACE) at++;
      if (isSpaced ? at >= rowEnd : at > rowEnd) return undefined;
      const { plan, slot, mark, rejectsCodes } = columns[index]!;
      let start = at;

      if (mark !== undefined && mark.from <= line && mark.byte !== separator) {
        const number = scan.read(bytes, start, rowEnd, mark.byte);
        if (scan.isSure && (scan.end === rowEnd || classes[bytes[scan.end]!] === ENDS_CELL)) {
          if (rejectsCodes && hasLeadingZero(row, start)) return undefined;
          if (mark.byte < 0) noteWholeNumber(mark, number, line);
          at = scan.end;
          const form = spans === undefined || mark.byte === COMMA ? IN_VALUES : scan.hasMark ? POINTED_DIGITS : DIGITS;
          // A complete list sums its numbers, to find a row of totals.
          if (form === IN_VALUES || isComplete) values[slot] = number;
          spans?.note(slot, form, start, at);
          isFilled = true;
          continue;
        }
      }

      let end;
      let flags = 0;
      let seen = 0;
      if (at < rowEnd && bytes[at] === quote) {
        for (start = ++at, flags = QUOTED; ; at += 2, flags = QUOTED | ESCAPED) {
          while (at < rowEnd && bytes[at] !== quote) seen |= classes[bytes[at++]!]!;
          if (at + 1 >= rowEnd || bytes[at + 1] !== quote) break;
        }
        end = at++;
        if (at > rowEnd || (at < rowEnd && classes[bytes[at]!] !== ENDS_CELL)) return undefined;
        if (seen & ODD_BYTE && !quotesAll) return undefined;
        if (seen & ENDS_CELL && needsEscape(separator)) seen |= MARK_BYTE;
      } else {
        for (let byteClass; at < rowEnd && (byteClass = classes[bytes[at]!]!) !== ENDS_CELL; at++) seen |= byteClass;
        for (end = at; trims && end > start && bytes[end - 1] === SPACE;) end--;
        // A no-break space is C2 A0.
        if (seen & ODD_BYTE || (seen & WIDE_BYTE && (bytes[start] === 0xc2 || bytes[end - 1] === 0xa0)))
          return undefined;
      }
      if (end > start && (flags !== 0 || bytes[start] !== SPACE)) isFilled = true;
      if (plan === undefined) {
        if (end > start && columns[index]!.mustBeEmpty) return undefined;
        continue;
      }

      const shortcut = plan.value!.fastCell!;
      const isSpan =
        spans !== undefined && !(seen & (MARK_BYTE | ODD_BYTE)) && shortcut.isOwnText(bytes, start, end, flags);
      spans?.note(slot, isSpan ? PLAIN_TEXT : IN_VALUES, start, end);
      if (isSpan) continue;
      const value = shortcut.read(run, plan, this.cutter, row, start, end, flags);
      if (value === undefined) return undefined;
      values[slot] = value;
    }
    if (isSpaced) while (at < rowEnd && classes[bytes[at]!] === ENDS_CELL) at++;
    if (isComplete && !this.isWholeRow) {
      while (at < rowEnd && bytes[at] === separator) at++;
      if (at < rowEnd) return undefined;
    }
    if (!isFilled || (this.isWholeRow && (isSpaced ? at < rowEnd : at <= rowEnd))) return undefined;
    return spans === undefined ? values : spans.of(row, values);
  }
}

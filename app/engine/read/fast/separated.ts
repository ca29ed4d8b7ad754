// The fast reader for records whose cells are set apart by a separator or by blanks. One loop cuts a row and reads it, so
// that a plain number is gone over just once.
import { ESCAPED, QUOTED } from '../../split/cells.ts';
import type { Cutter } from '../../split/cutter.ts';
import { ENDS_CELL, MARK_BYTE, ODD_BYTE, WIDE_BYTE, type PlainForm } from '../../split/cutters/plain-form.ts';
import { MULTILINE, type Row } from '../../split/rows/row.ts';
import { SPACE } from '../../text/bytes.ts';
import { NO_MARK, noteWholeNumber } from '../../values/fast-cell.ts';
import { NumberScan } from '../../values/number-scan.ts';
import { swallowsRows } from '../place/table-rows.ts';
import type { Run } from '../run.ts';
import { newSlots, type Raw } from '../scope.ts';
import { hasLeadingZero } from '../value/cut-short.ts';
import { cellReaderOf, type CellReader } from './cell.ts';
import type { RowShape } from './row-shape.ts';
import type { FastReader } from './rows.ts';
import { DIGITS, IN_VALUES, PLAIN_TEXT, POINTED_DIGITS, SpanRecord } from './span-record.ts';

const COMMA = 0x2c;
const needsEscape = (byte: number) => byte <= 0x22 || byte === 0x5c;

interface ColumnReader {
  /** None for a column that no field reads. */
  reader: CellReader | undefined;
  slot: number;
  /** It holds numbers that need no more than a scan. */
  isScanned: boolean;
  /** Text here would be left behind by a complete list. */
  mustBeEmpty: boolean;
}

export class SeparatedCells implements FastReader {
  private readonly slots: number;
  private readonly cutter: Cutter;
  private readonly form: PlainForm;
  private readonly columns: ColumnReader[];
  private readonly isWholeRow: boolean;
  private readonly isComplete: boolean;
  private readonly scan = new NumberScan();
  private readonly spans: SpanRecord | undefined;

  constructor({ list, cutter, fields, isWholeRow, accounted, takesSpans }: RowShape) {
    this.slots = list.slots;
    this.cutter = cutter;
    this.form = cutter.plainForm!;
    this.isWholeRow = isWholeRow;
    this.isComplete = accounted !== undefined;
    this.spans = takesSpans ? new SpanRecord(list.slots) : undefined;
    this.columns = fields.map((plan, column) => ({
      reader: plan && cellReaderOf(plan),
      slot: plan?.slot ?? 0,
      isScanned: this.form.scansNumbers && !!plan?.value!.fastCell!.isScanned,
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
      const column = columns[index]!;
      const { reader, slot } = column;
      let start = at;

      if (column.isScanned && at < rowEnd) {
        const mark = reader!.markIn(run);
        const number = scan.read(bytes, start, rowEnd, mark.byte);
        const { end } = scan;
        const endsCell = end === rowEnd || (end > 0 && classes[bytes[end]!] === ENDS_CELL);
        if (endsCell && mark.from <= line && mark.byte !== separator) {
          if (reader!.cell.rejectsCodes && hasLeadingZero(row, start)) return undefined;
          if (mark.byte === NO_MARK) noteWholeNumber(mark, number, line);
          at = end;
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
      // The classes of the cell's bytes.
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
      if (reader === undefined) {
        if (end > start && column.mustBeEmpty) return undefined;
        continue;
      }

      const isOwnText = reader.isOwnText(bytes, start, end, flags);
      const isSpan = isOwnText && spans !== undefined && !(seen & (MARK_BYTE | ODD_BYTE));
      spans?.note(slot, isSpan ? PLAIN_TEXT : IN_VALUES, start, end);
      if (isSpan) continue;
      const value =
        isOwnText && !(seen & WIDE_BYTE)
          ? row.content.masked.slice(start, end)
          : reader.read(run, this.cutter, row, start, end, flags);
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

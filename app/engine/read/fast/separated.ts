// The fast reader for records whose cells are set apart by a separator or by blanks. One loop cuts a row and reads it, so
// that a plain number is gone over just once. Its inner loops stop at the row's line end, and test no offset.
import { ESCAPED, QUOTED } from '../../split/cells.ts';
import type { Cutter } from '../../split/cutter.ts';
import {
  ENDS_CELL,
  LINE_END,
  MARK_BYTE,
  ODD_BYTE,
  skipPlainBytes,
  WIDE_BYTE,
  type PlainForm,
} from '../../split/cutters/plain-form.ts';
import { MULTILINE, type Row } from '../../split/rows/row.ts';
import { SPACE, ZERO } from '../../text/bytes.ts';
import { ISO_DATE, NO_MARK, noteWholeNumber, TEXT, type DecimalMark } from '../../values/fast-cell.ts';
import { NumberScan } from '../../values/number-scan.ts';
import { swallowsRows } from '../place/table-rows.ts';
import type { Run } from '../run.ts';
import { newSlots, type Raw } from '../scope.ts';
import { hasLeadingZero } from '../value/cut-short.ts';
import { cellReaderOf, isIsoDate, type CellReader } from './cell.ts';
import type { RowShape } from './row-shape.ts';
import type { FastReader } from './rows.ts';
import { DIGITS, IN_VALUES, PLAIN_TEXT, POINTED_DIGITS, SpanRecord } from './span-record.ts';

const COMMA = 0x2c;
const ENDS_TEXT = ENDS_CELL | LINE_END;
const needsEscape = (byte: number) => byte <= 0x22 || byte === 0x5c;

/** The `kind` of a column that no field reads. */
const UNREAD = -1;

interface ColumnReader {
  reader: CellReader | undefined;
  /** That of its `FastCell`. */
  kind: number;
  slot: number;
  /** Only for numbers that need no more than a scan: their mark in the file that is being read. */
  mark: DecimalMark | undefined;
  /** Text here would be left behind by a complete list. */
  mustBeEmpty: boolean;
  /** A formula needs its value. */
  isNamed: boolean;
}

export class SeparatedCells implements FastReader {
  private readonly slots: number;
  private readonly cutter: Cutter;
  private readonly form: PlainForm;
  private readonly columns: ColumnReader[];
  private readonly isWholeRow: boolean;
  private readonly isComplete: boolean;
  private readonly sharesTexts: boolean;
  private readonly scan = new NumberScan();
  private readonly spans: SpanRecord | undefined;
  /** The array for every record, if the sink keeps none. */
  private readonly values: Raw[] | undefined;
  /** The marks of the file for which the columns were last set up. */
  private marks: unknown = undefined;

  constructor({ list, cutter, fields, isWholeRow, accounted, itemForm, sharesTexts }: RowShape) {
    this.sharesTexts = sharesTexts;
    this.slots = list.slots;
    this.cutter = cutter;
    this.form = cutter.plainForm!;
    this.isWholeRow = isWholeRow;
    this.isComplete = accounted !== undefined;
    this.spans = itemForm === 'spans' ? new SpanRecord(list.slots) : undefined;
    this.values = itemForm === 'kept' ? undefined : newSlots(list.slots);
    this.columns = fields.map((plan, column) => ({
      reader: plan && cellReaderOf(plan),
      kind: plan?.value!.fastCell!.kind ?? UNREAD,
      slot: plan?.slot ?? 0,
      mark: undefined,
      mustBeEmpty: accounted?.has(column) === false,
      isNamed: plan?.isNamed ?? false,
    }));
  }

  read(run: Run, row: Row): Raw {
    const { columns, scan, spans, isComplete } = this;
    const { classes, isSpaced, trims, quote, separator, quotesAll, hasUsualBytes } = this.form;
    const { words } = row.content;
    const { bytes, end: rowEnd, line } = row;
    if (rowEnd === bytes.length) return undefined;
    if (row.flags & MULTILINE && isComplete && swallowsRows(row, this.cutter, columns.length)) return undefined;
    if (this.marks !== run.reading.choices.marks) this.takeMarks(run);
    const values = this.values ?? newSlots(this.slots);
    let isFilled = false;
    let at = row.start;
    for (let index = 0; index < columns.length; index++, at++) {
      if (at > rowEnd) return undefined;
      let first = bytes[at]!;
      if (first <= SPACE) {
        while (isSpaced ? classes[first] === ENDS_CELL : trims && first === SPACE) first = bytes[++at]!;
        if (isSpaced && at === rowEnd) return undefined;
      }
      const column = columns[index]!;
      const { mark, slot } = column;
      let start = at;

      if (mark !== undefined) {
        const number = scan.read(bytes, start, rowEnd, mark.byte);
        const { end } = scan;
        const endsCell = end === rowEnd || (end > 0 && classes[bytes[end]!] === ENDS_CELL);
        if (endsCell && mark.from <= line && mark.byte !== separator) {
          if (first === ZERO && column.reader!.cell.rejectsCodes && hasLeadingZero(row, start)) return undefined;
          if (mark.byte === NO_MARK) noteWholeNumber(mark, number, line);
          at = end;
          isFilled = true;
          const form = spans === undefined || mark.byte === COMMA ? IN_VALUES : scan.hasMark ? POINTED_DIGITS : DIGITS;
          // A complete list sums its numbers, to find a row of totals.
          if (form === IN_VALUES || isComplete || column.isNamed) values[slot] = number;
          spans?.note(slot, form, start, at);
          continue;
        }
      }

      let end;
      let flags = 0;
      // The classes of the cell's bytes.
      let seen = 0;
      if (first === quote) {
        for (start = ++at, flags = QUOTED; ; at += 2, flags = QUOTED | ESCAPED) {
          while (at < rowEnd && bytes[at] !== quote) seen |= classes[bytes[at++]!]!;
          if (at + 1 >= rowEnd || bytes[at + 1] !== quote) break;
        }
        end = at++;
        if (at > rowEnd || (seen & (ODD_BYTE | LINE_END) && !quotesAll)) return undefined;
        if (seen & ENDS_CELL && needsEscape(separator)) seen |= MARK_BYTE;
        if (end > start) isFilled = true;
      } else {
        if (hasUsualBytes) at = skipPlainBytes(words, at, bytes.length, separator);
        for (let byteClass = classes[bytes[at]!]!; !(byteClass & ENDS_TEXT); byteClass = classes[bytes[++at]!]!)
          seen |= byteClass;
        for (end = at; end > start && bytes[end - 1] === SPACE && trims;) end--;
        // A no-break space is C2 A0.
        if (seen & ODD_BYTE || (seen & WIDE_BYTE && (first === 0xc2 || bytes[end - 1] === 0xa0))) return undefined;
        if (end > start && first !== SPACE) isFilled = true;
      }
      if (at < rowEnd && classes[bytes[at]!] !== ENDS_CELL) return undefined;

      const { kind } = column;
      const isOwnText =
        !(flags & ESCAPED) && (kind === TEXT ? end > start : kind === ISO_DATE && isIsoDate(bytes, start, end));
      if (kind === UNREAD) {
        if (end > start && column.mustBeEmpty) return undefined;
      } else if (isOwnText && spans === undefined && !(seen & WIDE_BYTE)) {
        values[slot] = this.sharesTexts ? column.reader!.text(row, start, end) : row.content.masked.slice(start, end);
      } else if (isOwnText && spans !== undefined && !column.isNamed && !(seen & (MARK_BYTE | ODD_BYTE | LINE_END))) {
        spans.note(slot, PLAIN_TEXT, start, end);
      } else {
        spans?.note(slot, IN_VALUES, start, end);
        if ((values[slot] = column.reader!.read(run, this.cutter, row, start, end, flags)) === undefined)
          return undefined;
      }
    }
    if (isSpaced) while (at < rowEnd && classes[bytes[at]!] === ENDS_CELL) at++;
    if (isComplete && !this.isWholeRow) {
      while (at < rowEnd && bytes[at] === separator) at++;
      if (at < rowEnd) return undefined;
    }
    if (!isFilled || (this.isWholeRow && (isSpaced ? at < rowEnd : at <= rowEnd))) return undefined;
    return spans === undefined ? values : spans.of(row, values);
  }

  private takeMarks(run: Run): void {
    this.marks = run.reading.choices.marks;
    for (const column of this.columns)
      column.mark = this.form.scansNumbers && column.reader?.cell.isScanned ? column.reader.markIn(run) : undefined;
  }
}

import type { Row } from '../../split/rows/row.ts';
import type { Raw } from '../scope.ts';

/** Where a slot's value is. It is in `values`, or its bytes are one of these: */
export const IN_VALUES = 0;
/** text with no control character, quote or backslash; */
export const PLAIN_TEXT = 1;
/** up to 15 digits, after a minus at most; */
export const DIGITS = 2;
/** the same with a decimal point. */
export const POINTED_DIGITS = 3;

/**
 * A record whose plain values are left in its row, for a sink that copies bytes. It is valid only until the next record
 * is read.
 */
export class SpanRecord {
  row!: Row;
  values: Raw[] = [];
  /** By slot: the form, the start and the end. */
  readonly spans: Int32Array;

  constructor(slots: number) {
    this.spans = new Int32Array(3 * slots);
  }

  note(slot: number, form: number, start: number, end: number): void {
    const { spans } = this;
    spans[3 * slot] = form;
    spans[3 * slot + 1] = start;
    spans[3 * slot + 2] = end;
  }

  of(row: Row, values: Raw[]): this {
    this.row = row;
    this.values = values;
    return this;
  }
}

import type { FieldPlan } from '../../plan/plan.ts';
import type { Cutter } from '../../split/cutter.ts';
import type { Row } from '../../split/rows/row.ts';
import type { ItemForm, Run } from '../run.ts';
import { newSlots, type Raw } from '../scope.ts';
import type { CellReader } from './cell.ts';
import { IN_VALUES, SpanRecord } from './span-record.ts';

/** Gathers the values of one record after another, in the form that the sink takes. */
export class RecordBuilder {
  private readonly slots: number;
  private readonly spans: SpanRecord | undefined;
  private readonly isReused: boolean;
  private values: Raw[];

  constructor({ slots }: FieldPlan, form: ItemForm) {
    this.slots = slots;
    this.spans = form === 'spans' ? new SpanRecord(slots) : undefined;
    this.isReused = form !== 'kept';
    this.values = newSlots(slots);
  }

  /** False if the cell must go the general way. */
  add(run: Run, reader: CellReader, cutter: Cutter, row: Row, start: number, end: number, flags: number): boolean {
    const { spans } = this;
    const { slot } = reader.plan;
    if (spans !== undefined) {
      const form = reader.spanForm(run, row, start, end, flags);
      spans.note(slot, form, start, end);
      if (form !== IN_VALUES) return true;
    }
    return (this.values[slot] = reader.read(run, cutter, row, start, end, flags)) !== undefined;
  }

  finish(row: Row): Raw {
    const { values } = this;
    if (!this.isReused) this.values = newSlots(this.slots);
    return this.spans === undefined ? values : this.spans.of(row, values);
  }
}

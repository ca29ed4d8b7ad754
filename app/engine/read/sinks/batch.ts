import type { FieldPlan } from '../../plan/plan.ts';
import type { Row } from '../../split/rows/row.ts';
import type { Raw, Scope } from '../scope.ts';
import { ItemSink } from './list.ts';
import { objectMakerOf } from './objects.ts';
import type { RecordMaker } from './record-maker.ts';

/** Items that wait to be handed out, each with the line on which it ends. */
export class Batch<T = unknown> {
  items: T[] = [];
  lines: number[] = [];

  add(item: T, last: Row | undefined): void {
    this.items.push(item);
    this.lines.push(last === undefined ? 0 : last.lastLine);
  }

  clear(): void {
    this.items = [];
    this.lines = [];
  }
}

/** Puts the items of one list in a batch, records as objects. */
export class BatchSink extends ItemSink {
  private readonly batch: Batch;
  private readonly make: RecordMaker | undefined;

  constructor(list: FieldPlan, batch: Batch) {
    super(list, []);
    this.form = 'passed-on';
    this.batch = batch;
    this.make = list.value ? undefined : objectMakerOf(list);
  }

  protected onItem(item: Raw, _: Scope, last: Row | undefined): void {
    this.batch.add(this.make ? this.make(item as Raw[]) : item, last);
  }
}

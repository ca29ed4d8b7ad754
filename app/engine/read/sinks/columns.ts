// One list as an array for each column.
import { ownColumns } from '../../layout/tables.ts';
import type { FieldPlan, Plan } from '../../plan/plan.ts';
import type { Raw, Scope } from '../scope.ts';
import { ColumnArray } from './column-array.ts';
import { ItemSink } from './list.ts';
import { fieldValue, setKey } from './objects.ts';

/** By dotted name; for a matrix, by position. Integers and numbers are a `Float64Array`, with NaN for null. */
export type Columns = Record<string, Float64Array | unknown[]>;

const holdsDoubles = ({ value }: FieldPlan) => value?.options.type === 'number' || value?.options.type === 'integer';

export class ColumnSink extends ItemSink {
  /** None for a matrix. */
  private readonly named: { header: string; field: FieldPlan }[];
  /** By column, the slot of a record that holds its value as it is, or -1. */
  private readonly slots: number[];
  private readonly arrays: ColumnArray[];
  private matrixRows = 0;

  constructor(plan: Plan, list: FieldPlan) {
    super(list, []);
    const columns = list.shape === 'matrix' ? [] : ownColumns(list.node);
    this.form = 'copied';
    this.named = columns.map(({ node, header }) => ({ header, field: plan.of(node) }));
    this.slots = this.named.map(({ field }) => (field !== list && field.shape === 'value' ? field.slot : -1));
    this.arrays = this.named.map(({ field }) => new ColumnArray(holdsDoubles(field)));
  }

  columns(root: Scope): Columns {
    this.finish(root);
    const table: Columns = {};
    this.arrays.forEach((array, index) =>
      setKey(table, this.named[index]?.header ?? String(index), array.padTo(this.matrixRows).finish()),
    );
    return table;
  }

  protected onItem(item: Raw): void {
    const { list, named, slots, arrays } = this;
    if (list.shape === 'matrix') return this.addMatrixRow(item as Raw[]);
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index]!;
      if (slot >= 0) arrays[index]!.push((item as Raw[])[slot]);
      else arrays[index]!.push(named[index]!.field === list ? item : fieldValue(named[index]!.field, item as Raw[]));
    }
  }

  private addMatrixRow(row: Raw[]): void {
    row.forEach((value, index) =>
      (this.arrays[index] ??= new ColumnArray(holdsDoubles(this.list))).padTo(this.matrixRows).push(value),
    );
    this.matrixRows++;
  }
}

// Holds one whole list of the result as compact columns, for the table to sort and the chart to draw.
import { ownColumns } from '../../engine/layout/tables.ts';
import { isList, nodeAt } from '../../engine/layout/tree.ts';
import type { FieldPlan, Plan } from '../../engine/plan/plan.ts';
import { evaluateRows } from '../../engine/read/evaluate.ts';
import type { Sink, Trace } from '../../engine/read/run.ts';
import type { Raw, Scope } from '../../engine/read/scope.ts';
import type { Analysis } from '../analysis.ts';
import { namesIn, type TableColumn, type ValuePath } from '../protocol.ts';
import { Packed } from './packed.ts';
import type { Labour } from './work.ts';

const LIMITS = { items: 2_000_000, bytes: 800 * 2 ** 20 };
const BYTES_A_VALUE = 8;

export interface ListColumn extends TableColumn {
  field: FieldPlan;
  /** A list inside a record is held as its length. */
  values: Packed;
}

/** The list that a path leads to, if the layout has one there. */
export function listPlan(plan: Plan, path: ValuePath): FieldPlan | undefined {
  const node = nodeAt(plan.root.node, namesIn(path));
  return node && isList(node) ? plan.of(node) : undefined;
}

const column = (field: FieldPlan, path: ValuePath, type: ListColumn['type']): ListColumn => ({
  id: JSON.stringify(path),
  path,
  type,
  field,
  values: new Packed(),
});

function typeOf({ value, source }: FieldPlan): ListColumn['type'] {
  return 'isUntyped' in source && source.isUntyped ? 'integer' : value!.options.type;
}

/** A list's columns, still without values. A matrix gets `width` columns. */
export function columnsOf(plan: Plan, list: FieldPlan, width = 0): ListColumn[] {
  if (list.shape === 'matrix') return Array.from({ length: width }, (_, at) => column(list, [at], typeOf(list)));
  const fields = ownColumns(list.node).map(({ node }) => plan.of(node));
  return (list.key?.parent === list ? [list.key, ...fields.filter((field) => field !== list.key)] : fields).map(
    (field) =>
      column(
        field,
        field.node.path.slice(list.node.path.length),
        field === list || field.shape === 'value' ? typeOf(field) : 'list',
      ),
  );
}

export const described = ({ id, path, type }: ListColumn): TableColumn => ({ id, path, type });

/** Here a row is a position in the columns. An index is a position in the list, and counts dropped records too. */
export class Records {
  readonly list: FieldPlan;
  readonly columns: ListColumn[];
  /** If the list exceeds the limits, the number of items that are held. */
  cutAt: number | undefined;
  private readonly limits: typeof LIMITS;
  private readonly indexes = new Packed();
  private bytes = 0;

  constructor(plan: Plan, list: FieldPlan, limits = LIMITS) {
    this.list = list;
    this.columns = columnsOf(plan, list);
    this.limits = limits;
  }

  get length(): number {
    return this.indexes.length;
  }

  indexAt(row: number): number {
    return this.indexes.at(row) as number;
  }

  /** -1 if the item is not held. */
  rowOf(index: number): number {
    let row = Math.min(index, this.length - 1);
    while (row >= 0 && this.indexAt(row) > index) row--;
    return row >= 0 && this.indexAt(row) === index ? row : -1;
  }

  /** Reads the file from its top, as far as the list at this path goes. */
  *read(
    { plan, rowSource, fileName }: Pick<Analysis, 'plan' | 'rowSource' | 'fileName'>,
    path: ValuePath,
  ): Labour<this> {
    const lists: FieldPlan[] = [];
    for (let list = this.list; list.parent; list = list.owner) lists.unshift(list);
    const wanted = path.filter((step) => typeof step === 'number');
    // A list inside a record that may yet be dropped is not streamed. It arrives whole, with that record.
    const streamed = lists.findLastIndex(({ isHeld }) => !isHeld);
    const current = lists.map(() => 0);
    const isWanted = (scope: Scope, depth: number): boolean =>
      depth < 0 || (scope.index === wanted[depth] && isWanted(scope.outer!, depth - 1));
    const take = (item: Raw, index: number, depth: number): void => {
      const inner = lists[depth + 1];
      if (!inner) this.add(item, index);
      else if (index === wanted[depth])
        ((item as Raw[])[inner.slot] as Raw[] | null)?.forEach((one, at) => take(one, at, depth + 1));
    };
    const sink: Sink = {
      streams: () => true,
      item(list, item, scope) {
        if (list === lists[streamed] && isWanted(scope, streamed - 1)) take(item, current[streamed]!, streamed);
      },
    };
    const trace: Trace = {
      begin(walk) {
        if (lists.includes(walk.plan)) current[lists.indexOf(walk.plan)] = walk.index;
      },
      mark() {},
      isSparse: true,
    };
    const steps = evaluateRows(plan, rowSource, { sink, trace, fileName });
    let progress = 0;
    for (let step = steps.next(); !step.done && !this.cutAt && current[0]! <= (wanted[0] ?? Infinity);) {
      progress = Math.max(
        progress,
        step.value.offset / Math.max(1, rowSource.known.bytes),
        this.length / this.limits.items,
      );
      step = steps.next(yield { ...step.value, state: { doing: 'Reading', progress: Math.min(progress, 1) } });
    }
    return this;
  }

  private add(item: Raw, index: number): void {
    const { list, columns, length, limits } = this;
    if (length >= limits.items || this.bytes >= limits.bytes) return void (this.cutAt = length);
    const cells = item as Raw[];
    while (list.shape === 'matrix' && columns.length < cells.length) {
      const added = column(list, [columns.length], typeOf(list));
      while (added.values.length < length) added.values.push(undefined);
      this.bytes += BYTES_A_VALUE * length;
      columns.push(added);
    }
    for (let at = 0; at < columns.length; at++) {
      const { field, type, values } = columns[at]!;
      const value = list.shape === 'list' ? item : cells[list.shape === 'matrix' ? at : field.slot];
      values.push(type === 'list' ? ((value as Raw[] | null)?.length ?? null) : value);
      this.bytes += BYTES_A_VALUE + (typeof value === 'string' ? value.length : 0);
    }
    this.indexes.push(index);
  }
}

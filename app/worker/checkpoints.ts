// Lets any part of a reading be shown again without storing it. Each list leaves a checkpoint on each page of the file,
// from which that page is replayed on demand. Only the marks that no checkpoint covers are stored.
import type { RowSource } from '../engine/input/row-source.ts';
import type { FieldPlan } from '../engine/plan/plan.ts';
import type { MarkKind, Trace } from '../engine/read/run.ts';
import { pathOf, type Target, type Walk } from '../engine/read/scope.ts';
import type { Place } from '../engine/split/rows/row.ts';
import type { ValuePath } from './protocol.ts';

export interface Mark {
  kind: MarkKind;
  path: ValuePath;
  row: number;
  start: number;
  end: number;
}

export interface Checkpoint {
  walk: Walk;
  /** An item that starts at this row or later needs a new checkpoint. */
  renewAt: number;
  /** The row where its cover ends: a little past the page, to include a record that crosses the page's end. */
  end: number;
}

const MAX_STORED = 200_000;
const ROWS_PAST_PAGE = 200;

export const toMark = (kind: MarkKind, target: Target, { row, start, end }: Place): Mark => ({
  kind,
  path: pathOf(target),
  row: row.number,
  start,
  end,
});

export class Checkpoints implements Trace {
  readonly isSparse = true;
  readonly stored: Mark[] = [];
  readonly all: Checkpoint[] = [];
  /** By list, the index of the item that is being read. */
  readonly current = new Map<FieldPlan, number>();
  private readonly rowSource: RowSource;
  /** By list, the latest checkpoint and the walk that it was taken from. */
  private readonly latest: ({ source: Walk; checkpoint: Checkpoint } | undefined)[] = [];

  constructor(rowSource: RowSource) {
    this.rowSource = rowSource;
  }

  begin(walk: Walk): void {
    this.current.set(walk.plan, walk.index);
    if (walk.area.isWrapped || walk.joined || this.covering(walk, (checkpoint) => walk.row < checkpoint.renewAt))
      return;
    const renewAt = this.rowSource.pageEnd(walk.row);
    const checkpoint = { walk: walk.checkpoint(), renewAt, end: renewAt + ROWS_PAST_PAGE };
    this.latest[walk.plan.id] = { source: walk, checkpoint };
    this.all.push(checkpoint);
  }

  mark(kind: MarkKind, target: Target, place: Place, isLate = false): void {
    const isCovered = !isLate && this.covering(target.walk ?? target.scope.walk, ({ end }) => place.row.number < end);
    // A replay has not seen the earlier values and cannot find a duplicate, so errors of `unique` fields are stored.
    const isReplayed = isCovered && (kind !== 'error' || !target.plan.value?.options.unique);
    if (!isReplayed && this.stored.length < MAX_STORED) this.stored.push(toMark(kind, target, place));
  }

  /** The last checkpoint of an outermost list at or before an item. */
  before(list: FieldPlan, index: number): Checkpoint | undefined {
    return this.all.findLast(({ walk }) => walk.plan === list && walk.index <= index);
  }

  private covering(innermost: Walk | undefined, test: (checkpoint: Checkpoint) => boolean): boolean {
    for (let walk = innermost; walk; walk = walk.scope.walk) {
      const latest = this.latest[walk.plan.id];
      if (latest?.source === walk && test(latest.checkpoint)) return true;
    }
    return false;
  }
}

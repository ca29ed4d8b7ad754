// The reading of one file under one layout. `readAll` makes a full pass, and any part can be replayed afterwards.
import type { Steps } from '../engine/input/byte-source.ts';
import type { RowSource } from '../engine/input/row-source.ts';
import type { Layout } from '../engine/layout/schema/layout.ts';
import { compilePlan, withoutConverters } from '../engine/plan/compile.ts';
import type { FieldPlan, Plan, Supplies } from '../engine/plan/plan.ts';
import { drive } from '../engine/read/drive.ts';
import { evaluateRows } from '../engine/read/evaluate.ts';
import { readRoot, resumeList } from '../engine/read/field.ts';
import { placeName } from '../engine/read/problems/places.ts';
import { Run, type FileReading, type RunOptions, type Trace } from '../engine/read/run.ts';
import { Scope, type Walk } from '../engine/read/scope.ts';
import { Causes } from './causes.ts';
import { Checkpoints, toMark, type Checkpoint, type Mark } from './checkpoints.ts';
import { UnreadRows } from './grid/unread.ts';
import { PreviewSink } from './preview/sink.ts';
import {
  listAt,
  startsWith,
  type PreviewList,
  type RowTally,
  type Stretch,
  type ValuePath,
  type View,
} from './protocol.ts';
import { reportMissingInputs } from './second-files.ts';

export class Analysis {
  readonly rowSource: RowSource;
  readonly plan: Plan;
  readonly fileName: string;
  readonly unread = new UnreadRows();
  readonly rows: RowTally = { read: 0, total: 0 };
  private readonly converters: string[];
  private readonly checkpoints: Checkpoints;
  private readonly sink: PreviewSink;
  private readonly problems: Causes;
  private reading: FileReading | undefined;
  private root: Scope | undefined;

  constructor(rowSource: RowSource, layout: Layout, fileName: string, supplies: Supplies = withoutConverters(layout)) {
    this.rowSource = rowSource;
    this.plan = compilePlan(layout, supplies);
    this.fileName = fileName;
    this.problems = new Causes(this.plan);
    reportMissingInputs(layout, supplies, this.problems);
    this.converters = Object.keys(supplies.converters ?? {});
    this.checkpoints = new Checkpoints(rowSource);
    this.sink = new PreviewSink((list) => this.checkpoints.current.get(list)!);
  }

  *readAll(): Steps<void> {
    const { sink, problems, plan, fileName, checkpoints: trace } = this;
    const onOpen = (reading: FileReading, root: Scope) => ([this.reading, this.root] = [reading, root]);
    this.root = yield* evaluateRows(this.plan, this.rowSource, {
      sink,
      problems,
      trace,
      fileName,
      onOpen,
      onUnread: plan.layout.fields.length > 0 ? (row, startsRun) => this.unread.add(row, startsRun) : undefined,
      tally: plan.layout.fields.length > 0 ? this.rows : undefined,
    });
  }

  /** What has been read so far. */
  summary(): Pick<View, 'result' | 'causes' | 'counts' | 'checks' | 'converters'> {
    const { root, converters } = this;
    const { sections } = this.rowSource;
    return {
      result: root && this.sink.object(root.plan, root.values, []),
      causes: this.problems.list(),
      counts: this.problems.counts,
      checks: this.problems.checks.results.map(({ first, ...check }) => ({
        ...check,
        first: first?.line && sections ? { ...first, place: placeName(sections, first.line) } : first,
      })),
      converters,
    };
  }

  /** Marks where values are read in rows `top` to `bottom`. `wants` skips the byte ranges that are out of sight. */
  *marks(
    top: number,
    bottom: number,
    wants: (row: number, start: number, end: number) => boolean,
    onItem?: (walk: Walk) => void,
  ): Steps<Mark[]> {
    const isWanted = (row: number, start: number, end: number) => row >= top && row < bottom && wants(row, start, end);
    const marks = this.checkpoints.stored.filter(({ row, start, end }) => isWanted(row, start, end));
    const near = this.checkpoints.all.filter(({ walk, end }) => walk.row < bottom && end > top);
    for (const checkpoint of near) {
      const last = Math.min(bottom, checkpoint.renewAt);
      let isPast = false;
      const trace: Trace = {
        begin(walk) {
          // The next checkpoint takes over from here.
          if (walk.plan === checkpoint.walk.plan && walk.row >= last) isPast = true;
          onItem?.(walk);
        },
        mark(kind, target, place) {
          if (!isPast && isWanted(place.row.number, place.start, place.end)) marks.push(toMark(kind, target, place));
        },
      };
      yield* this.replay(checkpoint, { trace }, { horizon: checkpoint.end + 2000, isEnough: () => isPast });
    }
    return marks;
  }

  /** Where the value at `path` was read. For a list or object, where its first value was read. */
  *find(path: ValuePath): Steps<Mark | undefined> {
    const isIt = (mark: Mark) => mark.kind !== 'anchor' && mark.kind !== 'header' && startsWith(mark.path, path);
    let found = this.checkpoints.stored.find(isIt);
    const { list, index } = this.outermostList(path);
    const from = list && this.checkpoints.before(list, index);
    if (from && !(found && found.row < from.walk.row)) {
      let replayed: Mark | undefined;
      const mark: Trace['mark'] = (kind, target, place) => (replayed ??= [toMark(kind, target, place)].find(isIt));
      yield* this.replay(
        from,
        { trace: { begin() {}, mark } },
        { limit: index + 1, isEnough: () => replayed !== undefined },
      );
      found = replayed ?? found;
    }
    return found;
  }

  /** Replays some items of a list. For an outermost list, the returned `length` counts only the replayed items. */
  *items(stretch: Stretch): Steps<PreviewList | undefined> {
    const { list, index, depth } = this.outermostList(stretch.path);
    if (!list) return undefined;
    const isItself = depth === stretch.path.length;
    const [first, end] = isItself ? [stretch.from, stretch.from + stretch.count] : [index, index + 1];
    const current = new Map<FieldPlan, number>();
    const sink = new PreviewSink((plan) => current.get(plan)!, stretch);
    const trace: Trace = { begin: (walk) => current.set(walk.plan, walk.index), mark() {} };
    const scope = yield* this.replay(
      this.checkpoints.before(list, first),
      { sink, trace },
      { limit: end, isEnough: () => (current.get(list) ?? 0) >= end },
    );
    scope.values[list.slot] = undefined;
    return listAt(sink.field(list, scope.values, stretch.path.slice(0, depth)), stretch.path.slice(depth));
  }

  /** The first list on a path, the number of steps that lead to it, and the item's index in that list. */
  private outermostList(path: ValuePath): { list?: FieldPlan; depth: number; index: number } {
    let plan: FieldPlan | undefined = this.plan.root;
    let depth = 0;
    for (; plan?.shape === 'object' && depth < path.length; depth++)
      plan = plan.children.find(({ name }) => name === path[depth]);
    return {
      list: plan?.shape === 'object' || plan?.shape === 'value' ? undefined : plan,
      depth,
      index: Number(path[depth] ?? 0),
    };
  }

  /** Reads a list again from a checkpoint, or with none the whole layout. Returns the scope that holds the list. */
  private *replay(
    from: Checkpoint | undefined,
    options: RunOptions,
    ends: { horizon?: number; limit?: number; isEnough: () => boolean },
  ): Steps<Scope> {
    const run = new Run(this.reading!, options);
    const walk = from?.walk.checkpoint();
    const scope = walk?.scope ?? new Scope(this.plan.root);
    run.window.horizon = ends.horizon ?? Infinity;
    if (walk) walk.limit = Math.min(walk.limit, ends.limit ?? Infinity);
    yield* drive(run, walk ? resumeList(run, walk) : readRoot(run, scope), ends.isEnough);
    return scope;
  }
}

// One pass over a file: where its values and problems go, and what it has noted so far.
import type { RowSource } from '../input/row-source.ts';
import { pathText } from '../layout/error.ts';
import type { FieldPlan, Plan } from '../plan/plan.ts';
import type { Cutter } from '../split/cutter.ts';
import type { RowTest } from '../split/match.ts';
import { WRAPPED, type Place, type Row } from '../split/rows/row.ts';
import type { Coverage } from './complete/coverage.ts';
import { addValues } from './formulas/summaries.ts';
import { DeadEnds } from './place/dead-ends.ts';
import { RowWindow } from './place/window.ts';
import { NO_PROBLEMS, severityOf, toProblem, type Finding, type ProblemSink } from './problems/problem.ts';
import { pathOf, type Raw, type Scope, type Target, type Walk } from './scope.ts';
import { FormatChoices } from './value/format-choices.ts';

/** Where the values go. Whatever it does not stream is in the root scope when the reading ends. */
export interface Sink {
  /** Whether the items of this list are handed over one by one, and not kept. */
  streams(list: FieldPlan): boolean;
  /** `last` is the row in which the item ends. */
  item(list: FieldPlan, item: Raw, scope: Scope, last: Row | undefined): void;
  /** Whether the list must wait before its first item, because the sink needs other fields first. */
  holdsBack?(list: FieldPlan, scope: Scope): boolean;
  /** Whether those other fields wait for this one in turn, so that it must be read twice. */
  needsTwoPasses?(field: FieldPlan): boolean;
  /** The form in which it can take the records of this list; by default `kept`. */
  itemForm?(list: FieldPlan): ItemForm;
}

/**
 * What a sink does with a record, and so how little a fast path may allocate for it.
 * - `kept`: it holds on to the array of values.
 * - `copied`: it holds on to the values, and the array may be filled anew once `item` has returned.
 * - `passed-on`: it holds on to neither.
 * - `spans`: the same, and it takes a `SpanRecord` too.
 */
export type ItemForm = 'kept' | 'copied' | 'passed-on' | 'spans';

export const NO_SINK: Sink = { streams: () => true, item: () => {} };

export type MarkKind = 'value' | 'header' | 'anchor' | 'error' | 'warning';

/** Sees what is read where. The editor paints its grid from this. */
export interface Trace {
  /** `isLate` says that reading this record again would not give the mark, since it depends on other rows. */
  mark(kind: MarkKind, target: Target, place: Place, isLate?: boolean): void;
  /** What a field has made of a text in this row. */
  value?(plan: FieldPlan, row: Row, value: Raw): void;
  /** An item of a list begins. */
  begin(walk: Walk): void;
  /** It can do without the marks of the values in an item of one row, so the fast paths may run. */
  readonly isSparse?: boolean;
}

/** What all the passes over one file share. */
export class FileReading {
  readonly plan: Plan;
  readonly rowSource: RowSource;
  readonly fileName: string | undefined;
  readonly choices: FormatChoices;
  /** Whether a field has reported an error. */
  hasErrors = false;
  /** Whether a `where` has dropped a record, which explains an empty list. */
  hasFiltered = false;
  /** By field. */
  private readonly cutters: Cutter[] = [];

  constructor(plan: Plan, rowSource: RowSource, fileName?: string) {
    this.plan = plan;
    this.rowSource = rowSource;
    this.fileName = fileName;
    this.choices = new FormatChoices(plan, rowSource.sample);
  }

  get isWorkbook(): boolean {
    return this.rowSource.sections?.kind === 'workbook';
  }

  /** Undefined for a field with no split of its own. */
  ownCutter({ id, split }: FieldPlan): Cutter | undefined {
    return split && (this.cutters[id] ??= this.rowSource.cutterFor(split));
  }
}

export interface RunOptions {
  sink?: Sink;
  problems?: ProblemSink;
  trace?: Trace;
  /** It is a lookahead (see `drive.ts`), and so must not ask for one itself. */
  isLookahead?: boolean;
  /** Only the pass that reports problems keeps one. */
  coverage?: Coverage;
}

/** One pass over a file, or over a part of it. */
export class Run {
  readonly reading: FileReading;
  readonly window: RowWindow;
  readonly sink: Sink;
  readonly problems: ProblemSink;
  readonly trace: Trace | undefined;
  readonly isLookahead: boolean;
  readonly coverage: Coverage | undefined;
  readonly deadEnds = new DeadEnds();

  constructor(
    reading: FileReading,
    { sink = NO_SINK, problems = NO_PROBLEMS, trace, isLookahead = false, coverage }: RunOptions,
  ) {
    this.reading = reading;
    this.window = new RowWindow(reading.rowSource);
    this.sink = sink;
    this.problems = problems;
    this.trace = trace;
    this.isLookahead = isLookahead;
    this.coverage = coverage;
  }

  /** The same pass, with its values or its problems going elsewhere. */
  with(changes: Pick<RunOptions, 'sink' | 'problems' | 'trace' | 'coverage'>): Run {
    return Object.assign(Object.create(this) as Run, changes);
  }

  streams(list: FieldPlan): boolean {
    return list.shape !== 'value' && !list.isHeld && this.sink.streams(list);
  }

  /** Says that the next item of a list starts at this row. */
  beginItem(walk: Walk, row: number): void {
    walk.row = row;
    this.trace?.begin(walk);
  }

  /** Ends an item, and gives it to its list or to the sink, unless it is dropped. */
  endItem(walk: Walk, item: Raw, isKept = true): void {
    walk.totals?.add(item, isKept);
    if (walk.accumulators !== undefined && walk.plan.value)
      walk.accumulators.forEach((one, index) => addValues(one, walk.plan.summaries[index]!, item));
    walk.index++;
    if (!isKept || walk.joined) return;
    if (walk.items) walk.items.push(item);
    else this.sink.item(walk.plan, item, walk.scope, walk.last);
    walk.length++;
  }

  /** Whether a list must yield now. One row may give millions of items, which must not pile up in the sink. */
  pauses(walk: Walk): boolean {
    return walk.index % this.reading.rowSource.pageBytes === 0 && (this.window.wantsPause = true);
  }

  /** Notes that a row is accounted for. */
  meet(row: Row): void {
    if (!(row.flags & WRAPPED)) this.coverage?.met.add(row.number);
  }

  /** Tests a row, which is accounted for if it passes. */
  meets(test: RowTest, row: Row, cutter: Cutter): boolean {
    const isMet = test(row, cutter);
    if (isMet) this.meet(row);
    return isMet;
  }

  /** Notes that a field has taken something from a row. */
  read(row: Row, plan: FieldPlan, scope: Scope): void {
    this.meet(row);
    if (this.reading.plan.tracksEnds) scope.reach(plan, row.number);
  }

  /** A problem of a field, at a place or just a line. Under `"onError": "skip"`, an error drops its record. */
  report(finding: Finding, target: Target, place?: Place | number, spoilsRecord = true): void {
    const severity = severityOf(finding);
    if (severity === 'error' && spoilsRecord) {
      target.scope.hasError = true;
      if (target.plan !== target.scope.plan) target.scope.markBad(target.plan);
    }
    if (typeof place === 'object') this.trace?.mark(severity, target, place);
    this.passOn(finding, target, place);
  }

  /**
   * A problem that shows only once other rows are read. Its record may have been given by then, and so is never
   * dropped.
   */
  reportLate(finding: Finding, target: Target, place: Place): void {
    this.trace?.mark(severityOf(finding), target, place, true);
    this.passOn(finding, target, place);
  }

  private passOn(finding: Finding, target: Target, place: Place | number | undefined): void {
    const severity = severityOf(finding);
    if (severity === 'error' && !this.isLookahead) this.reading.hasErrors = true;
    if (this.problems.accepts({ code: finding.code, severity, field: target.plan.path })) {
      this.problems.add(toProblem(finding, pathText(pathOf(target)), place));
    }
  }
}

import type { TextRows } from '../input/text/rows.ts';
import { pathText } from '../layout/error.ts';
import type { JsonPath } from '../layout/tree.ts';
import type { FieldPlan, Plan } from '../plan/plan.ts';
import type { Cutter } from '../split/cells.ts';
import { makeCutter } from '../split/cutters/make.ts';
import type { RowTest } from '../split/match.ts';
import { WRAPPED, type Place, type Row } from '../split/rows/row.ts';
import { dropBlanks, maskedText, skipBlanks } from '../text/bytes.ts';
import type { Coverage } from './complete/coverage.ts';
import type { FastReader } from './fast/rows.ts';
import type { Area } from './place/area.ts';
import { DeadEnds } from './place/dead-ends.ts';
import { RowWindow } from './place/window.ts';
import { NO_PROBLEMS, severityOf, toProblem, type Finding, type ProblemSink } from './problems/problem.ts';
import type { Raw, Scope } from './scope.ts';
import { DOTTED_DATE, FormatChoices } from './value/format-choices.ts';
import type { Walk } from './walk.ts';

/** Where the values go. Whatever it does not stream is in the root scope when the reading ends. */
export interface Sink {
  /** Whether the items of this list are handed over one by one, and not kept. */
  streams(list: FieldPlan): boolean;
  /** `last` is the row in which the item ends. */
  item(list: FieldPlan, item: Raw, scope: Scope, last: Row | undefined): void;
  /** The fields that must be finished before the list's first item. */
  waitsFor?(list: FieldPlan): readonly FieldPlan[];
  /** Whether some of those wait for this field in turn, so that it must be read twice. */
  needsTwoPasses?(field: FieldPlan): boolean;
  /** Whether an item of this list may be a `SpanRecord`. */
  takesSpans?(list: FieldPlan): boolean;
}

export const NO_SINK: Sink = { streams: () => true, item: () => {} };

/** A field in one record, and for a list of values the walk that knows the item. */
export interface Target {
  plan: FieldPlan;
  scope: Scope;
  walk?: Walk;
}

export type MarkKind = 'value' | 'header' | 'anchor' | 'error' | 'warning';

/** Sees what is read where. The editor paints its grid from this. */
export interface Trace {
  /** `isLate` says that reading this record again would not give the mark, since it depends on other rows. */
  mark(kind: MarkKind, target: Target, place: Place, isLate?: boolean): void;
  /** What a field has made of a text in this row. */
  value?(plan: FieldPlan, row: Row, value: Raw): void;
  /** An item of a list begins. */
  begin(walk: Walk): void;
  /** It can do without the marks of the values in a record of one row. */
  readonly isSparse?: boolean;
}

/** What all the passes over one file share. */
export class FileReading {
  readonly plan: Plan;
  readonly rowSource: TextRows;
  readonly fileName: string | undefined;
  readonly choices = new FormatChoices();
  /** Whether a field has reported an error. */
  hasErrors = false;
  private dotted: boolean | undefined;
  private readonly cutters = new Map<FieldPlan, Cutter>();

  constructor(plan: Plan, rowSource: TextRows, fileName?: string) {
    this.plan = plan;
    this.rowSource = rowSource;
    this.fileName = fileName;
  }

  /** Whether the start of the file has dates such as `14.03.2031`. */
  get hasDottedDates(): boolean {
    return (this.dotted ??= DOTTED_DATE.test(maskedText(this.rowSource.sample.bytes)));
  }

  ownCutter(plan: FieldPlan): Cutter | undefined {
    if (plan.field.split && !this.cutters.has(plan))
      this.cutters.set(plan, makeCutter(plan.field.split, this.rowSource));
    return this.cutters.get(plan);
  }
}

export interface RunOptions {
  sink?: Sink;
  problems?: ProblemSink;
  trace?: Trace;
  /** A look ahead, which must not look ahead itself. */
  isLookahead?: boolean;
  window?: RowWindow;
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
  /** By list, its last quick reader and what that was made for. */
  readonly fastReaders: (Pick<Area, 'cutter' | 'header'> & { sink: Sink; reader: FastReader | undefined })[] = [];

  constructor(
    reading: FileReading,
    { sink = NO_SINK, problems = NO_PROBLEMS, trace, isLookahead = false, window, coverage }: RunOptions,
  ) {
    this.reading = reading;
    this.window = window ?? new RowWindow(reading.rowSource);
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

  /** Notes that a row is accounted for. */
  meet(row: Row): void {
    if (!(row.flags & WRAPPED)) this.coverage?.met.add(row.number);
  }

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

  /** A problem of a field, at a place or just a line. An error may cost its record. */
  report(finding: Finding, target: Target, place?: Place | number, spoilsRecord = true): void {
    const severity = severityOf(finding);
    if (severity === 'error' && spoilsRecord) target.scope.hasError = true;
    if (typeof place === 'object') this.trace?.mark(severity, target, place);
    this.passOn(finding, target, place);
  }

  /** A problem that shows only once other rows are read. Its record may have been given by then, and so always stays. */
  reportLate(finding: Finding, target: Target, place: Place): void {
    this.trace?.mark(severityOf(finding), target, place, true);
    this.passOn(finding, target, place);
  }

  private passOn(finding: Finding, target: Target, place: Place | number | undefined): void {
    const severity = severityOf(finding);
    if (severity === 'error' && !this.isLookahead) this.reading.hasErrors = true;
    if (this.problems.accepts({ code: finding.code, severity, field: target.plan.node.path.join('.') })) {
      this.problems.add(toProblem(finding, pathText(pathOf(target)), place));
    }
  }
}

export function reportOnFile(problems: ProblemSink, finding: Finding, place?: Place): void {
  if (problems.accepts({ code: finding.code, severity: severityOf(finding), field: '' }))
    problems.add(toProblem(finding, '', place));
}

export function pathOf({ plan, scope, walk }: Target): JsonPath {
  const inList = !walk || walk.joined ? [] : walk.column < 0 ? [walk.index] : [walk.index, walk.column];
  return [...scope.pathTo(plan), ...inList];
}

/** A whole row as a place. */
export function placeOf(row: Row): Place {
  const start = skipBlanks(row.bytes, row.start, row.end);
  return row.origin(start, dropBlanks(row.bytes, start, row.end));
}

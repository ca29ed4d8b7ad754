// Follows the fields through the file, and judges each row once no field can read it any more.
import type { FieldPlan } from '../../plan/plan.ts';
import { isBlank } from '../../split/cutter.ts';
import { IGNORED, SKIPPED, type Row } from '../../split/rows/row.ts';
import { RowCursor, WHOLE_FILE } from '../place/block.ts';
import { END, WAIT } from '../place/window.ts';
import type { Run } from '../run.ts';
import type { Task } from '../task.ts';
import type { Coverage, Watch } from './coverage.ts';
import { hasValues, kindsOf } from './likeness.ts';

/** How many of a file's rows are accounted for. Blank and ignored rows are not counted. */
export interface RowTally {
  read: number;
  total: number;
}

interface SweepOptions {
  /** Called for each unread row. `isReported` is true if a watch has already reported the run of rows that it is in. */
  onUnread?: (row: Row, startsRun: boolean, isReported: boolean) => void;
  /** The sweep updates this as it goes. */
  tally?: RowTally;
  /** The caller needs only `mayLeaveData`, so counting rows may stop once that is true. */
  isRough?: boolean;
}

/** This many unread rows may be just a title and a footer. */
const MAX_IDLE_ROWS = 10;

export class Sweep {
  /** Whether the unread rows may be data: they are many, or one with a number or date follows a read row. */
  mayLeaveData = false;
  /** The first row that a field may yet read. */
  finalBefore = 0;
  private readonly run: Run;
  private readonly coverage: Coverage;
  private readonly onUnread: SweepOptions['onUnread'];
  private readonly tally: RowTally;
  private readonly isRough: boolean;
  private visitsAllRows: boolean;
  /** `waiting` holds the watches that start further down, the nearest last. `active` holds those that have started. */
  private waiting: Watch[] = [];
  private active: Watch[] = [];
  /** The field for which the current stretch of unread text was reported. */
  private objector: FieldPlan | undefined = undefined;
  private isInUnreadRun = false;

  constructor(run: Run, coverage: Coverage, { onUnread, tally, isRough = false }: SweepOptions) {
    this.run = run;
    this.coverage = coverage;
    this.onUnread = onUnread;
    this.tally = tally ?? { read: 0, total: 0 };
    this.isRough = isRough;
    this.visitsAllRows = !!(onUnread ?? tally);
  }

  *task(): Task {
    const { coverage, run } = this;
    for (let number = 0; ;) {
      if (number >= this.finalBefore) {
        coverage.forgetBefore(number);
        while (number >= this.finalBefore) yield number;
      }
      this.updateWatches(number);
      const nextWatched = Math.min(this.waiting.at(-1)?.from ?? Infinity, this.finalBefore);
      if (this.active.length === 0 && !this.visitsAllRows && (!this.objector || nextWatched === Infinity)) {
        if (nextWatched === Infinity) return;
        number = nextWatched;
      } else if (coverage.whole.has(number)) {
        for (const watch of this.active) if (watch.doubtsNextList) yield* this.askAbout(number, watch);
        number = this.passWholeRows(number, nextWatched);
      } else if (!this.visitsAllRows && !this.objector && this.active.every((watch) => watch.wants?.(number) === false))
        number++;
      else {
        const row = coverage.rowAsRead(number) ?? run.window.get(number);
        if (row === END) return;
        if (row === WAIT) yield number;
        else {
          if (!(row.flags & (SKIPPED | IGNORED))) this.judge(row);
          number++;
        }
      }
    }
  }

  private updateWatches(number: number): void {
    const { coverage } = this;
    if (coverage.watches.length > 0) {
      const fresh = coverage.watches.reverse();
      this.waiting = this.waiting.length === 0 ? fresh : fresh.concat(this.waiting);
      if (this.waiting.some(({ from }, index, all) => from < (all[index + 1]?.from ?? from)))
        this.waiting.sort((a, b) => b.from - a.from);
      coverage.watches = [];
    }
    while ((this.waiting.at(-1)?.from ?? Infinity) <= number) this.active.push(this.waiting.pop()!);
    if (this.active.some(({ end }) => end <= number)) this.active = this.active.filter(({ end }) => end > number);
  }

  private *askAbout(number: number, watch: Watch): Task {
    const row = yield* new RowCursor(this.run.window, WHOLE_FILE, number).wait();
    const objection = row && watch.objection(row, []);
    if (objection) this.run.reportLate(objection.finding, watch.target, objection.place);
  }

  /** Counts a run of rows that lists account for as a whole, without loading them. Returns the first row past it. */
  private passWholeRows(first: number, limit: number): number {
    const { whole } = this.coverage;
    let end = first + 1;
    while (end < limit && whole.has(end)) end++;
    this.tally.read += end - first;
    this.tally.total += end - first;
    this.objector = undefined;
    this.isInUnreadRun = false;
    if (this.active.some(({ endsAtList }) => endsAtList)) this.active = this.active.filter((one) => !one.endsAtList);
    return end;
  }

  private judge(row: Row): void {
    const { coverage, run } = this;
    let spans = coverage.spansOf(row.number);
    for (const watch of this.active) if (watch.spansIn) spans = spans.concat(watch.spansIn(row) ?? []);
    let first;
    for (const watch of this.active) {
      const objection = watch.wants?.(row.number) === false ? undefined : watch.objection(row, spans);
      if (objection && (!first || goesBefore(watch, first.watch))) first = { watch, ...objection };
    }
    if (!first && spans.length === 0 && isBlank(row, run.reading.rowSource.cutter)) return;

    const isMet = coverage.met.has(row.number);
    const objector = first?.watch.target.plan;
    // A stretch of unread text is reported once. A partly read row continues it only if the same field left text there.
    const isSameRun = this.objector !== undefined && (!isMet || this.objector === objector);
    if (first && !isSameRun) run.reportLate(first.finding, first.watch.target, first.place);
    if (isMet || !isSameRun) this.objector = objector;
    this.tally.total++;
    if (isMet) this.tally.read++;
    else this.onUnread?.(row, !this.isInUnreadRun, this.objector !== undefined);
    this.isInUnreadRun = !isMet;
    if (isMet || this.mayLeaveData) return;
    const { read, total } = this.tally;
    this.mayLeaveData =
      total - read > MAX_IDLE_ROWS || (read > 0 && hasValues(kindsOf(row, run.reading.rowSource.cutter)));
    if (this.mayLeaveData && this.isRough) this.visitsAllRows = !!this.onUnread;
  }
}

/** Which of two watches reports a row. It does not depend on timing: fields go before records, inner records first. */
function goesBefore(a: Watch, b: Watch): boolean {
  if (!a.isOfRecord !== !b.isOfRecord) return !a.isOfRecord;
  const order = a.target.plan.id - b.target.plan.id || a.from - b.from || a.target.scope.line - b.target.scope.line;
  return a.isOfRecord ? order > 0 : order < 0;
}

// Runs a plan over a file: checks that the layout is for it, reads the fields, and lets the sweep follow them.
import type { Steps } from '../input/byte-source.ts';
import { openRows } from '../input/open.ts';
import type { RowSource } from '../input/row-source.ts';
import type { Plan } from '../plan/plan.ts';
import { placeOf, type Row } from '../split/rows/row.ts';
import { refusalOf } from './choose.ts';
import { Coverage } from './complete/coverage.ts';
import { hasNoValues, nothingRead } from './complete/nothing-read.ts';
import { Sweep, type RowTally } from './complete/sweep.ts';
import { UnreadData } from './complete/unread-data.ts';
import { drive } from './drive.ts';
import { readRoot } from './field.ts';
import { runChecks } from './formulas/checks.ts';
import { UNREAD_DATA, UNREAD_ROW } from './problems/findings.ts';
import { withPlaces } from './problems/places.ts';
import { NO_PROBLEMS, reportOnFile } from './problems/problem.ts';
import { FileReading, Run, type RunOptions } from './run.ts';
import { Scope } from './scope.ts';
import { together, type Task } from './task.ts';

interface EvaluateOptions extends Pick<RunOptions, 'sink' | 'problems' | 'trace'> {
  fileName?: string;
  /** Called for each row that no field reads. */
  onUnread?: (row: Row, startsRun: boolean) => void;
  /** Is kept up to date with how many rows are read. With it, a file that gives nothing is an error under any layout. */
  tally?: RowTally;
  /** Nobody has looked at the layout, so any unread rows that look like data are an error. */
  isGuess?: boolean;
  /** Called once the file is open, with the result as it will fill. */
  onOpen?: (reading: FileReading, root: Scope) => void;
  chunkBytes?: number;
}

/** The whole result; undefined if the file is not text or not for this layout. */
export function* evaluate(plan: Plan, options: EvaluateOptions): Steps<Scope | undefined> {
  return yield* evaluateRows(plan, yield* openRows(plan.layout, options), options);
}

export function* evaluateRows(plan: Plan, rowSource: RowSource, given: EvaluateOptions): Steps<Scope | undefined> {
  const problems = withPlaces(given.problems ?? NO_PROBLEMS, rowSource);
  const options = { ...given, problems };
  const reading = new FileReading(plan, rowSource, options.fileName);
  const scope = new Scope(plan.root);
  options.onOpen?.(reading, scope);
  const refusal = yield* refusalOf(plan, rowSource);
  if (refusal) {
    reportOnFile(problems, refusal);
    return undefined;
  }
  const onUnread = unreadListener(plan, rowSource, options);
  const tally = options.tally ?? (plan.layout.complete ? { read: 0, total: 0 } : undefined);
  const coverage = plan.tracksRows || onUnread || tally ? new Coverage(plan.tracksCells, options.isGuess) : undefined;
  const run = new Run(reading, { sink: options.sink, problems, trace: options.trace, coverage });
  const sweep = coverage && new Sweep(run, coverage, { onUnread, tally, isRough: !options.tally });
  const reportsAllDefects = !!plan.layout.unread || !!options.isGuess;
  const fields = readRoot(run, scope);
  yield* drive(run, sweep ? together([aheadOfSweep(run, fields, sweep, reportsAllDefects), sweep.task()]) : fields);
  runChecks(run, plan.root, scope);

  // If there are errors, they already say why the file gave nothing.
  const finding =
    tally &&
    !reading.hasErrors &&
    !reading.hasFiltered &&
    hasNoValues(plan, scope) &&
    nothingRead(plan, tally, sweep!.mayLeaveData);
  if (finding) reportOnFile(problems, finding);
  return scope;
}

/** Runs the fields, and tells the sweep how far they have come. */
function* aheadOfSweep(run: Run, fields: Task, sweep: Sweep, reportsAllDefects: boolean): Task {
  for (let step; !(step = fields.next()).done;) {
    if (step.value < Infinity) sweep.finalBefore = step.value;
    yield sweep.finalBefore;
  }
  sweep.finalBefore = Infinity;
  // The sweep goes on only as far as the caller's questions need, and the problems must not depend on those.
  if (!reportsAllDefects) run.window.onDefect = () => {};
}

/** Reports unread rows as the layout and the options ask, and passes them on. None if nothing needs to hear of them. */
function unreadListener(
  { layout }: Plan,
  rowSource: RowSource,
  { problems = NO_PROBLEMS, onUnread, isGuess }: EvaluateOptions,
) {
  const data = isGuess ? new UnreadData(rowSource.cutter) : undefined;
  if (!onUnread && !layout.unread && !data) return undefined;
  return (row: Row, startsRun: boolean, isReported: boolean) => {
    onUnread?.(row, startsRun);
    if (layout.unread && startsRun && !isReported)
      reportOnFile(problems, { ...UNREAD_ROW, severity: layout.unread }, placeOf(row));
    const first = data?.find(row, startsRun);
    if (first && !isReported) reportOnFile(problems, UNREAD_DATA, placeOf(first));
  };
}

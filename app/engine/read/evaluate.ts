// Runs a plan over a file: it steps the fields' tasks, and between steps loads the rows or makes the look ahead that they ask for.
import type { Steps } from '../input/byte-source.ts';
import { TextRows } from '../input/text/rows.ts';
import type { Plan } from '../plan/plan.ts';
import type { Row } from '../split/rows/row.ts';
import { Coverage } from './complete/coverage.ts';
import { hasNoValues, nothingRead } from './complete/nothing-read.ts';
import { Sweep, type RowTally } from './complete/sweep.ts';
import { UnreadData } from './complete/unread-data.ts';
import { readFields } from './field.ts';
import { wholeRows } from './place/area.ts';
import { WHOLE_FILE } from './place/block.ts';
import { describeFault, matchWords, UNREAD_DATA, UNREAD_ROW } from './problems/findings.ts';
import { NO_PROBLEMS, type Finding } from './problems/problem.ts';
import { FileReading, placeOf, reportOnFile, Run, type RunOptions } from './run.ts';
import { Scope } from './scope.ts';
import { keeping, together, type Task } from './task.ts';
import { LINES_AHEAD } from './value/format-choices.ts';
import type { Walk } from './walk.ts';

export const WHEN_ROWS = 100;
/** Far into a file, one look ahead serves so many lines. */
const LINES_A_LOOK = 20 * LINES_AHEAD;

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
  return yield* evaluateRows(plan, yield* TextRows.open(plan.layout, options), options);
}

export function* evaluateRows(plan: Plan, rowSource: TextRows, options: EvaluateOptions): Steps<Scope | undefined> {
  const { problems = NO_PROBLEMS } = options;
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
  const fields = function* (): Task {
    if (!sweep) yield* readRoot(run, scope);
    else {
      yield* keeping(readRoot(run, scope), (row) => (row === Infinity ? sweep.finalBefore : (sweep.finalBefore = row)));
      sweep.finalBefore = Infinity;
    }
    // How far the sweep goes on depends on what the caller asks to know, and the problems must not.
    if (!plan.layout.unread && !options.isGuess) run.window.onFault = () => {};
  };
  yield* drive(run, sweep ? together([fields(), sweep.task()]) : fields());
  // Where there are errors, they already tell why it gave nothing.
  const finding =
    tally && !reading.hasErrors && hasNoValues(plan, scope) && nothingRead(plan, tally, sweep!.mayLeaveData);
  if (finding) reportOnFile(problems, finding);
  return scope;
}

/** Reports unread rows as the layout and the options ask, and passes them on. None if nothing needs to hear of them. */
function unreadListener(
  { layout }: Plan,
  rowSource: TextRows,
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

/** Why this layout cannot read this file, if it cannot. */
export function* refusalOf({ when, layout }: Plan, rowSource: TextRows): Steps<Finding | undefined> {
  if (rowSource.text.notText) return { code: 'not-text', message: rowSource.text.notText };
  if (!when) return;
  const first = layout.skipLines ?? 0;
  let count = 0;
  // A page at a time, so that a slow stream is not kept waiting once a row has matched.
  while (count < WHEN_ROWS && first + count < (rowSource.total?.rows ?? Infinity)) {
    const from = first + count;
    const rows = yield* rowSource.rows(from, Math.min(first + WHEN_ROWS, Math.max(from + 1, rowSource.known.rows)));
    if (rows.some((row) => when(row, rowSource.cutter))) return;
    count += rows.length;
  }
  if (rowSource.tooLarge && count < WHEN_ROWS) return describeFault(rowSource.tooLarge)[0];
  const message = `This layout is not for this file: expected, in the first ${WHEN_ROWS} rows, one that ${matchWords(layout.when!)}.`;
  return { code: 'wrong-layout', message, hint: 'Use another layout, or change "when".' };
}

export function readRoot(run: Run, scope: Scope): Task {
  const { plan, rowSource } = run.reading;
  return readFields(
    run,
    plan.root,
    scope,
    wholeRows({ block: WHOLE_FILE, start: 0, header: undefined, isWrapped: false }, rowSource.cutter),
  );
}

/** Steps a task to its end, or until it wants only rows past the window's horizon or `isEnough` says so. */
export function* drive(run: Run, task: Task, isEnough?: () => boolean): Steps<void> {
  const { window, reading } = run;
  window.onFault = (fault) => reportOnFile(run.problems, ...describeFault(fault, reading.rowSource.encoding()));
  for (let idle = 0; ;) {
    window.wanted = Infinity;
    const step = task.next();
    if (step.done || isEnough?.()) return;
    const doubt = run.isLookahead ? undefined : reading.choices.wanted;
    if (doubt) yield* lookAhead(run, doubt.line, doubt.walk);
    else if (window.wantsPause) yield* window.pause(step.value);
    else if (window.wanted < Infinity) yield* window.load(step.value);
    else if (++idle <= reading.plan.fields.length) continue;
    else if (window.horizon < Infinity) return;
    else throw new Error('The fields of this layout wait for each other.');
    idle = 0;
  }
}

/**
 * Runs a second evaluator, for nothing but the spellings that it fixes. While the file's start is at hand it runs the
 * whole layout, twice as far each time; after that, the outermost list whose current item can still be read.
 */
function* lookAhead({ reading, window }: Run, line: number, innermost: Walk | undefined): Steps<void> {
  const { choices, rowSource, plan } = reading;
  const lookahead = new Run(reading, { isLookahead: true });
  const isWhole = window.keepFrom === 0;
  const lastLine = line + (isWhole ? Math.max(line, 2 * LINES_AHEAD) : LINES_A_LOOK);
  let from: Walk | undefined;
  for (let walk = innermost; walk && !isWhole; walk = walk.scope.walk) {
    if (!walk.area.isWrapped && rowSource.offsetOf(walk.row) >= window.keepFrom) from = walk;
  }
  // A row has at least one line, so this many rows more cover the lines wanted.
  lookahead.window.horizon = rowSource.rowNear(line) + (lastLine - line) + LINES_AHEAD;
  lookahead.window.holdFrom(window.keepFrom);
  // In a slow stream it stops at the last line that has come, once that is a new one.
  const isCaughtUp = () => {
    const { rows, lines, bytes } = rowSource.known;
    const { wanted } = lookahead.window;
    return (
      bytes === rowSource.text.pausedAt &&
      !rowSource.total &&
      lines > choices.arrivedTo &&
      wanted >= rows &&
      wanted < Infinity
    );
  };
  if (isWhole || from)
    yield* drive(
      lookahead,
      from ? from.checkpoint().run(lookahead) : readRoot(lookahead, new Scope(plan.root)),
      isCaughtUp,
    );
  if (isCaughtUp()) choices.arrivedTo = rowSource.known.lines;
  else choices.knownTo = Math.max(choices.knownTo, lastLine);
  choices.wanted = undefined;
}

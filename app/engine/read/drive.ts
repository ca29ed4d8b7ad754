// Steps the fields' tasks, and between steps loads the rows or makes the lookahead that they ask for.
import type { Steps } from '../input/byte-source.ts';
import { readRoot, resumeList } from './field.ts';
import { describeDefect } from './problems/findings.ts';
import { reportOnFile } from './problems/problem.ts';
import { Run } from './run.ts';
import { Scope, type Walk } from './scope.ts';
import type { Task } from './task.ts';
import { LINES_AHEAD } from './value/format-choices.ts';

/** Far into a file, one lookahead serves so many lines. */
const LINES_PER_LOOKAHEAD = 20 * LINES_AHEAD;

/** Steps a task to its end, or until `isEnough` says so, or until it wants only rows past the limit of a lookahead. */
export function* drive(run: Run, task: Task, isEnough?: () => boolean): Steps<void> {
  const { window, reading } = run;
  window.onDefect = (defect) => reportOnFile(run.problems, ...describeDefect(defect, reading.rowSource.encoding()));
  for (let idle = 0; ;) {
    window.wanted = Infinity;
    const step = task.next();
    if (step.done || isEnough?.()) return;
    const request = run.isLookahead ? undefined : reading.choices.wanted;
    if (request) yield* lookAhead(run, request.line, request.walk);
    else if (window.wantsPause) yield* window.pause(step.value);
    else if (window.wanted < Infinity) yield* window.load(step.value);
    else if (++idle <= reading.plan.fields.length) continue;
    else if (window.horizon < Infinity) return;
    else throw new Error('The fields of this layout wait for each other.');
    idle = 0;
  }
}

/**
 * Runs a second pass past a value such as `1,234`, only to learn the file's format choices from the values below it.
 * While the file's start is still held it runs the whole layout, to at least twice the value's line number, so that all
 * lookaheads together take linear time. After that it runs the outermost list whose current item can still be read.
 */
function* lookAhead({ reading, window }: Run, line: number, innermost: Walk | undefined): Steps<void> {
  const { choices, rowSource, plan } = reading;
  const ahead = new Run(reading, { isLookahead: true });
  const isWhole = window.keepFrom === 0;
  const lastLine = line + (isWhole ? Math.max(line, 2 * LINES_AHEAD) : LINES_PER_LOOKAHEAD);
  let from: Walk | undefined;
  for (let walk = innermost; walk && !isWhole; walk = walk.scope.walk) {
    if (!walk.area.isWrapped && rowSource.offsetOf(walk.row) >= window.keepFrom) from = walk;
  }
  // A row has at least one line, so this many rows more cover the lines wanted.
  ahead.window.horizon = rowSource.rowNear(line) + (lastLine - line) + LINES_AHEAD;
  ahead.window.holdFrom(window.keepFrom);
  // In a slow pipe it stops at the last line that has come, unless an earlier lookahead has stopped there already.
  const isCaughtUp = () => {
    const { rows, lines } = rowSource.known;
    const { wanted } = ahead.window;
    return rowSource.isWaitingForInput && lines > choices.arrivedTo && wanted >= rows && wanted < Infinity;
  };
  if (isWhole || from)
    yield* drive(
      ahead,
      from ? resumeList(ahead, from.checkpoint()) : readRoot(ahead, new Scope(plan.root)),
      isCaughtUp,
    );
  if (isCaughtUp()) choices.arrivedTo = rowSource.known.lines;
  else choices.knownTo = Math.max(choices.knownTo, lastLine);
  choices.wanted = undefined;
}

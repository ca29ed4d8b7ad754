// Whether a layout is for a file, and which of several is. The command and the editor both ask here.
import type { Steps } from '../input/byte-source.ts';
import { openRows } from '../input/open.ts';
import type { RowSource } from '../input/row-source.ts';
import type { Plan } from '../plan/plan.ts';
import { describeDefect, matchWords } from './problems/findings.ts';
import type { Finding } from './problems/problem.ts';

/** How many rows at the top of a file may meet a layout's `when`. */
export const WHEN_ROWS = 100;

/** The first of the layouts whose `when` the file meets, if it has one, and the file's rows under it. */
export function* chooseByWhen<Choice extends { plan: Plan }>(
  choices: Choice[],
): Steps<{ chosen: Choice | undefined; rowSource: RowSource | undefined }> {
  let rowSource;
  for (const chosen of choices) {
    rowSource = yield* openRows(chosen.plan.layout);
    if (!(yield* refusalOf(chosen.plan, rowSource))) return { chosen, rowSource };
  }
  return { chosen: undefined, rowSource };
}

/** Why this layout cannot read this file, if it cannot. */
export function* refusalOf({ when, layout }: Plan, rowSource: RowSource): Steps<Finding | undefined> {
  if (rowSource.unreadable) return { code: 'not-text', message: rowSource.unreadable };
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
  if (rowSource.tooLarge && count < WHEN_ROWS) return describeDefect(rowSource.tooLarge)[0];
  const message = `This layout is not for this file: expected, in the first ${WHEN_ROWS} rows, one that ${matchWords(layout.when!)}.`;
  return { code: 'wrong-layout', message, hint: 'Use another layout, or change "when".' };
}

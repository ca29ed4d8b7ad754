// Correcting the layout by pointing. A correction says what it would change in all the files, and then waits.
import { matchNoun, placeWords } from '../../engine/layout/describe/words.ts';
import type { Layout } from '../../engine/layout/schema/layout.ts';
import { asList, fieldTree, nodeAt } from '../../engine/layout/tree.ts';
import { worker } from '../../worker/client.ts';
import type { Correction, Range } from '../../worker/protocol.ts';
import { openExamples, withOpenExamples } from '../model/examples.ts';
import { isSameLayout } from '../model/history.ts';
import { filesOfLayout, layoutOf } from '../model/selectors.ts';
import type { PendingCorrection } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { impactWords } from '../problems/wording.ts';
import { ask, workOnScreen } from './ask.ts';
import { editAsIs, targetAt, withShownSplit } from './edits.ts';

const MAX_NAMES = 8;

/** A long list is cut to its last names, since a resize changes a table's last columns. */
const namesOf = (names: string[]) => (names.length > MAX_NAMES ? ['…', ...names.slice(-MAX_NAMES)] : names).join(', ');

function wordsFor(
  correction: Correction,
  before: Layout,
  after: Layout,
): Pick<PendingCorrection, 'title' | 'lines' | 'outcome'> {
  if (correction.kind === 'heed') {
    const rows = `rows with ${matchNoun(asList(before.ignore)[correction.index]!)}`;
    return { title: `Stop ignoring ${rows}?`, lines: [], outcome: undefined };
  }
  if (correction.kind === 'ignore') {
    const noun = matchNoun(asList(after.ignore).at(-1)!);
    return { title: `Ignore rows with ${noun}?`, lines: [], outcome: `Rows with ${noun} are now ignored` };
  }
  const { field, path } = nodeAt(fieldTree(after), correction.path)!;
  const words = placeWords(field, path.length === 1).map((part) => (typeof part === 'string' ? part : part.name));
  const isResized = correction.kind === 'resize';
  const columns = isResized && correction.edge === 'right' && field.fields?.map(({ name }) => name);
  return {
    title: `${isResized ? 'Resize' : 'Correct'} “${field.name}”?`,
    lines: [`Its rule: ${words.join('')}.`, ...(columns ? [`Its columns: ${namesOf(columns)}.`] : [])],
    outcome: `“${field.name}” is ${isResized ? 'resized' : 'corrected'}`,
  };
}

/** `range` is what the user points at, if the correction is about a place. */
export async function correct(correction: Correction, range?: Range): Promise<void> {
  const answer = await ask(workOnScreen, (state) =>
    worker.correct(
      state.activeId!,
      withShownSplit(state),
      { ranges: range ? [range] : [], isText: state.isText },
      correction,
      filesOfLayout(state, state.layoutId),
      openExamples(state),
    ),
  );
  if (!answer) return;
  if ('refusal' in answer) return notify({ tone: 'error', title: answer.refusal });
  const before = layoutOf(getState());
  if (isSameLayout(answer.layout, before)) {
    const isResize = correction.kind === 'resize';
    return notify({
      tone: 'info',
      title: isResize ? `“${correction.path.at(-1)}” has nothing more to take there` : 'That changes nothing',
    });
  }
  const { fieldId } = targetAt('path' in correction ? correction.path : []);
  const pending: PendingCorrection = {
    kind: 'correction',
    fieldId,
    ...answer,
    ...wordsFor(correction, before, answer.layout),
  };
  const { files, dropped, newProblems } = answer.impact;
  // No confirmation is needed for a resize that harms no other file, or to stop ignoring rows if that drops none.
  const isPlain =
    correction.kind === 'resize'
      ? files <= 1 || dropped + newProblems === 0
      : correction.kind === 'heed' && (dropped === 0 || getState().isAllShown);
  if (isPlain) makeCorrection(pending);
  else dispatch({ type: 'enter-mode', mode: pending });
}

export function makeCorrection({ fieldId, layout, outcome, lines, impact, examples }: PendingCorrection): void {
  editAsIs({ layoutId: getState().layoutId, fieldId }, () => layout, withOpenExamples(getState(), examples));
  if (outcome) notify({ tone: 'info', title: outcome, lines: [...lines, impactWords(impact)] });
}

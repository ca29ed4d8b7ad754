import { asList, fieldTree, nodeAt } from '../../engine/layout/tree.ts';
import { matchNoun, placeWords } from '../../engine/layout/words.ts';
import { worker } from '../../worker/client.ts';
import type { Correction, Range } from '../../worker/protocol.ts';
import { replaceLayout, withShownSplit } from './history.ts';
import { rangeOf } from './selection.ts';
import { getState, notify, notifyOfFailure } from './store.ts';

const MOST_NAMES = 8;

/** Of many, the last, since those are where a table has changed. */
const namesOf = (names: string[]) =>
  (names.length > MOST_NAMES ? ['…', ...names.slice(-MOST_NAMES)] : names).join(', ');

/** Corrects the layout at the selection or another range, and says what its rule has become. */
export async function correct(correction: Correction, range?: Range): Promise<void> {
  const state = getState();
  const answer = await worker
    .correct(
      state.activeId!,
      withShownSplit(state),
      { ranges: range ? [range] : state.selection ? [rangeOf(state.selection)] : [], isText: state.isText },
      correction,
    )
    .catch(notifyOfFailure);
  if (!answer || getState().layout !== state.layout) return;
  if ('refusal' in answer) return notify({ tone: 'error', title: answer.refusal });
  const { layout } = answer;
  if (correction.kind === 'resize' && JSON.stringify(layout.fields) === JSON.stringify(state.layout.fields))
    return notify({ tone: 'info', title: `“${correction.path.at(-1)}” has nothing more to take there` });
  replaceLayout(layout);
  if (correction.kind === 'heed') return;
  if (correction.kind === 'ignore')
    return notify({ tone: 'info', title: `Rows with ${matchNoun(asList(layout.ignore).at(-1)!)} are now ignored` });
  const { field, path } = nodeAt(fieldTree(layout), correction.path)!;
  const words = placeWords(field, path.length === 1).map((part) => (typeof part === 'string' ? part : part.name));
  const isResized = correction.kind === 'resize';
  const columns = isResized && correction.edge === 'right' && field.fields?.map(({ name }) => name);
  notify({
    tone: 'info',
    title: `“${field.name}” is ${isResized ? 'resized' : 'corrected'}`,
    lines: [`Now: ${words.join('')}.`, ...(columns ? [`Its columns: ${namesOf(columns)}.`] : [])],
  });
}

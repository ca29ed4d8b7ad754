import { asList, fieldTree, nodeAt } from '../../engine/layout/tree.ts';
import { matchNoun, placeWords } from '../../engine/layout/words.ts';
import { worker } from '../../worker/client.ts';
import type { Correction } from '../../worker/protocol.ts';
import { replaceLayout, withShownSplit } from './history.ts';
import { rangeOf } from './selection.ts';
import { getState, notify, notifyOfFailure } from './store.ts';

/** Corrects the layout at the selection, and says what its rule has become. */
export async function correct(correction: Correction): Promise<void> {
  const state = getState();
  const answer = await worker
    .correct(
      state.activeId!,
      withShownSplit(state),
      { ranges: state.selection ? [rangeOf(state.selection)] : [], isText: state.isText },
      correction,
    )
    .catch(notifyOfFailure);
  if (!answer || getState().layout !== state.layout) return;
  if ('refusal' in answer) return notify({ tone: 'error', title: answer.refusal });
  const { layout } = answer;
  replaceLayout(layout);
  if (correction.kind === 'heed') return;
  if (correction.kind === 'ignore')
    return notify({ tone: 'info', title: `Rows with ${matchNoun(asList(layout.ignore).at(-1)!)} are now ignored` });
  const { field, path } = nodeAt(fieldTree(layout), correction.path)!;
  const words = placeWords(field, path.length === 1).map((part) => (typeof part === 'string' ? part : part.name));
  notify({ tone: 'info', title: `“${field.name}” is corrected`, lines: [`Now: ${words.join('')}.`] });
}

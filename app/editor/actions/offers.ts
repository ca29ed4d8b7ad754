// The actions that reshape or prove the data. Each offers a few layouts, and the one in view is shown before it is taken.
import { worker } from '../../worker/client.ts';
import type { ActionKind, Offer } from '../../worker/protocol.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { ask, workOnScreen } from './ask.ts';
import { editAsIs, targetAt, withShownSplit } from './edits.ts';
import { rangesOf } from './selection.ts';

export const ACTION_TITLES: Record<ActionKind, string> = {
  'signed-amount': 'Make one signed amount',
  total: 'This is a total',
  balance: 'Prove with this balance',
  'join-above': 'Belongs to the row above',
  'join-below': 'Belongs to the row below',
  'long-table': 'Make long',
  'split-cell': 'Split this cell',
  blocks: 'Make blocks like this',
  pairs: 'Read keys and values',
};

export const showOffers = (title: string, offers: Offer[], chosen = 0) =>
  void dispatch({ type: 'enter-mode', mode: { kind: 'offer', title, offers, chosen } });

export async function actOnSelection(kind: ActionKind): Promise<void> {
  const { selection, isText } = getState();
  if (!selection) return;
  const answer = await ask(
    (state) => [...workOnScreen(state), state.selection],
    (state) => worker.offers(state.activeId!, withShownSplit(state), { ranges: rangesOf(selection), isText }, kind),
  );
  if (!answer) return;
  notify('refusal' in answer ? { tone: 'error', title: answer.refusal } : undefined);
  if (!('refusal' in answer)) showOffers(ACTION_TITLES[kind], answer);
}

export function takeOffer({ layout }: Offer): void {
  editAsIs(targetAt(), () => layout);
  // If the layout was so already, no edit has ended the mode.
  dispatch({ type: 'leave-mode', kind: 'offer' });
}

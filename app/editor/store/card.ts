// Making a field from the selection, or moving one to it.

import { addField, EditError } from '../../engine/layout/edits.ts';
import { worker } from '../../worker/client.ts';
import type { Choices } from '../../worker/protocol.ts';
import { askedAhead } from './ahead.ts';
import { nextHue } from './colours.ts';
import { replaceLayout, settle, withShownSplit } from './history.ts';
import { movedLayout, proposeMove } from './card-move.ts';
import { rangesOf } from './selection.ts';
import { getState, notifyOfFailure, setState, type Card, type State } from './store.ts';

/** The latest request for a proposal. An Enter that comes before its answer waits for it. */
let pending: Promise<void> = Promise.resolve();

const change = (changes: Partial<Card>) => setState(({ card }) => ({ card: card && { ...card, ...changes } }));

export function openCard(): void {
  const { selection, isText } = getState();
  if (!selection) return;
  const selected = { ranges: rangesOf(selection), isText };
  setState({ card: { selected, choices: {}, proposal: undefined, typedName: undefined, refusal: undefined } });
  choose({});
}

export const closeCard = () => setState({ card: undefined });
export const typeName = (typedName: string) => change({ typedName, refusal: undefined });

export function choose(changes: Choices): void {
  const state = getState();
  const { selected, choices: before } = state.card!;
  // Another owner or shape has other rules, whose first choices are the best again.
  const { owner, keepsComments } = before;
  const choices = { ...(changes.shape || changes.owner !== undefined ? { owner, keepsComments } : before), ...changes };
  const isCurrent = () => getState().card?.choices === choices;
  async function ask(asksOthers: boolean) {
    if (state.moving) {
      const answer = await proposeMove(state, state.moving, selected, choices, asksOthers);
      return void (isCurrent() && change(answer));
    }
    const early = !asksOthers && Object.keys(choices).length === 0 ? askedAhead(state) : undefined;
    const proposal = await (early ??
      worker.propose(state.activeId!, withShownSplit(state), selected, choices, asksOthers));
    if (isCurrent()) change({ proposal: proposal ?? null });
  }
  const hasOthers = state.files.length > 1;
  change({ choices });
  // The card opens with what this file says, and the other files' verdicts follow.
  const first = hasOthers && state.card!.proposal ? Promise.resolve() : ask(false);
  pending = first.then(() => (hasOthers && isCurrent() ? ask(true) : undefined)).catch(notifyOfFailure);
}

export async function acceptCard(): Promise<void> {
  const selected = getState().card?.selected;
  for (let awaited; awaited !== pending;) await (awaited = pending);
  const state = getState();
  const { card, colours } = state;
  if (card?.selected !== selected || !card?.proposal) return;
  if (state.moving) {
    replaceLayout(movedLayout(card.proposal));
    settle(state.layout).catch(notifyOfFailure);
    return setState({ named: state.selection });
  }
  const { layout, field, parent } = card.proposal;
  const name = card.typedName?.trim() ?? field.name;
  try {
    replaceLayout(
      addField(layout, { ...field, name }, parent),
      parent.length > 0 ? colours : new Map(colours).set(name, draftHue(state)),
    );
    setState({ added: [...parent, name], named: state.selection });
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    change({ refusal: error.message });
  }
}

export const draftHue = ({ colours, layout }: Pick<State, 'colours' | 'layout'>) =>
  nextHue(
    colours,
    layout.fields.map(({ name }) => name),
  );

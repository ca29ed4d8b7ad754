// Making a field from the selection.
import { addField, EditError } from '../../engine/layout/edits.ts';
import { worker } from '../../worker/client.ts';
import type { Choices } from '../../worker/protocol.ts';
import { nextHue } from './colours.ts';
import { replaceLayout, withShownSplit } from './history.ts';
import { rangeOf } from './selection.ts';
import { getState, notifyOfFailure, setState, type Card, type State } from './store.ts';

/** The latest request for a proposal. An Enter that comes before its answer waits for it. */
let pending: Promise<void> = Promise.resolve();

const change = (changes: Partial<Card>) => setState(({ card }) => ({ card: card && { ...card, ...changes } }));

export function openCard(): void {
  const { selection } = getState();
  if (!selection) return;
  setState({
    card: { range: rangeOf(selection), choices: {}, proposal: undefined, typedName: undefined, refusal: undefined },
  });
  choose({});
}

export const closeCard = () => setState({ card: undefined });

export const typeName = (typedName: string) => change({ typedName, refusal: undefined });

export function choose(changes: Choices): void {
  const state = getState();
  const { range } = state.card!;
  // Another shape has other starts and reaches, whose first choices are the best again.
  const choices = { ...(changes.shape ? {} : state.card!.choices), ...changes };
  change({ choices });
  pending = worker.propose(state.activeId!, withShownSplit(state), range, choices).then((proposal) => {
    if (getState().card?.choices === choices) change({ proposal: proposal ?? null });
  }, notifyOfFailure);
}

export async function acceptCard(): Promise<void> {
  const range = getState().card?.range;
  for (let awaited; awaited !== pending;) await (awaited = pending);
  const state = getState();
  const { card, colours } = state;
  if (card?.range !== range || !card?.proposal) return;
  const name = card.typedName?.trim() ?? card.proposal.field.name;
  try {
    replaceLayout(
      addField(withShownSplit(state), { ...card.proposal.field, name }),
      new Map(colours).set(name, draftHue(state)),
    );
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    change({ refusal: error.message });
  }
}

const draftHue = ({ colours, layout }: Pick<State, 'colours' | 'layout'>) =>
  nextHue(
    colours,
    layout.fields.map(({ name }) => name),
  );

/** How a top-level field of the view looks. The card's draft is read under a name of its own, and shown under the typed one. */
export function lookOf(
  state: Pick<State, 'card' | 'colours' | 'layout'>,
  name: string,
): { title: string; hue: number; isDraft: boolean } {
  const isDraft = state.card?.proposal?.field.name === name;
  const hue = isDraft ? undefined : state.colours.get(name);
  return { title: (isDraft && state.card?.typedName) || name, hue: hue ?? draftHue(state), isDraft };
}

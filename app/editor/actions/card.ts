// Making a field from the selection, or moving one to it.
import { addField, EditError } from '../../engine/layout/edit/edits.ts';
import type { FieldPath } from '../../engine/layout/tree.ts';
import { worker } from '../../worker/client.ts';
import { QUICKLY_READ_ROWS, type Choices } from '../../worker/protocol.ts';
import { openExamples, openFileOf, withOpenExamples } from '../model/examples.ts';
import { pathOf } from '../model/fields.ts';
import { CARD_NAME, cardOf, movingPath, typedName, versionOf } from '../model/selectors.ts';
import type { Card, State } from '../model/state.ts';
import { dispatch, getState, until } from '../model/store.ts';
import { ask } from './ask.ts';
import { proposeMove } from './card-move.ts';
import { edit, editAsIs, targetAt, withShownSplit } from './edits.ts';
import { prefetchedProposal } from './prefetch.ts';
import { rangesOf } from './selection.ts';

const change = (changes: Partial<Card>) => dispatch({ type: 'change-card', changes });
const setTypedName = (draft: string | undefined) =>
  dispatch({ type: 'set-draft', layoutId: getState().layoutId, key: CARD_NAME, draft });

export function openCard(): void {
  const { selection, isText } = getState();
  if (!selection) return;
  dispatch({
    type: 'enter-mode',
    mode: { kind: 'card', selected: { ranges: rangesOf(selection), isText }, choices: {} },
  });
  choose({});
}

export function cancelCard(): void {
  if (typedName(getState()) !== undefined) setTypedName(undefined);
  dispatch({ type: 'leave-mode', kind: 'card' });
}

export function typeName(name: string): void {
  setTypedName(name);
  change({ refusal: undefined });
}

async function proposalFor(state: State, isQuick: boolean): Promise<Partial<Card>> {
  const { selected, choices } = cardOf(state)!;
  const moving = movingPath(state);
  if (moving) return proposeMove(state, moving, selected, choices, isQuick);
  const early = isQuick && Object.keys(choices).length === 0 ? prefetchedProposal(state) : undefined;
  const proposal = await (early ?? worker.propose(state.activeId!, withShownSplit(state), selected, choices, isQuick));
  return { proposal: proposal ?? null };
}

export function choose(changes: Choices): void {
  const card = cardOf(getState());
  if (!card) return;
  // A new owner or shape has other rules to choose from, so the earlier choices among rules are dropped.
  const { owner, keepsComments } = card.choices;
  const choices = {
    ...(changes.shape || changes.owner !== undefined ? { owner, keepsComments } : card.choices),
    ...changes,
  };
  change({ choices, isFinal: false });
  // The card opens with a proposal from this file alone. A second round reads all of a long one, and the sibling files.
  const { files, view } = getState();
  const isAllSeen = files.length === 1 && !!view?.grid.isComplete && view.grid.rows <= QUICKLY_READ_ROWS;
  const rounds = isAllSeen ? [true] : card.proposal ? [false] : [true, false];
  void (async () => {
    for (const [round, isQuick] of rounds.entries()) {
      const answer = await ask(
        (state) => [cardOf(state)?.choices],
        (state) => proposalFor(state, isQuick),
      );
      if (cardOf(getState())?.choices !== choices) return;
      change({ ...answer, isFinal: round === rounds.length - 1 });
    }
  })();
}

/** If Enter is pressed before the proposal has come, this waits for it. */
export async function acceptCard(): Promise<void> {
  const selected = cardOf(getState())?.selected;
  await until((state) => cardOf(state)?.selected !== selected || cardOf(state)?.isFinal !== false);
  const state = getState();
  const card = cardOf(state);
  if (card?.selected !== selected || !card?.proposal) return;
  if (card.moves !== undefined) {
    const path = pathOf(versionOf(state), card.moves)!;
    // What was said of its old place holds no more.
    const isOther = (one: { path: FieldPath }) => path.some((name, at) => name !== one.path[at]);
    const own = card.proposal.examples.map((one) => ({ ...one, path }));
    const all = withOpenExamples(state, [...openExamples(state).filter(isOther), ...own]);
    edit(
      () => card.moved!,
      { layoutId: state.layoutId, fieldId: card.moves },
      all.filter((one) => isOther(one) || openFileOf(state, one)),
    );
    return void dispatch({ type: 'leave-mode', kind: 'moving' });
  }
  const { layout, field, parent } = card.proposal;
  const name = typedName(state)?.trim() ?? field.name;
  try {
    const own = card.proposal.examples.map((one) => ({ ...one, path: [...parent, name] }));
    editAsIs(
      targetAt(parent),
      () => addField(layout, { ...field, name }, parent),
      withOpenExamples(state, [...openExamples(state), ...own]),
    );
    setTypedName(undefined);
    dispatch({
      type: 'note-added',
      added: { fieldId: targetAt([...parent, name]).fieldId, selection: state.selection },
    });
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    change({ refusal: error.message });
  }
}

// Asks for a selection's proposal once the selection stops changing, so that the card usually opens with it ready.
import { worker } from '../../worker/client.ts';
import type { Proposal } from '../../worker/protocol.ts';
import { awaitsAnswer } from '../model/modes.ts';
import { isMoving, versionOf } from '../model/selectors.ts';
import type { State, Version } from '../model/state.ts';
import { getState, onChange } from '../model/store.ts';
import { withShownSplit } from './edits.ts';
import { rangesOf } from './selection.ts';

const REST_MS = 120;
/** In a longer file, a proposal that nobody wants would hold up the scrolling. */
const MAX_ROWS = 100_000;

/** Keyed by the selection object, which is new after every change. */
const prefetched = new WeakMap<object, { version: Version; answer: Promise<Proposal | undefined> }>();

export function prefetchedProposal(state: State) {
  const known = state.selection && prefetched.get(state.selection);
  return known?.version === versionOf(state) ? known.answer : undefined;
}

export function prefetchProposals(): void {
  let timer: ReturnType<typeof setTimeout>;
  let isBusy = false;
  function prefetch() {
    const state = getState();
    const { selection, view, isText } = state;
    if (!selection || awaitsAnswer(state.mode) || isMoving(state) || isBusy) return;
    if (!view?.grid.isComplete || view.grid.rows > MAX_ROWS) return;
    const answer = worker.propose(
      state.activeId!,
      withShownSplit(state),
      { ranges: rangesOf(selection), isText },
      {},
      true,
    );
    prefetched.set(selection, { version: versionOf(state), answer });
    isBusy = true;
    // After a failure the card asks again by itself, perhaps of a new worker.
    void answer.catch(() => prefetched.delete(selection)).finally(() => (isBusy = false));
  }
  onChange(
    ({ selection }) => [selection],
    () => {
      clearTimeout(timer);
      timer = setTimeout(prefetch, REST_MS);
    },
  );
}

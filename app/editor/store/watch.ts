import { addField } from '../../engine/layout/edits.ts';
import { callback, worker } from '../../worker/client.ts';
import type { View } from '../../worker/protocol.ts';

import { activeFile, notifyOfFailure, setState, useStore } from './store.ts';

/** Has the worker read the active file whenever it, the layout or the card's draft changes. Stale answers are dropped. */
export function keepViewCurrent(): void {
  let revision = 0;
  const accept = (view: View) => {
    if (view.revision !== revision) return;
    // Under another split, the same address would be other text.
    setState((state) =>
      state.view && state.view.grid.key !== view.grid.key ? { view, selection: undefined } : { view },
    );
  };
  useStore.subscribe((state, before) => {
    const draft = state.card?.proposal ?? undefined;
    const isSame =
      state.activeId === before.activeId &&
      state.restarts === before.restarts &&
      (state.files === before.files || activeFile(state)?.source === activeFile(before)?.source) &&
      state.layout === before.layout &&
      draft === (before.card?.proposal ?? undefined);
    if (isSame) return;
    revision++;
    if (state.activeId === undefined || !(activeFile(state)?.source instanceof File)) return;
    const layout = draft ? addField(draft.layout, draft.field, draft.parent) : state.layout;
    worker.watch(state.activeId, layout, revision, callback(accept)).catch(notifyOfFailure);
  });
}

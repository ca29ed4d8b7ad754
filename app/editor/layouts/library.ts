// Choosing among the saved layouts.
import { entryOf, titleOf } from '../model/selectors.ts';
import type { LayoutEntry, LayoutId } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';

/** Runs a change that replaces the layout on screen, and tells the user that the old one is still saved. */
export function replaceShown(change: (shownId: LayoutId) => void): void {
  const before = entryOf(getState());
  change(before.id);
  const { order, layoutId } = getState();
  if (!before.isSaved || order.includes(before.id)) return;
  notify({
    tone: 'info',
    title: `“${titleOf(before)}” is kept among the saved layouts`,
    action: {
      label: 'Back to it',
      run: () => dispatch({ type: 'use-layouts', ids: [before.id], replaces: [layoutId], takesFile: false }),
    },
  });
}

export const startLayout = () => replaceShown(() => dispatch({ type: 'start-layout', keepsCurrent: false }));

export const showLayout = (layoutId: LayoutId, fileId?: number) =>
  void dispatch({ type: 'show-layout', layoutId, fileId });

/** Assigns a layout to the file on screen. The other layouts stay in use. */
export const applyToShownFile = (id: LayoutId) =>
  void dispatch({ type: 'use-layouts', ids: [id], replaces: [], takesFile: true });

/** Opens a saved layout in place of the one on screen. If it is in use already, it is shown with its own files. */
export function takeUp({ id }: LayoutEntry): void {
  if (getState().order.includes(id)) showLayout(id);
  else replaceShown((shownId) => dispatch({ type: 'use-layouts', ids: [id], replaces: [shownId], takesFile: true }));
}

/** Deletes a saved layout, and returns a function that restores it. */
export function remove(entry: LayoutEntry): () => void {
  const wasInUse = getState().order.includes(entry.id);
  dispatch({ type: 'delete-layout', layoutId: entry.id });
  return () => {
    dispatch({ type: 'restore-layout', entry });
    if (wasInUse) dispatch({ type: 'use-layouts', ids: [entry.id], replaces: [], takesFile: false });
  };
}

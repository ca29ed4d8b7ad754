import type { Problem } from '../../worker/protocol.ts';
import { focusGrid } from '../commands.ts';
import { showProblem } from '../store/selection.ts';
import { getState, useStore, type State } from '../store/store.ts';
import { showFile } from './showing.ts';

/** Shows a file with the focus in its grid, at a problem if one is given. */
export async function visit(id: number, problem?: Problem): Promise<void> {
  await showFile(id);
  function arrive({ activeId, view }: State) {
    // The grid can scroll only to a row that it knows of.
    const isReady = view && (view.grid.isComplete || view.grid.lines >= (problem?.line ?? 0));
    if (activeId !== id || isReady) stop();
    if (activeId !== id || !isReady) return;
    requestAnimationFrame(() => {
      focusGrid();
      if (problem) showProblem(problem);
    });
  }
  const stop = useStore.subscribe(arrive);
  arrive(getState());
}

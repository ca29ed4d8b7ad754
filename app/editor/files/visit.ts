import type { Problem, View } from '../../worker/protocol.ts';
import { focusGrid } from '../commands.ts';
import { stepToUnread } from '../grid/unread.ts';
import { showProblem } from '../store/selection.ts';
import { getState, notifyOfFailure, useStore, type State } from '../store/store.ts';
import { showFile } from './showing.ts';

/** Shows a file, and acts in its grid once the view is ready for that. */
async function arriveAt(id: number, isReady: (view: View) => boolean, act: () => void): Promise<void> {
  await showFile(id);
  function arrive({ activeId, view }: State) {
    const hasArrived = activeId === id && !!view && isReady(view);
    if (activeId !== id || hasArrived) stop();
    if (hasArrived) requestAnimationFrame(act);
  }
  const stop = useStore.subscribe(arrive);
  arrive(getState());
}

/** Shows a file with the focus in its grid, at a problem if one is given. */
export const visit = (id: number, problem?: Problem) =>
  arriveAt(
    id,
    // The grid can scroll only to a row that it knows of.
    ({ grid }) => grid.isComplete || grid.lines >= (problem?.line ?? 0),
    () => {
      focusGrid();
      if (problem) showProblem(problem);
    },
  );

/** Shows a file with its first unread rows selected. */
export const visitUnread = (id: number) =>
  arriveAt(
    id,
    ({ progress }) => progress === 1,
    () => void stepToUnread(1, -1).catch(notifyOfFailure),
  );

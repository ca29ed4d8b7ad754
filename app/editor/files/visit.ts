// Opens a file from the list of files or the problems pane, at a problem or at its unread rows.
import type { Problem, View } from '../../worker/protocol.ts';
import { showProblem } from '../actions/selection.ts';
import { focusGrid } from '../commands.ts';
import { stepToUnread } from '../grid/find/unread.ts';
import { until } from '../model/store.ts';
import { showFile } from './showing.ts';

/** Shows a file, and acts in its grid once the view is ready for that. */
async function arriveAt(id: number, isReady: (view: View) => boolean, act: () => void): Promise<void> {
  showFile(id);
  const { activeId, isAllShown } = await until(
    ({ wanted, activeId, isAllShown, view }) => !wanted && (activeId !== id || isAllShown || (view && isReady(view))),
  );
  if (activeId === id && !isAllShown) requestAnimationFrame(act);
}

/** Shows a file with the focus in its grid, at a problem if one is given. */
export const visit = (id: number, problem?: Pick<Problem, 'line' | 'column'>) =>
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
    () => void stepToUnread(1, -1),
  );

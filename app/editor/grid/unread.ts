import { worker } from '../../worker/client.ts';
import { focusGrid } from '../commands.ts';
import { rangeOf, select } from '../store/selection.ts';
import { getState } from '../store/store.ts';

/** Selects the next run of rows that no field reads, so that Enter names it. It starts at the selection, or at `fromRow`. */
export async function stepToUnread(step: 1 | -1, fromRow?: number): Promise<void> {
  const { activeId, selection, view, isText } = getState();
  const run = await worker.unreadRun(activeId!, fromRow ?? (selection ? rangeOf(selection).top : -1), step);
  if (!run || !view || activeId !== getState().activeId) return;
  const anchor = { row: run.top, col: 0 };
  const col = Math.max(0, (isText ? view.grid.longest : view.grid.widths.length) - 1);
  select({ anchor, focus: { row: run.bottom - 1, col } }, anchor);
  focusGrid();
}

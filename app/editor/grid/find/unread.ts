import { worker } from '../../../worker/client.ts';
import { ask, fileOnScreen } from '../../actions/ask.ts';
import { rangeOf, select } from '../../actions/selection.ts';
import { focusGrid } from '../../commands.ts';
import { getState } from '../../model/store.ts';

/** Selects the next run of unread rows, so that Enter names it. The search starts at `fromRow` or the selection. */
export async function stepToUnread(step: 1 | -1, fromRow?: number): Promise<void> {
  const { activeId, selection, view, isText } = getState();
  const from = fromRow ?? (selection ? rangeOf(selection).top : -1);
  const run = await ask(fileOnScreen, async () => worker.unreadRun(activeId!, from, step));
  if (!run || !view) return;
  const anchor = { row: run.top, col: 0 };
  const col = Math.max(0, (isText ? view.grid.longest : view.grid.widths.length) - 1);
  select({ anchor, focus: { row: run.bottom - 1, col } }, anchor);
  focusGrid();
}

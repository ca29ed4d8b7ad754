// The one popup that may be open over the grid.
import type { CellAt } from '../../../worker/protocol.ts';
import { focusGrid } from '../../commands.ts';
import { dispatch } from '../../model/store.ts';
import type { Point } from '../selection/use-drag.ts';

/** Opens the popup at the screen point `at`, for `cell`. Both default to the selection. */
export const openPopup = (kind: 'menu' | 'cell', at?: Point, cell?: CellAt) =>
  void dispatch({ type: 'show-popup', popup: { kind, at, cell } });

export function closePopup(): void {
  dispatch({ type: 'show-popup', popup: undefined });
  focusGrid();
}

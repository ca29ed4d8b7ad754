// The one popup that may be open over the grid.
import type { MouseEvent } from 'react';
import type { CellAt } from '../../../worker/protocol.ts';
import { rangeOf, select } from '../../actions/selection.ts';
import { focusGrid } from '../../commands.ts';
import { cardOf } from '../../model/selectors.ts';
import { dispatch, getState } from '../../model/store.ts';
import { isRightClick, type Point } from '../selection/use-drag.ts';

/** Opens the popup at the screen point `at`, for `cell`. Both default to the selection. */
export const openPopup = (kind: 'menu' | 'cell', at?: Point, cell?: CellAt) =>
  void dispatch({ type: 'show-popup', popup: { kind, at, cell } });

export function closePopup(): void {
  dispatch({ type: 'show-popup', popup: undefined });
  focusGrid();
}

/** A right click outside the selection selects `cell` first. The keyboard's menu key opens the selection's menu. */
export function openMenuAt(event: MouseEvent, cell: CellAt | undefined): void {
  event.preventDefault();
  const { selection } = getState();
  if (!isRightClick(event) || !cell) return selection && openPopup('menu');
  const range = selection && rangeOf(selection);
  const isSelected =
    range && cell.row >= range.top && cell.row < range.bottom && cell.col >= range.left && cell.col < range.right;
  if (!isSelected || cardOf(getState())) select({ anchor: cell, focus: cell });
  openPopup('menu', { clientX: event.clientX, clientY: event.clientY }, cell);
}

// The one popup that may be open over the grid.
import { create } from 'zustand';
import { focusGrid } from '../commands.ts';
import { useStore } from '../store/store.ts';
import type { Point } from './use-drag.ts';

interface Popup {
  kind: 'menu' | 'cell';
  /** Where on the screen it opens, if not at the selection. */
  at?: Point;
}

export const usePopup = create<{ popup: Popup | undefined }>(() => ({ popup: undefined }));

// A popup is about the selection, and must not come back with the next one.
useStore.subscribe(({ selection }) => !selection && usePopup.getState().popup && closePopup());

export const openPopup = (kind: Popup['kind'], at?: Point) => usePopup.setState({ popup: { kind, at } });

export function closePopup(): void {
  usePopup.setState({ popup: undefined });
  focusGrid();
}

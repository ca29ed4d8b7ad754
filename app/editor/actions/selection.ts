// Selecting and copying cells, and selecting the cell of a value or a problem.
import { worker } from '../../worker/client.ts';
import type { CellAt, PlaceAt, Problem, Range, ValuePath } from '../../worker/protocol.ts';
import { cardOf } from '../model/selectors.ts';
import type { Selection } from '../model/state.ts';
import { dispatch, getState, notify } from '../model/store.ts';
import { copyText } from '../ui/clipboard.ts';
import { ask, fileOnScreen } from './ask.ts';

export const rangeOf = ({ anchor, focus }: Selection): Range => ({
  top: Math.min(anchor.row, focus.row),
  bottom: Math.max(anchor.row, focus.row) + 1,
  left: Math.min(anchor.col, focus.col),
  right: Math.max(anchor.col, focus.col) + 1,
});

export const rangesOf = (selection: Selection): Range[] => [...(selection.gathered ?? []), rangeOf(selection)];

export const showAsText = (isText: boolean) => void dispatch({ type: 'show-as-text', isText });

/** `reveal` is a cell to scroll to. */
export const select = (selection: Selection | undefined, reveal?: CellAt) =>
  void dispatch({ type: 'select', selection, reveal });

export function copySelection(): void {
  const { activeId, selection, isText } = getState();
  if (!selection) return;
  copyText(
    worker.rangeText(activeId!, rangesOf(selection), isText).then((text) => {
      if (text === undefined)
        notify({ tone: 'error', title: 'That is too much to copy', lines: ['Make it a field, and export it as CSV.'] });
      return text;
    }),
  );
}

async function showCell(question: (fileId: number) => Promise<PlaceAt | undefined>): Promise<void> {
  if (getState().activeId === undefined) return;
  const place = await ask(fileOnScreen, ({ activeId }) => question(activeId!));
  if (!place) return;
  const cell = { row: place.row, col: getState().isText ? place.character : place.col };
  // An open card keeps its selection; the grid only scrolls.
  if (cardOf(getState())) dispatch({ type: 'reveal', reveal: cell });
  else select({ anchor: cell, focus: cell }, cell);
}

export function showValue(path: ValuePath): void {
  dispatch({ type: 'point', pointed: path });
  void showCell((fileId) => worker.cellOfValue(fileId, path));
}

export function showProblem({ line, column = 1 }: Pick<Problem, 'line' | 'column'>): void {
  if (line !== undefined) void showCell((fileId) => worker.cellAtPlace(fileId, line, column));
}

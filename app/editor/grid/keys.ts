// The grid's keys, as in a spreadsheet.
import { worker } from '../../worker/client.ts';
import type { CellAt } from '../../worker/protocol.ts';
import { openCard } from '../store/card.ts';
import { rangeOf, select } from '../store/selection.ts';
import { getState, notify, notifyOfFailure } from '../store/store.ts';

export interface Bounds {
  fileId: number;
  rows: number;
  /** The columns that have cells. */
  cols: number;
  rowsInView: number;
}

type Press = Pick<KeyboardEvent, 'key' | 'shiftKey' | 'ctrlKey' | 'metaKey' | 'altKey'>;

const ARROWS: Record<string, CellAt> = {
  ArrowUp: { row: -1, col: 0 },
  ArrowDown: { row: 1, col: 0 },
  ArrowLeft: { row: 0, col: -1 },
  ArrowRight: { row: 0, col: 1 },
};
const ORIGIN = { row: 0, col: 0 };

/** Some keys ask the worker. Each waits for the one before, so that quick typing keeps its order. */
let queue = Promise.resolve();

/** Tells whether the key is one of the grid's. */
export function handleKey(press: Press, bounds: Bounds): boolean {
  const action = press.altKey ? undefined : actionOf(press, bounds);
  if (action) queue = queue.then(action).catch(notifyOfFailure);
  return action !== undefined;
}

function actionOf(
  { key, shiftKey, ctrlKey, metaKey }: Press,
  { fileId, rows, cols, rowsInView }: Bounds,
): (() => void | Promise<void>) | undefined {
  const isFar = ctrlKey || metaKey;
  const last = { row: rows - 1, col: Math.max(0, cols - 1) };
  const current = () => getState().selection ?? { anchor: ORIGIN, focus: ORIGIN };
  const move = (to: (from: CellAt) => CellAt | Promise<CellAt | undefined>) => async () => {
    const { anchor, focus } = current();
    const from = shiftKey ? focus : anchor;
    const wanted = getState().selection || isFar ? ((await to(from)) ?? from) : from;
    const cell = {
      row: Math.max(0, Math.min(wanted.row, last.row)),
      col: Math.max(0, Math.min(wanted.col, Math.max(last.col, from.col))),
    };
    select(shiftKey ? { ...current(), focus: cell } : { anchor: cell, focus: cell }, cell);
  };

  const arrow = ARROWS[key];
  if (arrow && isFar && getState().isText)
    return move(async ({ row, col }) =>
      arrow.row === 0
        ? { row, col: arrow.col < 0 ? 0 : last.col }
        : { row: (await worker.endOfRun(fileId, { row, col: 0 }, arrow))?.row ?? row, col },
    );
  if (arrow)
    return move((from) =>
      isFar ? worker.endOfRun(fileId, from, arrow) : { row: from.row + arrow.row, col: from.col + arrow.col },
    );
  if (key === 'Home') return move(({ row }) => ({ row: isFar ? 0 : row, col: 0 }));
  if (key === 'End') return move(({ row }) => ({ row: isFar ? last.row : row, col: last.col }));
  if (!isFar && (key === 'PageDown' || key === 'PageUp'))
    return move(({ row, col }) => ({ row: row + (key === 'PageUp' ? -rowsInView : rowsInView), col }));
  if (key === 'Enter') return openCard;
  if (key === 'Escape') return () => select(undefined);
  if (isFar && key.toLowerCase() === 'a') return () => select({ anchor: ORIGIN, focus: last });
  if (isFar && !shiftKey && key.toLowerCase() === 'c') return () => copy(fileId);
  if (key !== ' ' || (!isFar && !shiftKey)) return undefined;
  return () => {
    const { anchor, focus } = current();
    select(
      isFar
        ? { anchor: { ...anchor, row: 0 }, focus: { ...focus, row: last.row } }
        : { anchor: { ...anchor, col: 0 }, focus: { ...focus, col: last.col } },
    );
  };
}

async function copy(fileId: number): Promise<void> {
  const { selection, isText } = getState();
  if (!selection) return;
  const text = await worker.rangeText(fileId, rangeOf(selection), isText);
  if (text === undefined)
    notify({ tone: 'error', title: 'That is too much to copy', lines: ['Make it a field, and export it as CSV.'] });
  else await navigator.clipboard.writeText(text);
}

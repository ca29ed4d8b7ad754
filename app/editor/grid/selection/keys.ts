// The grid's keys, as in a spreadsheet.
import { worker } from '../../../worker/client.ts';
import type { CellAt } from '../../../worker/protocol.ts';
import { ask, fileOnScreen, notifyOfFailure } from '../../actions/ask.ts';
import { openCard } from '../../actions/card.ts';
import { copySelection, rangeOf, select } from '../../actions/selection.ts';
import { shownSheet } from '../../model/selectors.ts';
import type { Selection } from '../../model/state.ts';
import { getState } from '../../model/store.ts';
import { clamp } from '../../ui/clamp.ts';
import { stepToUnread } from '../find/unread.ts';
import { openPopup } from '../menus/popups.ts';
import { cutBefore } from '../ruler/cutting.ts';
import { ROW_HEIGHT, span } from '../view/geometry.ts';
import type { Surface } from '../view/use-viewport.ts';

type Press = Pick<KeyboardEvent, 'key' | 'shiftKey' | 'ctrlKey' | 'metaKey' | 'altKey'>;

const ARROWS: Record<string, CellAt> = {
  ArrowUp: { row: -1, col: 0 },
  ArrowDown: { row: 1, col: 0 },
  ArrowLeft: { row: 0, col: -1 },
  ArrowRight: { row: 0, col: 1 },
};

/** In pixels: two characters. */
const WIDTH_STEP = 16;

type Action = (() => void | Promise<void>) | undefined;

function current(): Selection {
  const first = { row: shownSheet(getState())?.rows?.top ?? 0, col: 0 };
  return getState().selection ?? { anchor: first, focus: first };
}

/** Some keys wait for the worker, so key actions are queued to keep quick typing in order. */
let queue = Promise.resolve();

/** Runs a key's action, and tells whether the grid has one for it. */
export function handleKey(press: Press, viewport: Surface): boolean {
  const action = toolOf(press, viewport) ?? (press.altKey ? undefined : actionOf(press, viewport));
  if (action) queue = queue.then(action).catch(notifyOfFailure);
  return action !== undefined;
}

/** The keys that do something with the selection. */
function toolOf(
  { key, shiftKey, ctrlKey, metaKey, altKey }: Press,
  { view, isText, columns, widths }: Surface,
): Action {
  const arrow = ARROWS[key];
  const open = (kind: 'menu' | 'cell') => () => {
    select(current(), current().anchor);
    openPopup(kind);
  };
  if (key === 'ContextMenu' || (key === 'F10' && shiftKey)) return open('menu');
  if (key === ' ' && !shiftKey && !ctrlKey && !metaKey && !altKey) return open('cell');
  // Checked before the modifiers, since many keyboards need AltGr or Option to type `|`.
  if (key === '|' && isText && !view.grid.document)
    return () => cutBefore({ row: current().anchor.row, col: rangeOf(current()).left });
  if (!altKey || !arrow || ctrlKey || metaKey) return undefined;
  if (arrow.row !== 0) return () => stepToUnread(arrow.row > 0 ? 1 : -1);
  if (!shiftKey || isText || !columns || !widths) return undefined;
  return () => {
    const { left, right } = rangeOf(current());
    for (const col of span(left, Math.min(right, columns.filled)))
      widths.choose(col, columns.left(col + 1) - columns.left(col) + WIDTH_STEP * arrow.col);
  };
}

function actionOf({ key, shiftKey, ctrlKey, metaKey }: Press, { fileId, first, last, inside }: Surface): Action {
  const isFar = ctrlKey || metaKey;
  const rowsInView = Math.floor(inside.height / ROW_HEIGHT);
  const move = (to: (from: CellAt) => CellAt | Promise<CellAt | undefined>) => async () => {
    const { anchor, focus } = current();
    const from = shiftKey ? focus : anchor;
    const wanted = getState().selection || isFar ? await ask(fileOnScreen, async () => (await to(from)) ?? from) : from;
    if (!wanted) return;
    const cell = {
      row: clamp(wanted.row, first.row, last.row),
      col: clamp(wanted.col, 0, Math.max(last.col, from.col)),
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
  if (isFar && key.toLowerCase() === 'a') return () => select({ anchor: first, focus: last });
  if (isFar && !shiftKey && key.toLowerCase() === 'c') return copySelection;
  if (key !== ' ' || (!isFar && !shiftKey)) return undefined;
  return () => {
    const { anchor, focus } = current();
    select(
      isFar
        ? { anchor: { ...anchor, row: first.row }, focus: { ...focus, row: last.row } }
        : { anchor: { ...anchor, col: 0 }, focus: { ...focus, col: last.col } },
    );
  };
}

import { useCallback, useState } from 'react';
import { worker } from '../../worker/client.ts';
import { startsWith, type PreviewItem, type PreviewList, type ValuePath } from '../../worker/protocol.ts';
import { getState, useStore } from '../model/store.ts';
import { useAnswer } from '../ui/use-answer.ts';

/** A list's items in a range of indexes. Those that the view did not include are fetched from the worker. */
export function useItems(list: PreviewList, path: ValuePath, from: number, end: number): PreviewItem[] {
  const revision = useStore(({ view }) => view?.revision);
  const isAtHand =
    list.items.length === list.length ||
    ((list.items[0]?.index ?? 0) <= from && (list.items.at(-1)?.index ?? -1) >= Math.min(end, list.span) - 1);
  const key = JSON.stringify(path);
  const fetched = useAnswer(
    useCallback(
      () =>
        isAtHand || revision === undefined
          ? undefined
          : worker.items(getState().activeId!, { path: JSON.parse(key) as ValuePath, from, count: end - from }),
      [isAtHand, revision, key, from, end],
    ),
  );
  return (isAtHand || !fetched ? list : fetched).items.filter(({ index }) => index >= from && index < end);
}

/**
 * The next step from `path` toward the pointed value: null if `path` is that value, undefined if it does not lead
 * there.
 */
export function usePointedStep(path: ValuePath): string | number | null | undefined {
  return useStore(({ pointed }) => (pointed && startsWith(pointed, path) ? (pointed[path.length] ?? null) : undefined));
}

const MORE = 50;

/** The part of a long list that is open. It follows the pointed value, and grows on request. */
export function useStretch(list: PreviewList, path: ValuePath, first: number) {
  const pointed = usePointedStep(path);
  const [open, setOpen] = useState({ from: 0, end: first, followed: undefined as typeof pointed });
  if (pointed !== open.followed) {
    const isAway = typeof pointed === 'number' && (pointed < open.from || pointed >= open.end);
    const from = isAway ? Math.max(0, pointed - 2) : open.from;
    setOpen({ from, end: isAway ? from + first : open.end, followed: pointed });
  }
  const from = open.from < list.span ? open.from : 0;
  // A line that says "1 more" takes as much room as the item, so the item is shown.
  const end = open.end + 1 >= list.span ? list.span : open.end;
  return {
    items: useItems(list, path, from, end),
    above: from,
    below: list.span - end,
    showAbove: () => setOpen({ ...open, from: Math.max(0, from - MORE) }),
    showBelow: () => setOpen({ ...open, end: end + MORE }),
  };
}

import { useCallback } from 'react';
import { worker } from '../../../worker/client.ts';
import type { Range, Tile, View } from '../../../worker/protocol.ts';
import { useStore } from '../../model/store.ts';
import { useAnswer } from '../../ui/use-answer.ts';

/** Tiles are aligned and larger than the view, so that a small scroll needs no new one. */
const ROW_STEP = 24;
const COL_STEP = 16;

function around(first: number, end: number, step: number): [number, number] {
  return [Math.max(0, (Math.floor(first / step) - 1) * step), (Math.ceil(end / step) + 1) * step];
}

/** The cells around those in view, with what the layout reads in them. */
export function useTile(
  fileId: number,
  view: View,
  inView: Range,
  isText: boolean,
  within = { top: 0, bottom: Infinity },
): Tile | undefined {
  const [top, bottom] = around(inView.top, inView.bottom, ROW_STEP);
  return useRows(
    fileId,
    view,
    { ...inView, top: Math.max(top, within.top), bottom: Math.min(bottom, within.bottom) },
    isText,
  );
}

/** A tile of exactly these rows, with a margin around the columns in view. */
export function useRows(fileId: number, view: View, range: Range, isText: boolean): Tile | undefined {
  const { top, bottom } = range;
  const [left, right] = around(range.left, range.right, COL_STEP);
  const query = useStore(({ find }) => (find.isOpen ? find.query : ''));
  // Asked again for each new view, since more of the file may have been read.
  const answer = useAnswer(
    useCallback(
      async () =>
        view && bottom > top
          ? { isText, tile: await worker.tile(fileId, { top, bottom, left, right }, isText, query) }
          : undefined,
      [fileId, view, top, bottom, left, right, isText, query],
    ),
  );
  return answer?.isText === isText ? answer.tile : undefined;
}

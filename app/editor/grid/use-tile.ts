import { useCallback, useState } from 'react';
import { worker } from '../../worker/client.ts';
import type { Range, Tile, View } from '../../worker/protocol.ts';
import { useAnswer } from '../ui/use-answer.ts';

/** Tiles are aligned and larger than the view, so that a small scroll needs no new one. */
const ROW_STEP = 24;
const COL_STEP = 16;

/** The cells around those in view, with what the layout reads in them. */
export function useTile(fileId: number, view: View, inView: Range, isText: boolean): Tile | undefined {
  const top = Math.max(0, (Math.floor(inView.top / ROW_STEP) - 1) * ROW_STEP);
  const bottom = (Math.ceil(inView.bottom / ROW_STEP) + 1) * ROW_STEP;
  const left = Math.max(0, (Math.floor(inView.left / COL_STEP) - 1) * COL_STEP);
  const right = (Math.ceil(inView.right / COL_STEP) + 1) * COL_STEP;
  // Each view may know more of the reading than the one before.
  const answer = useAnswer(
    useCallback(
      async () => view && { isText, tile: await worker.tile(fileId, { top, bottom, left, right }, isText) },
      [fileId, view, top, bottom, left, right, isText],
    ),
  );
  return answer?.isText === isText ? answer.tile : undefined;
}

/** The widths of the columns in characters. They start as the first rows need them, and grow with the rows that come into view. */
export function useGrowingWidths(first: number[]): [number[], (tile: Tile) => void] {
  const [widths, setWidths] = useState(first);
  const grow = useCallback(({ left, rows }: Tile) => {
    setWidths((before) => {
      const length = rows.reduce((most, row) => Math.max(most, row.length), before.length);
      const after = Array.from({ length }, (_, col) => before[col] ?? 0);
      for (const row of rows) {
        row.cells.forEach(({ width }, index) => {
          const col = left + index;
          // A last cell runs on to the right, if it is longer than a value mostly is.
          if (col < length)
            after[col] = Math.max(after[col]!, col < row.length - 1 || length === 1 ? width : Math.min(width, 24));
        });
      }
      return after.some((width, col) => width !== before[col]) ? after : before;
    });
  }, []);
  return [widths, grow];
}

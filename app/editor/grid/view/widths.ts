// How wide the grid's columns are: as their text needs, or as the user has set them.
import { useCallback, useState } from 'react';
import {
  isBanner,
  LONGEST_VALUE,
  roomIn,
  type GridFacts,
  type SheetFacts,
  type Tile,
} from '../../../worker/protocol.ts';
import { dispatch, useStore } from '../../model/store.ts';
import { clamp } from '../../ui/clamp.ts';
import { textWidth } from './geometry.ts';

const [MIN_WIDTH, MAX_WIDTH] = [30, 2400];

/** In pixels, by column. */
type ChosenWidths = Readonly<Record<number, number>>;

const NONE: ChosenWidths = {};

export function useColumnWidths(fileId: number, grid: GridFacts, sheet: SheetFacts | undefined) {
  // Widths are kept by file and split, since another split has other columns.
  const key = JSON.stringify([fileId, grid.split, sheet?.name]);
  const chosen = useStore(({ columnWidths }): ChosenWidths => columnWidths[key] ?? NONE);
  // In characters. They start as the first rows need them, and grow with the rows that come into view.
  const [{ needed, gridKey }, setNeeded] = useState({ needed: (sheet ?? grid).widths, gridKey: grid.key });
  if (gridKey !== grid.key) setNeeded({ needed: (sheet ?? grid).widths, gridKey: grid.key });
  const grow = useCallback((tile: Tile) => {
    setNeeded((before) => {
      const after = grown(before.needed, tile);
      return after.some((width, col) => width !== before.needed[col]) ? { ...before, needed: after } : before;
    });
  }, []);

  const choose = (col: number, width: number) =>
    void dispatch({
      type: 'set-column-width',
      grid: key,
      col,
      width: Math.round(clamp(width, MIN_WIDTH, MAX_WIDTH)),
    });

  function fit(col: number, tile: Tile | undefined): void {
    const inView = tile?.rows.map(({ cells }) => cells[col - tile.left]?.width ?? 0) ?? [];
    choose(col, textWidth(Math.max(needed[col] ?? 0, ...inView)));
  }

  return { needed, chosen, grow, choose, fit };
}

function grown(before: number[], { left, rows }: Tile): number[] {
  const length = rows.reduce((most, row) => Math.max(most, row.length), before.length);
  const after = Array.from({ length }, (_, col) => before[col] ?? 0);
  for (const row of rows) {
    row.cells.forEach((cell, index) => {
      const width = row.room ? roomIn(row.room, cell.width) : cell.width;
      const col = left + index;
      // Banners widen no column, and a row's last cell counts only up to `LONGEST_VALUE`, since it can overflow.
      if (col < length && !(length > 1 && isBanner(row.length, width)))
        after[col] = Math.max(
          after[col]!,
          col < row.length - 1 || length === 1 ? width : Math.min(width, LONGEST_VALUE),
        );
    });
  }
  return after;
}

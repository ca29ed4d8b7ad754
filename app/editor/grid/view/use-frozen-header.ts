import { useState } from 'react';
import type { Tile, TileRow } from '../../../worker/protocol.ts';
import { ROW_HEIGHT } from './geometry.ts';
import { useRows } from './use-tile.ts';
import type { Viewport } from './use-viewport.ts';

/** The header of the table that the top row in view belongs to, once that header has scrolled out of view. */
export function useFrozenHeader({ fileId, view, isText, rows, tile, inView }: Viewport): Tile | undefined {
  const data = tile?.rows[Math.round(rows.offset / ROW_HEIGHT) - tile.top];
  // While the rows of a fast scroll are on their way, the last header stays.
  const [header, setHeader] = useState<TileRow['header']>();
  if (data && (data.header?.top !== header?.top || data.header?.bottom !== header?.bottom)) setHeader(data.header);
  const names = useRows(fileId, view, { ...inView, top: 0, bottom: 0, ...header }, isText);
  return header && names?.top === header.top ? names : undefined;
}

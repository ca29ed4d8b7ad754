import type { ReactNode } from 'react';
import type { TileRow } from '../../worker/protocol.ts';
import { classes } from '../ui/text.ts';
import { ROW_HEIGHT } from './geometry.ts';

export interface RowPlace {
  row: number;
  /** Its place among the rows in view. */
  slot: number;
  data: TileRow | undefined;
}

/** A row of either view, with its line number. */
export function RowFrame({
  row,
  slot,
  data,
  isSelected,
  children,
}: RowPlace & { isSelected: boolean; children: ReactNode }) {
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      className={classes('grid-row', data?.isIgnored && 'ignored')}
      style={{ top: slot * ROW_HEIGHT }}
    >
      <div role="rowheader" className={classes('row-head', isSelected && 'selected')}>
        {data?.line}
      </div>
      {children}
    </div>
  );
}

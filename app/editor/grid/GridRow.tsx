import { memo } from 'react';
import type { TileRow } from '../../worker/protocol.ts';
import type { Looks } from '../store/looks.ts';
import { classes } from '../ui/text.ts';
import { ROW_HEIGHT, textWidth, type Axis } from './geometry.ts';
import { lookOfCell, MarkedText } from './MarkedText.tsx';

export interface RowProps {
  row: number;
  /** Its place among the rows in view. */
  slot: number;
  data: TileRow | undefined;
  /** The column, or the character, at which the data starts. */
  dataLeft: number;
  columns: Axis;
  looks: Looks;
}

interface Props extends RowProps {
  left: number;
  right: number;
  /** The selected columns of this row. */
  selectedLeft: number;
  selectedRight: number;
}

export const cellId = (row: number, col: number) => `cell-${row}-${col}`;

export const GridRow = memo(function GridRow({
  row,
  slot,
  data,
  dataLeft,
  columns,
  left,
  right,
  selectedLeft,
  selectedRight,
  looks,
}: Props) {
  const cols = data ? Array.from({ length: right - left }, (_, index) => left + index) : [];
  return (
    <div
      role="row"
      aria-rowindex={row + 2}
      className={classes('grid-row', data?.isIgnored && 'ignored')}
      style={{ top: slot * ROW_HEIGHT }}
    >
      <div role="rowheader" className={classes('row-head', selectedRight > selectedLeft && 'selected')}>
        {data?.line}
      </div>
      {cols.map((col) => {
        const cell = data!.cells[col - dataLeft];
        const width = columns.left(col + 1) - columns.left(col);
        const runsOn = !!cell && col === data!.length - 1 && textWidth(cell.width) > width;
        const look = lookOfCell(cell, looks);
        return (
          <div
            key={col}
            id={cellId(row, col)}
            role="gridcell"
            aria-colindex={col + 2}
            aria-selected={col >= selectedLeft && col < selectedRight}
            aria-invalid={look.isWrong || undefined}
            data-row={row}
            data-col={col}
            className={classes('cell', runsOn && 'runs-on', look.className)}
            style={{ left: columns.left(col), width, ...look.style }}
            title={
              [cell && textWidth(cell.width) > width && cell.text, look.title].filter(Boolean).join('\n') || undefined
            }
          >
            {cell && <MarkedText cell={cell} looks={looks} />}
          </div>
        );
      })}
    </div>
  );
});

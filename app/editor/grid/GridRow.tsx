import { memo } from 'react';

import type { Looks } from '../store/looks.ts';
import { classes } from '../ui/text.ts';
import { textWidth, type Axis } from './geometry.ts';
import { lookOfCell, MarkedText } from './MarkedText.tsx';
import { RowFrame, type RowPlace } from './RowFrame.tsx';

export interface RowProps extends RowPlace {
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
    <RowFrame row={row} slot={slot} data={data} isSelected={selectedRight > selectedLeft}>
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
    </RowFrame>
  );
});

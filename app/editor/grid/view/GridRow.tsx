import { memo } from 'react';
import { classes } from '../../ui/text.ts';
import { MarkedText, styleOfCell } from './MarkedText.tsx';
import { RowFrame, type RowPlace } from './RowFrame.tsx';
import { textWidth, type Axis } from './geometry.ts';
import { isRightToLeft, plainly } from './glyphs.tsx';

export interface RowProps extends RowPlace {
  /** The column (the character, in the text view) of the first cell in `data`. */
  dataLeft: number;
  columns: Axis;
}

interface Props extends RowProps {
  left: number;
  right: number;
  /** The selected columns of this row. */
  selectedLeft: number;
  selectedRight: number;
}

export const cellId = (row: number, col: number) => `cell-${row}-${col}`;

const MAX_IN_TIP = 300;

const tipOn = (text: string) =>
  `${plainly(text.slice(0, MAX_IN_TIP))}${text.length > MAX_IN_TIP ? '…\nRight-click, or press Space, to see all of it' : ''}`;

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
  styles,
  isPaged,
}: Props) {
  const cols = data ? Array.from({ length: right - left }, (_, index) => left + index) : [];
  return (
    <RowFrame
      row={row}
      slot={slot}
      data={data}
      styles={styles}
      isPaged={isPaged}
      isSelected={selectedRight > selectedLeft}
    >
      {cols.map((col) => {
        const cell = data!.cells[col - dataLeft];
        const width = columns.left(col + 1) - columns.left(col);
        const isLong = !!cell && textWidth(cell.width) > width;
        const isReversed = !!cell && isRightToLeft(cell.text);
        const runsOn = isLong && col === (data!.room?.filled ?? data!.length) - 1 && !isReversed;
        const unmatched = col === 0 ? data!.unmatched : undefined;
        const cellStyle = styleOfCell(cell, styles);
        return (
          <div
            key={col}
            id={cellId(row, col)}
            role="gridcell"
            aria-colindex={col + 2}
            aria-selected={col >= selectedLeft && col < selectedRight}
            aria-invalid={cellStyle.isWrong || undefined}
            dir={isReversed ? 'rtl' : undefined}
            data-row={row}
            data-col={col}
            className={classes('cell', (runsOn || !!unmatched) && 'runs-on', cellStyle.className)}
            style={{
              left: columns.left(col),
              width,
              textIndent: cell?.indent && `${cell.indent}ch`,
              ...cellStyle.style,
            }}
            title={
              [
                isLong && tipOn(cell.text),
                cell?.shown && `Shown as ${plainly(cell.shown)}`,
                unmatched && 'The split’s pattern does not match this line',
                cellStyle.title,
              ]
                .filter(Boolean)
                .join('\n') || undefined
            }
          >
            {unmatched ? (
              <span className="unmatched">{plainly(unmatched)}</span>
            ) : (
              cell && <MarkedText cell={cell} styles={styles} />
            )}
          </div>
        );
      })}
    </RowFrame>
  );
});

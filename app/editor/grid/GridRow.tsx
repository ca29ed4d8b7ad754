import { memo, type ReactNode } from 'react';
import { pathText } from '../../engine/layout/error.ts';
import type { CellMark, TileCell, TileRow } from '../../worker/protocol.ts';
import { hueStyle, type Looks } from '../store/looks.ts';
import { classes } from '../ui/text.ts';
import { ROW_HEIGHT, textWidth, type Columns } from './geometry.ts';

interface Props {
  row: number;
  /** Its place among the rows in view. */
  slot: number;
  data: TileRow | undefined;
  /** The column of the data's first cell. */
  dataLeft: number;
  columns: Columns;
  left: number;
  right: number;
  /** The selected columns of this row. */
  selectedLeft: number;
  selectedRight: number;
  looks: Looks;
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
            {cell && <CellText cell={cell} looks={looks} />}
          </div>
        );
      })}
    </div>
  );
});

const WEIGHTS: Record<CellMark['kind'], number> = { error: 4, warning: 3, value: 2, header: 1, anchor: 0 };

/** Of several marks on the same text, the one that matters most; on a tie the later field, which may be the draft. */
const strongest = (marks: CellMark[]) =>
  marks.reduce<CellMark | undefined>(
    (best, mark) => (!best || WEIGHTS[mark.kind] >= WEIGHTS[best.kind] ? mark : best),
    undefined,
  );

function lookOfMark(mark: CellMark | undefined, looks: Looks) {
  if (!mark) return {};
  const { hue, isDraft, title } = looks(mark.path);
  const isSingle = mark.path.every((step) => typeof step === 'string');
  const isOddRow = Number(mark.path.find((step) => typeof step === 'number')) % 2 === 1;
  return {
    className: classes('hued', `is-${mark.kind}`, isSingle && 'single', isOddRow && 'odd', isDraft && 'draft'),
    style: hueStyle(hue),
    title: mark.kind === 'anchor' || mark.kind === 'header' ? undefined : pathText([title, ...mark.path.slice(1)]),
  };
}

function lookOfCell(cell: TileCell | undefined, looks: Looks) {
  const marks = cell?.marks ?? [];
  return {
    ...lookOfMark(strongest(marks.filter(({ part }) => !part)), looks),
    isWrong: marks.some(({ kind }) => kind === 'error'),
  };
}

/** A field that takes only some characters of a cell marks just those. */
function CellText({ cell: { text, marks }, looks }: { cell: TileCell; looks: Looks }): ReactNode {
  const shown = text.replace(/[\r\n]/g, '↵');
  const parts = marks.filter(({ part }) => part);
  if (parts.length === 0) return shown;
  const cuts = [...new Set([0, ...parts.flatMap(({ part }) => part!), shown.length])].sort((a, b) => a - b);
  return cuts.slice(1).map((end, index) => {
    const start = cuts[index]!;
    const { className, ...look } = lookOfMark(
      strongest(parts.filter(({ part }) => part![0] <= start && part![1] >= end)),
      looks,
    );
    return (
      <span key={start} className={className && `part ${className}`} {...look}>
        {shown.slice(start, end)}
      </span>
    );
  });
}

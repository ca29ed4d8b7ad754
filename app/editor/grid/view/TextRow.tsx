import { memo, type ComponentProps } from 'react';
import type { FlaggedCut, RowCut, TileRow } from '../../../worker/protocol.ts';
import type { FieldStyles } from '../../ui/field-styles.ts';
import { cellId, type RowProps } from './GridRow.tsx';
import { MarkedText } from './MarkedText.tsx';
import { RowFrame } from './RowFrame.tsx';
import { ROW_HEIGHT } from './geometry.ts';
import { inColumns } from './glyphs.tsx';

interface Props extends RowProps {
  isSelected: boolean;
  flags: FlaggedCut[];
}

export const TextRow = memo(function TextRow({
  row,
  slot,
  data,
  dataLeft,
  columns,
  isSelected,
  styles,
  isPaged,
  flags,
}: Props) {
  const left = columns.left(dataLeft);
  const cuts = data?.cuts ?? [];
  const isFlagged = ({ index }: RowCut) => flags.some((flag) => flag.index === index);
  const lines = (some: RowCut[]) =>
    some.map(({ character }) => `M${Math.round(columns.left(character) - left) - 0.5} 0v${ROW_HEIGHT}`).join('');
  return (
    <RowFrame row={row} slot={slot} data={data} styles={styles} isPaged={isPaged} isSelected={isSelected}>
      {data && (
        <TextLine
          id={cellId(row, 0)}
          role="gridcell"
          aria-selected={isSelected}
          data-row={row}
          data-col={0}
          {...{ data, left, dataLeft, styles }}
        />
      )}
      {cuts.length > 0 && (
        <svg className="cut-lines" style={{ left }} aria-hidden>
          <path d={lines(cuts.filter((cut) => !isFlagged(cut)))} />
          <path className="flagged" d={lines(cuts.filter(isFlagged))} />
          <path className="broken" d={lines(cuts.filter((cut) => cut.isInWord && isFlagged(cut)))} />
        </svg>
      )}
    </RowFrame>
  );
});

type LineProps = { data: TileRow; left: number; dataLeft: number; styles: FieldStyles } & ComponentProps<'div'>;

export function TextLine({ data: { cells, cuts = [] }, left, dataLeft, styles, ...props }: LineProps) {
  const cell = cells[0]!;
  // A right-to-left word that ran across a cut would swap the two cells.
  const characters = /[^ -~]/.test(cell.text) ? [...cell.text] : undefined;
  const breaks = characters && cuts.map(({ character }) => characters.slice(0, character - dataLeft).join('').length);
  return (
    <div className="text-line" style={{ left }} {...props}>
      <MarkedText cell={cell} styles={styles} show={inColumns} breaks={breaks} />
    </div>
  );
}

import { memo } from 'react';
import type { TileRow } from '../../worker/protocol.ts';
import type { Looks } from '../store/looks.ts';
import { classes } from '../ui/text.ts';
import { CHARACTER_WIDTH, ROW_HEIGHT, type Axis } from './geometry.ts';
import { cellId } from './GridRow.tsx';
import { MarkedText } from './MarkedText.tsx';

interface Props {
  row: number;
  /** Its place among the rows in view. */
  slot: number;
  data: TileRow | undefined;
  /** The character at which the data starts. */
  dataLeft: number;
  columns: Axis;
  isSelected: boolean;
  looks: Looks;
}

/** Every character takes one column, as it does for `chars`, whatever its width in the font. */
function inColumns(text: string) {
  const shown = text.replaceAll('\t', '→').replace(/[\0-\x1f]/g, '·');
  if (!/[^ -~]/.test(shown)) return shown;
  return [...shown].map((character, index) => (character < '\x7f' ? character : <i key={index}>{character}</i>));
}

export const TextRow = memo(function TextRow({ row, slot, data, dataLeft, columns, isSelected, looks }: Props) {
  const cell = data?.cells[0];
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
      {cell && (
        <div
          id={cellId(row, 0)}
          role="gridcell"
          aria-selected={isSelected}
          data-row={row}
          data-col={0}
          className="text-line"
          style={{ left: columns.left(dataLeft), letterSpacing: `calc(${CHARACTER_WIDTH}px - 1ch)` }}
        >
          <MarkedText cell={cell} looks={looks} show={inColumns} />
        </div>
      )}
    </div>
  );
});

import { memo } from 'react';

import { CHARACTER_WIDTH } from './geometry.ts';
import { cellId, type RowProps } from './GridRow.tsx';
import { MarkedText } from './MarkedText.tsx';
import { RowFrame } from './RowFrame.tsx';

interface Props extends RowProps {
  isSelected: boolean;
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
    <RowFrame row={row} slot={slot} data={data} isSelected={isSelected}>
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
    </RowFrame>
  );
});

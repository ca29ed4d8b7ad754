import type { FlaggedCut, Range, Tile } from '../../../worker/protocol.ts';
import { useStore } from '../../model/store.ts';
import type { FieldStyles } from '../../ui/field-styles.ts';
import { GridRow } from './GridRow.tsx';
import { Tags } from './Tags.tsx';
import { TextLine, TextRow } from './TextRow.tsx';
import { ROW_HEIGHT, span } from './geometry.ts';
import type { Viewport } from './use-viewport.ts';

interface Props {
  viewport: Viewport;
  styles: FieldStyles;
  range: Range | undefined;
  flags: FlaggedCut[];
  isTopCovered: boolean;
}

export function Rows({ viewport, styles, range, flags, isTopCovered }: Props) {
  const { rows, tile, columns, inView, isText, scrollLeft, inside } = viewport;
  const isPaged = viewport.view.grid.document?.kind === 'pdf';
  return (
    <div className="grid-body">
      {span(rows.first, rows.end).map((row) => {
        const selected = range && row >= range.top && row < range.bottom ? range : { left: 0, right: 0 };
        const data = tile?.rows[row - tile.top];
        const common = { isPaged, row, slot: row - rows.first, data, dataLeft: tile?.left ?? 0, columns, styles };
        return isText ? (
          <TextRow key={row} {...common} isSelected={selected.right > 0} flags={flags} />
        ) : (
          <GridRow
            key={row}
            {...common}
            left={inView.left}
            right={inView.right}
            selectedLeft={selected.left}
            selectedRight={selected.right}
          />
        );
      })}
      {tile && (
        <Tags
          tile={tile}
          first={rows.first}
          end={rows.end}
          from={
            rows.offset === viewport.first.row * ROW_HEIGHT
              ? 0
              : Math.round(rows.offset / ROW_HEIGHT) + 1 + Number(isTopCovered)
          }
          viewRight={scrollLeft + inside.width}
          columns={columns}
          isText={isText}
          styles={styles}
        />
      )}
    </div>
  );
}

/** In the text view a frozen header lies over the top row, unless the selection's focus is there. */
export function FrozenLine({ viewport, header, styles }: { viewport: Viewport; header: Tile; styles: FieldStyles }) {
  const top = useStore(({ selection }) => (selection?.focus.row ?? Infinity) * ROW_HEIGHT) - viewport.rows.offset;
  const [names] = header.rows;
  if (!names || Math.abs(top) < ROW_HEIGHT) return null;
  return (
    <div className="frozen-line" aria-hidden>
      <div>
        <div className="row-head">{names.line}</div>
        <TextLine data={names} left={viewport.columns.left(header.left)} dataLeft={header.left} styles={styles} />
      </div>
    </div>
  );
}

import { columnLetters } from '../../../engine/layout/describe/words.ts';
import type { Range, Tile } from '../../../worker/protocol.ts';
import { classes } from '../../ui/text.ts';
import { useDrag } from '../selection/use-drag.ts';
import { span } from './geometry.ts';
import { plainly, visibly } from './glyphs.tsx';
import type { Viewport } from './use-viewport.ts';

interface Props {
  viewport: Viewport;
  selected: Range[];
  /** A header that has scrolled away. Its names stand in the heads, where they hide no row. */
  header: Tile | undefined;
}

export function ColumnHeads({ viewport: { columns, inView, widths, tile, sheet }, selected, header }: Props) {
  const [drag, startDrag] = useDrag<{ col: number; width: number; fromX: number }>({
    onMove: ({ col, width, fromX }, { clientX }) => widths.choose(col, width + clientX - fromX),
    onEnd: ({ col, width }, isCancelled) => isCancelled && widths.choose(col, width),
  });
  return span(inView.left, inView.right).map((col) => {
    const width = columns.left(col + 1) - columns.left(col);
    const name = header?.rows.flatMap(({ cells }) => cells[col - header.left]?.text || []).join(' ');
    const isHidden = sheet?.hiddenColumns.includes(col);
    return (
      <div
        key={col}
        title={isHidden ? 'This column is hidden in the workbook' : undefined}
        role="columnheader"
        className={classes(
          'col-head',
          selected.some(({ left, right }) => col >= left && col < right) && 'selected',
          isHidden && 'is-hidden',
        )}
        style={{ left: columns.left(col), width }}
      >
        {name ? (
          <div className="named" title={`${columnLetters(col)}: ${plainly(name)}`}>
            <b dir="auto">{visibly(name)}</b> <span>{columnLetters(col)}</span>
          </div>
        ) : (
          columnLetters(col)
        )}
        {col < columns.filled && (
          <div
            className={classes('col-edge grip', drag?.col === col && 'held')}
            aria-hidden
            title="Drag to set the width, or double-click to fit it"
            onPointerDown={(event) => startDrag(event, { col, width, fromX: event.clientX })}
            onDoubleClick={() => widths.fit(col, tile)}
          />
        )}
      </div>
    );
  });
}

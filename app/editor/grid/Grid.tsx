// The sample as a spreadsheet. Only the cells in view exist; the rest of the file stays in the worker.
import { Tag } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type CSSProperties } from 'react';
import { columnLetters } from '../../engine/layout/words.ts';
import { startsWith, type CellAt, type Range, type Tile, type View } from '../../worker/protocol.ts';
import { IDS } from '../commands.ts';
import { FieldCard } from '../fields/FieldCard.tsx';
import { openCard } from '../store/card.ts';
import { useLooks } from '../store/looks.ts';
import { rangeOf } from '../store/selection.ts';
import { getState, setState, useStore, type Selection } from '../store/store.ts';
import { classes } from '../ui/text.ts';
import { useVirtualRows } from '../ui/use-virtual-rows.ts';
import { Columns, gutterWidth, ROW_HEIGHT } from './geometry.ts';
import { cellId, GridRow } from './GridRow.tsx';
import { handleKey } from './keys.ts';
import { Tags } from './Tags.tsx';
import { useDragSelection } from './use-drag-selection.ts';
import { useGrowingWidths, useTile } from './use-tile.ts';

const NAME_BUTTON = { width: 132, height: 34 };

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));
const span = (first: number, end: number) =>
  Array.from({ length: Math.max(0, end - first) }, (_, index) => first + index);

export function Grid({ fileId, view }: { fileId: number; view: View }) {
  const selection = useStore((state) => state.selection);
  const reveal = useStore((state) => state.reveal);
  const card = useStore((state) => state.card);
  const looks = useLooks();
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualRows(scroller, view.grid.rows, ROW_HEIGHT);
  const [scrollLeft, setScrollLeft] = useState(0);
  const gutter = gutterWidth(view.grid.lines);
  const inside = { width: rows.width - gutter, height: rows.height - ROW_HEIGHT };
  const [widths, growWidths] = useGrowingWidths(view.grid.widths);
  const columns = useMemo(() => new Columns(widths, inside.width), [widths, inside.width]);
  const inView: Range = {
    top: rows.first,
    bottom: rows.end,
    left: columns.at(scrollLeft),
    right: columns.at(scrollLeft + inside.width) + 1,
  };
  const tile = useTile(fileId, view, inView);
  const range = selection && rangeOf(selection);
  const last = { row: Math.max(0, view.grid.rows - 1), col: Math.max(0, columns.filled - 1) };

  const { onPointerDown, isDragging } = useDragSelection({
    last,
    locate({ clientX, clientY }) {
      const box = scroller.current!.getBoundingClientRect();
      const [x, y] = [clientX - box.left - gutter, clientY - box.top - ROW_HEIGHT];
      const near = { x: clamp(x, 0, inside.width - 1), y: clamp(y, 0, inside.height - 1) };
      const cell = {
        row: Math.min(last.row, Math.floor((near.y + rows.offset) / ROW_HEIGHT)),
        col: columns.at(near.x + scrollLeft),
      };
      return { cell, outside: { x: x - near.x, y: y - near.y } };
    },
    scrollBy(x, y) {
      scroller.current!.scrollBy({ left: x });
      rows.scrollBy(y);
    },
  });

  // Not during a drag, when the cells would move under the pointer.
  useEffect(() => void (tile && !isDragging && growWidths(tile)), [tile, isDragging, growWidths]);
  useEffect(() => pointAtSelection(selection, tile), [selection, tile]);

  const scrollTo = useEffectEvent(({ row, col }: CellAt) => {
    rows.reveal(row);
    scroller.current!.scrollTo({
      left: Math.min(columns.left(col), Math.max(scrollLeft, columns.left(col + 1) - inside.width)),
    });
  });
  useEffect(() => reveal && scrollTo(reveal), [reveal]);

  /** The part of a range that is in view, in pixels from the corner of the view's cells. */
  const boxOf = ({ top, bottom, left, right }: Range) => ({
    left: clamp(columns.left(left) - scrollLeft, -2, inside.width + 2),
    right: clamp(columns.left(right) - scrollLeft, -2, inside.width + 2),
    top: clamp(top * ROW_HEIGHT - rows.offset, -2, inside.height + 2),
    bottom: clamp(bottom * ROW_HEIGHT - rows.offset, -2, inside.height + 2),
  });
  const box = range && boxOf(range);
  const isInSight = box && box.right > Math.max(0, box.left) && box.bottom > Math.max(0, box.top);

  function measureForCard() {
    const frame = scroller.current!.getBoundingClientRect();
    const [x, y] = [frame.left + gutter, frame.top + ROW_HEIGHT];
    const { left, right, top, bottom } = boxOf(card!.range);
    // It may cover the fields, but never the preview, which shows what it would give.
    return {
      selection: { left: left + x, right: right + x, top: top + y, bottom: bottom + y },
      room: { left: 0, right: frame.right, top: frame.top, bottom: frame.bottom },
    };
  }

  const style = {
    '--gutter': `${gutter}px`,
    '--scroll-x': `${scrollLeft}px`,
    '--scroll-y': `${rows.offset - rows.first * ROW_HEIGHT}px`,
  } as CSSProperties;
  return (
    <div className="grid-frame" style={style}>
      <div
        ref={scroller}
        id={IDS.grid}
        className="grid"
        role="grid"
        aria-label="Sample"
        aria-multiselectable
        aria-readonly
        aria-rowcount={view.grid.rows + 1}
        aria-colcount={columns.count + 1}
        aria-activedescendant={selection && isInSight ? cellId(selection.focus.row, selection.focus.col) : undefined}
        tabIndex={0}
        onScroll={({ currentTarget }) => setScrollLeft(currentTarget.scrollLeft)}
        onKeyDown={(event) =>
          handleKey(event, {
            fileId,
            rows: view.grid.rows,
            cols: columns.filled,
            rowsInView: Math.floor(inside.height / ROW_HEIGHT),
          }) && event.preventDefault()
        }
      >
        <div style={{ width: gutter + columns.width, height: rows.extent, minHeight: '100%' }}>
          <div
            className="grid-view"
            style={{ width: rows.width, height: rows.height }}
            onPointerDown={onPointerDown}
            onDoubleClick={openCard}
          >
            <div className="grid-head" role="row" aria-rowindex={1}>
              <div className="row-head" role="columnheader" aria-label="Line" />
              {span(inView.left, inView.right).map((col) => (
                <div
                  key={col}
                  role="columnheader"
                  className={classes('col-head', range && col >= range.left && col < range.right && 'selected')}
                  style={{ left: columns.left(col), width: columns.left(col + 1) - columns.left(col) }}
                >
                  {columnLetters(col)}
                </div>
              ))}
            </div>
            <div className="grid-body">
              {span(rows.first, rows.end).map((row) => {
                const selected = range && row >= range.top && row < range.bottom ? range : { left: 0, right: 0 };
                return (
                  <GridRow
                    key={row}
                    row={row}
                    slot={row - rows.first}
                    data={tile?.rows[row - tile.top]}
                    dataLeft={tile?.left ?? 0}
                    columns={columns}
                    left={inView.left}
                    right={inView.right}
                    selectedLeft={selected.left}
                    selectedRight={selected.right}
                    looks={looks}
                  />
                );
              })}
              {tile && (
                <Tags
                  tile={tile}
                  first={rows.first}
                  end={rows.end}
                  viewRight={scrollLeft + inside.width}
                  columns={columns}
                  looks={looks}
                />
              )}
            </div>
            {isInSight && (
              <div
                className="selection"
                style={{
                  left: gutter + box.left - 1,
                  top: ROW_HEIGHT + box.top - 1,
                  width: box.right - box.left + 1,
                  height: box.bottom - box.top + 1,
                }}
              />
            )}
          </div>
        </div>
      </div>
      {isInSight && !isDragging && !card && (
        <button
          className="name-button"
          tabIndex={-1}
          style={{
            left: gutter + clamp(box.right + 6, 0, inside.width - NAME_BUTTON.width),
            top: ROW_HEIGHT + clamp(box.bottom + 4, 0, inside.height - NAME_BUTTON.height),
          }}
          onClick={openCard}
        >
          <Tag /> Name it <kbd>Enter</kbd>
        </button>
      )}
      {card && <FieldCard card={card} measure={measureForCard} />}
    </div>
  );
}

/** A single selected cell shows its value in the preview. */
function pointAtSelection(selection: Selection | undefined, tile: Tile | undefined): void {
  const { row = -1, col = -1 } = selection?.focus ?? {};
  const data = tile?.rows[row - tile.top];
  if (!tile || (selection && !data)) return;
  const isSingle = selection?.anchor.row === row && selection.anchor.col === col;
  const paths = isSingle
    ? (data?.cells[col - tile.left]?.marks ?? []).flatMap(({ kind, path }) => (kind === 'value' ? [path] : []))
    : [];
  const { pointed } = getState();
  // The cell may have been reached from the preview, and hold other values beside that one.
  if (pointed ? !paths.some((path) => startsWith(path, pointed)) : paths.length > 0) setState({ pointed: paths[0] });
}

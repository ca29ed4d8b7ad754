// The sample as a spreadsheet. Only the cells in view exist; the rest of the file stays in the worker.

import { useEffect, useEffectEvent, useMemo, useRef, useState, type CSSProperties, type MouseEvent } from 'react';
import type { CellAt, Range, View } from '../../worker/protocol.ts';
import { focusGrid, IDS } from '../commands.ts';
import { FieldCard } from '../fields/FieldCard.tsx';
import { openCard } from '../store/card.ts';
import { useLooks } from '../store/looks.ts';
import { rangesOf, select } from '../store/selection.ts';
import { useStore } from '../store/store.ts';
import { useVirtualRows } from '../ui/use-virtual-rows.ts';
import { CorrectionMenu } from './CorrectionMenu.tsx';
import { characterColumns, Columns, gutterWidth, ROW_HEIGHT, span } from './geometry.ts';
import { cellId, GridRow } from './GridRow.tsx';
import { ColumnHeads, Ruler } from './Heads.tsx';
import { handleKey } from './keys.ts';
import { pointAtSelection, selectWord } from './pointing.ts';
import { BAR_SIZE, SelectionBar } from './SelectionBar.tsx';
import { Tags } from './Tags.tsx';
import { TextRow } from './TextRow.tsx';
import { useDragSelection, type Surface } from './use-drag-selection.ts';
import { useGrowingWidths, useTile } from './use-tile.ts';

const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(value, most));

export function Grid({ fileId, view, isText }: { fileId: number; view: View; isText: boolean }) {
  const selection = useStore((state) => state.selection);
  const reveal = useStore((state) => state.reveal);
  const card = useStore((state) => state.card);
  // A selection that has just been named needs no bar, which would lie in the way of the next.
  const isNamed = useStore((state) => !!state.added && state.named === state.selection);
  const hasFields = useStore(({ layout }) => layout.fields.length > 0);
  const [menuAt, setMenuAt] = useState<{ x: number; y: number }>();
  const looks = useLooks();
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualRows(scroller, view.grid.rows, ROW_HEIGHT);
  const [scrollLeft, setScrollLeft] = useState(0);
  const gutter = gutterWidth(view.grid.lines);
  const inside = { width: rows.width - gutter, height: rows.height - ROW_HEIGHT };
  const [widths, growWidths] = useGrowingWidths(view.grid.widths);
  const [longest, setLongest] = useState(view.grid.longest);
  const columns = useMemo(
    () => (isText ? characterColumns(longest, inside.width) : new Columns(widths, inside.width)),
    [isText, longest, widths, inside.width],
  );
  const inView: Range = {
    top: rows.first,
    bottom: rows.end,
    left: columns.at(scrollLeft),
    right: columns.at(scrollLeft + inside.width) + 1,
  };
  const tile = useTile(fileId, view, inView, isText);
  const seen = isText && tile ? Math.max(...tile.rows.map(({ length }) => length)) : 0;
  if (seen > longest) setLongest(seen);
  const ranges = selection ? rangesOf(selection) : [];
  const range = ranges.at(-1);
  const last = { row: Math.max(0, view.grid.rows - 1), col: Math.max(0, columns.filled - 1) };

  const locate: Surface['locate'] = ({ clientX, clientY }) => {
    const box = scroller.current!.getBoundingClientRect();
    const [x, y] = [clientX - box.left - gutter, clientY - box.top - ROW_HEIGHT];
    const near = { x: clamp(x, 0, inside.width - 1), y: clamp(y, 0, inside.height - 1) };
    const cell = {
      row: Math.min(last.row, Math.floor((near.y + rows.offset) / ROW_HEIGHT)),
      col: columns.at(near.x + scrollLeft),
    };
    return { cell, outside: { x: x - near.x, y: y - near.y } };
  };
  const { onPointerDown, isDragging } = useDragSelection({
    last,
    locate,
    scrollBy(x, y) {
      scroller.current!.scrollBy({ left: x });
      rows.scrollBy(y);
    },
  });

  // Not during a drag, when the cells would move under the pointer.
  useEffect(() => void (tile && !isText && !isDragging && growWidths(tile)), [tile, isText, isDragging, growWidths]);
  useEffect(() => pointAtSelection(selection, tile, isText), [selection, tile, isText]);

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
    const boxes = card!.selected.ranges.map(boxOf);
    const [left, top] = (['left', 'top'] as const).map((side) => Math.min(...boxes.map((one) => one[side]))) as [
      number,
      number,
    ];
    const [right, bottom] = (['right', 'bottom'] as const).map((side) =>
      Math.max(...boxes.map((one) => one[side])),
    ) as [number, number];
    // It may cover the fields, but never the preview, which shows what it would give.
    return {
      selection: { left: left + x, right: right + x, top: top + y, bottom: bottom + y },
      room: { left: 0, right: frame.right, top: frame.top, bottom: frame.bottom },
    };
  }

  /** From the keyboard it opens at the selection; from the mouse, on the cell that is pointed at. */
  function openMenu(event: MouseEvent) {
    event.preventDefault();
    const frame = scroller.current!.getBoundingClientRect();
    if (event.button !== 2)
      return box && setMenuAt({ x: frame.left + gutter + box.left, y: frame.top + ROW_HEIGHT + box.bottom });
    const { cell } = locate(event);
    const isSelected =
      range && cell.row >= range.top && cell.row < range.bottom && cell.col >= range.left && cell.col < range.right;
    if (!isSelected || card) select({ anchor: cell, focus: cell });
    setMenuAt({ x: event.clientX, y: event.clientY });
  }

  const Heads = isText ? Ruler : ColumnHeads;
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
        aria-activedescendant={
          selection && isInSight ? cellId(selection.focus.row, isText ? 0 : selection.focus.col) : undefined
        }
        tabIndex={0}
        onScroll={({ currentTarget }) => setScrollLeft(currentTarget.scrollLeft)}
        onContextMenu={openMenu}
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
            onDoubleClick={() => (isText ? selectWord(tile) : openCard())}
          >
            <div className="grid-head" role="row" aria-rowindex={1}>
              <div className="row-head" role="columnheader" aria-label="Line" />
              <Heads columns={columns} inView={inView} selected={ranges} />
            </div>
            <div className="grid-body">
              {span(rows.first, rows.end).map((row) => {
                const selected = range && row >= range.top && row < range.bottom ? range : { left: 0, right: 0 };
                const common = {
                  row,
                  slot: row - rows.first,
                  data: tile?.rows[row - tile.top],
                  dataLeft: tile?.left ?? 0,
                  columns,
                  looks,
                };
                return isText ? (
                  <TextRow key={row} {...common} isSelected={selected.right > 0} />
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
                  viewRight={scrollLeft + inside.width}
                  columns={columns}
                  isText={isText}
                  looks={looks}
                />
              )}
            </div>
            {ranges.map(boxOf).map(
              ({ left, top, right, bottom }, index) =>
                right > Math.max(0, left) &&
                bottom > Math.max(0, top) && (
                  <div
                    key={index}
                    className="selection"
                    style={{
                      left: gutter + left - 1,
                      top: ROW_HEIGHT + top - 1,
                      width: right - left + 1,
                      height: bottom - top + 1,
                    }}
                  />
                ),
            )}
          </div>
        </div>
      </div>
      {isInSight && !isDragging && !card && !isNamed && (
        <SelectionBar
          left={gutter + clamp(box.right + 6, 0, inside.width - (hasFields ? BAR_SIZE.withMenu : BAR_SIZE.width))}
          top={
            ROW_HEIGHT +
            (box.bottom + 4 > inside.height - BAR_SIZE.height && box.top > inside.height - 2 * BAR_SIZE.height
              ? box.top - BAR_SIZE.height
              : clamp(box.bottom + 4, 0, inside.height - BAR_SIZE.height))
          }
          onCorrect={({ left, bottom }) => setMenuAt({ x: left, y: bottom })}
        />
      )}
      {menuAt && range && (
        <CorrectionMenu
          fileId={fileId}
          row={range.top}
          at={menuAt}
          onClose={() => {
            setMenuAt(undefined);
            focusGrid();
          }}
        />
      )}
      {card && <FieldCard card={card} measure={measureForCard} />}
    </div>
  );
}

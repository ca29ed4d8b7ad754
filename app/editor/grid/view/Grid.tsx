// The sample as a spreadsheet. Only the cells in view exist; the rest of the file stays in the worker.

import { useEffect, useRef, useState, type CSSProperties, type MouseEvent } from 'react';
import type { CellAt, FlaggedCut, View } from '../../../worker/protocol.ts';
import { openCard } from '../../actions/card.ts';
import { rangesOf } from '../../actions/selection.ts';
import { IDS } from '../../commands.ts';
import { cardOf, isMoving } from '../../model/selectors.ts';
import { getState, useStore } from '../../model/store.ts';
import { useFieldStyles } from '../../ui/field-styles.ts';
import { openMenuAt } from '../menus/popups.ts';
import { Ruler } from '../ruler/Ruler.tsx';
import { FieldOutline } from '../selection/FieldOutline.tsx';
import { OverSelection } from '../selection/OverSelection.tsx';
import { handleKey } from '../selection/keys.ts';
import { pointAtSelection, selectWord } from '../selection/pointing.ts';
import { useDragSelection } from '../selection/use-drag-selection.ts';
import { cellId } from './GridRow.tsx';
import { ColumnHeads } from './Heads.tsx';
import { FrozenLine, Rows } from './Rows.tsx';
import { ROW_HEIGHT } from './geometry.ts';
import { useFrozenHeader } from './use-frozen-header.ts';
import { isInSight, useViewport, type Viewport } from './use-viewport.ts';

interface Props {
  fileId: number;
  view: View;
  isText: boolean;
  flags: FlaggedCut[];
}

export function Grid({ fileId, view, isText, flags }: Props) {
  const selection = useStore((state) => state.selection);
  const card = useStore(cardOf);
  const isMove = useStore(isMoving);

  const styles = useFieldStyles();
  const scroller = useRef<HTMLDivElement>(null);
  const viewport = useViewport(scroller, fileId, view, isText);
  const { rows, columns, tile, gutter, boxOf } = viewport;
  const header = useFrozenHeader(viewport);
  const { onPointerDown, isDragging } = useDragSelection(viewport);
  const ranges = selection ? rangesOf(selection) : [];
  const range = ranges.at(-1);

  // Each sheet has a grid of its own, and the one that had the focus has just gone.
  useEffect(() => {
    if (getState().selection && document.activeElement === document.body) scroller.current!.focus();
  }, []);

  // Columns widen to fit new rows, but not during a drag, when the cells would move under the pointer.
  const { grow } = viewport.widths;
  useEffect(() => void (tile && !isText && !isDragging && grow(tile)), [tile, isText, isDragging, grow]);
  useEffect(() => pointAtSelection(selection, tile, isText), [selection, tile, isText]);

  // A double click counts only if its first click was on the grid too, and not on a popup that then closed.
  const hadFirstClick = useRef(false);
  useEffect(() => {
    const note = ({ detail, target }: globalThis.MouseEvent) =>
      detail === 1 && (hadFirstClick.current = !!scroller.current?.contains(target as Node));
    addEventListener('mousedown', note, true);
    return () => removeEventListener('mousedown', note, true);
  }, []);

  function onDoubleClick({ target }: MouseEvent) {
    if (!hadFirstClick.current || (target as Element).closest('.grip')) return;
    if (isText) selectWord(tile);
    else openCard();
  }

  const style = {
    '--gutter': `${gutter}px`,
    '--pitch': `${viewport.pitch}px`,
    '--squeeze': Math.min(1, viewport.pitch / 13),
    '--scroll-x': `${viewport.scrollLeft}px`,
    '--scroll-y': `${rows.offset - rows.first * ROW_HEIGHT}px`,
  } as CSSProperties;
  const [outlineLayer, setOutlineLayer] = useState<HTMLElement | null>(null);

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
        aria-activedescendant={selection && activeCell(viewport, selection.focus)}
        tabIndex={0}
        onScroll={({ currentTarget }) => viewport.setScrollLeft(currentTarget.scrollLeft)}
        onContextMenu={(event) => openMenuAt(event, viewport.locate(event).cell)}
        onKeyDown={(event) =>
          event.target === event.currentTarget && handleKey(event, viewport) && event.preventDefault()
        }
      >
        <div style={{ width: gutter + columns.width, height: rows.extent, minHeight: '100%' }}>
          <div
            className="grid-view"
            style={{ width: rows.width, height: rows.height }}
            onPointerDown={onPointerDown}
            onDoubleClick={onDoubleClick}
          >
            <div className="grid-head" role="row" aria-rowindex={1}>
              <div className="row-head" role="columnheader">
                <span className="unshown">Line</span>
              </div>
              {isText ? (
                <Ruler viewport={viewport} selected={ranges} flags={flags} />
              ) : (
                <ColumnHeads viewport={viewport} selected={ranges} header={header} />
              )}
            </div>
            <Rows viewport={viewport} styles={styles} range={range} flags={flags} isTopCovered={isText && !!header} />
            {ranges
              .map(boxOf)
              .filter(isInSight)
              .map(({ left, top, right, bottom }, index) => (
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
              ))}
            <div ref={setOutlineLayer} aria-hidden />
            {isText && header && <FrozenLine viewport={viewport} header={header} styles={styles} />}
          </div>
        </div>
      </div>
      {!isDragging && !card && !isMove && <FieldOutline viewport={viewport} styles={styles} layer={outlineLayer} />}
      <OverSelection surface={viewport} isDragging={isDragging} />
    </div>
  );
}

/** The id for `aria-activedescendant`, which may name only a cell that is in the DOM. */
function activeCell({ inView, tile, isText }: Viewport, { row, col }: CellAt): string | undefined {
  const isThere = row >= inView.top && row < inView.bottom && (isText || (col >= inView.left && col < inView.right));
  return isThere && tile?.rows[row - tile.top] ? cellId(row, isText ? 0 : col) : undefined;
}

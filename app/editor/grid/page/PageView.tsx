// A PDF as it is printed. A drag on it selects the same cells that the grid has.
import { Crop, ZoomIn, ZoomOut } from 'lucide-react';
import { useEffect, useRef, useState, type MouseEvent } from 'react';
import { withSettings } from '../../../engine/layout/edit/edits.ts';
import type { View } from '../../../worker/protocol.ts';
import { openCard } from '../../actions/card.ts';
import { edit } from '../../actions/edits.ts';
import { rangesOf } from '../../actions/selection.ts';
import { IDS } from '../../commands.ts';
import { cardOf, layoutOf } from '../../model/selectors.ts';
import { useStore } from '../../model/store.ts';
import { IconButton } from '../../ui/controls.tsx';
import { useFieldStyles } from '../../ui/field-styles.ts';
import { number } from '../../ui/text.ts';
import { openMenuAt } from '../menus/popups.ts';
import { OverSelection } from '../selection/OverSelection.tsx';
import { handleKey } from '../selection/keys.ts';
import { pointAtSelection } from '../selection/pointing.ts';
import { DrawnPage } from './DrawnPage.tsx';
import { areaOf, boxOfRange, styleOf } from './geometry.ts';
import './page.css';
import { usePageDrag } from './use-page-drag.ts';
import { usePages, type PdfFacts } from './use-pages.ts';

const ZOOM = { step: 0.5, most: 3 };

export function PageView({ fileId, view, facts }: { fileId: number; view: View; facts: PdfFacts }) {
  const selection = useStore((state) => state.selection);
  const area = useStore((state) => layoutOf(state).area);
  const hasCard = useStore((state) => !!cardOf(state));
  const styles = useFieldStyles();
  const [zoom, setZoom] = useState(1);
  const scroller = useRef<HTMLDivElement>(null);
  const pages = usePages(scroller, fileId, view, facts, zoom);
  const { rows, placed, tile, slot } = pages;
  const { onPointerDown, cellAt, drawn, isDragging } = usePageDrag(pages);
  useEffect(() => pointAtSelection(selection, tile, false), [selection, tile]);

  function onContextMenu(event: MouseEvent) {
    const cell = cellAt(event);
    openMenuAt(event, cell && { row: cell.top, col: cell.left });
  }
  const isOneCell = selection?.anchor.row === selection?.focus.row && selection?.anchor.col === selection?.focus.col;
  const drawnArea = drawn && !isOneCell && !isDragging && !hasCard ? areaOf(placed, drawn) : undefined;
  const setArea = (wanted: typeof area) => edit((layout) => withSettings(layout, { area: wanted }));

  return (
    <div className="grid-frame page-frame">
      <div className="page-bar">
        <span>
          Page {number(pages.current + 1)} of {number(facts.firstPage + facts.pages)}
        </span>
        {drawnArea && !area && (
          <button
            title="Only the text in the dragged rectangle is read, on every page"
            onClick={() => setArea(drawnArea)}
          >
            <Crop /> Read only this area
          </button>
        )}
        {area && (
          <button onClick={() => setArea(undefined)}>
            <Crop /> Read whole pages
          </button>
        )}
        <IconButton label="Zoom out" isDisabled={zoom === 1} onPress={() => setZoom(zoom - ZOOM.step)}>
          <ZoomOut />
        </IconButton>
        <IconButton label="Zoom in" isDisabled={zoom === ZOOM.most} onPress={() => setZoom(zoom + ZOOM.step)}>
          <ZoomIn />
        </IconButton>
      </div>
      <div
        ref={scroller}
        id={IDS.grid}
        className="pages"
        role="group"
        aria-label="Pages"
        tabIndex={0}
        onScroll={({ currentTarget }) => pages.setScrollLeft(currentTarget.scrollLeft)}
        onContextMenu={onContextMenu}
        onKeyDown={(event) => handleKey(event, pages) && event.preventDefault()}
      >
        <div style={{ width: slot.width, height: rows.extent, minHeight: '100%' }}>
          <div
            className="grid-view"
            style={{ width: rows.width, height: rows.height }}
            onPointerDown={onPointerDown}
            onDoubleClick={openCard}
          >
            <div className="paper" style={{ translate: `${-pages.scrollLeft}px ${-rows.offset}px` }}>
              {placed.map((one) => (
                <DrawnPage key={one.page} fileId={fileId} placed={one} styles={styles} />
              ))}
              {area &&
                placed.map(({ page, frame, scale }) => {
                  const [left, top, right, bottom] = area.map(
                    (points, at) => scale * points + (at % 2 ? frame.top : frame.left),
                  ) as typeof area;
                  return <div key={page} className="drawn" style={styleOf({ left, top, right, bottom })} />;
                })}
              {(selection ? rangesOf(selection) : [])
                .flatMap((range) => placed.flatMap((one) => boxOfRange([one], range) ?? []))
                .map((box, index) => (
                  <div key={index} className="selection" style={styleOf(box)} />
                ))}
              {drawn && isDragging && <div className="drawn" style={styleOf(drawn)} />}
            </div>
          </div>
        </div>
      </div>
      <OverSelection surface={pages} isDragging={isDragging} />
    </div>
  );
}

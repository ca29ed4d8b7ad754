import { useMemo, useState, type KeyboardEvent } from 'react';
import { createPortal } from 'react-dom';
import { columnLetters } from '../../../engine/layout/describe/words.ts';
import type { Edge, Range } from '../../../worker/protocol.ts';
import { correct } from '../../actions/corrections.ts';
import { select } from '../../actions/selection.ts';
import { focusGrid } from '../../commands.ts';
import { inspectedPath, layoutOf } from '../../model/selectors.ts';
import { getState, useStore } from '../../model/store.ts';
import { clamp } from '../../ui/clamp.ts';
import { hueStyle, type FieldStyles } from '../../ui/field-styles.ts';
import { classes } from '../../ui/text.ts';
import { ROW_HEIGHT } from '../view/geometry.ts';
import { isInSight, type Viewport } from '../view/use-viewport.ts';
import { extentOf, selectionAfterResize, type Extent } from './extent.ts';
import { speed, useDrag, type Point } from './use-drag.ts';
import './outline.css';

const EDGES = {
  bottom: { side: 'bottom', noun: 'Last row', keys: ['ArrowUp', 'ArrowDown'] },
  right: { side: 'right', noun: 'Last column', keys: ['ArrowLeft', 'ArrowRight'] },
  start: { side: 'left', noun: 'First character', keys: ['ArrowLeft', 'ArrowRight'] },
  end: { side: 'right', noun: 'Last character', keys: ['ArrowLeft', 'ArrowRight'] },
} satisfies Record<Edge, { side: keyof Range; noun: string; keys: [back: string, on: string] }>;

/** An edge that is being moved. The extent is kept from before, since scrolling may take the field out of the tile. */
interface Held {
  extent: Extent;
  edge: Edge;
  to: number;
}

/** `slack` is the distance in pixels from the point where the handle was grabbed to the edge on its right. */
type Grab = Omit<Held, 'to'> & { slack: number };

interface Props {
  viewport: Viewport;
  styles: FieldStyles;
  /** The outline is drawn in this element among the rows, so that it passes under their name tags. */
  layer: HTMLElement | null;
}

/** A field's outline, with handles to resize it. The handles lie inside, so a drag from beside the field selects. */
export function FieldOutline({ viewport, styles, layer }: Props) {
  const { tile, isText, rows, columns, inside, last, pitch, boxOf, corner, locate, scrollBy, scrollTo } = viewport;
  const layout = useStore(layoutOf);
  const inspected = useStore(inspectedPath);
  const cell = useStore(({ selection }) => selection?.anchor);
  const shown = useMemo(
    () => tile && extentOf(layout, tile, isText, inspected, cell, rows.first),
    [layout, tile, isText, inspected, cell, rows.first],
  );
  const [held, setHeld] = useState<Held>();

  function roomOf({ range, leastRow }: Extent, edge: Edge): [number, number] {
    if (edge === 'bottom') return [leastRow + 1, last.row + 1];
    return edge === 'start' ? [0, range.right - 1] : [range.left + 1, isText ? columns.count : columns.filled];
  }
  const hold = (extent: Extent, edge: Edge, to: number) =>
    setHeld({ extent, edge, to: clamp(to, ...roomOf(extent, edge)) });

  function letGo(isKept: boolean): void {
    setHeld(undefined);
    if (!held || !isKept || held.to === held.extent.range[EDGES[held.edge].side]) return;
    const { extent, edge, to } = held;
    const moved = { ...extent.range, [EDGES[edge].side]: to };
    const top = Math.min(moved.bottom, extent.range.bottom) - 1;
    const { selection } = getState();
    void correct({ kind: 'resize', path: extent.path, edge }, { ...moved, top }).then(() => {
      const now = getState();
      if (selection && now.selection === selection && layoutOf(now) !== layout)
        select(selectionAfterResize(selection, extent.range, moved));
    });
  }

  /** The edge takes a row or character once the pointer is halfway across, and a column once the pointer is in it. */
  function follow({ extent, edge, slack }: Grab, { clientX, clientY }: Point): void {
    const { row, col } = locate({
      clientX: clientX + (isText ? slack + pitch / 2 : -8),
      clientY: clientY - ROW_HEIGHT / 2,
    }).cell;
    hold(extent, edge, edge === 'bottom' ? row + 1 : isText ? col : col + 1);
  }
  const [drag, startDrag] = useDrag<Grab>({
    onMove: follow,
    onFrame(begun, point) {
      const { x, y } = locate(point).outside;
      if (begun.edge === 'bottom') scrollBy(0, speed(y));
      else scrollBy(speed(x), 0);
      follow(begun, point);
    },
    onEnd(_, isCancelled) {
      letGo(!isCancelled);
      focusGrid();
    },
  });

  const extent = held?.extent ?? shown;
  if (!extent) return null;
  const range = held ? { ...extent.range, [EDGES[held.edge].side]: held.to } : extent.range;
  const box = boxOf({ ...range, top: extent.leastRow });
  if (!isInSight(box) && !held) return null;

  function onKey(event: KeyboardEvent, edge: Edge): void {
    const { side, keys } = EDGES[edge];
    if (keys.includes(event.key)) {
      const to = clamp(range[side] + (event.key === keys[0] ? -1 : 1), ...roomOf(extent!, edge));
      hold(extent!, edge, to);
      scrollTo(edge === 'bottom' ? { row: Math.min(to, last.row) } : { col: to });
    } else if (event.key === 'Enter' || event.key === 'Escape') {
      letGo(event.key === 'Enter');
      focusGrid();
    } else return;
    event.preventDefault();
  }

  function wordsFor(edge: Edge): string {
    if (edge === 'bottom') return `line ${tile?.rows[range.bottom - 1 - tile.top]?.line ?? range.bottom}`;
    if (edge === 'start') return `character ${range.left + 1}`;
    return isText ? `character ${range.right}` : `column ${columnLetters(range.right - 1)}`;
  }

  const middle = { x: (box.left + box.right) / 2, y: (box.top + box.bottom) / 2 };
  // Characters are narrow, so their handles keep to the foot of a line, clear of the text.
  const foot = (Math.floor((middle.y + rows.offset) / ROW_HEIGHT) + 1) * ROW_HEIGHT - rows.offset;
  const width = box.right - box.left;
  const across = isText ? { top: Math.min(foot, inside.height), maxWidth: width / 2 } : { top: middle.y };
  const style = { ...inside, ...hueStyle(styles(extent.path).hue) };
  const outline = (
    <div className="over-cells under-tags hued" style={style}>
      <div
        className={classes('field-outline', held && 'held')}
        style={{
          left: box.left - 1,
          top: box.top - 1,
          width: width + 1,
          height: box.bottom - box.top + 1,
        }}
      />
    </div>
  );
  return (
    <div className="over-cells hued" style={style}>
      {layer && createPortal(outline, layer)}
      {extent.edges.map((edge) => {
        const { side, noun } = EDGES[edge];
        const isDown = edge === 'bottom';
        const isHeld = held?.edge === edge;
        if (!isHeld && (box[side] < 0 || box[side] > (isDown ? inside.height : inside.width))) return null;
        const [least, most] = roomOf(extent, edge);
        return (
          <div
            key={edge}
            className={classes('handle', side, isText && !isDown && 'foot', middle.x > inside.width / 2 && 'far')}
            style={
              isDown
                ? { left: middle.x, top: Math.min(box.bottom, inside.height), maxWidth: width }
                : { left: box[side], ...across }
            }
            role="slider"
            tabIndex={0}
            aria-label={`${noun} of ${extent.path.at(-1)}`}
            aria-orientation={isDown ? 'vertical' : 'horizontal'}
            aria-valuenow={range[side]}
            aria-valuemin={least}
            aria-valuemax={most}
            aria-valuetext={wordsFor(edge)}
            title={`Drag to resize “${extent.path.at(-1)}”`}
            onPointerDown={(event) =>
              startDrag(event, { extent, edge, slack: corner().clientX + box[side] - event.clientX })
            }
            onKeyDown={(event) => onKey(event, edge)}
            onBlur={() => !drag && letGo(false)}
          >
            {isHeld && <span className="drag-note">{`${wordsFor(edge)}${drag ? '' : ' · Enter'}`}</span>}
          </div>
        );
      })}
    </div>
  );
}

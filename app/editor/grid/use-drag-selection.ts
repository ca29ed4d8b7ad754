import { useEffect, useEffectEvent, useState, type PointerEvent } from 'react';
import type { CellAt, Range } from '../../worker/protocol.ts';
import { rangesOf, select } from '../store/selection.ts';
import { getState } from '../store/store.ts';

type Point = { clientX: number; clientY: number };

export interface Surface {
  /** The nearest cell in view, and how far the point lies outside the cells: negative over the heads. */
  locate(point: Point): { cell: CellAt; outside: { x: number; y: number } };
  last: CellAt;
  scrollBy(x: number, y: number): void;
}

/** What a drag takes, by where it began: on a cell, a row's head, a column's head or the corner. */
interface Drag {
  wholeRows: boolean;
  wholeCols: boolean;
  anchor: CellAt;
  gathered: Range[] | undefined;
  point: Point;
}

/** Pixels a frame, for a pointer so far past the edge. */
const speed = (distance: number) => Math.sign(distance) * Math.min(120, 2 + Math.abs(distance) / 3);

export function useDragSelection(surface: Surface) {
  const [drag, setDrag] = useState<Drag>();

  function extend({ wholeRows, wholeCols, anchor, gathered }: Drag, point: Point): void {
    const { cell } = surface.locate(point);
    const next = {
      anchor: { row: wholeCols ? 0 : anchor.row, col: wholeRows ? 0 : anchor.col },
      focus: { row: wholeCols ? surface.last.row : cell.row, col: wholeRows ? surface.last.col : cell.col },
      gathered,
    };
    if (getState().card || JSON.stringify(next) !== JSON.stringify(getState().selection)) select(next);
  }

  const onMove = useEffectEvent((point: Point) => drag && extend(drag, point));

  const onFrame = useEffectEvent((point: Point) => {
    if (!drag) return;
    const { x, y } = surface.locate(point).outside;
    if (x !== 0 || y !== 0) surface.scrollBy(drag.wholeRows ? 0 : speed(x), drag.wholeCols ? 0 : speed(y));
    extend(drag, point);
  });

  useEffect(() => {
    if (!drag) return;
    let { point } = drag;
    let frame = requestAnimationFrame(function step() {
      if (point !== drag.point) onFrame(point);
      frame = requestAnimationFrame(step);
    });
    const listening = new AbortController();
    const options = { signal: listening.signal };
    addEventListener('pointermove', (event) => onMove((point = event)), options);
    for (const type of ['pointerup', 'pointercancel']) addEventListener(type, () => setDrag(undefined), options);
    return () => {
      cancelAnimationFrame(frame);
      listening.abort();
    };
  }, [drag]);

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0 || !event.currentTarget.contains(event.target as Node)) return;
    const point = { clientX: event.clientX, clientY: event.clientY };
    const { cell, outside } = surface.locate(point);
    const { selection } = getState();
    const anchor = (event.shiftKey && selection?.anchor) || cell;
    const gathered = event.shiftKey
      ? selection?.gathered
      : (event.ctrlKey || event.metaKey) && selection
        ? rangesOf(selection)
        : undefined;
    const begun = { wholeRows: outside.x < 0, wholeCols: outside.y < 0, anchor, gathered, point };
    setDrag(begun);
    extend(begun, point);
  }

  return { onPointerDown, isDragging: drag !== undefined };
}

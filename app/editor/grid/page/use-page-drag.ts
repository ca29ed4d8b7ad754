import { useState, type PointerEvent } from 'react';
import type { Range } from '../../../worker/protocol.ts';
import { rangesOf, select } from '../../actions/selection.ts';
import type { Box } from '../../fields/placement.ts';
import { insertName } from '../../formulas/calculating.ts';
import { calculationOf, cardOf } from '../../model/selectors.ts';
import { getState, useStore } from '../../model/store.ts';
import type { State } from '../../model/state.ts';
import { fieldsIn } from '../selection/pointing.ts';
import { speed, useDrag, type Point } from '../selection/use-drag.ts';
import { rangeUnder, union, type PlacedPage } from './geometry.ts';
import type { Pages } from './use-pages.ts';

interface Drag {
  from: { x: number; y: number };
  /** The pages that it has passed over, which may be out of view by now. */
  passed: Map<number, PlacedPage>;
  /** What Shift extends, and what Ctrl adds to. */
  extended: Range[];
  gathered: Range[] | undefined;
}

/** A drag draws a rectangle, and selects the cells under it. */
export function usePageDrag({ locate, placed, rows }: Pages) {
  const [drawn, setDrawn] = useState<Box>();
  // The rectangle stands for the selection that it made, and for no later one.
  const [made, setMade] = useState<State['selection']>();
  const isCurrent = useStore(({ selection }) => selection === made);

  function extend({ from, passed, extended, gathered }: Drag, point: Point): void {
    const { x, y } = locate(point);
    const box = {
      left: Math.min(from.x, x),
      right: Math.max(from.x, x),
      top: Math.min(from.y, y),
      bottom: Math.max(from.y, y),
    };
    for (const page of placed) passed.set(page.page, page);
    setDrawn((before) => (JSON.stringify(before) === JSON.stringify(box) ? before : box));

    const range = union([...extended, rangeUnder([...passed.values()], box) ?? []].flat());
    const next = range && {
      anchor: { row: range.top, col: range.left },
      focus: { row: range.bottom - 1, col: range.right - 1 },
      gathered,
    };
    if (!next && gathered) return;
    if (cardOf(getState()) || JSON.stringify(next) !== JSON.stringify(getState().selection)) select(next);
    setMade(getState().selection);
  }

  const [drag, start] = useDrag<Drag>({
    onMove: extend,
    onFrame(drag, point) {
      const { outside } = locate(point);
      if (outside !== 0) rows.scrollBy(speed(outside));
      extend(drag, point);
    },
  });

  function cellAt(point: Point): Range | undefined {
    const { x, y } = locate(point);
    return rangeUnder(placed, { left: x, right: x, top: y, bottom: y });
  }

  function onPointerDown(event: PointerEvent): void {
    const cell = cellAt(event);
    // While the formula bar is open, a click puts the name of the cell's field into it.
    const tile = cell && placed.findLast((page) => page.tile.top <= cell.top)?.tile;
    if (cell && calculationOf(getState()) && insertName(fieldsIn(tile, false, [cell]).at(-1))) return;
    const { selection } = getState();
    const ranges = selection ? rangesOf(selection) : [];
    const begun: Drag = {
      from: locate(event),
      passed: new Map(),
      extended: event.shiftKey ? ranges.slice(-1) : [],
      gathered: event.shiftKey
        ? selection?.gathered
        : (event.ctrlKey || event.metaKey) && selection
          ? ranges
          : undefined,
    };
    if (start(event, begun)) extend(begun, event);
  }

  return { onPointerDown, cellAt, drawn: drag || isCurrent ? drawn : undefined, isDragging: drag !== undefined };
}

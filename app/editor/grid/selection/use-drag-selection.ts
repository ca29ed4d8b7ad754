import type { PointerEvent } from 'react';
import type { CellAt, Range } from '../../../worker/protocol.ts';
import { rangesOf, select } from '../../actions/selection.ts';
import { insertName } from '../../formulas/calculating.ts';
import { calculationOf, cardOf } from '../../model/selectors.ts';
import { getState } from '../../model/store.ts';
import type { Viewport } from '../view/use-viewport.ts';
import { fieldsIn } from './pointing.ts';
import { speed, useDrag, type Point } from './use-drag.ts';

/** What a drag takes, by where it began: on a cell, a row's head, a column's head or the corner. */
interface Drag {
  wholeRows: boolean;
  wholeCols: boolean;
  anchor: CellAt;
  gathered: Range[] | undefined;
}

export function useDragSelection({ locate, first, last, scrollBy, tile, isText }: Viewport) {
  function extend({ wholeRows, wholeCols, anchor, gathered }: Drag, point: Point): void {
    const { cell } = locate(point);
    const next = {
      anchor: { row: wholeCols ? first.row : anchor.row, col: wholeRows ? 0 : anchor.col },
      focus: { row: wholeCols ? last.row : cell.row, col: wholeRows ? last.col : cell.col },
      gathered,
    };
    if (cardOf(getState()) || JSON.stringify(next) !== JSON.stringify(getState().selection)) select(next);
  }

  const [drag, start] = useDrag<Drag>({
    onMove: extend,
    onFrame(drag, point) {
      const { x, y } = locate(point).outside;
      if (x !== 0 || y !== 0) scrollBy(drag.wholeRows ? 0 : speed(x), drag.wholeCols ? 0 : speed(y));
      extend(drag, point);
    },
  });

  function onPointerDown(event: PointerEvent): void {
    if ((event.target as Element).closest('.grip')) return;
    const { cell, outside } = locate(event);
    // While the formula bar is open, a click puts the name of the cell's field into it.
    const column = { top: cell.row, bottom: cell.row + 1, left: cell.col, right: cell.col + 1 };
    if (calculationOf(getState()) && insertName(fieldsIn(tile, isText, [column]).at(-1))) return;
    const { selection } = getState();
    const anchor = (event.shiftKey && selection?.anchor) || cell;
    const gathered = event.shiftKey
      ? selection?.gathered
      : (event.ctrlKey || event.metaKey) && selection
        ? rangesOf(selection)
        : undefined;
    const begun = { wholeRows: outside.x < 0, wholeCols: outside.y < 0, anchor, gathered };
    if (start(event, begun)) extend(begun, event);
  }

  return { onPointerDown, isDragging: drag !== undefined };
}

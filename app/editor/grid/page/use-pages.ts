// Which pages of a PDF are in view, and where their cells are on the screen.
import { useCallback, useEffect, useEffectEvent, useMemo, useState, type RefObject } from 'react';
import { worker } from '../../../worker/client.ts';
import type { CellAt, DocumentFacts, Range, View } from '../../../worker/protocol.ts';
import { ask, fileOnScreen } from '../../actions/ask.ts';
import type { Box } from '../../fields/placement.ts';
import { useStore } from '../../model/store.ts';
import { clamp } from '../../ui/clamp.ts';
import { useAnswer } from '../../ui/use-answer.ts';
import { useVirtualRows } from '../../ui/use-virtual-rows.ts';
import type { Point } from '../selection/use-drag.ts';
import { span } from '../view/geometry.ts';
import { boxOfRange, MARGIN, placePage, type Slot } from './geometry.ts';

export type PdfFacts = Extract<DocumentFacts, { kind: 'pdf' }>;
export type Pages = ReturnType<typeof usePages>;

const OUT_OF_SIGHT: Box = { left: -2, top: -2, right: -2, bottom: -2 };
/** A page of any shape gets a slot that can be scrolled through. */
const SHAPE = { flattest: 0.2, tallest: 5 };

export function usePages(
  scroller: RefObject<HTMLElement | null>,
  fileId: number,
  view: View,
  facts: PdfFacts,
  zoom: number,
) {
  const [viewWidth, setViewWidth] = useState(600);
  const shape = clamp(facts.size.height / facts.size.width || 1, SHAPE.flattest, SHAPE.tallest);
  const slot: Slot = useMemo(() => {
    const width = Math.floor(viewWidth * zoom);
    return { width, height: Math.round((width - 2 * MARGIN) * shape) + MARGIN };
  }, [viewWidth, zoom, shape]);
  // The scrolling allows one row for a header, which the pages have none of.
  const rows = useVirtualRows(scroller, facts.pages - 1, slot.height);
  if (rows.width > 0 && rows.width !== viewWidth) setViewWidth(rows.width);
  const [scrollLeft, setScrollLeft] = useState(0);
  const inside = { width: rows.width, height: rows.height };

  const [first, end] = [rows.first, Math.min(facts.pages, Math.floor((rows.offset + rows.height) / slot.height) + 1)];
  const { firstPage } = facts;
  const found = useAnswer(
    // Asked again for each new view, since the fields may have changed.
    useCallback(
      () =>
        view &&
        Promise.all(
          span(first, end).map(async (nth) => ({ nth, cells: await worker.pageCells(fileId, firstPage + nth) })),
        ),
      [fileId, view, first, end, firstPage],
    ),
  );
  const placed = useMemo(
    () => (found ?? []).flatMap(({ nth, cells }) => (cells ? placePage(cells, firstPage + nth, nth, slot) : [])),
    [found, firstPage, slot],
  );

  async function scrollTo({ row, col }: CellAt): Promise<void> {
    const box = await ask(fileOnScreen, async () => {
      const page = (await worker.lineOfRow(fileId, row))?.section ?? firstPage;
      const cells = await worker.pageCells(fileId, page);
      const pages = cells ? [placePage(cells, page, page - firstPage, slot)] : [];
      const line = { top: row, bottom: row + 1, left: 0, right: Infinity };
      return boxOfRange(pages, { ...line, left: col, right: col + 1 }) ?? boxOfRange(pages, line);
    });
    const element = scroller.current;
    if (!box || !element) return;
    if (box.top < rows.offset || box.bottom > rows.offset + element.clientHeight)
      rows.scrollBy(box.top - element.clientHeight / 3 - rows.offset);
    if (box.left < scrollLeft || box.right > scrollLeft + element.clientWidth)
      element.scrollTo({ left: box.left - 2 * MARGIN });
  }
  const reveal = useStore((state) => state.reveal);
  const onReveal = useEffectEvent(scrollTo);
  const isMeasured = rows.width > 0;
  useEffect(() => void (reveal && isMeasured && onReveal(reveal)), [reveal, isMeasured]);

  function corner(): Point {
    const { left, top } = scroller.current!.getBoundingClientRect();
    return { clientX: left, clientY: top };
  }
  const focusRow = useStore(({ popup, selection }) => popup?.cell?.row ?? selection?.anchor.row ?? -1);

  return {
    fileId,
    view,
    isText: false,
    gutter: 0,
    rows,
    slot,
    inside,
    placed,
    scrollLeft,
    setScrollLeft,
    corner,
    current: firstPage + Math.min(facts.pages - 1, Math.floor((rows.offset + rows.height / 2) / slot.height)),
    tile: placed.findLast(({ tile }) => tile.top <= focusRow)?.tile,
    first: { row: 0, col: 0 },
    last: { row: view.grid.rows - 1, col: Math.max(0, view.grid.widths.length - 1) },

    /** A point of the screen among the pages, and how far it lies above or below the view. */
    locate({ clientX, clientY }: Point) {
      const from = corner();
      const [x, y] = [clientX - from.clientX, clientY - from.clientY];
      const near = clamp(y, 0, inside.height);
      return { x: x + scrollLeft, y: near + rows.offset, outside: y - near };
    },

    /** The part of a range that is in view, in pixels from the view's corner. */
    boxOf(range: Range): Box {
      const box = boxOfRange(placed, range);
      if (!box) return OUT_OF_SIGHT;
      const [across, down] = [
        (x: number) => clamp(x - scrollLeft, -2, inside.width + 2),
        (y: number) => clamp(y - rows.offset, -2, inside.height + 2),
      ];
      return { left: across(box.left), right: across(box.right), top: down(box.top), bottom: down(box.bottom) };
    },
  };
}

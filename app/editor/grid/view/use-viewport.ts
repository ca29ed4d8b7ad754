// Which cells are in view, and where they are on the screen.
import { useEffect, useEffectEvent, useMemo, useState, type RefObject } from 'react';
import type { CellAt, Range, Tile, View } from '../../../worker/protocol.ts';
import type { Box } from '../../fields/placement.ts';
import { shownSheet } from '../../model/selectors.ts';
import { useStore } from '../../model/store.ts';
import { clamp } from '../../ui/clamp.ts';
import { useVirtualRows } from '../../ui/use-virtual-rows.ts';
import type { Point } from '../selection/use-drag.ts';
import { CHARACTER_WIDTH, characterColumns, Columns, gutterWidth, ROW_HEIGHT, WIDE_PITCH } from './geometry.ts';
import { isWide } from './glyphs.tsx';
import { useTile } from './use-tile.ts';
import { useColumnWidths } from './widths.ts';

export type Viewport = ReturnType<typeof useViewport>;

/** What the grid and the page view have in common. */
export type Surface = Pick<
  Viewport,
  'fileId' | 'view' | 'isText' | 'tile' | 'gutter' | 'inside' | 'first' | 'last' | 'corner' | 'boxOf'
> &
  Partial<Pick<Viewport, 'columns' | 'widths'>>;

/** With room for a page's number beside that of its first line. */
const PAGED_GUTTER = 72;

/** Columns are widened if more than this share of the characters are wide. Otherwise wide ones are squeezed. */
const WIDE_SHARE = 1 / 40;

function hasManyWide({ rows }: Tile): boolean {
  const characters = [...rows.map(({ cells }) => cells[0]!.text).join('')];
  return characters.filter(isWide).length > WIDE_SHARE * characters.length;
}

export function useViewport(scroller: RefObject<HTMLElement | null>, fileId: number, view: View, isText: boolean) {
  const sheet = useStore(shownSheet);
  const { top, bottom } = sheet ? (sheet.rows ?? { top: 0, bottom: 0 }) : { top: 0, bottom: view.grid.rows };
  const own = useVirtualRows(scroller, bottom - top, ROW_HEIGHT);
  // The rows of a workbook are numbered on from one sheet to the next, and the grid has those of one.
  const rows = { ...own, first: own.first + top, end: own.end + top, offset: own.offset + top * ROW_HEIGHT };
  const [scrollLeft, setScrollLeft] = useState(0);
  const gutter = view.grid.document?.kind === 'pdf' ? PAGED_GUTTER : gutterWidth(view.grid.lines);
  const inside = { width: rows.width - gutter, height: rows.height - ROW_HEIGHT };
  const widths = useColumnWidths(fileId, view.grid, sheet);
  const [longest, setLongest] = useState(view.grid.longest);
  const [pitch, setPitch] = useState(CHARACTER_WIDTH);
  const columns = useMemo(
    () =>
      isText ? characterColumns(longest, inside.width, pitch) : new Columns(widths.needed, widths.chosen, inside.width),
    [isText, longest, pitch, widths.needed, widths.chosen, inside.width],
  );
  const inView: Range = {
    top: rows.first,
    bottom: rows.end,
    left: columns.at(scrollLeft),
    right: columns.at(scrollLeft + inside.width) + 1,
  };
  const tile = useTile(fileId, view, inView, isText, sheet?.rows);
  const seen = isText && tile ? Math.max(...tile.rows.map(({ length }) => length)) : 0;
  if (seen > longest) setLongest(seen);
  const isWideText = useMemo(() => isText && tile && hasManyWide(tile), [isText, tile]);
  if (isWideText && pitch !== WIDE_PITCH) setPitch(WIDE_PITCH);
  const last = { row: Math.max(top, bottom - 1), col: Math.max(0, columns.filled - 1) };

  function scrollTo({ row, col }: Partial<CellAt>): void {
    // In the text view, a frozen header lies over the top row.
    if (row !== undefined) for (const one of isText && row > top ? [row - 1, row] : [row]) own.reveal(one - top);
    if (col === undefined) return;
    const left = Math.min(columns.left(col), Math.max(scrollLeft, columns.left(col + 1) - inside.width));
    scroller.current!.scrollTo({ left: col === 0 ? 0 : left });
  }
  const reveal = useStore((state) => state.reveal);
  const onReveal = useEffectEvent(scrollTo);
  useEffect(() => reveal && onReveal(reveal), [reveal]);

  /** The screen position of the top left corner of the cells in view. */
  function corner(): Point {
    const { left, top } = scroller.current!.getBoundingClientRect();
    return { clientX: left + gutter, clientY: top + ROW_HEIGHT };
  }

  return {
    fileId,
    view,
    isText,
    rows,
    columns,
    widths,
    pitch,
    gutter,
    inside,
    inView,
    tile,
    sheet,
    first: { row: top, col: 0 },
    last,
    scrollLeft,
    setScrollLeft,
    scrollTo,
    corner,

    scrollBy(x: number, y: number): void {
      scroller.current!.scrollBy({ left: x });
      rows.scrollBy(y);
    },

    /** The nearest cell in view, and how far the point lies outside the cells: negative over the heads. */
    locate({ clientX, clientY }: Point): { cell: CellAt; outside: { x: number; y: number } } {
      const from = corner();
      const [x, y] = [clientX - from.clientX, clientY - from.clientY];
      const near = { x: clamp(x, 0, inside.width - 1), y: clamp(y, 0, inside.height - 1) };
      const cell = {
        row: Math.min(last.row, Math.floor((near.y + rows.offset) / ROW_HEIGHT)),
        col: columns.at(near.x + scrollLeft),
      };
      return { cell, outside: { x: x - near.x, y: y - near.y } };
    },

    /** The part of a range that is in view, in pixels from the corner of the view's cells. */
    boxOf: ({ top, bottom, left, right }: Range): Box => ({
      left: clamp(columns.left(left) - scrollLeft, -2, inside.width + 2),
      right: clamp(columns.left(right) - scrollLeft, -2, inside.width + 2),
      top: clamp(top * ROW_HEIGHT - rows.offset, -2, inside.height + 2),
      bottom: clamp(bottom * ROW_HEIGHT - rows.offset, -2, inside.height + 2),
    }),
  };
}

export const isInSight = ({ left, top, right, bottom }: Box) => right > Math.max(0, left) && bottom > Math.max(0, top);

// Where the cells of a PDF are in the page view, in pixels from the top left of the first page's slot.
import type { CellAt, PageCells, Range } from '../../../worker/protocol.ts';
import type { Box } from '../../fields/placement.ts';

export const MARGIN = 12;
/** Round a cell's glyphs, so that its box neither touches them nor is hard to hit. */
const PADDING = 1.5;

/** Each page has a slot of the size of the first, and is fitted into it. */
export interface Slot {
  width: number;
  height: number;
}

export interface PlacedPage extends PageCells {
  page: number;
  frame: Box;
  /** Pixels to a point. */
  scale: number;
  cells: (CellAt & Box)[];
}

export const roomIn = ({ width, height }: Slot) => ({ width: width - 2 * MARGIN, height: height - MARGIN });

export function placePage(found: PageCells, page: number, nth: number, slot: Slot): PlacedPage {
  const room = roomIn(slot);
  const scale = Math.min(room.width / found.size.width, room.height / found.size.height);
  const [x, y] = [MARGIN, nth * slot.height + MARGIN];
  return {
    ...found,
    page,
    scale,
    frame: { left: x, top: y, right: x + scale * found.size.width, bottom: y + scale * found.size.height },
    cells: found.boxes.map(({ row, col, box: [left, top, right, bottom] }) => ({
      row,
      col,
      left: x + scale * left - PADDING,
      top: y + scale * top,
      right: x + scale * right + PADDING,
      bottom: y + scale * bottom,
    })),
  };
}

export const union = (boxes: Box[]): Box | undefined =>
  boxes.length === 0
    ? undefined
    : boxes.reduce((all, one) => ({
        left: Math.min(all.left, one.left),
        top: Math.min(all.top, one.top),
        right: Math.max(all.right, one.right),
        bottom: Math.max(all.bottom, one.bottom),
      }));

export const boxOfRange = (pages: PlacedPage[], { top, bottom, left, right }: Range) =>
  union(
    pages.flatMap(({ cells }) =>
      cells.filter(({ row, col }) => row >= top && row < bottom && col >= left && col < right),
    ),
  );

/** The rows and columns of the cells that a rectangle touches. One that only grazes a line from above or below is not meant. */
export function rangeUnder(pages: PlacedPage[], drawn: Box): Range | undefined {
  const touched = pages.flatMap(({ cells }) =>
    cells.filter(
      ({ left, top, right, bottom }) =>
        left <= drawn.right && right >= drawn.left && top <= drawn.bottom && bottom >= drawn.top,
    ),
  );
  const meant = touched.filter(
    ({ top, bottom }) => Math.min(bottom, drawn.bottom) - Math.max(top, drawn.top) > (bottom - top) / 4,
  );
  return union(
    (meant.length > 0 ? meant : touched).map(({ row, col }) => ({
      top: row,
      bottom: row + 1,
      left: col,
      right: col + 1,
    })),
  );
}

/** A rectangle as the `area` of the page that it starts on. */
export function areaOf(pages: PlacedPage[], drawn: Box): [number, number, number, number] | undefined {
  const { frame, scale } = pages.find((page) => page.frame.top <= drawn.top && drawn.bottom <= page.frame.bottom) ?? {};
  if (!frame || !scale || Math.min(drawn.right - drawn.left, drawn.bottom - drawn.top) < 20) return undefined;
  const inPoints = (pixels: number) => Math.max(0, Math.round(pixels / scale));
  return [
    inPoints(drawn.left - frame.left),
    inPoints(drawn.top - frame.top),
    inPoints(drawn.right - frame.left),
    inPoints(drawn.bottom - frame.top),
  ];
}

export const styleOf = ({ left, top, right, bottom }: Box) => ({
  left,
  top,
  width: right - left,
  height: bottom - top,
});

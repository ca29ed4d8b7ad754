// Where the field card stands on the screen.
import { clamp } from '../ui/clamp.ts';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const GAP = 12;
const WIDTHS = [450, 380];
/** A card that scrolls still shows its name, two rules and its buttons. */
const MIN_HEIGHT = 200;

const overlap = (a: Box, b: Box) =>
  Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left)) *
  Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));

/** Right of the selection, above, below and left, each pushed into `room`. */
function spotsBeside(selection: Box, width: number, height: number, room: Box, right: number): Box[] {
  return [
    { left: selection.right + GAP, top: selection.top },
    { left: right - GAP - width, top: selection.top - GAP - height },
    { left: right - GAP - width, top: selection.bottom + GAP },
    { left: selection.left - 4 * GAP - width, top: selection.top },
  ].map((spot) => {
    const left = clamp(spot.left, room.left + GAP, room.right - GAP - width);
    const top = clamp(spot.top, room.top + GAP, room.bottom - GAP - height);
    return { left, top, right: left + width, bottom: top + Math.min(height, room.bottom - room.top - 2 * GAP) };
  });
}

/**
 * Places the card where it hides least of the selection. It prefers the right, since headings stand at the left, and
 * above to below, since a rule reads downward. If `room` has no free spot, it tries the screen's full height, then
 * covers the preview, and last makes the card shorter, so that it scrolls.
 */
export function placeBeside(selection: Box, heightAt: (width: number) => number, room: Box, screen: Box): Box {
  const sizes = WIDTHS.map((width) => ({ width, height: heightAt(width) }));
  const tall = { ...screen, right: room.right };
  const free = Math.max(selection.top - screen.top, screen.bottom - selection.bottom) - 2 * GAP;
  const short = Math.min(sizes[0]!.height, Math.max(MIN_HEIGHT, free));
  const spots = [
    ...[room, tall, screen].flatMap((area) =>
      sizes.flatMap(({ width, height }) => spotsBeside(selection, width, height, area, room.right)),
    ),
    ...spotsBeside(selection, WIDTHS[0]!, short, tall, room.right),
  ];
  // If every spot hides some of the selection, choose among the full-size ones that leave the preview in sight.
  const least = (all: Box[]) =>
    all.reduce((best, spot) => (overlap(selection, spot) < overlap(selection, best) ? spot : best));
  return spots.find((spot) => overlap(selection, spot) === 0) ?? least(spots.slice(0, 4));
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const GAP = 12;

const overlap = (a: Box, b: Box) =>
  Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left)) *
  Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));

/**
 * Where a card hides least of the selection: right of it if there is room, else above, below or left. It keeps to the
 * right, since headings stand at the left, and would rather be above, since a rule goes on downward.
 */
export function placeBeside(
  selection: Box,
  { width, height }: { width: number; height: number },
  room: Box,
): { left: number; top: number } {
  const spots = [
    { left: selection.right + GAP, top: selection.top },
    { left: room.right, top: selection.top - GAP - height },
    { left: room.right, top: selection.bottom + GAP },
    { left: selection.left - 4 * GAP - width, top: selection.top },
  ].map(({ left, top }) => ({
    left: Math.max(room.left + GAP, Math.min(left, room.right - GAP - width)),
    top: Math.max(room.top + GAP, Math.min(top, room.bottom - GAP - height)),
  }));
  const hidden = ({ left, top }: (typeof spots)[number]) =>
    overlap(selection, { left, top, right: left + width, bottom: top + height });
  return spots.reduce((best, spot) => (hidden(spot) < hidden(best) ? spot : best));
}

// Rules for how much a cell widens its column. The worker applies them to the first rows, and the page to rows in view.

/** In characters. A row's last cell that is longer overflows to the right instead of widening its column. */
export const LONGEST_VALUE = 24;
const LONGEST_ALONE = 16;

/** A long cell that has its row to itself is a title, a note or a ruler. */
export const isBanner = (cellsInRow: number, width: number) => cellsInRow === 1 && width > LONGEST_ALONE;

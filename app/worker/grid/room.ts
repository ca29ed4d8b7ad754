// Rules for how much a cell widens its column. The worker applies them to the first rows, and the page to rows in view.

/** In characters. A row's last cell that is longer overflows to the right instead of widening its column. */
export const LONGEST_VALUE = 24;
const LONGEST_ALONE = 16;

/** A long cell that has its row to itself is a title, a note or a ruler. */
export const isBanner = (cellsInRow: number, width: number) => cellsInRow === 1 && width > LONGEST_ALONE;

/** Where a row has fewer cells that count than the grid shows. */
export interface RowRoom {
  /** The number of cells up to its last filled one. */
  filled: number;
  /** It stands outside the tables of a PDF, so its cells have nothing to do with the grid's columns. */
  isLoose: boolean;
}

/** How many characters a cell of such a row asks of its column. Headings and footers ask for little. */
export const roomIn = ({ filled, isLoose }: RowRoom, width: number) =>
  isLoose || filled === 1 ? Math.min(width, LONGEST_ALONE) : width;

// Rows of a table that are no records of it: the header again, and rows whose cells do not fit under the header.
import { cutRow, type Cutter } from '../../split/cutter.ts';
import { MULTILINE, type Place, type Row } from '../../split/rows/row.ts';
import type { Strip } from '../../split/strip.ts';
import type { Walk } from '../scope.ts';
import type { Area, Header } from './area.ts';
import { DROPPED, type Block } from './block.ts';

/** The number of cells that each row of a list must have: that of its own header, unless it is `ragged`. */
export const widthOfTable = ({ plan, area }: Walk) =>
  plan.table && !plan.table.isRagged ? area.header!.names.length : undefined;

/**
 * Users drop a header that comes again with `skip`. This brings it back if its order differs, since the columns then
 * move.
 */
export function withReorderedHeaders(area: Area, header: Header): Block {
  return {
    at(number, window) {
      const found = area.block.at(number, window);
      const dropped = found === DROPPED && window.get(number);
      return typeof dropped === 'object' && header.finder.orderIn(dropped, area) === 'other' ? dropped : found;
    },
  };
}

/**
 * Whether a row has more cells than its header, though they are empty, where the rows beside it do not. A separator in a
 * value does that if the last column is empty: `Harbour,1,900.00,` under `payee,amount,note`. Some programs end every row
 * with a separator, so the neighbours decide.
 */
export function isLoneLongRow({ area, first }: Walk, row: Row, strip: Strip, neighbours: Row[]): boolean {
  const countOf = (other: Row) => area.strip(other).count;
  if (neighbours.length > 0 && neighbours.every((other) => countOf(other) < strip.count)) return true;
  // The neighbours do not tell if they have large amounts too, so an amount such as `1,900.00` is looked for.
  const hasCutNumber = () => /(^|,)-?\d{1,3},\d{3}[.,]/.test(row.text()) && cutRow(row, area.cutter) === strip.cells;
  return area.cutter.separator === ',' && countOf(first!) === area.header!.names.length && hasCutNumber();
}

/**
 * Whether each line of a row with a quoted line break would be a whole row by itself. A quote that opens one row's cell
 * and another that ends a later row's do that. A separator before a blank is punctuation, as in an address.
 */
export function swallowsRows(row: Row, { separator }: Cutter, width: number): boolean {
  if (!(row.flags & MULTILINE) || separator === undefined || width < 2) return false;
  const text = row.text();
  return (
    !text.includes(`${separator} `) && text.split(/[\r\n]+/).every((line) => line.split(separator).length === width)
  );
}

/**
 * The last of aligned columns takes the rest of its row, and so would take a cell that has no header too. A wide gap
 * tells such a cell.
 */
export function cellPastHeader({ cutter }: Area, row: Row, strip: Strip): Place | undefined {
  if (!cutter.forTable || strip.count < 2) return;
  const { start, end } = strip.place(strip.count - 1, row);
  const gap = / {3,}(?=\S)/.exec(row.content.masked.slice(start, end));
  return gap ? row.origin(start + gap.index + gap[0].length, end) : undefined;
}

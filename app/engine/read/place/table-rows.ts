// Rows of a table that are no records of it: the header again, and rows whose cells do not fit under the header.
import { isNumeric, isTemporal } from '../../layout/tree.ts';
import { cutRow, type Cutter } from '../../split/cells.ts';
import { AlignedCutter } from '../../split/cutters/aligned.ts';
import { MULTILINE, type Place, type Row } from '../../split/rows/row.ts';
import { skipBlanks, toBytes } from '../../text/bytes.ts';
import { wholeKey } from '../../text/words.ts';
import { columnOf } from '../complete/record.ts';
import type { Walk } from '../walk.ts';
import type { Area, Strip } from './area.ts';
import { DROPPED, type Block } from './block.ts';
import type { Header } from './header.ts';

const QUOTE = 0x22;

/** Finds a table's header where it comes again, as in files that were joined end to end. */
export class HeaderFinder {
  private readonly keys: string[];
  private readonly sorted: string;
  /** By the first byte of a name, in either case: the second bytes that names have, or null if it may have any. */
  private readonly openings = new Map<number, number[] | null>();

  constructor(names: string[]) {
    this.keys = names.map(wholeKey);
    this.sorted = this.keys.toSorted().join('\n');
    // A lone name may well be a value of its own column.
    if (names.filter(Boolean).length < 2) return;
    for (const name of names.filter(Boolean)) {
      const [first, second] = toBytes(name.slice(0, 2));
      const known = this.openings.get(first! | 0x20);
      this.openings.set(
        first! | 0x20,
        second === undefined || known === null ? null : [...(known ?? []), second | 0x20],
      );
    }
  }

  /** Whether the row holds just the names, and in which order. Most rows are told by their first two bytes. */
  orderIn(row: Row, { strip, wholeStrip, cutter }: Area): 'same' | 'other' | undefined {
    const { bytes } = row;
    if (strip === wholeStrip && !this.keys.includes('')) {
      let at = skipBlanks(bytes, row.start, row.end);
      if (bytes[at] === (cutter.quote?.charCodeAt(0) ?? QUOTE)) at++;
      const seconds = this.openings.get(bytes[at]! | 0x20);
      if (seconds === undefined || (seconds && !seconds.includes(bytes[at + 1]! | 0x20))) return;
    }
    const cells = strip(row);
    if (this.openings.size === 0 || cells.filledCount !== this.keys.length) return;
    if (!this.keys.includes(wholeKey(cells.text(0, row, cutter)))) return;
    const keys = this.keys.map((_, index) => wholeKey(cells.text(index, row, cutter)));
    if (keys.every((key, index) => key === this.keys[index])) return 'same';
    return keys.sort().join('\n') === this.sorted ? 'other' : undefined;
  }
}

/** Whether a row of names is sure to fail some field's type, so that a fast path gives it up with no test of its own. */
export function rejectsNames(walk: Walk, { names }: Header): boolean {
  const isTyped = ({ value }: Walk['plan']) => isNumeric(value?.options.type) || isTemporal(value?.options.type);
  return (
    names.every((name) => /^\p{L}{2}|^\p{L}$/u.test(name) && !/\d.*\d{4}/.test(name)) &&
    walk.plan.children.some(
      (child) => isTyped(child) && columnOf(child, walk) !== undefined && !child.value!.options.affix,
    )
  );
}

/** `skip` is how a header that comes again is dropped. One in another order must be seen all the same. */
export function withReorderedHeaders(area: Area, header: Header): Block {
  return {
    at(number, run) {
      const found = area.block.at(number, run);
      const dropped = found === DROPPED && run.window.get(number);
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
  // Large amounts may follow each other.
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
export function cellPastHeader({ area }: Walk, row: Row, strip: Strip): Place | undefined {
  if (!(area.cutter instanceof AlignedCutter) || strip.count < 2) return;
  const { start, end } = strip.place(strip.count - 1, row);
  const gap = / {3,}(?=\S)/.exec(row.content.masked.slice(start, end));
  return gap ? row.origin(start + gap.index + gap[0].length, end) : undefined;
}

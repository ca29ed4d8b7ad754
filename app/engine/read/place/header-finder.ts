import type { Cutter } from '../../split/cutter.ts';
import type { Row } from '../../split/rows/row.ts';
import type { Strip } from '../../split/strip.ts';
import { skipBlanks, toBytes } from '../../text/bytes.ts';
import { wholeKey } from '../../text/words.ts';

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

  /** Whether the row holds just the names, and in which order. Most rows are ruled out by their first two bytes. */
  orderIn(row: Row, area: { strip(row: Row): Strip; cells: unknown; cutter: Cutter }): 'same' | 'other' | undefined {
    const { bytes } = row;
    const { cutter } = area;
    if (area.cells === 'all' && !this.keys.includes('')) {
      let at = skipBlanks(bytes, row.start, row.end);
      if (bytes[at] === (cutter.quote?.charCodeAt(0) ?? QUOTE)) at++;
      const seconds = this.openings.get(bytes[at]! | 0x20);
      if (seconds === undefined || (seconds && !seconds.includes(bytes[at + 1]! | 0x20))) return;
    }
    const cells = area.strip(row);
    if (this.openings.size === 0 || cells.filledCount !== this.keys.length) return;
    if (!this.keys.includes(wholeKey(cells.text(0, row, cutter)))) return;
    const keys = this.keys.map((_, index) => wholeKey(cells.text(index, row, cutter)));
    if (keys.every((key, index) => key === this.keys[index])) return 'same';
    return keys.sort().join('\n') === this.sorted ? 'other' : undefined;
  }
}

// The fast reader for the rows of a matrix of numbers.
import type { Cutter } from '../../split/cutter.ts';
import { ENDS_CELL } from '../../split/cutters/plain-form.ts';
import type { Row } from '../../split/rows/row.ts';
import { skipBlanks, SPACE } from '../../text/bytes.ts';
import { NO_MARK, noteWholeNumber } from '../../values/fast-cell.ts';
import { NumberScan } from '../../values/number-scan.ts';
import type { Run } from '../run.ts';
import type { Raw, Walk } from '../scope.ts';
import { hasLeadingZero } from '../value/cut-short.ts';
import { cellReaderOf, type CellReader } from './cell.ts';
import { allowsFast, type FastReader } from './rows.ts';

/** Only for a matrix that starts at the left edge, and ends at a count or with its rows. */
export function fastMatrix(run: Run, walk: Walk): FastReader | undefined {
  const { plan, area, width } = walk;
  const { cutter } = area;
  if (plan.fast.kind !== 'number-rows' || !allowsFast(run, walk) || area.cells !== (width ?? 'all')) return undefined;
  return cutter.plainForm?.scansNumbers ? new NumberRows(cellReaderOf(plan)!, cutter, width) : undefined;
}

export class NumberRows implements FastReader {
  private readonly reader: CellReader;
  private readonly cutter: Cutter;
  private readonly width: number | undefined;
  private readonly scan = new NumberScan();
  /** A row is gathered here and then copied, so that its array has just the room it needs. */
  private readonly numbers: number[] = [];

  constructor(reader: CellReader, cutter: Cutter, width: number | undefined) {
    this.reader = reader;
    this.cutter = cutter;
    this.width = width;
  }

  read(run: Run, row: Row): Raw {
    const { reader, cutter, scan, numbers } = this;
    const { classes, isSpaced, trims, separator } = cutter.plainForm!;
    const { bytes, end, line } = row;
    const width = this.width ?? -1;
    const known = reader.markIn(run);
    const mark = known.from <= line && known.byte !== separator ? known.byte : NO_MARK;
    const notesWhole = mark === NO_MARK && line < known.wholeLine;
    const { rejectsCodes } = reader.cell;
    let count = 0;
    let at = row.start;
    for (; at <= end && count !== width; at++) {
      while (at < end && (isSpaced ? classes[bytes[at]!] === ENDS_CELL : trims && bytes[at] === SPACE)) at++;
      if (at === end && isSpaced) break;
      if (at === end) return undefined;
      const start = at;
      let number = scan.read(bytes, start, end, mark);
      at = scan.end;
      if (at < 0 || (at < end && classes[bytes[at]!] !== ENDS_CELL)) {
        for (at = Math.max(at, start); at < end && classes[bytes[at]!] !== ENDS_CELL;) at++;
        const rarer = at > start && reader.read(run, cutter, row, start, at, 0);
        if (typeof rarer !== 'number') return undefined;
        // The plus tells V8 that this is a number, which it can then keep unboxed.
        number = +rarer;
      } else if (rejectsCodes && hasLeadingZero(row, start)) return undefined;
      else if (notesWhole) noteWholeNumber(known, number, line);
      numbers[count++] = number;
    }
    const hasMore = isSpaced ? at < end && skipBlanks(bytes, at, end) < end : at <= end;
    if (hasMore && reader.plan.isComplete) return undefined;
    return count > 0 && count >= width ? numbers.slice(0, count) : undefined;
  }
}

// The quick reader for the rows of a matrix of numbers.
import type { FieldPlan } from '../../plan/plan.ts';
import type { Cutter } from '../../split/cells.ts';
import { ENDS_CELL } from '../../split/cutters/plain-form.ts';
import type { Row } from '../../split/rows/row.ts';
import { skipBlanks, SPACE } from '../../text/bytes.ts';
import { NumberScan } from '../../values/number-scan.ts';
import type { Run } from '../run.ts';
import type { Raw } from '../scope.ts';
import { hasLeadingZero } from '../value/cut-short.ts';
import { noteWholeNumber, type FixedMark } from '../value/format-choices.ts';
import type { Walk } from '../walk.ts';
import { allowsFast, type FastReader } from './rows.ts';

/** Only for a matrix that starts at the left edge, and ends at a count or with its rows. */
export function fastMatrix(run: Run, walk: Walk): FastReader | undefined {
  const { plan, area, width } = walk;
  // With no `width`, the count is that of an enclosing block.
  const isWhole = area.strip === (width === undefined ? area.wholeStrip : area.countedStrip);
  const mark = isWhole && area.cutter.plainForm && plan.value!.fastCell?.scanMark(run, plan, area.cutter);
  return mark && allowsFast(run, walk) ? new NumberRows(plan, area.cutter, mark, width) : undefined;
}

class NumberRows implements FastReader {
  private readonly plan: FieldPlan;
  private readonly cutter: Cutter;
  private readonly mark: FixedMark;
  private readonly width: number | undefined;
  private readonly scan = new NumberScan();
  /** A row is gathered here and then copied, so that its array has just the room it needs. */
  private readonly numbers: number[] = [];

  constructor(plan: FieldPlan, cutter: Cutter, mark: FixedMark, width: number | undefined) {
    this.plan = plan;
    this.cutter = cutter;
    this.mark = mark;
    this.width = width;
  }

  read(run: Run, row: Row): Raw {
    const { plan, cutter, scan, numbers, width } = this;
    const { classes, isSpaced, trims, separator } = cutter.plainForm!;
    const { bytes, end } = row;
    const mark = this.mark.from <= row.line && this.mark.byte !== separator ? this.mark.byte : -1;
    const isOpen = mark < 0 && row.line < this.mark.wholeLine;
    const { rejectCodes } = plan.value!.options;
    let count = 0;
    let at = row.start;
    for (; at <= end && count !== width; at++) {
      while (at < end && (isSpaced ? classes[bytes[at]!] === ENDS_CELL : trims && bytes[at] === SPACE)) at++;
      if (at === end && isSpaced) break;
      const start = at;
      let number = scan.read(bytes, start, end, mark);
      at = scan.end;
      if (!scan.isSure || (at < end && classes[bytes[at]!] !== ENDS_CELL)) {
        while (at < end && classes[bytes[at]!] !== ENDS_CELL) at++;
        const rarer = at > start && plan.value!.fastCell!.read(run, plan, cutter, row, start, at, 0);
        if (typeof rarer !== 'number') return undefined;
        number = rarer;
      } else if (rejectCodes && hasLeadingZero(row, start)) return undefined;
      else if (isOpen) noteWholeNumber(this.mark, number, row.line);
      numbers[count++] = number;
    }
    if (plan.isComplete && at < end && skipBlanks(bytes, at, end) < end) return undefined;
    if (plan.isComplete && !isSpaced && at <= end) return undefined;
    return count > 0 && count >= (width ?? 0) ? numbers.slice(0, count) : undefined;
  }
}

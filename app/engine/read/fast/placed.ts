// The fast reader for records whose values stand at fixed places in a row.
import type { CharRange, FieldPlan } from '../../plan/plan.ts';
import { opensWithText, type Cutter } from '../../split/cutter.ts';
import type { Row } from '../../split/rows/row.ts';
import { dropBlanks, skipBlanks } from '../../text/bytes.ts';
import type { Run } from '../run.ts';
import { newSlots, type Raw, type Walk } from '../scope.ts';
import { endsBefore, isCutShort, numberRange, type ClosedRange } from '../value/cut-short.ts';
import { cellReaderOf, type CellReader } from './cell.ts';
import type { FastReader } from './rows.ts';

const TO_THE_END = 2 ** 29;

export class PlacedCells implements FastReader {
  private readonly slots: number;
  private readonly cutter: Cutter;
  private readonly places: { reader: CellReader; slot: number; first: number; length: number }[];
  /** For a complete list, the stretches that no field reads, and that must be blank. */
  private readonly gaps: ClosedRange[];
  /** The places of the numbers, and the furthest of their right edges. */
  private readonly numbers: ClosedRange[];
  private readonly edge: number;

  /** `ranges` has the first character and the length for each of the list's fields. */
  constructor(list: FieldPlan, cutter: Cutter, ranges: CharRange[]) {
    this.slots = list.slots;
    this.cutter = cutter;
    this.places = list.children.map((plan, index) => {
      const [first, length = TO_THE_END] = ranges[index]!;
      return { reader: cellReaderOf(plan)!, slot: plan.slot, first, length };
    });
    const tag = list.only?.tag?.kind === 'chars' ? [list.only.tag.range] : [];
    this.gaps = list.isComplete ? gapsBetween([...ranges, ...tag]) : [];
    const isNumber = (index: number) => numberRange(list.children[index]!, cutter, 0) !== undefined;
    this.numbers = ranges.filter((_, index) => isNumber(index)) as ClosedRange[];
    this.edge = Math.max(0, ...this.numbers.map(([first, length]) => first + length));
  }

  read(run: Run, row: Row, { last }: Walk): Raw {
    const { cutter, places, gaps, edge } = this;
    const { bytes } = row;
    if (!opensWithText(row, cutter)) return undefined;
    if (edge > 0 && endsBefore(row, edge) && (!last || this.numbers.some((range) => isCutShort(row, range, last))))
      return undefined;
    for (let index = 0; index < gaps.length; index++) {
      const from = row.advance(row.start, gaps[index]![0]);
      const to = row.advance(from, gaps[index]![1]);
      if (skipBlanks(bytes, from, to) < to) return undefined;
    }
    const values = newSlots(this.slots);
    for (let index = 0; index < places.length; index++) {
      const { reader, slot, first, length } = places[index]!;
      const from = row.advance(row.start, first);
      const end = dropBlanks(bytes, from, row.advance(from, length));
      const value = reader.read(run, cutter, row, skipBlanks(bytes, from, end), end, 0);
      if (value === undefined) return undefined;
      values[slot] = value;
    }
    return values;
  }
}

function gapsBetween(ranges: CharRange[]): ClosedRange[] {
  const gaps: ClosedRange[] = [];
  let reached = 0;
  for (const [first, length = TO_THE_END] of ranges.toSorted(([a], [b]) => a - b)) {
    if (first > reached) gaps.push([reached, first - reached]);
    reached = Math.max(reached, first + length);
  }
  return reached < TO_THE_END ? [...gaps, [reached, TO_THE_END]] : gaps;
}

// The quick reader for records whose values stand at fixed places in a row.
import type { FieldPlan } from '../../plan/plan.ts';
import { opensWithText, type Cutter } from '../../split/cells.ts';
import type { Row } from '../../split/rows/row.ts';
import { dropBlanks, skipBlanks } from '../../text/bytes.ts';
import type { Run } from '../run.ts';
import { newSlots, type Raw } from '../scope.ts';
import { endsBefore, isCutShort, numberRange, type CharRange } from '../value/cut-short.ts';
import type { Walk } from '../walk.ts';
import type { FastCell } from './cell.ts';
import type { FastReader } from './rows.ts';

const TO_THE_END = 2 ** 29;

export class PlacedCells implements FastReader {
  private readonly slots: number;
  private readonly cutter: Cutter;
  private readonly places: { plan: FieldPlan; shortcut: FastCell; first: number; length: number }[];
  /** For a complete list, the stretches that no field reads, and that must be blank. */
  private readonly gaps: CharRange[];
  /** The places of the numbers, and the furthest of their right edges. */
  private readonly numbers: CharRange[];
  private readonly edge: number;

  /** `ranges` has the first character and the length for each of the list's fields. */
  constructor(list: FieldPlan, cutter: Cutter, ranges: (readonly [number, number?])[]) {
    this.slots = list.slots;
    this.cutter = cutter;
    this.places = list.children.map((plan, index) => {
      const [first, length = TO_THE_END] = ranges[index]!;
      return { plan, shortcut: plan.value!.fastCell!, first, length };
    });
    const { only } = list.field;
    const tag = typeof only === 'object' && 'is' in only && only.chars ? [only.chars] : [];
    this.gaps = list.isComplete ? gapsBetween([...ranges, ...tag]) : [];
    const isNumber = (index: number) => numberRange(list.children[index]!, cutter, 0) !== undefined;
    this.numbers = ranges.filter((_, index) => isNumber(index)) as CharRange[];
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
      const { plan, shortcut, first, length } = places[index]!;
      const from = row.advance(row.start, first);
      const end = dropBlanks(bytes, from, row.advance(from, length));
      const value = shortcut.read(run, plan, cutter, row, skipBlanks(bytes, from, end), end, 0);
      if (value === undefined) return undefined;
      values[plan.slot] = value;
    }
    return values;
  }
}

function gapsBetween(ranges: (readonly [number, number?])[]): CharRange[] {
  const gaps: CharRange[] = [];
  let reached = 0;
  for (const [first, length = TO_THE_END] of ranges.toSorted(([a], [b]) => a - b)) {
    if (first > reached) gaps.push([reached, first - reached]);
    reached = Math.max(reached, first + length);
  }
  return reached < TO_THE_END ? [...gaps, [reached, TO_THE_END]] : gaps;
}

// The fast reader for records whose values stand at fixed places in a row.
import { fastCells, type CharRange, type FieldPlan } from '../../plan/plan.ts';
import { opensWithText, type Cutter } from '../../split/cutter.ts';
import type { Row } from '../../split/rows/row.ts';
import { dropBlanks, skipBlanks } from '../../text/bytes.ts';
import type { ItemForm, Run } from '../run.ts';
import type { Raw, Walk } from '../scope.ts';
import { endsBefore, isCutShort, numberRange, type ClosedRange } from '../value/cut-short.ts';
import { cellReaderOf, type CellReader } from './cell.ts';
import { RecordBuilder } from './record-builder.ts';
import type { FastReader } from './rows.ts';

const FOUR_SPACES = 0x20202020;
const TO_THE_END = 2 ** 29;

export class PlacedCells implements FastReader {
  private readonly record: RecordBuilder;
  private readonly cutter: Cutter;
  private readonly places: { reader: CellReader; first: number; length: number }[];
  /** For a complete list, the stretches that no field reads, and that must be blank. */
  private readonly gaps: ClosedRange[];
  /** The places of the numbers, and the furthest of their right edges. */
  private readonly numbers: ClosedRange[];
  private readonly edge: number;

  /** `ranges` has the first character and the length for each of the list's fields. */
  constructor(list: FieldPlan, cutter: Cutter, ranges: CharRange[], form: ItemForm) {
    this.record = new RecordBuilder(list, form);
    this.cutter = cutter;
    const fields = fastCells(list);
    this.places = fields.map((plan, index) => {
      const [first, length = TO_THE_END] = ranges[index]!;
      return { reader: cellReaderOf(plan)!, first, length };
    });
    const tag = list.only?.tag?.kind === 'chars' ? [list.only.tag.range] : [];
    this.gaps = list.isComplete ? gapsBetween([...ranges, ...tag]) : [];
    const isNumber = (index: number) => numberRange(fields[index]!, cutter, 0) !== undefined;
    this.numbers = ranges.filter((_, index) => isNumber(index)) as ClosedRange[];
    this.edge = Math.max(0, ...this.numbers.map(([first, length]) => first + length));
  }

  read(run: Run, row: Row, { last }: Walk): Raw {
    const { record, cutter, places, gaps, edge } = this;
    const { bytes, words } = row.content;
    if (!opensWithText(row, cutter)) return undefined;
    if (edge > 0 && endsBefore(row, edge) && (!last || this.numbers.some((range) => isCutShort(row, range, last))))
      return undefined;
    for (let index = 0; index < gaps.length; index++) {
      const from = row.advance(row.start, gaps[index]![0]);
      const to = row.advance(from, gaps[index]![1]);
      if (skipBlanks(bytes, from, to) < to) return undefined;
    }
    for (let index = 0; index < places.length; index++) {
      const { reader, first, length } = places[index]!;
      const from = row.advance(row.start, first);
      let end = row.advance(from, length);
      while (end - from >= 4 && words.getInt32(end - 4) === FOUR_SPACES) end -= 4;
      end = dropBlanks(bytes, from, end);
      if (!record.add(run, reader, cutter, row, skipBlanks(bytes, from, end), end, 0)) return undefined;
    }
    return record.finish(row);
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

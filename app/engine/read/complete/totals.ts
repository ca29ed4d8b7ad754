// Finds the item of a list that is the total of those above it, as it streams by.
//
// A number may equal the sum above it by chance, as in 1, 2, 3. So each match is weighed in digits: a score of 4 says
// that about one row in 10,000 would match so well by chance.
import { isNumeric } from '../../layout/tree.ts';
import type { Row } from '../../split/row.ts';
import { totalsRow } from '../findings.ts';
import { totalsLabelIn } from '../lookalike.ts';
import type { FieldPlan } from '../plan.ts';
import { placeOf, type Run } from '../run.ts';
import type { Raw } from '../scope.ts';
import { SpanRecord } from '../span-record.ts';
import type { Walk } from '../walk.ts';
import { kindsOf } from './likeness.ts';

const MIN_SCORE = 3.5;
const LABEL_SCORES = { alone: 3, among: 1 };
/** Sums of doubles are a little off. */
const TOLERANCE = 1e-11;
/** The first few columns tell a total, and a matrix may have thousands. */
const MAX_COLUMNS = { records: 24, matrix: 4 };

const holdsNumbers = ({ value, field }: FieldPlan) => isNumeric(value?.options.type) && field.from === undefined;

/** Where a list's items keep their numbers: slots of a record, places in a row of a matrix, or 0 for a plain list. */
export function summedPlaces(list: FieldPlan): number[] {
  if (list.shape === 'records') {
    const fields = list.flatFields.filter((field) => field.shape === 'value' && holdsNumbers(field));
    return fields.slice(0, MAX_COLUMNS.records).map(({ slot }) => slot);
  }
  const count = !holdsNumbers(list) ? 0 : list.shape === 'matrix' ? MAX_COLUMNS.matrix : 1;
  return Array.from({ length: count }, (_, index) => index);
}

export class Totals {
  private readonly walk: Walk;
  private readonly places: number[];
  private readonly isPlainList: boolean;
  /** By column: the sum of the items that are no totals, and what that was at the last subtotal. */
  private readonly sums: number[];
  private readonly bases: number[];
  private count = 0;
  private countAtSubtotal = 0;
  /** The last item that matched, and was not reported. It is, if the list ends with it and `isLikely` holds. */
  private candidate: { index: number; row: Row; isLikely: boolean } | undefined;

  constructor(walk: Walk, places: number[]) {
    this.walk = walk;
    this.places = places;
    this.isPlainList = walk.plan.shape === 'list';
    this.sums = places.map(() => -0);
    this.bases = places.map(() => -0);
  }

  /** Takes the item that the walk is about to end. */
  add(run: Run, item: Raw): void {
    const { places, sums, bases } = this;
    const values = this.isPlainList ? [item] : item instanceof SpanRecord ? item.values : (item as Raw[]);
    let matches = false;
    for (let index = 0; index < places.length; index++) {
      const value = numberOf(values[places[index]!]);
      const sum = sums[index]!;
      if (isSum(value, sum) || isSum(value, sum - bases[index]!)) matches = true;
      sums[index] = sum + value;
    }
    if (matches) this.judge(run, values);
    else this.count++;
  }

  finish(run: Run): void {
    const { candidate } = this;
    if (candidate?.isLikely && candidate.index === this.walk.index - 1) this.report(run, candidate);
  }

  private judge(run: Run, values: Raw[]): void {
    const { walk, sums, bases, count } = this;
    const [{ index }, row] = [walk, walk.last!];
    const numbers = this.places.map((place) => numberOf(values[place]));
    const above = sums.map((sum, column) => sum - numbers[column]!);
    const sinceSubtotal = above.map((sum, column) => sum - bases[column]!);
    const score = Math.max(
      this.score(row, numbers, above, count),
      this.score(row, numbers, sinceSubtotal, count - this.countAtSubtotal),
    );
    // In a series that doubles, such as 1, 1, 2, 4, 8, every item is the sum of those above.
    const isLikely =
      score >= MIN_SCORE && (this.candidate?.index !== index - 1 || !!totalsLabelIn(row, walk.area.cutter));
    // Inside the list, each row has had its chance to match. Only one row is the last.
    const chances = totalsLabelIn(row, walk.area.cutter) === 'alone' ? 1 : count;
    if (isLikely && score >= MIN_SCORE + Math.log10(chances)) {
      above.forEach((sum, column) => (sums[column] = bases[column] = sum));
      this.countAtSubtotal = count;
      this.report(run, { index, row });
    } else {
      this.count++;
      this.candidate = { index, row, isLikely };
    }
  }

  private score(row: Row, numbers: number[], sums: number[], addends: number): number {
    const { plan, area, first } = this.walk;
    const matching = new Set(numbers.filter((number, column) => isSum(number, sums[column]!)));
    const others = numbers.filter((number, column) => number !== 0 && !isSum(number, sums[column]!)).length;
    if (matching.size === 0) return 0;
    const label = totalsLabelIn(row, area.cutter);
    const filled = (one: Row) => kindsOf(one, area.cutter).replaceAll(' ', '').length;
    const isEmptier = plan.field.each === 'row' && filled(row) < filled(first!);
    // The same number twice is no total, and neither is one column that adds up where the others do not.
    if (addends < 2 && label !== 'alone') return 0;
    if (others >= matching.size && !label && !isEmptier) return 0;
    const digits = [...matching].reduce((sum, number) => sum + significantDigits(number), 0);
    return digits + Math.min(1, Math.max(0, addends - 2) / 2) + (label ? LABEL_SCORES[label] : 0) + (isEmptier ? 1 : 0);
  }

  private report(run: Run, { index, row }: { index: number; row: Row }): void {
    const { plan, scope } = this.walk;
    const walk = Object.assign(Object.create(this.walk) as Walk, { index, column: -1 });
    run.reportLate(totalsRow(plan.field.name), { plan, scope, walk }, placeOf(row));
  }
}

/** A decimal is a string, and anything that is no number counts as 0. */
const numberOf = (value: Raw): number =>
  typeof value === 'number' ? value : typeof value === 'string' || typeof value === 'bigint' ? Number(value) || 0 : 0;

const isSum = (value: number, sum: number) => Math.abs(value - sum) < TOLERANCE * Math.abs(value);

const significantDigits = (number: number) => number.toExponential(10).replace(/0*e.*|\D/g, '').length;

// Finds the item of a list that is the total of those above it, as it streams by.
//
// A number may equal the sum above it by chance, as in 1, 2, 3. So each match is weighed in digits: a score of 4 says
// that about one row in 10,000 would match so well by chance.
import { rowTexts } from '../../split/cutter.ts';
import { placeOf, type Row } from '../../split/rows/row.ts';
import { SpanRecord } from '../fast/span-record.ts';
import { totalsRow } from '../problems/findings.ts';
import { totalsLabelIn } from '../problems/lookalike.ts';
import type { Run } from '../run.ts';
import type { Raw, Walk } from '../scope.ts';

const MIN_SCORE = 3.5;
const LABEL_SCORES = { alone: 3, among: 1 };
/** Sums of doubles are a little off. */
const TOLERANCE = 1e-11;

type Label = ReturnType<typeof totalsLabelIn>;

export class Totals {
  private readonly run: Run;
  private readonly walk: Walk;
  private readonly places: number[];
  private readonly isPlainList: boolean;
  /** By column, the sum of the items that are no totals. */
  private readonly sums: number[] = [];
  private count = 0;
  /** `sums` and `count` as they were at the last subtotal. */
  private subtotal: { sums: number[]; count: number } | undefined = undefined;
  /** The last item that matched a sum but was not reported. `finish` reports it if it is last and `isLikely`. */
  private candidate: { index: number; row: Row; isLikely: boolean } | undefined = undefined;

  constructor(run: Run, walk: Walk) {
    this.run = run;
    this.walk = walk;
    this.places = walk.plan.summed;
    this.isPlainList = walk.plan.shape === 'list';
    // -0 makes V8 store the array as doubles from the start, so it need not convert it later.
    for (let index = 0; index < this.places.length; index++) this.sums.push(-0);
  }

  /** Takes the item that the walk is about to end. */
  add(item: Raw, isKept: boolean): void {
    const { places, sums, subtotal } = this;
    const values = this.isPlainList ? [item] : item instanceof SpanRecord ? item.values : (item as Raw[]);
    let matches = false;
    for (let index = 0; index < places.length; index++) {
      // `at`, not `[]`: once V8 had seen a record's array at a `[]` here, it would box every number of a matrix's rows.
      const raw = values.at(places[index]!);
      const value = typeof raw === 'number' ? raw : numberOf(raw);
      const sum = sums[index]!;
      if (isSum(value, sum) || (subtotal !== undefined && isSum(value, sum - subtotal.sums[index]!))) matches = true;
      sums[index] = sum + value;
    }
    if (!matches || !this.isReported(values, isKept)) this.count++;
  }

  finish(): void {
    const { candidate } = this;
    if (candidate?.isLikely && candidate.index === this.walk.index - 1) this.report(candidate);
  }

  /** Scores an item in which some number equals the sum above it, and reports it at once if the score is high. */
  private isReported(values: Raw[], isKept: boolean): boolean {
    const { walk, sums, count, subtotal } = this;
    const { index } = walk;
    const row = walk.last!;
    const isFiltered = !isKept && !!walk.plan.where;
    const label = totalsLabelIn(row, walk.area.cutter);
    const numbers = this.places.map((place) => numberOf(values[place]));
    const above = sums.map((sum, column) => sum - numbers[column]!);
    let score = this.score(label, numbers, above, count);
    if (subtotal) {
      const since = above.map((sum, column) => sum - subtotal.sums[column]!);
      score = Math.max(score, this.score(label, numbers, since, count - subtotal.count));
    }
    // In a series that doubles, such as 1, 1, 2, 4, 8, every item is the sum of those above.
    const isLikely = score >= MIN_SCORE && (!!label || this.candidate?.index !== index - 1);
    // Any of `count` rows could match by chance, so the middle of a list needs a higher score than its last row.
    if (!isLikely || score < MIN_SCORE + (label === 'alone' ? 0 : Math.log10(count))) {
      this.candidate = { index, row, isLikely: isLikely && !isFiltered };
      return false;
    }
    above.forEach((sum, column) => (sums[column] = sum));
    this.subtotal = { sums: above, count };
    if (!isFiltered) this.report({ index, row });
    return true;
  }

  private score(label: Label, numbers: number[], sums: number[], addends: number): number {
    const { plan, area, first, last } = this.walk;
    // A number that only repeats the single number above it is no total, unless its row is labelled as one.
    if (addends < 2 && label !== 'alone') return 0;
    let [digits, matching, others] = [0, 0, 0];
    numbers.forEach((number, column) => {
      if (!isSum(number, sums[column]!)) return void (others += Math.sign(Math.abs(number)));
      matching++;
      // A second column with the same number is no further evidence.
      if (numbers.indexOf(number) === column || digits === 0) digits += significantDigits(number);
    });
    const score = digits + Math.min(1, Math.max(0, addends - 2) / 2) + (label ? LABEL_SCORES[label] : 0);
    if (matching === 0 || score + 1 < MIN_SCORE) return 0;
    const filled = (row: Row) => rowTexts(row, area.cutter).filter(Boolean).length;
    if (plan.records?.kind === 'row' && filled(last!) < filled(first!)) return score + 1;
    // With no label, more columns must add up than not.
    return others >= matching && !label ? 0 : score;
  }

  private report({ index, row }: { index: number; row: Row }): void {
    const { plan, scope } = this.walk;
    const walk = Object.assign(Object.create(this.walk) as Walk, { index, column: -1 });
    this.run.reportLate(totalsRow(plan.name), { plan, scope, walk }, placeOf(row));
  }
}

/** A decimal is a string, and anything that is no number counts as 0. */
const numberOf = (value: Raw): number =>
  typeof value === 'number' ? value : typeof value === 'string' || typeof value === 'bigint' ? Number(value) || 0 : 0;

const isSum = (value: number, sum: number) => Math.abs(value - sum) < TOLERANCE * Math.abs(value);

function significantDigits(number: number): number {
  const isDigit = Number.isInteger(number) && Math.abs(number) < 10;
  return isDigit ? 1 : number.toExponential(10).replace(/0*e.*|\D/g, '').length;
}

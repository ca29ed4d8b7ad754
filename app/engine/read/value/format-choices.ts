// Which of several readings of a value is meant: `1,234`, `03/04/2024`. A field's first value with only one reading
// fixes its spelling. A value in doubt asks for a look ahead, which a second evaluator makes (see `evaluate.ts`).
import type { FieldPlan } from '../../plan/plan.ts';
import { DECIMAL_MARKS } from '../../values/number.ts';
import type { FormatChoice, Reading } from '../../values/type.ts';
import type { Walk } from '../walk.ts';

export const LINES_AHEAD = 1000;

/** The value cannot be read before a look ahead: yield, and read it again. */
export const NEEDS_LOOKAHEAD = Symbol('doubt');

export interface Evidence {
  choice: FormatChoice;
  line: number;
}

/** A field's decimal mark as a byte, -1 until it is fixed, and the first line for which it holds. */
export interface FixedMark {
  byte: number;
  from: number;
  /** The first line with a whole number other than 0, such as the `-8` beside `-1.200`, while no mark is fixed. */
  wholeLine: number;
  /** The first line on which a point such as that of `1.234` was taken as in English, for want of evidence. */
  pointLine: number;
}

export function noteWholeNumber(mark: FixedMark, number: number, line: number): void {
  if (line < mark.wholeLine && number !== 0) mark.wholeLine = line;
}

export class FormatChoices {
  /** The line up to which every spelling is known. */
  knownTo = 0;
  /** The line at which a look ahead stopped early, since a slow stream had come no further. */
  arrivedTo = 0;
  /** The latest spelling that was chosen after such a look ahead. A value against it that was not waited for is an error. */
  assumed: Evidence | undefined;
  /** A look ahead that is asked for, and the innermost list that it may start from. */
  wanted: { line: number; walk: Walk | undefined } | undefined;
  private readonly fixed: Evidence[][] = [];
  private readonly marks: FixedMark[] = [];
  private readonly currencies: { sign: string; line: number }[][] = [];
  /** The first line on which any field fixed each decimal mark. */
  private readonly markLines = new Map<FormatChoice, number>();

  /** Notes a value with one reading. Gives the evidence against it, if the field has fixed another spelling. */
  fix(field: FieldPlan, choice: FormatChoice, line: number): Evidence | undefined {
    const known = (this.fixed[field.id] ??= []);
    const earlier = known.find((evidence) => evidence.choice.question === choice.question);
    if (earlier) return earlier.choice === choice ? undefined : earlier;
    const { pointLine } = this.markOf(field);
    if (choice === DECIMAL_MARKS[','] && pointLine < line) return { choice: DECIMAL_MARKS['.'], line: pointLine };
    const { assumed } = this;
    if (assumed?.choice.question === choice.question && assumed.choice !== choice && line <= assumed.line + LINES_AHEAD)
      return assumed;
    known.push({ choice, line });
    if (choice.question !== 'decimalMark') return;
    this.markLines.set(choice, Math.min(line, this.markLines.get(choice) ?? line));
    Object.assign(this.markOf(field), { byte: choice.answer.charCodeAt(0), from: line - LINES_AHEAD });
  }

  /** A decimal comma that comes too far down to have been seen shows that such values were misread, and so is an error. */
  assumePoint(field: FieldPlan, line: number): void {
    const mark = this.markOf(field);
    if (mark.pointLine <= line) return;
    mark.pointLine = line;
    if (!this.fixed[field.id]?.some(({ choice }) => choice === DECIMAL_MARKS[','])) return;
    // A look ahead has already come to one.
    this.fixed[field.id] = [];
    mark.byte = -1;
  }

  /** Notes a currency sign. Gives the first in this column of the field, if that is another. */
  fixCurrency(
    field: FieldPlan,
    column: number,
    sign: string,
    line: number,
  ): { sign: string; line: number } | undefined {
    const first = ((this.currencies[field.id] ??= [])[column] ??= { sign, line });
    return first.sign === sign ? undefined : first;
  }

  /** It changes when the mark is fixed. */
  markOf(field: FieldPlan): FixedMark {
    return (this.marks[field.id] ??= { byte: -1, from: 0, wholeLine: Infinity, pointLine: Infinity });
  }

  /** Whether no field has a decimal comma, as far as a value on this line must look. A lookahead looks no further. */
  hasNoComma(line: number, isLookahead: boolean): boolean {
    return (isLookahead || this.knownTo >= line + LINES_AHEAD) && !this.markLines.has(DECIMAL_MARKS[',']);
  }

  /** The reading that the field's own values speak for. */
  byOwnValues(field: FieldPlan, readings: Reading[], line: number): Reading | undefined {
    for (const evidence of this.fixed[field.id] ?? []) {
      const reading = evidence.line <= line + LINES_AHEAD && readings.find(({ choice }) => choice === evidence.choice);
      if (reading) return reading;
    }
  }

  /** The reading of a number that the other fields speak for, if they agree. */
  byOtherFields(readings: Reading[], line: number): Reading | undefined {
    const backed = readings.filter(
      ({ choice }) => choice && (this.markLines.get(choice) ?? Infinity) <= line + LINES_AHEAD,
    );
    return backed.length === 1 ? backed[0] : undefined;
  }
}

/** `1.234`, and an integer's `1,234`, as English has them. */
export function inEnglish(readings: Reading[], isInteger: boolean): Reading | undefined {
  const [english, other] = [DECIMAL_MARKS['.'], DECIMAL_MARKS[',']].map((mark) =>
    readings.find(({ choice }) => choice === mark),
  );
  const hasPoint = Math.abs(english?.unscaled ?? 0) < Math.abs(other?.unscaled ?? 0);
  return hasPoint || isInteger ? english : undefined;
}

/** As in `14.03.2031`. Where dates are spelt so, a point more often groups thousands. */
export const DOTTED_DATE = /(?<![\d.])(0?[1-9]|[12]\d|3[01])\.(0?[1-9]|1[0-2])\.(19|20)?\d\d(?![\d.])/;

// The evidence on what a value means that can be read in two ways, such as `1,234` or `03/04/2024`. `choose` in
// `value.ts` weighs it. The first value of a field that has only one reading, such as `1,5` or `25/12/2024`, settles
// the field's format choice. A value in doubt that comes before any such evidence asks for a lookahead (see
// `drive.ts`).
import type { FieldPlan, Plan } from '../../plan/plan.ts';
import type { Sample } from '../../split/detect/sample.ts';
import type { Row } from '../../split/rows/row.ts';
import { maskedText } from '../../text/bytes.ts';
import { NO_MARK, type DecimalMark } from '../../values/fast-cell.ts';
import { DECIMAL_MARKS } from '../../values/number.ts';
import type { FormatChoice, Reading } from '../../values/type.ts';
import type { Walk } from '../scope.ts';

export const LINES_AHEAD = 1000;

/** The value cannot be read before a lookahead: yield, and read it again. */
export const NEEDS_LOOKAHEAD = Symbol('doubt');

const POINT = 0x2e;
/**
 * Whether a text has anything that could be evidence of a decimal comma: a comma that is not as in `a, b`, or
 * `1.234.567`.
 */
const mayShowComma = (text: string) => (text.includes(',') && /\d,|,[^ ]/.test(text)) || /\.\d\d\d?\./.test(text);

export interface Evidence {
  choice: FormatChoice;
  line: number;
}

export class FormatChoices {
  /** The line up to which every choice is known. */
  knownTo = 0;
  /** The line at which a lookahead stopped early, since a slow stream had come no further. */
  arrivedTo = 0;
  /**
   * The latest choice assumed after a lookahead that stopped early. Evidence against it within `LINES_AHEAD` is an
   * error.
   */
  assumed: Evidence | undefined = undefined;
  /** A lookahead that is asked for, and the innermost list that it may start from. */
  wanted: { line: number; walk: Walk | undefined } | undefined = undefined;
  /** By field; see `markOf`. */
  readonly marks: DecimalMark[] = [];
  private readonly fixed: Evidence[][] = [];
  private readonly currencies: { sign: string; line: number }[][] = [];
  /** The first line on which any field settled each decimal mark. */
  private readonly markLines = new Map<FormatChoice, number>();

  private readonly plan: Plan;
  private readonly sample: Sample;
  /** Each is worked out when it is first needed. */
  private isDotted: boolean | undefined = undefined;
  private lacksCommas: boolean | undefined = undefined;

  constructor(plan: Plan, sample: Sample) {
    this.plan = plan;
    this.sample = sample;
  }

  /** Whether the start of the file has dates such as `14.03.2031`. */
  get hasDottedDates(): boolean {
    return (this.isDotted ??= DOTTED_DATE.test(maskedText(this.sample.bytes)));
  }

  /**
   * Settles a `number` field on the decimal point with no lookahead, where a lookahead is sure to agree: some field has
   * shown the point above this line, and the file is a small one in which nothing could show a decimal comma.
   */
  takePointFromOthers(field: FieldPlan, { line, content }: Row): boolean {
    const shownAt = this.markLines.get(DECIMAL_MARKS['.']) ?? Infinity;
    const { isWhole, bytes } = this.sample;
    if (shownAt > line || !isWhole || content.bytes.length < bytes.length || this.plan.makesNumberTexts) return false;
    if (!(this.lacksCommas ??= !mayShowComma(content.masked))) return false;
    const mark = this.markOf(field);
    if (mark.byte === NO_MARK) [mark.byte, mark.from] = [POINT, shownAt];
    return true;
  }

  /** Notes a value with one reading. Gives the evidence against it, if the field has settled on another choice. */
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
    const mark = this.markOf(field);
    [mark.byte, mark.from] = [choice.answer.charCodeAt(0), line - LINES_AHEAD];
  }

  /** Notes that a point was taken for the decimal mark with no evidence. A decimal comma further down is then an error. */
  assumePoint(field: FieldPlan, line: number): void {
    const mark = this.markOf(field);
    if (mark.pointLine <= line) return;
    mark.pointLine = line;
    if (!this.fixed[field.id]?.some(({ choice }) => choice === DECIMAL_MARKS[','])) return;
    // A lookahead has seen a decimal comma further down. Forget it, so that the reading reports the conflict on that line.
    this.fixed[field.id] = [];
    mark.byte = NO_MARK;
  }

  /** Notes a currency sign. If this column of the field began with a different sign, returns that sign and its line. */
  fixCurrency(
    field: FieldPlan,
    column: number,
    sign: string,
    line: number,
  ): { sign: string; line: number } | undefined {
    const first = ((this.currencies[field.id] ??= [])[column] ??= { sign, line });
    return first.sign === sign ? undefined : first;
  }

  /** The same object for the whole file. It is changed in place when the mark is settled. */
  markOf(field: FieldPlan): DecimalMark {
    return (this.marks[field.id] ??= { byte: NO_MARK, from: 0, wholeLine: Infinity, pointLine: Infinity });
  }

  /** Whether it is known that no field has a decimal comma near this line. A lookahead goes by what it has seen so far. */
  hasNoComma(line: number, isLookahead: boolean): boolean {
    return (isLookahead || this.knownTo >= line + LINES_AHEAD) && !this.markLines.has(DECIMAL_MARKS[',']);
  }

  /** The reading that agrees with the choice settled by the field's own values. */
  byOwnValues(field: FieldPlan, readings: Reading[], line: number): Reading | undefined {
    for (const evidence of this.fixed[field.id] ?? []) {
      const reading = evidence.line <= line + LINES_AHEAD && readings.find(({ choice }) => choice === evidence.choice);
      if (reading) return reading;
    }
  }

  /** The reading of a number that has the decimal mark of the other fields, if they all have the same. */
  byOtherFields(readings: Reading[], line: number): Reading | undefined {
    const backed = readings.filter(
      ({ choice }) => choice && (this.markLines.get(choice) ?? Infinity) <= line + LINES_AHEAD,
    );
    return backed.length === 1 ? backed[0] : undefined;
  }
}

/** With no evidence, `1.234` has a decimal point, and an integer's `1,234` a thousands separator. Others stay in doubt. */
export function inEnglish(readings: Reading[], isInteger: boolean): Reading | undefined {
  const [english, other] = [DECIMAL_MARKS['.'], DECIMAL_MARKS[',']].map((mark) =>
    readings.find(({ choice }) => choice === mark),
  );
  const hasPoint = Math.abs(english?.unscaled ?? 0) < Math.abs(other?.unscaled ?? 0);
  return hasPoint || isInteger ? english : undefined;
}

/** As in `14.03.2031`. Where dates are spelt so, a point more often groups thousands. */
export const DOTTED_DATE = /(?<![\d.])(0?[1-9]|[12]\d|3[01])\.(0?[1-9]|1[0-2])\.(19|20)?\d\d(?![\d.])/;

// From text to a value: `nulls`, `convert`, `type`, the checks, and what stands in for null.
import { quoted } from '../../layout/message.ts';
import { isNumeric } from '../../layout/tree.ts';
import { headerKeys, type ValuePlan } from '../../plan/plan.ts';
import type { Place } from '../../split/rows/row.ts';
import { trimBlanks } from '../../text/words.ts';
import { noteWholeNumber } from '../../values/fast-cell.ts';
import { looksLikeCode } from '../../values/number.ts';
import { BAD } from '../../values/operand.ts';
import { TOO_LONG } from '../../values/steps.ts';
import type { Reading, Scalar } from '../../values/type.ts';
import * as findings from '../problems/findings.ts';
import type { Finding } from '../problems/problem.ts';
import type { Run } from '../run.ts';
import type { Raw, Target } from '../scope.ts';
import type { Task } from '../task.ts';
import { storedAt, suitsType, textOfStored } from './stored.ts';
import { STORED_NUMBER } from '../../split/cells.ts';
import { inEnglish, LINES_AHEAD, NEEDS_LOOKAHEAD } from './format-choices.ts';

/** Where a text comes from. */
interface Origin {
  /** None for a `from` or a `template`. */
  place: Place | undefined;
  line: number;
  /** The separator of its row, if that is delimited. */
  separator?: string;
  /** The split says that an empty text is not null. */
  keepsEmpty?: boolean;
  /** It holds a number that was already read, so its point is a decimal point. */
  isMadeNumber?: boolean;
  /** The flags of a workbook's cell, if the text is that of its stored value. */
  stored?: number;
}

/** What `default` makes of null. */
export const standIn = ({ options }: ValuePlan): Raw => options.default ?? null;

/** Gives the value, or `NEEDS_LOOKAHEAD`. Nothing is reported or remembered until there is no doubt left. */
export function readValue(run: Run, target: Target, text: string, origin: Origin): Raw {
  const { plan, scope } = target;
  const valuePlan = plan.value!;
  const { type, fillDown, required, unique } = valuePlan.options;
  const walk = target.walk ?? scope.walk;
  const previous = fillDown ? walk?.previous(plan) : undefined;
  const column = Math.max(0, target.walk?.column ?? 0);
  if (type !== 'text') text = trimBlanks(text);

  const stored = run.reading.isWorkbook && origin.place ? storedAt(origin.place, text) : undefined;
  const own = stored ? textOfStored(valuePlan, stored, text) : text;
  if (typeof own === 'string') text = own;
  if (stored && !valuePlan.options.shown)
    origin = { ...origin, stored: stored.flags, isMadeNumber: !!(stored.flags & STORED_NUMBER) };

  const attempt = new Attempt(run, target, origin);
  if (typeof own !== 'string') attempt.faults.push(own);
  const isFilledDown = text === '' && previous?.[column] !== undefined;
  let value = isFilledDown
    ? previous[column]
    : text === '' && origin.keepsEmpty && type === 'text'
      ? ''
      : typeof own === 'string'
        ? attempt.read(text)
        : null;
  if (attempt.needsLookahead) return NEEDS_LOOKAHEAD;
  const { faults } = attempt;
  if (unique && value !== null && value !== BAD && !Array.isArray(value) && walk?.isNew(plan, value) === false) {
    faults.push(findings.duplicateValue(text));
    value = null;
  }
  if (previous) previous[column] = value === null && faults.length > 0 ? BAD : value;
  // An empty cell below a bad value is not empty either.
  if (value === BAD) {
    value = null;
    scope.markBad(plan);
  }
  if (value === null && faults.length === 0) {
    value = standIn(valuePlan);
    if (value === null && required) faults.push(findings.required(text));
  }
  for (const fault of faults) run.report(fault, target, origin.place ?? origin.line);
  if (origin.place) run.trace?.value?.(plan, origin.place.row, value);
  return value;
}

/** Like `readValue`, for a text from a `template`. `text` is undefined if it would be too long, which is reported. */
export function readMadeValue(run: Run, target: Target, text: string | undefined, origin: Origin): Raw {
  if (text !== undefined) return readValue(run, target, text, origin);
  run.report(TOO_LONG, target, origin.place ?? origin.line);
  return null;
}

/** Reads until there is no doubt left. `keep` is the row that must stay loaded meanwhile. */
export function* settled(read: () => Raw, keep: number): Task<Raw> {
  let value;
  while ((value = read()) === NEEDS_LOOKAHEAD) yield keep;
  return value;
}

/** One try at reading a text. It gathers its problems, since it may have to be made again after a lookahead. */
export class Attempt {
  readonly faults: Finding[] = [];
  needsLookahead = false;
  private readonly run: Run;
  private readonly target: Target;
  private readonly origin: Origin;
  private readonly plan: ValuePlan;

  constructor(run: Run, target: Target, origin: Origin) {
    this.run = run;
    this.target = target;
    this.origin = origin;
    this.plan = target.plan.value!;
  }

  read(text: string): Raw {
    const { nullTexts, nullFields, steps, reader, options } = this.plan;
    if (
      text === '' ||
      nullTexts.includes(text) ||
      nullFields.some((field) => this.target.scope.valueOf(field)?.toString() === text)
    )
      return null;
    if (steps.length > 0 && isNumeric(options.type) && this.isNullNumber(reader.read(text)[0])) return null;
    return this.convert(text, 0, !!this.origin.isMadeNumber);
  }

  private convert(text: string, firstStep: number, isMade: boolean): Raw {
    const { steps } = this.plan;
    for (let index = firstStep; index < steps.length && text !== ''; index++) {
      const result = steps[index]!(text);
      if (result === null) return null;
      if (typeof result === 'string') text = result;
      else if ('number' in result) [text, isMade] = [String(result.number), true];
      else if ('parts' in result) return result.parts.map((part) => this.convert(part, index + 1, isMade));
      else return 'value' in result ? result.value : this.fail(result);
    }
    return this.typed(this.plan.options.type === 'text' ? text : trimBlanks(text), isMade);
  }

  private typed(text: string, isMade: boolean): Scalar | null {
    const { madeReader, storedReader, checks, steps, options } = this.plan;
    const { stored = 0 } = this.origin;
    const reader = steps.length === 0 && suitsType(stored, options.type) ? storedReader : this.plan.reader;
    if (text === '') return null;
    const readings = (isMade && madeReader && !text.includes(',') ? madeReader : reader).read(text);
    const reading = readings.length > 1 ? this.choose(readings, text) : (readings[0] ?? this.fail(this.badValue(text)));
    if (!reading || (steps.length === 0 && this.isNullNumber(reading))) return null;
    if (reading.isBad) return this.fail(this.badValue(text));
    const loss = reading.unscaled === undefined ? undefined : this.lossIn(reading, text);
    if (loss) return this.fail(loss);
    const against =
      readings.length === 1 &&
      !stored &&
      reading.choice &&
      this.run.reading.choices.fix(this.target.plan, reading.choice, this.origin.line);
    if (against) return this.fail(findings.speltOtherwise(text, against));
    for (const check of checks) {
      const expected = check(reading.value, text);
      if (expected) return this.fail({ code: 'failed-check', message: `Expected ${expected}, found ${quoted(text)}.` });
    }
    return reading.value;
  }

  /** What would be lost by taking a text as this number. */
  private lossIn({ isInexact, currency, choice, unscaled }: Reading, text: string): Finding | undefined {
    const { plan, walk } = this.target;
    const { choices } = this.run.reading;
    const { line } = this.origin;
    if (this.plan.options.rejectCodes && looksLikeCode(text)) return findings.likeCode(text);
    if (!choice && !this.origin.stored) noteWholeNumber(choices.markOf(plan), unscaled!, line);
    if (isInexact) return findings.inexact(text);
    const first = currency && choices.fixCurrency(plan, Math.max(0, walk?.column ?? 0), currency, line);
    return first ? findings.otherCurrency(text, first) : undefined;
  }

  /** Whether there is a sign that the point in `1.200` groups thousands, such as dates written `14.03.2031`. */
  private mayGroupThousands(text: string): boolean {
    const { reading } = this.run;
    const { type, scale } = this.plan.options;
    if (!text.includes('.')) return false;
    if (type === 'integer' || scale) return reading.choices.hasDottedDates;
    // In a column that also has `8`, needless zeros are not written. So its `1.200` is likely 1200, and not 1.2.
    const isBesideWhole = reading.choices.markOf(this.target.plan).wholeLine <= this.origin.line + LINES_AHEAD;
    return isBesideWhole && (/\.\d\d0/.test(text) || reading.choices.hasDottedDates);
  }

  /** Picks among the readings of a value such as `1,234`: by the field's other values, by other fields, else as English. */
  private choose(readings: Reading[], text: string): Reading | null {
    const { run, target, origin } = this;
    const { choices, rowSource } = run.reading;
    const own = choices.byOwnValues(target.plan, readings, origin.line);
    if (own) return own;
    const isEnglish = origin.separator !== ';' && rowSource.cutter.separator !== ';' && !this.mayGroupThousands(text);
    const chosen =
      choices.byOtherFields(readings, origin.line) ??
      (isEnglish ? inEnglish(readings, this.plan.options.type === 'integer') : undefined);
    if (!run.isLookahead && choices.knownTo < origin.line + LINES_AHEAD) {
      if (chosen?.choice && origin.line <= choices.arrivedTo) {
        choices.assumed = { choice: chosen.choice, line: origin.line };
        return chosen;
      }
      choices.wanted ??= { line: origin.line, walk: target.walk ?? target.scope.walk };
      this.needsLookahead = true;
      return null;
    }
    if (chosen?.choice?.answer === '.' && !run.isLookahead) choices.assumePoint(target.plan, origin.line);
    return chosen ?? this.fail(findings.ambiguous(text, readings));
  }

  private badValue(text: string): Finding {
    const { plan, scope } = this.target;
    const isNearHeader = !!scope.plan.table && scope.index === 0;
    return findings.badValue(this.plan, text, { row: this.origin.place?.row, isNearHeader, headers: headerKeys(plan) });
  }

  private isNullNumber(reading: Reading | undefined): boolean {
    const number = reading?.unscaled;
    if (number === undefined) return false;
    const isMarked = (value: Raw) => value !== null && Number(value) === number;
    return (
      this.plan.nullNumbers.includes(number) ||
      this.plan.nullFields.some((field) => isMarked(this.target.scope.valueOf(field)))
    );
  }

  private fail(finding: Finding): null {
    this.faults.push(finding);
    return null;
  }
}

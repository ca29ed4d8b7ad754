// The values that formulas work on, and how a field's value becomes one and comes back.

import type { FormulaType } from '../layout/formula/functions.ts';
import { quoted } from '../layout/message.ts';
import type { ValueType } from '../layout/schema/layout.ts';
import { Decimal } from './decimal.ts';
import { fromIso, toIso, toMilliseconds } from './moment.ts';
import type { Scalar } from './type.ts';

/** A formula could not be worked out. It passes through every operator and function. */
export class Failure {
  /** Undefined if the cause has been reported already. */
  readonly message: string | undefined;
  readonly code: 'bad-value' | 'too-large';

  constructor(message?: string, code: Failure['code'] = 'bad-value') {
    this.message = message;
    this.code = code;
  }
}

/** Stands for a value that was reported as bad. */
export const BAD = new Failure();

/** Dates and times are their ISO 8601 text. */
export type Filled = Decimal | string | boolean;

/**
 * Null is an empty value, which counts as 0 in a sum. Undefined is empty too, but makes a sum empty: it is what
 * `PREVIOUS` gives to a check when there is no value before.
 */
export type Operand = Filled | null | undefined | Failure;

export const isFilled = (operand: Operand): operand is Filled =>
  operand !== null && operand !== undefined && !(operand instanceof Failure);

/** A `default` or a converter can give a field a value that is not of its type. */
export function operandReader(type: FormulaType, name: string): (value: unknown) => Operand {
  const refuse = (value: unknown) =>
    new Failure(`Expected a value of “${name}” to calculate with, found ${quoted(String(value))}.`);
  switch (type) {
    case 'number':
    case 'decimal':
    case 'quotient':
      return (value) => (value === null ? null : (Decimal.of(value) ?? refuse(value)));
    case 'boolean':
      return (value) => (value === null || typeof value === 'boolean' ? value : refuse(value));
    case 'date':
    case 'time':
    case 'datetime':
      return (value) =>
        value === null || (typeof value === 'string' && /^\d\d(:|\d\d-)\d\d/.test(value)) ? value : refuse(value);
    case 'text':
    case 'any':
      return (value) => (value === null ? null : String(value));
  }
}

export const textOf = (value: Filled) => (typeof value === 'boolean' ? (value ? 'TRUE' : 'FALSE') : value.toString());

export const millisecondsOf = (text: string) => {
  const moment = fromIso(text);
  return moment ? toMilliseconds(moment) : NaN;
};

/** Gives a negative number, zero or a positive one. Times are compared as moments, whatever their offsets. */
export function comparer(type: FormulaType): (a: Filled, b: Filled) => number {
  if (type === 'time' || type === 'datetime')
    return (a, b) => millisecondsOf(a as string) - millisecondsOf(b as string);
  return (a, b) => (a instanceof Decimal && b instanceof Decimal ? a.compare(b) : a < b ? -1 : a > b ? 1 : 0);
}

/** A formula's result as a value of its field's type. */
export function toFieldValue(value: Filled, type: ValueType): Scalar | Failure {
  if (type === 'text') return textOf(value);
  if (typeof value === 'boolean') return value;
  if (typeof value === 'string') {
    const moment = fromIso(value);
    return (moment && toIso(moment, type)) ?? new Failure(`Expected a ${type}, found ${quoted(value)}.`);
  }
  if (type === 'decimal') return value.toString();
  if (type === 'integer')
    return value.toWhole() ?? new Failure(`Expected an integer, found ${quoted(value.toString())}.`);
  const number = value.toNumber();
  const isSound = typeof value.units === 'number' || (Number.isFinite(number) && !losesDigits(value, number));
  return isSound
    ? number
    : new Failure(`Expected a number, found ${quoted(value.toString())}, which has more digits than that type holds.`);
}

/** As for a cell, a whole number must stay exact. From 1e21 on, numbers have an exponent and count as approximate. */
const losesDigits = (value: Decimal, number: number) =>
  Math.abs(number) < 1e21 && value.toWhole() !== undefined && value.compare(Decimal.of(number)!) !== 0;

// The functions of formulas, as the type checker and the editor's completion know them. `values/functions.ts` and
// `plan/formula.ts` work them out.

/** `decimal` and `quotient` are numbers too. They tell which type a field gets that states none. */
export type FormulaType = 'number' | 'decimal' | 'quotient' | 'text' | 'boolean' | 'date' | 'time' | 'datetime' | 'any';

export interface Signature {
  /** A `?` after one says that it may be left out, and a `…` that more may follow. */
  parameters: string[];
  description: string;
  /** For a function whose types are always the same. A `text` takes any value, as `&` does. */
  types?: { takes: FormulaType[]; gives: FormulaType };
}

function signature(parameters: string, description: string, takes?: FormulaType[], gives?: FormulaType): Signature {
  return { parameters: parameters.split(', '), description, types: takes && { takes, gives: gives! } };
}

export const FUNCTIONS = {
  IF: signature('test, then, else?', 'One of two values'),
  AND: signature('test…', 'Whether all are true', ['boolean'], 'boolean'),
  OR: signature('test…', 'Whether any is true', ['boolean'], 'boolean'),
  NOT: signature('test', 'The opposite', ['boolean'], 'boolean'),
  ISBLANK: signature('value', 'Whether it is empty', ['any'], 'boolean'),
  COALESCE: signature('value…', 'The first that is not empty'),
  ABS: signature('number', 'Without its sign'),
  ROUND: signature('number, places?', 'Halves go away from zero'),
  LEFT: signature('text, count?', 'The first characters', ['text', 'number'], 'text'),
  RIGHT: signature('text, count?', 'The last characters', ['text', 'number'], 'text'),
  MID: signature('text, first, count', 'Some characters, counted from 1', ['text', 'number', 'number'], 'text'),
  LEN: signature('text', 'The number of characters', ['text'], 'number'),
  TRIM: signature('text', 'Without extra blanks', ['text'], 'text'),
  UPPER: signature('text', 'In capitals', ['text'], 'text'),
  LOWER: signature('text', 'In small letters', ['text'], 'text'),
  CONTAINS: signature('text, part', 'Whether the part is in the text', ['text'], 'boolean'),
  SUBSTITUTE: signature('text, old, new', 'With every old part replaced', ['text'], 'text'),
  DATE: signature('year, month, day', 'That day', ['number'], 'date'),
  YEAR: signature('date', 'Its year', ['date'], 'number'),
  MONTH: signature('date', 'Its month, from 1', ['date'], 'number'),
  DAY: signature('date', 'Its day of the month', ['date'], 'number'),
  SUM: signature('list…', 'The sum'),
  COUNT: signature('list…', 'The number of records, or of filled values'),
  MIN: signature('list…', 'The least'),
  MAX: signature('list…', 'The greatest'),
  AVERAGE: signature('list…', 'The mean'),
  FIRST: signature('list', 'The first filled value'),
  LAST: signature('list', 'The last filled value'),
  INDEX: signature('list, n', 'Value number n, from 1'),
  LOOKUP: signature('key, list.key, list.value', 'The value beside the first key that is equal'),
  PREVIOUS: signature('field', 'Its value in the record before'),
};

export type FunctionName = keyof typeof FUNCTIONS;

export const isFunction = (name: string): name is FunctionName => Object.hasOwn(FUNCTIONS, name);

export const usageOf = (name: FunctionName) => `${name}(${FUNCTIONS[name].parameters.join(', ').replaceAll('?', '')})`;

export const isNumberType = (type: FormulaType) => type === 'number' || type === 'decimal' || type === 'quotient';

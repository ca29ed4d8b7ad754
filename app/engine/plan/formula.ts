// Compiles a type-checked formula to closures, with the rules for empty and bad values. No code is generated.

import type { Operator, Typed } from '../layout/formula/check.ts';
import type { FormulaType } from '../layout/formula/functions.ts';
import type { FieldNode } from '../layout/tree.ts';
import { Accumulator, type AccumulatorKind } from '../values/accumulator.ts';
import { Decimal } from '../values/decimal.ts';
import { bounded, daysBetween, daysLater, divided, joined, PLAIN_FUNCTIONS, withWhole } from '../values/functions.ts';
import {
  BAD,
  comparer,
  Failure,
  isFilled,
  operandReader,
  textOf,
  type Filled,
  type Operand,
} from '../values/operand.ts';
import type { FieldPlan, Formula, FormulaInputs, Summary } from './plan.ts';

export interface FormulaContext {
  /** The plan of a field that the formula waits for. */
  need(node: FieldNode): FieldPlan;
  /** The same for a field whose value in the record before is needed. */
  remember(node: FieldNode): FieldPlan;
  summary(kind: AccumulatorKind, list: Typed & { kind: 'list' }): Summary;
  /** The values of a field of a second file; undefined if that file has not been read. */
  input(node: FieldNode): unknown[] | undefined;
  /** In a check, an empty `PREVIOUS` makes a sum empty. */
  isCheck: boolean;
}

type Call = Typed & { kind: 'call' };

const ZERO = new Decimal(0);

export const VERDICTS = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
} satisfies Partial<Record<Operator, (order: number) => boolean>>;

export function compileFormula(typed: Typed, context: FormulaContext): Formula {
  switch (typed.kind) {
    case 'constant': {
      const { type, text } = typed;
      const value =
        type === 'any' ? null : type === 'number' ? Decimal.of(text) : type === 'boolean' ? text === 'true' : text;
      return () => value;
    }
    case 'field': {
      if (typed.node.input) {
        const [value] = inputOperands(typed, context);
        return () => value;
      }
      const [field, read] = [context.need(typed.node), operandReader(typed.type, typed.node.field.name)];
      // A template has a text even if one of its parts is bad.
      const isMade = field.source.kind === 'template';
      return (inputs) => {
        const value = inputs.valueOf(field);
        return value === undefined || ((value === null || isMade) && inputs.isBad(field)) ? BAD : read(value);
      };
    }
    case 'previous': {
      const [field, read] = [context.remember(typed.node), operandReader(typed.type, typed.node.field.name)];
      const empty = context.isCheck ? undefined : null;
      return (inputs) => {
        const value = inputs.previous(field) ?? null;
        return value === null ? empty : value === BAD ? BAD : read(value);
      };
    }
    case 'list':
      throw new Error('The type checker lets a list stand only in a list function.');
    case 'call':
      return compileCall(typed, context);
  }
}

const inputOperands = ({ node, type }: Typed & { node: FieldNode }, context: FormulaContext): Operand[] =>
  context.input(node)?.map(operandReader(type, node.field.name)) ?? [BAD];

/** The type that the sides of a comparison share. */
export const sharedType = (args: Typed[]): FormulaType => args.find(({ type }) => type !== 'any')?.type ?? 'any';

function compileCall(call: Call, context: FormulaContext): Formula {
  const { name } = call;
  const compiled = () => call.args.map((arg) => compileFormula(arg, context)) as [Formula, Formula, Formula?];
  switch (name) {
    case '+':
    case '-':
      return sum(call, compiled());
    case '&': {
      const [left, right] = compiled();
      return (inputs) => {
        const [a, b] = [left(inputs), right(inputs)];
        if (isVoid(a) || isVoid(b)) return gap(a, b);
        return a === null && b === null ? null : joined(textOf(a ?? ''), textOf(b ?? ''));
      };
    }
    case '=':
    case '<>':
    case '<':
    case '<=':
    case '>':
    case '>=': {
      const [compare, holds] = [comparer(sharedType(call.args)), VERDICTS[name]];
      return onFilled(withEmptyTexts(call, compiled() as Formula[]), (a, b) => holds(compare(a, b)));
    }
    case 'IF': {
      const [test, then, otherwise = () => null] = compiled();
      return (inputs) => {
        const verdict = test(inputs);
        return verdict instanceof Failure ? verdict : verdict ? then(inputs) : otherwise(inputs);
      };
    }
    case 'AND':
    case 'OR':
      return logical(compiled() as Formula[], name === 'OR');
    case 'ISBLANK': {
      const [operand] = compiled();
      return (inputs) => {
        const value = operand(inputs);
        return value instanceof Failure ? value : isBlank(value);
      };
    }
    case 'COALESCE':
      return (compiled() as Formula[]).reduceRight((rest, first) => (inputs) => {
        const value = first(inputs);
        return isBlank(value) ? rest(inputs) : value;
      });
    case 'SUM':
    case 'AVERAGE':
    case 'COUNT':
    case 'MIN':
    case 'MAX':
    case 'FIRST':
    case 'LAST':
      return summarised(call, context);
    case 'INDEX':
    case 'LOOKUP':
      return picked(call, context);
    default:
      return onFilled(withEmptyTexts(call, compiled() as Formula[]), PLAIN_FUNCTIONS[name]);
  }
}

const isBlank = (value: Operand) => value === null || value === undefined || value === '';
const isVoid = (value: Operand) => value === undefined || value instanceof Failure;

/** The result if an operand is not filled. */
const gap = (a: Operand, b: Operand): Operand =>
  a instanceof Failure ? a : b instanceof Failure ? b : a === undefined || b === undefined ? undefined : null;

/** Where a text is wanted, `""` is one, as in `SUBSTITUTE(code, "-", "")`. Elsewhere it is an empty value. */
function withEmptyTexts({ name, args }: Call, operands: Formula[]): Formula[] {
  const wantsTexts = name === 'SUBSTITUTE' || name === 'CONTAINS' || (name in VERDICTS && sharedType(args) === 'text');
  return operands.map((operand, index) =>
    wantsTexts && args[index]!.kind === 'constant' && args[index]!.type === 'any' ? () => '' : operand,
  );
}

/** The result is empty if any operand is. */
function onFilled(operands: Formula[], work: (...values: Filled[]) => Operand): Formula {
  const [left, right] = operands as [Formula, Formula];
  if (operands.length === 2)
    return (inputs) => {
      const a = left(inputs);
      const b = right(inputs);
      return isFilled(a) && isFilled(b) ? work(a, b) : gap(a, b);
    };
  return (inputs) => {
    const values = operands.map((operand) => operand(inputs));
    return values.every(isFilled) ? work(...values) : values.reduce(gap, null);
  };
}

function sum({ name, type, args }: Call, [left, right]: [Formula, Formula, Formula?]): Formula {
  const sign = name === '+' ? 1 : -1;
  if (type === 'date') {
    const [date, days] = args[0]!.type === 'date' ? [left, right] : [right, left];
    const count: Formula = (inputs) => {
      const value = days(inputs);
      return value === null ? ZERO : value;
    };
    return onFilled([date, count], (day, by) => daysLater(day, sign > 0 ? by : (by as Decimal).negated()));
  }
  if (args[0]!.type === 'date' || args[0]!.type === 'datetime') return onFilled([left, right], daysBetween);
  return (inputs) => {
    const a = left(inputs);
    const b = right(inputs);
    if (a instanceof Decimal && b instanceof Decimal) return bounded(a.plus(b, sign));
    if (a === null && b instanceof Decimal) return sign > 0 ? b : b.negated();
    return b === null && a instanceof Decimal ? a : gap(a, b);
  };
}

/** An empty test leaves the result open, unless another test decides it, as the first does in `OR(ISBLANK(x), x > 0)`. */
function logical(tests: Formula[], decisive: boolean): Formula {
  return (inputs) => {
    let result: Operand = !decisive;
    for (const test of tests) {
      const verdict = test(inputs);
      if (verdict === decisive || verdict instanceof Failure) return verdict;
      if (verdict !== !decisive) result = verdict;
    }
    return result;
  };
}

function accumulatorOf(
  kind: AccumulatorKind,
  arg: Typed,
  context: FormulaContext,
): (inputs: FormulaInputs) => Accumulator {
  if (arg.kind === 'list' && arg.node.input) {
    // It is gathered once, so that `LOOKUP` builds its index once for all records of all files.
    const gathered = new Accumulator(kind, arg.type);
    for (const operand of inputOperands(arg, context)) gathered.add(operand);
    if (!context.input(arg.node)) gathered.failure = BAD;
    return () => gathered;
  }
  if (arg.kind === 'list') {
    const summary = context.summary(kind, arg);
    return (inputs) => inputs.gathered(summary);
  }
  const operand = compileFormula(arg, context);
  return (inputs) => {
    const single = new Accumulator(kind, arg.type);
    single.add(operand(inputs));
    return single;
  };
}

function summarised({ name, type, args }: Call, context: FormulaContext): Formula {
  const kind = name === 'AVERAGE' ? 'sum' : (name.toLowerCase() as AccumulatorKind);
  const parts = args.map((arg) => accumulatorOf(kind, arg, context));
  return (inputs) => {
    const all = new Accumulator(kind, type);
    for (const part of parts) all.absorb(part(inputs));
    const { failure, count, value } = all;
    if (failure) return failure;
    if (name === 'AVERAGE') return value === null ? null : divided(value as Decimal, new Decimal(count));
    return name === 'COUNT' ? new Decimal(count) : name === 'SUM' ? (value ?? ZERO) : value;
  };
}

function picked({ name, args }: Call, context: FormulaContext): Formula {
  const [wanted, keys, list] = name === 'INDEX' ? [args[1]!, undefined, args[0]!] : (args as [Typed, Typed, Typed]);
  const key = compileFormula(wanted, context);
  const keysIn = keys && accumulatorOf('all', keys, context);
  const valuesIn = accumulatorOf('all', list, context);
  return (inputs) => {
    const [sought, known, { values, failure }] = [key(inputs), keysIn?.(inputs), valuesIn(inputs)];
    if (!isFilled(sought)) return sought;
    if (failure ?? known?.failure) return failure ?? known!.failure;
    const at = (index: number) => values[index] ?? null;
    if (!known) return withWhole([sought], [-Infinity, Infinity], (n) => at(n - 1));
    const position = known.positionOf(sought);
    return position instanceof Failure ? position : at(position ?? -1);
  };
}

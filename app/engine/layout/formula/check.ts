// Type-checks a formula against the fields that it may name, and gives the tree from which `plan/formula.ts` compiles it.

import { nearest } from '../nearest.ts';
import { ISO_MOMENT } from '../date-pattern.ts';
import { descendants, isList, isSingle, type FieldNode } from '../tree.ts';
import { FUNCTIONS, isFunction, isNumberType, usageOf, type FormulaType, type FunctionName } from './functions.ts';
import { findInFormula, holdersOf, listsBetween, namesAt, type FormulaSite } from './names.ts';
import {
  COMPARISONS,
  FormulaFault,
  nameInFormula,
  orFault,
  parseFormula,
  type Expression,
  type Span,
} from './parse.ts';

export type Operator = '+' | '-' | '*' | '/' | '&' | '=' | '<>' | '<' | '<=' | '>' | '>=';

export type Typed = Span & { type: FormulaType } & (
    | { kind: 'constant'; text: string }
    | { kind: 'field' | 'previous'; node: FieldNode }
    /** All the values or records of `node`, through these lists. `type` is that of one value. */
    | { kind: 'list'; node: FieldNode; lists: FieldNode[] }
    | { kind: 'call'; name: Exclude<FunctionName, 'PREVIOUS'> | Operator | 'negate'; args: Typed[] }
  );

type Call = Expression & { kind: 'call' };

export const TYPE_NOUNS: Record<FormulaType, string> = {
  number: 'a number',
  decimal: 'a number',
  quotient: 'a number',
  text: 'text',
  boolean: 'true or false',
  date: 'a date',
  time: 'a time',
  datetime: 'a date and time',
  any: 'an empty value',
};

/** Beyond so many fields, finding the nearest name would take too long. */
const MAX_NAMES_WEIGHED = 2000;

export function checkFormula(
  formula: string,
  site: FormulaSite,
  typeOf: (node: FieldNode) => FormulaType,
): Typed | FormulaFault {
  const expression = parseFormula(formula);
  if (expression instanceof FormulaFault) return expression;
  const checker = new Checker(site, typeOf);
  return orFault(() => (site.kind === 'formula' ? checker.value(expression) : checker.valueOf('boolean', expression)));
}

class Checker {
  private readonly site: FormulaSite;
  private readonly typeOf: (node: FieldNode) => FormulaType;

  constructor(site: FormulaSite, typeOf: Checker['typeOf']) {
    this.site = site;
    this.typeOf = typeOf;
  }

  value(expression: Expression): Typed {
    const typed = this.valueOrList(expression);
    if (typed.kind !== 'list') return typed;
    const name = nameInFormula((expression as { name: string }).name);
    const example = `${typed.node.field.fields ? 'COUNT' : isNumberType(typed.type) ? 'SUM' : 'FIRST'}(${name})`;
    throw new FormulaFault(`expected one value, found a list; use it in a function, such as ${example}`, expression);
  }

  valueOf(type: FormulaType, expression: Expression): Typed {
    return requireType(this.value(expression), type);
  }

  private valueOrList(expression: Expression): Typed {
    const { start, end } = expression;
    if (expression.kind === 'call') return this.call(expression);
    if (expression.kind !== 'name') {
      const { kind, text } = expression;
      // `""` stands for no value of any type, as in `IF(due, amount, "")`.
      return { kind: 'constant', text, type: text === '' ? 'any' : kind, start, end };
    }
    const node = this.field(expression, false);
    const lists = listsBetween(this.site, node);
    const type = node.field.fields ? 'any' : this.typeOf(node);
    if (lists.length === 0 && isSingle(node)) return { kind: 'field', node, type, start, end };
    return { kind: 'list', node, lists, type, start, end };
  }

  private field(expression: Expression & { kind: 'name' }, isPrevious: boolean): FieldNode {
    const { name } = expression;
    const node = findInFormula(this.site, name, isPrevious);
    if (node?.shape === 'object') throw new FormulaFault(`"${name}" is a group; name one of its fields`, expression);
    if (node) return node;
    const all = descendants(holdersOf(this.site).at(-1)!);
    const known = all.length > MAX_NAMES_WEIGHED ? [] : namesAt(this.site, isPrevious);
    const namesake = known.find((one) => one.node.field.name === name);
    if (!namesake && all.some(({ field }) => field.name === name)) {
      const reason = isPrevious ? 'is not a field of this record' : 'must come before this formula to be named in it';
      throw new FormulaFault(`"${name}" ${reason}`, expression);
    }
    const near =
      namesake?.name ??
      nearest(
        name,
        known.map((one) => one.name),
      );
    const hint = near === undefined ? '' : `; did you mean "${nameInFormula(near)}"?`;
    throw new FormulaFault(`no field ${namesake ? 'here ' : ''}is named "${name}"${hint}`, expression);
  }

  private call(call: Call): Typed {
    const { name, start, end } = call;
    if (!/^[\p{L}_[]/u.test(name)) return this.operation(call);
    if (!isFunction(name)) {
      const message = `there is no function ${name}; did you mean ${nearest(name, Object.keys(FUNCTIONS))}?`;
      throw new FormulaFault(message, { start, end: start + name.length });
    }
    const { parameters } = FUNCTIONS[name];
    const least = parameters.filter((one) => !one.endsWith('?')).length;
    const most = parameters.at(-1)!.endsWith('…') ? Infinity : parameters.length;
    if (call.args.length < least || call.args.length > most)
      throw new FormulaFault(
        `expected ${usageOf(name)}, found ${call.args.length || 'no'} value${call.args.length === 1 ? '' : 's'} in the brackets`,
        call,
      );
    if (name === 'PREVIOUS') return this.previous(call);
    const [type, args] = this.argumentsOf(name, call.args);
    return { kind: 'call', name, args, type, start, end };
  }

  private argumentsOf(name: FunctionName, written: Expression[]): [result: FormulaType, args: Typed[]] {
    const [first, second, third] = written as [Expression, Expression, Expression];
    switch (name) {
      case 'IF': {
        const test = this.valueOf('boolean', first);
        const [type, branches] = unified(written.slice(1).map((one) => this.value(one)));
        return [type, [test, ...branches]];
      }
      case 'COALESCE':
        return unified(written.map((one) => this.value(one)));
      case 'ABS':
      case 'ROUND': {
        const args = written.map((one) => this.valueOf('number', one));
        return [numberType(args.slice(0, 1)), args];
      }
      case 'SUM':
      case 'AVERAGE': {
        const args = written.map((one) => requireType(this.values(one), 'number'));
        return [name === 'SUM' ? numberType(args) : 'quotient', args];
      }
      case 'COUNT':
        return ['number', written.map((one) => this.valueOrList(one))];
      case 'MIN':
      case 'MAX':
        return unified(written.map((one) => this.values(one)));
      case 'FIRST':
      case 'LAST':
      case 'INDEX': {
        const list = this.list(first);
        return [list.type, name === 'INDEX' ? [list, this.valueOf('number', second)] : [list]];
      }
      case 'LOOKUP': {
        const [[, keys], values] = [unified([this.value(first), this.list(second)]), this.list(third)];
        requirePairs(keys[1]!, values);
        return [values.type, [...keys, values]];
      }
      default: {
        const { takes, gives } = FUNCTIONS[name].types!;
        return [gives, written.map((one, index) => this.valueOf(takes[index] ?? takes.at(-1)!, one))];
      }
    }
  }

  /** One value, or a list of values and not of records. */
  private values(expression: Expression): Typed {
    const typed = this.valueOrList(expression);
    if (typed.kind !== 'list' || !typed.node.field.fields) return typed;
    const example = nameInFormula(
      `${(expression as { name: string }).name}.${typed.node.children.at(-1)?.field.name ?? 'amount'}`,
    );
    throw new FormulaFault(`expected values, found records; name one of their fields, such as ${example}`, expression);
  }

  private list(expression: Expression): Typed {
    const typed = this.values(expression);
    if (typed.kind !== 'list') throw new FormulaFault('expected the name of a list, found one value', expression);
    return typed;
  }

  private previous(call: Call): Typed {
    const [written] = call.args as [Expression];
    if (!holdersOf(this.site).some(isList)) throw new FormulaFault('PREVIOUS is for the records of a list', call);
    const node = written.kind === 'name' && this.field(written, true);
    if (!node || !isSingle(node)) throw new FormulaFault('expected the name of a single value', written);
    return { kind: 'previous', node, type: this.typeOf(node), start: call.start, end: call.end };
  }

  private operation({ name, args: written, start, end }: Call): Typed {
    const args = written.map((one) => this.value(one));
    const result = (type: FormulaType, operands = args): Typed => {
      return {
        kind: 'call',
        name: args.length === 1 ? 'negate' : (name as Operator),
        args: operands,
        type,
        start,
        end,
      };
    };
    if (name === '&') return result('text');
    if (COMPARISONS.includes(name)) return result('boolean', unified(args)[1]);
    const [left, right] = args as [Typed, Typed?];
    if (right && name === '-' && (left.type === 'date' || left.type === 'datetime')) {
      if (right.type === left.type) return result(left.type === 'date' ? 'number' : 'quotient');
    }
    const day = right && (name === '+' ? args : name === '-' ? [left] : []).find(({ type }) => type === 'date');
    for (const arg of args) if (arg !== day) requireType(arg, 'number');
    return result(day ? 'date' : name === '/' ? 'quotient' : numberType(args));
  }
}

/** `LOOKUP` pairs keys with values by their positions, which shift if a record has several of just one of them. */
function requirePairs(keys: Typed, values: Typed): void {
  if (keys.kind !== 'list' || values.kind !== 'list' || !keys.lists[0] || keys.lists[0] !== values.lists[0]) return;
  const depthOf = ({ node, lists }: typeof keys) => lists.length + Number(node.shape === 'value' && !isSingle(node));
  if (depthOf(keys) === depthOf(values)) return;
  const several = depthOf(keys) > depthOf(values) ? keys : values;
  const message = `expected one value for each key, but a record may have several of "${several.node.field.name}"`;
  throw new FormulaFault(message, several);
}

function requireType(typed: Typed, wanted: FormulaType): Typed {
  const { type } = typed;
  const takesAll = wanted === 'any' || wanted === 'text';
  const isOfKind = wanted === 'number' ? isNumberType(type) : wanted === 'date' && type === 'datetime';
  if (takesAll || isOfKind || type === wanted || type === 'any') return typed;
  throw mismatch(wanted, typed);
}

function mismatch(wanted: FormulaType, typed: Typed): FormulaFault {
  const isUntyped = typed.type === 'text' && 'node' in typed;
  const isDate = typed.kind === 'constant' && wanted === 'date';
  const hint = isUntyped
    ? `; change the type of "${typed.node.field.name}"`
    : isDate
      ? '; write a date as "2031-12-31"'
      : '';
  return new FormulaFault(`expected ${TYPE_NOUNS[wanted]}, found ${TYPE_NOUNS[typed.type]}${hint}`, typed);
}

const numberType = (args: Typed[]) =>
  (['quotient', 'decimal'] as const).find((kind) => args.some(({ type }) => type === kind)) ?? 'number';

/** The one type of values that are compared or chosen from. Beside a date, the text `"2031-12-31"` is a date. */
function unified(args: Typed[]): [FormulaType, Typed[]] {
  const filled = args.filter(({ type }) => type !== 'any');
  const type = (filled.find(({ kind }) => kind !== 'constant') ?? filled[0])?.type ?? 'any';
  const all = args.map((arg): Typed => {
    if (arg.type === 'any' || arg.type === type || (isNumberType(type) && isNumberType(arg.type))) return arg;
    if (arg.kind === 'constant' && arg.type === 'text' && isMoment(arg.text, type)) return { ...arg, type };
    const untyped = filled.find((one) => one.type === 'text' && 'node' in one);
    throw untyped && arg.kind === 'constant' ? mismatch(arg.type, untyped) : mismatch(type, arg);
  });
  return [isNumberType(type) ? numberType(all) : type, all];
}

function isMoment(text: string, type: FormulaType): boolean {
  const [, year, month, day, hour] = ISO_MOMENT.exec(text) ?? [];
  const isDay = !!year && new Date(`${year}-${month}-${day}`).getUTCDate() === Number(day);
  return type === 'time' ? !!hour && !year : isDay && (type === 'datetime' || (type === 'date' && !hour));
}

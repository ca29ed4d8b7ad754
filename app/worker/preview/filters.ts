// What a user types to filter a column: `bolt`, `> 10`, `10..20`, `empty`, `not empty`.
import { isTemporal } from '../../engine/layout/tree.ts';
import { compareFinely, compareTexts, isEmpty, magnitude, sortKeys, textOf } from './order.ts';
import type { ListColumn } from './records.ts';

type Test = (value: unknown) => boolean;

const SIGNS: Record<string, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

const A_DAY = /^\d{4}(-\d\d(-\d\d(T\d\d(:\d\d(:\d\d(\.\d+)?)?)?)?)?)?$/;
const A_TIME = /^\d\d(:\d\d(:\d\d(\.\d+)?)?)?$/;

export function contains(text: string): Test {
  const sought = text.toLowerCase();
  const mayBeInNumber = /^[-+.\de]*$/.test(sought);
  return (value) => (mayBeInNumber || typeof value !== 'number') && textOf(value).toLowerCase().includes(sought);
}

/** Returns the filter's test, or an error message. A lone sign such as `>` passes every value. */
export function filterOf(typed: string, type: ListColumn['type']): Test | string {
  const text = typed.trim();
  if (/^(not )?empty$/i.test(text)) return (value) => isEmpty(value) === (text.length === 'empty'.length);
  const [, sign, operand] = /^(<=|>=|<>|!=|[<>=])\s*(.*)$/.exec(text) ?? [];
  if (sign) return comparison(sign, operand!, type);
  const [, least, greatest] = (type !== 'text' && /^(.*?)\s*\.\.\s*(.*)$/.exec(text)) || [];
  if (least === undefined) return contains(text.replace(/^"(.*)"$/, '$1'));
  const [above, below] = [comparison('>=', least, type), comparison('<=', greatest!, type)];
  return typeof above === 'string'
    ? above
    : typeof below === 'string'
      ? below
      : (value) => above(value) && below(value);
}

function comparison(sign: string, operand: string, type: ListColumn['type']): Test | string {
  if (operand === '') return () => true;
  const order = orderAgainst(operand, type);
  const holds = SIGNS[sign]!;
  return typeof order === 'string' ? order : (value) => holds(isEmpty(value) ? NaN : order(value));
}

function orderAgainst(operand: string, type: ListColumn['type']): ((value: unknown) => number) | string {
  if (type === 'text' || type === 'boolean') {
    const keyOf = sortKeys();
    const [key, lower] = [keyOf(operand), operand.toLowerCase()];
    return (value) => compareTexts(keyOf(value), key) || compareTexts(textOf(value).toLowerCase(), lower);
  }
  if (type !== 'list' && isTemporal(type)) {
    // A part of a date stands for its whole period: `> 2031-04` is from May on.
    const start = operand.replace(/(^|[ T])(\d(?::|$))/, '$10$2').replace(' ', 'T');
    if (!(type === 'time' ? A_TIME : A_DAY).test(start))
      return type === 'time' ? 'Write a time as 14:30.' : 'Write a date as 2031-04-18, 2031-04 or 2031.';
    return (value) => compareTexts(textOf(value).slice(0, start.length), start);
  }
  const digits = operand.replace(/,(?=\d{3}(?!\d))/g, '');
  const bound = Number(digits);
  if (!Number.isFinite(bound)) return 'Write a number as 1250.5.';
  return (value) =>
    magnitude(value, type) - bound || (Number(value) === bound ? compareFinely(value, digits, type) : NaN);
}

// The order of a column's values, by their type.
import { isNumeric, isTemporal } from '../../engine/layout/tree.ts';
import { fromIso, toMilliseconds } from '../../engine/values/moment.ts';
import { compareNumbers } from '../../engine/values/number.ts';
import type { Scalar } from '../../engine/values/type.ts';
import { plainJson } from '../../engine/write/json/text.ts';
import type { ListColumn } from './records.ts';
import { each, type Labour } from './work.ts';

/** A double tells apart any two numbers that are written with at most this many characters. */
const SURE_LENGTH = 15;
const MAX_REMEMBERED = 4096;

export const isEmpty = (value: unknown) => value === null || value === undefined || value === '';

export const textOf = (value: unknown) =>
  isEmpty(value) ? '' : typeof value === 'object' ? plainJson(value, ', ') : String(value);

/** A value as a number, for sorting and charts. NaN if it is empty or not of the type, as a `default` may be. */
export function magnitude(value: unknown, type: ListColumn['type']): number {
  if (typeof value === 'number') return value;
  if (isEmpty(value) || typeof value === 'object') return NaN;
  if (type === 'list' || !isTemporal(type)) return Number(value);
  // The common case, and several times faster.
  if (/^\d{4}-\d\d-\d\d$/.test(String(value))) return Date.parse(String(value));
  const moment = fromIso(String(value));
  return moment ? toMilliseconds(moment) : NaN;
}

/** Orders two values whose `magnitude` is equal, by the digits that a double loses. */
export function compareFinely(a: unknown, b: unknown, type: ListColumn['type']): number {
  if (a === b || type === 'list') return 0;
  const [x, y] = [String(a), String(b)];
  if (x.length <= SURE_LENGTH && y.length <= SURE_LENGTH) return 0;
  if (isNumeric(type)) return compareNumbers(a as Scalar, b as Scalar) || 0;
  const fraction = (text: string) => Number(/\.\d+/.exec(text)?.[0] ?? 0);
  return fraction(x) - fraction(y);
}

export const compareTexts = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

/** Sorts as people expect: without case or accents, and `a2` before `a10`. `Intl.Collator` is ten times slower. */
function sortKey(text: string): string {
  const plain = /^[ -~]*$/.test(text) ? text : text.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
  return plain
    .toLowerCase()
    .replace(/0*(\d+)/g, (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`);
}

/** Returns `sortKey` with a small cache, since most text columns repeat a few values. */
export function sortKeys(): (value: unknown) => string {
  const known = new Map<unknown, string>();
  return (value) => {
    const key = known.get(value) ?? sortKey(textOf(value));
    if (known.size < MAX_REMEMBERED) known.set(value, key);
    return key;
  };
}

type Compare = (a: number, b: number) => number;

/** Compares two rows. Empty values come last in both directions. */
function* comparer({ values, type }: ListColumn, sign: number, share: [number, number]): Labour<Compare> {
  const { length } = values;
  if (type === 'text') {
    const [keys, keyOf] = [[] as string[], sortKeys()];
    yield* each(length, 'Sorting', (row) => keys.push(keyOf(values.at(row))), share);
    return (a, b) => (keys[a] && keys[b] ? sign * compareTexts(keys[a], keys[b]) : +!keys[a] - +!keys[b]);
  }
  const keys = new Float64Array(length);
  let isLossy = false;
  const note = (row: number) => {
    const value = values.at(row);
    const key = sign * magnitude(value, type);
    keys[row] = Number.isNaN(key) ? Infinity : key;
    isLossy ||= typeof value === 'bigint' || (typeof value === 'string' && value.length > SURE_LENGTH);
  };
  yield* each(length, 'Sorting', note, share);
  return (a, b) => {
    if (keys[a] !== keys[b]) return keys[a]! - keys[b]!;
    return isLossy && keys[a] !== Infinity ? sign * compareFinely(values.at(a), values.at(b), type) : 0;
  };
}

export const allRows = (length: number) => new Uint32Array(length).map((_, row) => row);

/** The row numbers in sorted order. A merge sort, because it is stable and, unlike the built-in sort, can pause. */
export function* sortedRows(length: number, by: { column: ListColumn; desc: boolean }[]): Labour<Uint32Array> {
  const parts = by.length + Math.ceil(Math.log2(length));
  const compares: Compare[] = [];
  for (const [part, { column, desc }] of by.entries())
    compares.push(yield* comparer(column, desc ? -1 : 1, [part, parts]));
  let [rows, merged] = [allRows(length), new Uint32Array(length)];
  if (by.length === 0) return rows;
  const compare = compares.reduce((first, then) => (a, b) => first(a, b) || then(a, b));
  for (let run = 1, part = by.length; run < length; run *= 2, part++) {
    yield* each(length, 'Sorting', merger(rows, merged, run, compare), [part, parts]);
    [rows, merged] = [merged, rows];
  }
  return rows;
}

/** Returns a function that fills `to[at]`, for each `at` in turn, by merging pairs of sorted runs of `from`. */
function merger(from: Uint32Array, to: Uint32Array, run: number, compare: Compare) {
  let [left, middle, right, end] = [0, 0, 0, 0];
  return (at: number) => {
    if (at === end) {
      left = at;
      right = middle = Math.min(at + run, from.length);
      end = Math.min(middle + run, from.length);
    }
    const takesLeft = left < middle && (right >= end || compare(from[left]!, from[right]!) <= 0);
    to[at] = from[takesLeft ? left++ : right++]!;
  };
}

// What a selection can become, the likeliest first.
import { freeName } from '../layout/edits.ts';
import type { Field } from '../layout/schema.ts';
import { columnLetters } from '../layout/words.ts';
import { wholeKey } from '../text/words.ts';
import type { Example } from './example.ts';
import { nameFrom } from './names.ts';
import type { Line } from './surroundings.ts';
import { isNumber } from './types.ts';

/** A `table` has a header row; `records` are a table without one. */
export type ShapeId = 'value' | 'list' | 'matrix' | 'table' | 'records';

export function shapesOf(example: Example, header: Line | undefined): ShapeId[] {
  const { lines, width } = example;
  const first = lines[0]!;
  const isNumeric = lines.slice(0, 50).every((line) => example.selectedIn(line).every(isNumber));
  let likeliest: ShapeId;
  if (lines.length === 1 && width === 1) likeliest = 'value';
  else if (header) likeliest = 'table';
  else if (lines.length === 1) likeliest = isNumeric || example.isDelimited ? 'list' : 'value';
  else if (width === 1) likeliest = 'list';
  else
    likeliest =
      isNumeric &&
      !isNumbered(example) &&
      (width > 3 || lines.some((line) => line.width !== first.width) || isSquare(example))
        ? 'matrix'
        : 'records';
  const possible: ShapeId[] = lines.length === 1 ? ['value', 'list', 'matrix'] : width === 1 ? ['list'] : ['matrix'];
  return [...new Set([likeliest, ...possible, 'table' as const, 'records' as const])];
}

/** Rows that open with 1, 2, 3 are records, however numeric. */
function isNumbered(example: Example): boolean {
  const firsts = example
    .runFrom(example.lines[0]!)
    .lines.slice(0, 20)
    .map((line) => Number(line.cells[example.left]));
  return firsts.length > 2 && firsts.every((value, index) => value === firsts[0]! + index);
}

const isSquare = (example: Example) => example.runFrom(example.lines[0]!).length === example.width;

/** A field for each selected column: under its header if `isBound`, else by position and at most named after it. */
export function columnFields({ left, right }: Example, header: Line | undefined, isBound: boolean): Field[] {
  const keys = header?.cells.map(wholeKey) ?? [];
  const fields: Field[] = [];
  const end = isBound && header ? Math.max(left + 1, Math.min(right, header.width)) : right;
  for (let col = left; col < end; col++) {
    const title = header?.cells[col] ?? '';
    const name = freeName(
      fields.map((field) => field.name),
      nameFrom(title) ?? `column${columnLetters(col)}`,
    );
    const twins = keys.flatMap((key, index) => (key === keys[col] ? index : []));
    const byHeader = { header: title, ...(twins.length > 1 && { nth: twins.indexOf(col) + 1 }) };
    fields.push({ name, col: !isBound ? col - left : keys[col] ? byHeader : col });
  }
  return fields;
}

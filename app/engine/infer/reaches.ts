// The ways in which a selection can be carried on, the sturdiest first. "Just the selection" is always the last.
import type { Field } from '../layout/schema.ts';
import { openingWords, type Example, type RunOfRows } from './example.ts';
import { isNumber } from './types.ts';

export interface Reach {
  id: string;
  keys: Partial<Field>;
  /** What it takes in this file, where that is known. */
  rows?: number;
  cols?: number;
}

export const JUST_THE_SELECTION = 'selection';

/** A count of 1 is too likely equal by chance. The nearest field is the likeliest. */
const countOf = ({ around }: Example, size: number | undefined, other?: string) => {
  const equal = around.counts.filter(({ value }) => value === size && value > 1);
  return (equal.findLast(({ name }) => name !== other) ?? equal[0])?.name;
};

/** For a list along one row, or text joined from it. */
export function reachesAcross(example: Example, isJoined: boolean): Reach[] {
  const { left, width } = example;
  const cols = example.lines[0]!.cells.length - left;
  const count = isJoined ? undefined : countOf(example, cols);
  const selection: Reach = { id: JUST_THE_SELECTION, keys: { cols: width }, cols: width };
  const rest: Reach = { id: 'rest', keys: { cols: 'rest' }, cols };
  return [
    ...(count ? [{ id: 'count', keys: { cols: { count } }, cols }] : []),
    ...(isJoined && cols > width ? [selection, rest] : [rest, selection]),
  ];
}

export function reachesDown(example: Example, run: RunOfRows, isMatrix: boolean, selectedRows: number): Reach[] {
  const { left, right, width } = example;
  const { lines, length, end } = run;
  const isToRowEnd = example.lines.every((line) => line.width <= right);
  const widths = new Set(lines.map((line) => line.cells.length - left));
  const cols = !isMatrix ? undefined : !isToRowEnd ? width : widths.size === 1 ? [...widths][0] : undefined;
  const across: Partial<Field> = isMatrix ? { cols: isToRowEnd ? 'rest' : width } : {};
  const reaches: Reach[] = [];
  const add = (id: string, rows: Field['rows'], keys = across) =>
    reaches.push({ id, keys: { rows, ...keys }, rows: length, cols });

  const colCount = isMatrix && isToRowEnd ? countOf(example, cols) : undefined;
  const rowCount = countOf(example, length, colCount);
  // With both sides counted, it does not matter where the next file breaks its lines.
  if (rowCount)
    add(
      'count',
      { count: rowCount },
      colCount ? { cols: { count: colCount }, ...(left === 0 && { wrap: true }) } : across,
    );
  if (isMatrix && left === 0 && !(rowCount && colCount)) reaches.unshift(...brokenLines(example, run));

  const closing = end && !end.isBlank && openingWords(end, example.isDelimited);
  const col = lines[0]!.cells.findIndex(isNumber);
  if (end?.isBlank) add('blank', { until: { blank: true } });
  else if (closing) add('word', { until: closing });
  else if (end && col >= 0) add('while', { while: { col, type: 'number' } });
  if (end) reaches.push({ id: 'rest', keys: { rows: 'rest', ...across } });
  else {
    add('rest', 'rest');
    add('blank', { until: { blank: true } });
  }
  const size = { rows: selectedRows, ...(isMatrix && { cols: width }) };
  return [...reaches, { id: JUST_THE_SELECTION, keys: size, ...size }];
}

/** A matrix whose rows run over several lines holds as many values as two counts make. */
function brokenLines({ around }: Example, { lines, length }: RunOfRows): Reach[] {
  const values = lines.length === length ? lines.reduce((sum, line) => sum + line.width, 0) : NaN;
  const counts = around.counts.filter(({ value }) => value > 1).reverse();
  for (const rows of counts) {
    const cols = counts.find(({ value }) => value * rows.value === values && value > lines[0]!.width);
    if (cols)
      return [
        {
          id: 'wrap',
          keys: { rows: { count: rows.name }, cols: { count: cols.name }, wrap: true },
          rows: rows.value,
          cols: cols.value,
        },
      ];
  }
  return [];
}

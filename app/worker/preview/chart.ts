// What the chart draws of a list: never more points than a pane has room for.
import { holdsNumbers, holdsTimes } from '../protocol.ts';
import { allRows, magnitude, sortedRows, textOf } from './order.ts';
import type { Chart, ChartChoice, HeatMap, Plot } from './protocol.ts';
import { described, type ListColumn, type Records } from './records.ts';
import { each, type Labour } from './work.ts';

const MAX_UNTHINNED = 4000;
const STRIPS = 1000;
const SQUARES_A_SIDE = 120;
const MAX_HEAT_SIDE = 200;
const JUDGED_ROWS = 500;

const magnitudeAt = ({ values, type }: ListColumn, row: number) => magnitude(values.at(row), type);

export function* chartOf(records: Records, choice: ChartChoice): Labour<Chart> {
  if (!records.columns.some(holdsNumbers)) return { kind: 'none' };
  return yield* records.list.shape === 'matrix' ? heatMap(records) : plot(records, choice);
}

/** Tells from a column's first rows whether its values vary, only rise, or rise by 1 like a row number. */
function habits(column: ListColumn) {
  const length = Math.min(column.values.length, JUDGED_ROWS);
  const values = Array.from({ length }, (_, row) => magnitudeAt(column, row)).filter(Number.isFinite);
  const steps = values.slice(1).map((value, at) => value - values[at]!);
  const varies = steps.some((step) => step !== 0);
  const rises = varies && steps.every((step) => step >= 0);
  return { isFilled: values.length > 0, varies, rises, counts: rises && steps.every((step) => step === 1) };
}

/** Picks the axes. Coordinates make a scatter; otherwise the first measurement goes over time or a rising column. */
function axes(columns: ListColumn[], choice: ChartChoice): { x?: ListColumn; y: ListColumn; kind: Plot['kind'] } {
  const judged = columns.map((column) => ({ column, ...habits(column) }));
  const numbers = judged.filter(({ column }) => holdsNumbers(column));
  const called = (name: RegExp) => numbers.find(({ column }) => name.test(String(column.path.at(-1))));
  const [east, north] = [called(/^x$|^(.*_)?lon(gitude)?$/i), called(/^y$|^(.*_)?lat(itude)?$/i)];
  const withId = (id: ChartChoice['x']) => judged.find(({ column }) => column.id === id);
  const chosenY = numbers.find(({ column }) => column.id === choice.y);
  const x =
    choice.x === null
      ? undefined
      : (withId(choice.x) ??
        (north && east) ??
        judged.find(({ column, varies }) => holdsTimes(column) && varies) ??
        numbers.slice(0, -1).find((one, at) => at === 0 && one.rises));
  const others = numbers.filter((one) => one !== x);
  const y =
    chosenY ??
    (x === east ? north : undefined) ??
    others.find(({ varies, counts }) => varies && !counts) ??
    others.find(({ isFilled }) => isFilled) ??
    numbers[0]!;
  const isSeries = !x || holdsTimes(x.column) || (x.rises && x !== east);
  return { x: x?.column, y: y.column, kind: choice.kind ?? (isSeries ? 'line' : 'scatter') };
}

function* plot(records: Records, choice: ChartChoice): Labour<Plot> {
  const { length, cutAt } = records;
  const columns = records.columns.filter((column) => holdsNumbers(column) || holdsTimes(column));
  const { x, y, kind } = axes(columns, choice);
  const order = yield* sortedRows(length, x ? [{ column: x, desc: false }] : []);
  const [xs, ys, rows] = [new Float64Array(length), new Float64Array(length), new Uint32Array(length)];
  let total = 0;
  yield* each(length, 'Drawing', (at) => {
    const row = (rows[total] = order[at]!);
    xs[total] = x ? magnitudeAt(x, row) : records.indexAt(row);
    ys[total] = magnitudeAt(y, row);
    if (Number.isFinite(xs[total]) && Number.isFinite(ys[total])) total++;
  });
  const thin = total <= MAX_UNTHINNED ? allRows(total) : THINNINGS[kind](xs.subarray(0, total), ys.subarray(0, total));
  const points = Array.from(thin, (at) => {
    const row = rows[at]!;
    const index = records.indexAt(row);
    return {
      index,
      x: xs[at]!,
      y: ys[at]!,
      xText: textOf(x ? x.values.at(row) : index),
      yText: textOf(y.values.at(row)),
    };
  });
  return {
    kind,
    x: x?.id ?? null,
    y: y.id,
    columns: columns.map(described),
    points,
    total,
    empty: length - total,
    cutAt,
  };
}

/** Divides the range of `values` into equal parts, and returns a function that tells which part `values[at]` is in. */
function parting(values: Float64Array, parts: number): (at: number) => number {
  const least = values.reduce((a, b) => Math.min(a, b));
  const range = values.reduce((a, b) => Math.max(a, b)) - least || 1;
  return (at) => Math.min(parts - 1, Math.floor(((values[at]! - least) / range) * parts));
}

/** Each returns the indexes of the points to draw, in order. Neither loses a peak or an outlier. */
const THINNINGS = {
  /** Both ends, and the lowest and highest point of each narrow strip. */
  line(xs: Float64Array, ys: Float64Array): Uint32Array {
    const stripOf = parting(xs, STRIPS);
    const [lows, highs]: [number[], number[]] = [[], []];
    ys.forEach((y, at) => {
      const strip = stripOf(at);
      if (y < ys[(lows[strip] ??= at)]!) lows[strip] = at;
      if (y > ys[(highs[strip] ??= at)]!) highs[strip] = at;
    });
    return Uint32Array.from(new Set([0, xs.length - 1, ...Object.values(lows), ...Object.values(highs)])).sort();
  },
  /** One point of each small square. */
  scatter(xs: Float64Array, ys: Float64Array): Uint32Array {
    const [across, up] = [parting(xs, SQUARES_A_SIDE), parting(ys, SQUARES_A_SIDE)];
    const isTaken = new Uint8Array(SQUARES_A_SIDE ** 2);
    return allRows(xs.length).filter((at) => {
      const square = across(at) * SQUARES_A_SIDE + up(at);
      return !isTaken[square] && (isTaken[square] = 1);
    });
  },
};

/** A large matrix is sampled at even steps, not averaged, so that each square shows a value from the file. */
function* heatMap(records: Records): Labour<Chart> {
  const { length, columns, cutAt } = records;
  let [least, greatest] = [Infinity, -Infinity];
  for (const [part, column] of columns.entries()) {
    const visit = (row: number) => {
      const value = magnitudeAt(column, row);
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    };
    yield* each(length, 'Drawing', visit, [part, columns.length]);
  }
  if (least > greatest) return { kind: 'none' };
  const evenly = (count: number) => {
    const step = Math.ceil(count / MAX_HEAT_SIDE);
    return Array.from({ length: Math.ceil(count / step) }, (_, at) => at * step);
  };
  const [down, across] = [evenly(length), evenly(columns.length)];
  return {
    kind: 'heat',
    rows: down.map((row) => records.indexAt(row)),
    columns: across,
    values: Float64Array.from(down.flatMap((row) => across.map((at) => magnitudeAt(columns[at]!, row)))),
    size: { rows: length, columns: columns.length },
    least,
    greatest,
    cutAt,
  } satisfies HeatMap;
}

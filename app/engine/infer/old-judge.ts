// What a candidate field does: in the selection's record, in the other records, and in other files.

import type { Field, Layout } from '../layout/schema/layout.ts';
import type { FieldPath } from '../layout/tree.ts';
import type { ProblemCode } from '../read/problems/problem.ts';
import { shareOf } from '../split/detect/sample.ts';
import type { Excerpt } from './excerpt.ts';
import type { Frame } from './frame.ts';
import { kindOf, Line } from './line.ts';
import { textOf, trial, type Taken, type Trial } from './trial.ts';

export interface Outcome extends Trial {
  /** What it takes in this record, and the rows of that. For records with no fields, the rows at which they start. */
  own: Taken[];
  rows: number[];
}

const MAX_VALUES = 20_000;
/** These say that a rule does not suit a file, whatever the values are. */
const MISFITS: ProblemCode[] = [
  'missing-row',
  'missing-label',
  'missing-header',
  'missing-cell',
  'bad-count',
  'too-few-rows',
  'too-few-cols',
  'more-data',
  'row-length',
  'no-match',
];

function rowsOf({ taken, records }: Trial, path: FieldPath, field: Field): number[] {
  const isByStarts = field.each !== undefined && (field.each !== 'row' || field.fields?.length === 0);
  const own = records.filter(({ walk }) => walk.plan.node.path.join('\n') === path.join('\n'));
  return isByStarts
    ? own.flatMap(({ starts }) => starts)
    : [...new Set(taken.map(({ row }) => row.number))].sort((a, b) => a - b);
}

export function tryField(frame: Frame, field: Field, to: number, mostValues = MAX_VALUES): Outcome {
  const path = [...frame.path, field.name];
  // In a record, the values of the records before it count toward the limit too.
  const result = trial(frame.excerpt, frame.with(field), { path, to, mostValues: frame.outer ? Infinity : mostValues });
  const [first, last] = [frame.lines[0]!.number, frame.lines.at(-1)!.number];
  const isOwn = (row: number) => row >= first && row <= last;
  return {
    ...result,
    own: result.taken.filter(({ row }) => isOwn(row.number)),
    rows: rowsOf(result, path, field).filter(isOwn),
  };
}

const isValue = (taken: Taken) => kindOf(textOf(taken)) === '9';

/** In how many records a rule finds something like the example, less twice those in which it finds something else. */
export function supportOf(frame: Frame, { taken, own }: Outcome, { label, row }: Partial<Field>): number {
  const isAnchored = label !== undefined || (typeof row === 'object' && 'find' in row && !row.offset);
  const [model] = own;
  if (!model) return frame.records.length;
  const { cutter } = frame.lines[0]!;
  const shapeOf = ({ row }: Taken) => new Line(row, cutter).shape.slice(0, 3);
  return frame.records.reduce((sum, { first, end }) => {
    const found = taken.find(({ row }) => row.number >= first && row.number < end);
    if (!found || found.start === found.end) return sum;
    const isLike = isAnchored || !isValue(model) || (isValue(found) && shapeOf(found) === shapeOf(model));
    return sum + (isLike ? 1 : -2);
  }, 0);
}

/** How the block that a field takes sits in a file: what it holds, and whether more of the same lies against it. */
function traitsOf(excerpt: Excerpt, layout: Layout, path: FieldPath, field: Field) {
  const result = trial(excerpt, layout, { path, mostValues: MAX_VALUES });
  const rows = rowsOf(result, path, field);
  const { lines } = excerpt.under(layout);
  const at = (row: number | undefined) => lines.findIndex(({ number }) => number === row);
  const [top, bottom] = [at(rows[0]), at(rows.at(-1))];
  const valuesIn = (row: number | undefined) =>
    shareOf(
      result.taken.filter((one) => one.row.number === row),
      isValue,
    ) >= 0.5;
  const isList = field.rows !== undefined || field.each === 'row';
  const touches = (index: number, step: number) => isList && lines[index]?.shape === lines[index + step]?.shape;
  const isCut = !excerpt.isWhole || result.horizon < Infinity;
  // Some records may lack a label. One that is read by its place must hold the like of the others.
  const isInRecords = path.length > 1 && !field.fields && !isList;
  const faults = result.faults.filter((code) => MISFITS.includes(code) && !(isInRecords && code === 'missing-label'));
  const isBefore = typeof field.label === 'object' && 'before' in field.label;
  return {
    start: {
      isFound: rows.length > 0 && !faults.some((code) => /^missing-(row|label|header)/.test(code)),
      hasValues: isInRecords && !field.label && field.row ? shareOf(result.taken, isValue) > 0.9 : valuesIn(rows[0]),
      touches: touches(top, -1),
    },
    reach: isCut
      ? undefined
      : { isClean: faults.length === 0, hasValues: valuesIn(rows.at(-1)), touches: touches(bottom, 1) },
    opening:
      !isList && !field.each && lines[top]?.kinds[0] === 'a' && (field.label ? isBefore && !isInRecords : field.col)
        ? lines[top].cells[0]
        : undefined,
    taken: result.taken,
  };
}

/** The other files in which a field finds the like of what it finds in the sample, each with what it takes there. */
export function fitsOf(frame: Frame, field: Field, others: Excerpt[], side: 'start' | 'reach'): Taken[][] {
  if (others.length === 0) return [];
  const [layout, path] = [frame.with(field), [...frame.path, field.name]];
  const sample = traitsOf(frame.excerpt, layout, path, field);
  return others.flatMap((excerpt) => {
    const { start, reach, opening, taken } = traitsOf(excerpt, layout, path, field);
    const starts =
      start.isFound &&
      (start.hasValues || !sample.start.hasValues) &&
      (!start.touches || sample.start.touches) &&
      opening === sample.opening;
    const model = sample.reach ?? { isClean: true, hasValues: sample.start.hasValues, touches: false };
    const reaches =
      !reach ||
      ((reach.isClean || !model.isClean) && (reach.hasValues || !model.hasValues) && (!reach.touches || model.touches));
    return starts && (side === 'start' || reaches) ? [taken] : [];
  });
}

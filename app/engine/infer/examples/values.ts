// Inference proposes, and the evaluator judges: the values that a field really takes from the files.
import type { Layout } from '../../layout/schema/layout.ts';
import { fieldTree, nodeAt, type FieldPath } from '../../layout/tree.ts';
import { narrowed } from '../candidates/cut.ts';
import { indexAt } from '../lines/sample.ts';
import type { Context } from '../samples/context.ts';
import { trial } from '../samples/trial.ts';
import type { Value } from '../score/value.ts';

export function valuesOf(root: Context, layout: Layout, path: FieldPath): { values: Value[]; errors: number } {
  const { join, convert } = nodeAt(fieldTree(layout), path)!.field;
  const step = convert?.[0];
  const pattern = step && 'extract' in step ? new RegExp(step.extract, 'du') : undefined;
  let errors = 0;
  const values = root.files.flatMap((excerpt, file) => {
    const { taken, faults } = trial(excerpt, layout, { path, mostValues: Infinity, rows: root.rowsSampled(file) });
    const sample = root.fileSample(file);
    errors += faults.length;
    const cells: Value[] = [];
    for (const { row, start, end } of taken.filter((one) => one.end > one.start)) {
      const line = sample.lines[indexAt(sample.lines, row.number)]!;
      const span = line.spanOf(start - row.start + line.row.start, end - row.start + line.row.start);
      if (join !== undefined && cells.at(-1)?.line === line) cells.at(-1)!.end = span.end;
      else cells.push({ sample, line, ...span });
    }
    return cells.flatMap((cell) => {
      const span = pattern ? narrowed(cell.line, cell, pattern) : cell;
      return span && span.end > span.start ? { ...cell, ...span } : [];
    });
  });
  return { values, errors };
}

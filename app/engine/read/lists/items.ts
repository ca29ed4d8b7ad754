import type { Run } from '../run.ts';
import type { Walk } from '../scope.ts';
import { keeping, type Task } from '../task.ts';
import { walkColumns } from './column-records.ts';
import { walkFitted, walkGroups } from './group-records.ts';
import type { ReadFields } from './record.ts';
import { walkRows } from './row-records.ts';
import { walkAcross, walkDown } from './values.ts';
import { walkWrapped } from './wrap.ts';

/** Reads the items of a list, from where its walk stands. */
export function readItems(run: Run, walk: Walk, readFields: ReadFields): Task {
  const { outline } = walk;
  const task = walkOf(run, walk, readFields);
  return outline ? keeping(task, (row) => Math.min(row, outline.next)) : task;
}

function walkOf(run: Run, walk: Walk, readFields: ReadFields): Task {
  const { records, wraps, rows } = walk.plan;
  if (!records) return (wraps ? walkWrapped : rows.kind === 'none' ? walkAcross : walkDown)(run, walk);
  switch (records.kind) {
    case 'row':
      return walkRows(run, walk, readFields);
    case 'rows':
    case 'paragraph':
    case 'indent':
    case 'starts-at':
    case 'ends-at':
    case 'sheet':
      return walkGroups(run, walk, records, readFields);
    case 'fit':
      return walkFitted(run, walk, readFields);
    case 'columns':
      return walkColumns(run, walk, records.size, readFields);
  }
}

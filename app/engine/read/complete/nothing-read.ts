// A file from which no field reads anything breaks no rule of its layout, but it must not pass as read.
import type { FieldPlan, Plan } from '../../plan/plan.ts';
import type { Finding } from '../problems/problem.ts';
import { Streamed, type Scope } from '../scope.ts';
import { standIn } from '../value/value.ts';
import type { RowTally } from './sweep.ts';

const readsCells = ({ shape, source }: FieldPlan) => shape !== 'object' && source.kind === 'cells';

/** Whether a finished reading took no value from the file. Templates, `from` and defaults do not count. */
export function hasNoValues({ root, fields }: Plan, { values }: Scope): boolean {
  const isEmpty = ({ slot, shape, isOptional, value }: FieldPlan) => {
    const raw = values[slot] ?? null;
    if (raw instanceof Streamed || Array.isArray(raw)) return raw.length === 0;
    return raw === null || (shape === 'value' && isOptional && raw === standIn(value!));
  };
  const outermost = fields.filter((field) => field.owner === root && readsCells(field));
  return outermost.length > 0 && outermost.every(isEmpty);
}

/** The problem for a file that gave no values. A header with no rows under it is a valid empty table, and has none. */
export function nothingRead({ fields }: Plan, { read, total }: RowTally, mayLeaveData: boolean): Finding | undefined {
  if (total === 0) return { code: 'nothing-read', message: 'Expected data, found an empty file.' };
  const isEmptyTable = read > 0 && !mayLeaveData && fields.some(({ table }) => table);
  if (read === total || isEmptyTable) return undefined;
  return {
    code: 'nothing-read',
    message: 'Nothing was read from this file: every list is empty, and no field has a value.',
    hint: 'It may be a file of another kind, which needs a layout of its own.',
  };
}

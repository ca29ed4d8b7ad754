// A field's place is relative to the block around it. `outOf` and `into` rewrite a field so that it reads the same
// cells from one level further out or in. They return undefined if no keys can say that, or if it depends on the file.
import type { Field } from '../schema/layout.ts';
import { picksColumns, readsNoCell, shapeOf } from '../tree.ts';
import { withKeys } from './edits.ts';

const BLOCK_KEYS = [
  'split',
  'row',
  'col',
  'chars',
  'label',
  'rows',
  'cols',
  'only',
  'skip',
  'wrap',
  'each',
  'parts',
] as const;

const hasOnly = (field: Field, ...keys: string[]) =>
  BLOCK_KEYS.every((key) => field[key] === undefined || field[key] === false || keys.includes(key));
const isOffset = (place: unknown = 0) => typeof place === 'number' && place >= 0;
const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

/** A group that only gathers its fields: its block is the one around it. */
export const isPlainGroup = (holder: Field) => hasOnly(holder);

/** Whether the field is a single value at fixed offsets from its block's corner, with no search or label. */
const isAtOffset = (field: Field) =>
  hasOnly(field, 'row', 'col', 'chars') && isOffset(field.row) && isOffset(field.col) && shapeOf(field) === 'value';

export function outOf(holder: Field, field: Field): Field | undefined {
  if (isPlainGroup(holder) || readsNoCell(field)) return field;
  const { row: start = 0, col: edge = 0, split, rows, only, skip } = holder;
  if (!isOffset(edge) || (edge && !isAtOffset(field)) || (edge && field.chars)) return undefined;
  const col = edge ? Number(edge) + Number(field.col ?? 0) : field.col;
  if (holder.each) {
    // A column of records is a list of values.
    const isColumn =
      holder.each === 'row' &&
      !(holder.header ?? holder.where ?? holder.continues ?? holder.leadsInto) &&
      isAtOffset(field) &&
      !field.row;
    if (
      !isColumn ||
      field.join !== undefined ||
      !hasOnly(holder, 'each', 'split', 'row', 'col', 'rows', 'only', 'skip')
    )
      return undefined;
    return withKeys(field, { split, row: holder.row, col, rows: rows ?? 'rest', only, skip });
  }
  if (!hasOnly(holder, 'split', 'row', 'col', 'rows') || picksColumns(field)) return undefined;
  if (!isOffset(field.row) || (field.split && (split || edge)) || (rows !== undefined && !isAtOffset(field)))
    return undefined;
  const down = Number(field.row ?? 0);
  if (down > 0 && typeof start === 'number' && start < 0) return undefined;
  const row =
    typeof start === 'number' ? start + down : withKeys(start, { offset: (start.offset ?? 0) + down || undefined });
  return withKeys(field, { split: field.split ?? split, row: row || undefined, col });
}

export function into(holder: Field, field: Field): Field | undefined {
  if (isPlainGroup(holder) || readsNoCell(field)) return field;
  const { row: start = 0, col: edge = 0, rows } = holder;
  const down = distance(start, field.row ?? 0);
  const isAlike = !holder.split || isSame(holder.split, field.split);
  const inner = holder.split ? withKeys(field, { split: undefined }) : field;
  if (!hasOnly(holder, 'split', 'row', 'col', 'rows') || !isAlike || !isOffset(down) || !isOffset(edge))
    return undefined;
  const placed = withKeys(inner, { row: down || undefined });
  if (rows !== undefined && !(typeof rows === 'number' && down < rows && isAtOffset(placed))) return undefined;
  if (!edge) return picksColumns(field) ? undefined : placed;
  const col = Number(field.col ?? 0) - Number(edge);
  return isAtOffset(placed) && !field.chars && col >= 0 ? withKeys(placed, { col }) : undefined;
}

/** How many rows one start lies below another; NaN if that depends on the file. */
function distance(from: NonNullable<Field['row']>, to: NonNullable<Field['row']>): number {
  if (typeof from === 'number') return from >= 0 && isOffset(to) ? Number(to) - from : NaN;
  if (typeof to === 'number' || !isSame(withKeys(from, { offset: undefined }), withKeys(to, { offset: undefined })))
    return NaN;
  return (to.offset ?? 0) - (from.offset ?? 0);
}

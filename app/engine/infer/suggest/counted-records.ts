// The fields of records that state their own length: a line of whole numbers, some lines of text, and that many rows.

import { range } from 'es-toolkit';
import { withKeys } from '../../layout/edit/edits.ts';
import type { Field } from '../../layout/schema/layout.ts';
import { cuttingsOf } from '../candidates/columns.ts';
import type { Grouping } from '../candidates/groups.ts';
import { columnFields, splitKeys } from '../candidates/table.ts';
import { isNumbers } from '../lines/line.ts';
import { SPLITS } from '../lines/splits.ts';
import type { Context } from '../samples/context.ts';
import type { GroupRecord } from '../structure/groups.ts';
import { separatorOf } from '../structure/headers.ts';
import { Names } from '../types/names.ts';

/** `at` is the count's place in its line, and `between` the lines before the rows. */
export function countedFields(
  context: Context,
  records: GroupRecord[],
  { at, between }: NonNullable<Grouping['counted']>,
): Field[] {
  const names = new Names();
  const words = splitKeys(context, { split: SPLITS.words });
  const numbers = records[0]!.lines[0]!.tokens.map((_, col): Field => ({
    name: names.take(col === at ? 'count' : 'value'),
    ...words,
    col: col || undefined,
    type: 'integer',
  }));
  const texts = range(1, between + 1).map((row): Field => ({
    name: names.take('text'),
    split: SPLITS.none,
    row,
    optional: true,
    type: 'text',
  }));

  const rows = records.flatMap(({ lines }) => lines.slice(1 + between));
  const [cutting] = cuttingsOf({
    rows,
    header: undefined,
    ruler: undefined,
    delimited: separatorOf(context, rows[0]!, rows[1]),
    mayBind: false,
  });
  const isMatrix = rows.every(isNumbers) && new Set(rows.map(({ tokens }) => tokens.length)).size > 1;
  const items: Partial<Field> =
    isMatrix || !cutting
      ? { ...words, cols: 'rest' }
      : { ...splitKeys(context, cutting), each: 'row', fields: columnFields(cutting, rows) };
  return [...numbers, ...texts, { name: 'rows', row: 1 + between, rows: { count: 'count' }, ...items }].map((field) =>
    withKeys(field, {}),
  );
}

// The field that Suggest makes of a table, a matrix or a column of values.
import type { Field } from '../../layout/schema/layout.ts';
import { IGNORED } from '../../split/rows/row.ts';
import { cuttingsOf } from '../candidates/columns.ts';
import { blockSizes } from '../candidates/counts.ts';
import { listRules, recordsCost, widthsOf } from '../candidates/lists.ts';
import { columnFields, seriesFields, splitKeys, tableKeys } from '../candidates/table.ts';
import { Line } from '../lines/line.ts';
import type { Sample } from '../lines/sample.ts';
import { cutterOf, SPLITS } from '../lines/splits.ts';
import type { Context, Count } from '../samples/context.ts';
import { WEIGHTS } from '../score/weights.ts';
import { headerSaving } from '../structure/headers.ts';
import type { Run } from '../structure/runs.ts';
import { isBlock } from '../structure/tables.ts';

/** A field, with the words that may name it. */
export interface Draft {
  title: string | undefined;
  /** For when the file gives none. */
  usualName: string;
  keys: Partial<Field>;
  count?: Count['valueIn'];
}

/** `found` has the runs of one table that lie in each sample. */
export function tableField(context: Context, found: Map<Sample, Run[]>, counts: Count[]): Draft | undefined {
  const runs = [...found.values()].flat();
  const rows = runs.flatMap((run) => run.rows);
  const headed = runs.find((run) => run.header);
  const header = headed?.header ?? ignoredHeader(context, runs[0]!);
  const mayBind = [...found].every(
    ([sample, [first]]) => !!first!.header && first!.header.number >= sample.lines[0]!.number,
  );
  const wrapped = runs.flatMap((run) => [...run.wrapped, ...run.leading]);
  const ruler = headed?.heads[headed.heads.indexOf(header!) + 1];
  const { delimited } = runs[0]!;
  const [cutting] = cuttingsOf({ rows, header, ruler, delimited, mayBind, wrapped });
  if (!cutting) return undefined;

  const isNumbers = runs.every(isBlock) && !header;
  const cutter = isNumbers ? cutterOf(SPLITS.words) : cutting.cutter;
  const bound = cutting.isBound && !isNumbers ? cutting : undefined;
  const [best] = listRules(context, { found, cutter, bound, counts });
  if (!best || best.cost >= WEIGHTS.row.max * (rows.length + 1)) return undefined;

  const { title } = best.start;
  const optional = context.samples.some((one) => best.start.indexIn(one) < 0) && { optional: true };
  const place = { ...best.start.keys, ...optional, ...best.keys };
  if (isNumbers) {
    const widths = widthsOf(context, found, cutter);
    const [sized] = blockSizes(counts, widths).filter(({ cost }) => cost < WEIGHTS.rule.toTheEnd);
    const keys = { ...splitKeys(context, { split: SPLITS.words }), ...place };
    if (sized)
      return {
        title,
        usualName: sized.keys.rows ? 'matrix' : 'values',
        keys: { ...keys, rows: undefined, ...sized.keys },
      };
    if ([...widths.values()].flat().every((width) => width === 1)) return { title, usualName: 'values', keys };
    if (recordsCost(widths) > 0) return { title, usualName: 'matrix', keys: { ...keys, cols: 'rest' } };
  }

  const isNumbered =
    cutting.columns.every(({ title }, col) => col < 1 || title === '' || /^\d/.test(title)) ||
    cutting.columns.filter(({ title }) => /^\d/.test(title)).length > 6;
  const fields = (isNumbered && seriesFields(cutting, rows)) || columnFields(cutting, rows, cutting.columns, true);
  const keys = { ...tableKeys(context, cutting, runs), ...place, fields };
  return fields.length > 0
    ? {
        title,
        usualName: 'rows',
        keys: { ...keys, rows: keys.rows === 'rest' ? undefined : keys.rows },
      }
    : undefined;
}

/** For records that each open with an entry of a log: its columns, as fields of the record itself. */
export function entryFields(context: Context, rows: Line[]): Draft[] {
  const cutting = cuttingsOf({
    rows,
    header: undefined,
    ruler: undefined,
    delimited: undefined,
    mayBind: false,
    wrapped: [],
  }).find(({ columns }) => columns.at(-1)!.end === Infinity);
  return (cutting ? columnFields(cutting, rows, cutting.columns, true) : []).map(({ name, ...keys }) => ({
    title: undefined,
    usualName: name,
    keys: { ...splitKeys(context, cutting!), ...keys },
  }));
}

/** Column titles that each page repeats, or that a comment gives, are ignored rows. They still name the columns. */
export function ignoredHeader(
  { files: [excerpt], layout }: Pick<Context, 'files' | 'layout'>,
  { rows, delimited }: Run,
): Line | undefined {
  const above = excerpt!.under(layout).rows.slice(Math.max(0, rows[0]!.number - 12), rows[0]!.number);
  const lines = above.filter(({ flags }) => flags & IGNORED).map((row) => new Line(row, rows[0]!.cutter));
  return lines.findLast((line) => headerSaving(line, rows, delimited, false) > 0);
}

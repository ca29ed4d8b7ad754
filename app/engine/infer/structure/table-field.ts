// The field that Suggest makes of a table, a matrix or a column of values.
import type { Field } from '../../layout/schema/layout.ts';
import { IGNORED } from '../../split/rows/row.ts';
import { cuttingsOf } from '../candidates/columns.ts';
import { blockSizes, countsOf, type Count } from '../candidates/counts.ts';
import { rowRules, type RowRule } from '../candidates/rows.ts';
import { startsAt } from '../candidates/starts.ts';
import { columnFields, headerRowsOf, headerStarts, seriesFields, splitKeys, tableKeys } from '../candidates/table.ts';
import { cutterOf, SPLITS, type Context, type Sample } from '../context.ts';
import { Line } from '../line.ts';
import { byCost, WEIGHTS } from '../score/weights.ts';
import { headerSaving } from './headers.ts';
import type { Run } from './runs.ts';
import { isBlock } from './tables.ts';

/** A field, with the words that may name it. */
export interface Draft {
  title: string | undefined;
  /** For when the file gives none. */
  usualName: string;
  keys: Partial<Field>;
  count?: Count['valueIn'];
}

/** Narrower rows of numbers are more likely records, such as the points of a curve. */
const MIN_MATRIX_WIDTH = 5;

/** `found` has the runs of one table that lie in each sample. */
export function tableField(context: Context, found: Map<Sample, Run[]>, counts: Count[]): Draft | undefined {
  const runs = [...found.values()].flat();
  const rows = runs.flatMap((run) => run.rows);
  const headed = runs.find((run) => run.header);
  const header = headed?.header ?? ignoredHeader(context, runs[0]!);
  const mayBind = [...found].every(([sample, [first]]) => !!first!.header && first!.header.number >= sample.lines[0]!.number);
  const wrapped = runs.flatMap((run) => run.wrapped);
  const ruler = headed?.heads[headed.heads.indexOf(header!) + 1];
  const { delimited } = runs[0]!;
  const [cutting] = cuttingsOf({ rows, header, ruler, delimited, mayBind, wrapped });
  if (!cutting) return undefined;

  const isNumbers = runs.every(isBlock) && !header;
  const cutter = isNumbers ? cutterOf(SPLITS.words) : cutting.cutter;
  const samples = context.samples.map((sample) => ({ ...sample, lines: sample.lines.map((line) => line.under(cutter)) }));
  const [[home, [first]]] = [...found] as [[Sample, [Run]]];
  const sample = samples[context.samples.indexOf(home)]!;
  const own = new Set(runs.flatMap((run) => [run.rows, run.wrapped, run.leading].flat().map(({ row }) => row)));
  const top = (first.leading[0] && first.leading[0].number < first.rows[0]!.number ? first.leading[0] : first.rows[0]!).under(cutter);
  const isBound = cutting.isBound && !isNumbers;
  const starts = isBound ? headerStarts(context, sample, first.header!.under(cutter), cutting) : startsAt(context, sample, top, true);
  const rules = rowRules(starts.slice(0, 6), {
    samples,
    saving: ({ row }) => (own.has(row) ? WEIGHTS.row.max : -WEIGHTS.row.max),
    models: rows.slice(0, 50).map((line) => line.under(cutter)),
    headerRows: isBound ? headerRowsOf(first) : 0,
  });
  const [best] = rules;
  if (!best || best.cost >= WEIGHTS.row.max) return undefined;
  const title = best.start.title ?? starts.find((start) => start.title)?.title;
  const optional = samples.some((one) => best.start.indexIn(one) < 0) && { optional: true };
  const place = { ...best.start.keys, ...optional, ...best.keys, ...counted(best, found, counts) };
  if (isNumbers) {
    const widths = new Map([...found].map(([one, some]) => [one, some.flatMap((run) => run.rows.map(({ tokens }) => tokens.length))]));
    const all = new Set([...widths.values()].flat());
    const [sized] = blockSizes(counts, widths).filter(({ cost }) => cost < WEIGHTS.rule.toTheEnd);
    const keys = { ...splitKeys(context, { split: SPLITS.words }), ...place };
    if (sized) return { title, usualName: sized.keys.rows ? 'matrix' : 'values', keys: { ...keys, rows: undefined, ...sized.keys } };
    if (all.size === 1 && all.has(1)) return { title, usualName: 'values', keys };
    const isSquare = all.has(rows.length / found.size) && rows.length > 2;
    if (all.size > 1 || Math.max(...all) >= MIN_MATRIX_WIDTH || isSquare) return { title, usualName: 'matrix', keys: { ...keys, cols: 'rest' } };
  }
  const isNumbered = cutting.columns.every(({ title }, col) => col < 1 || title === '' || /^\d/.test(title)) || cutting.columns.filter(({ title }) => /^\d/.test(title)).length > 6;
  const fields = (isNumbered && seriesFields(cutting, rows)) || columnFields(cutting, rows, cutting.columns, true);
  const keys = { ...tableKeys(context, cutting, runs), ...place, fields };
  return fields.length > 0 ? { title, usualName: context.isFile ? 'rows' : 'items', keys: { ...keys, rows: keys.rows === 'rest' ? undefined : keys.rows } } : undefined;
}

function counted(best: RowRule, found: Map<Sample, Run[]>, counts: Count[]): Partial<Field> {
  const sizes = new Map([...found].map(([sample, runs]) => [sample, runs.reduce((sum, { rows }) => sum + rows.length, 0)]));
  const [stated] = byCost(countsOf(counts, sizes, 'rows'));
  return stated && stated.cost < WEIGHTS.rule.anchor && !best.keys.only ? { rows: { count: stated.count.name } } : {};
}

/** Column titles that each page repeats, or that a comment gives, are ignored rows. They still name the columns. */
function ignoredHeader({ files: [excerpt], layout }: Context, { rows, delimited }: Run): Line | undefined {
  const above = excerpt!.under(layout).rows.slice(Math.max(0, rows[0]!.number - 12), rows[0]!.number);
  const lines = above.filter(({ flags }) => flags & IGNORED).map((row) => new Line(row, rows[0]!.cutter));
  return lines.findLast((line) => headerSaving(line, rows, delimited, false) > 0);
}

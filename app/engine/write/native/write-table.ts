// Writes records as a table, in the layout's native form or as one of its exports.
import { quoted } from '../../layout/message.ts';
import { readLayout } from '../../layout/read-layout.ts';
import type { Layout } from '../../layout/schema/layout.ts';
import { compilePlan, withoutConverters } from '../../plan/compile.ts';
import { isInside, type Plan } from '../../plan/plan.ts';
import type { Result } from '../../read/parse.ts';
import { ProblemCounter, type Problem, type ProblemSink } from '../../read/problems/problem.ts';
import type { TableFormat } from '../formats.ts';
import { plainJson } from '../json/text.ts';
import { byColumn, type TextOptions } from '../table/column.ts';
import { refusalsTo, ROW_ENCODERS } from '../table/encoders.ts';
import { SQL_TAIL } from '../table/sql.ts';
import { chooseTable, tableShapeOf, type Table } from '../table/table.ts';
import {
  entriesIn,
  isObject,
  normaliser,
  NOT_OF_ITS_TYPE,
  own,
  pathInRecord,
  report,
  valueIn,
  type Entry,
  type RecordWriter,
} from './entries.ts';
import { NativeWriter } from './records.ts';

export interface WriteOptions {
  /** A named export. Without one, the table is in the layout's native form, which the same layout reads back. */
  export?: string;
  /** By default the layout's native form, or CSV for an export. */
  format?: 'csv' | 'tsv' | 'fixed' | 'sql';
  /** False leaves out all that stands above the first record, for writing in batches. */
  header?: boolean;
}

type Asked = Pick<WriteOptions, 'export'> & { format?: TableFormat } & Pick<TextOptions, 'onEscape'>;

const MAX_OF_A_KIND = 1000;

/**
 * Writes records, or a whole result that holds them, as the text of a table. Bad data never throws: it is left out, and
 * listed in the problems.
 * @throws {LayoutError} if the layout is faulty, has no such export, or has a form that cannot be written.
 */
export function writeTable(
  layout: Layout,
  data: Iterable<unknown> | object,
  options: WriteOptions = {},
): Result<string> & { value: string } {
  const listed: Problem[] = [];
  const problems = new ProblemCounter(MAX_OF_A_KIND, (problem) => listed.push(problem));
  const tableWriter = new TableWriter(readLayout(layout), options, problems);
  const values = Symbol.iterator in data ? [...data] : [data];
  const entries = values.flatMap((value, index) => tableWriter.entriesIn(value, index));
  const writer = tableWriter.writer(entries);
  const rows = writer.rows(entries) + writer.end();
  // The tail of SQL commits the transaction that its head begins.
  const text = options.header === false ? rows : writer.head + rows + (options.format === 'sql' ? SQL_TAIL : '');
  return { value: text, problems: listed, counts: problems.counts };
}

export class TableWriter {
  /** The layout whose native form is written; undefined if an export or another format is written. */
  readonly ownLayout: Layout | undefined;
  private readonly plan: Plan;
  private readonly table: Table;
  private readonly format: TableFormat;
  private readonly problems: ProblemSink;
  private readonly knownKeys: Set<string>;

  constructor(layout: Layout, { export: name, format, onEscape }: Asked, problems: ProblemSink) {
    this.plan = compilePlan(layout, withoutConverters(layout));
    this.format = format ?? 'csv';
    this.problems = problems;
    const usual = chooseTable(this.plan, { export: name, onEscape });
    // In the native form, a row is a record of the outermost list, with all the lists in it.
    const outermost = ancestorsOf(usual.list).at(-2) ?? usual.list;
    const split = outermost.split ?? layout.split;
    const isDelimited = split?.by === 'delimited';
    const isFixed = split?.by === 'fixed' || (!isDelimited && outermost.flatFields.some(({ chars }) => chars));
    const isNative =
      name === undefined &&
      (!format || (format === 'fixed' ? isFixed : isDelimited && ['csv', 'tsv'].includes(format)));
    this.ownLayout = !isNative
      ? undefined
      : format === 'tsv' && isDelimited
        ? { ...layout, split: { ...split, separator: '\t' } }
        : layout;
    this.table = isNative ? { ...usual, list: outermost } : usual;
    const { list, columns } = this.table;
    const names = list.flatFields.map(pathInRecord);
    this.knownKeys = new Set([
      'file',
      ...names,
      ...columns.flatMap(({ header, plan }) => [header, pathInRecord(plan)]),
    ]);
  }

  /** The records in `value`, which is item `index` of the data. Non-records and unknown keys are reported. */
  entriesIn(value: unknown, index: number, line?: number): Entry[] {
    const { list } = this.table;
    return entriesIn(value, list, `[${index}]`, line).filter((entry) => {
      const { record } = entry;
      const wanted = !list.value
        ? !isObject(record) && 'a record'
        : list.shape === 'matrix' && !Array.isArray(record) && 'a list';
      if (wanted)
        report(
          this.problems,
          { code: 'bad-value', message: `Expected ${wanted}, found ${quoted(plainJson(record))}.` },
          entry,
        );
      for (const key of !list.value && isObject(record) ? Object.keys(record) : []) {
        if (this.knownKeys.has(key)) continue;
        this.knownKeys.add(key);
        const message = `Expected only the layout's fields, found ${quoted(key)} too. It is not written.`;
        report(this.problems, { code: 'unread', severity: 'warning', message }, entry, key);
      }
      return !wanted;
    });
  }

  /** `first` are the records that settle the columns; `encode` gives the bytes that the text will be stored as. */
  writer(first: Entry[], encode?: (text: string) => Uint8Array): RecordWriter {
    const { list } = this.table;
    return this.ownLayout ? new NativeWriter(this.ownLayout, list, first, this.problems, encode) : this.exporter();
  }

  /** The fields outside the list, which the layout will not find in what is written. */
  get leftOut(): string[] {
    const { list } = this.table;
    const others = this.plan.root.children.filter((plan) => plan !== list && !isInside(list, plan));
    return this.ownLayout ? others.filter(({ source }) => source.kind === 'cells').map(({ name }) => name) : [];
  }

  private exporter(): RecordWriter {
    const { list, columns } = this.table;
    const shape = tableShapeOf(this.table);
    let entry: Entry | undefined;
    const pathOf = (field: string) =>
      [entry?.path, field.replace(`${list.node.path.join('.')}.`, '')].filter(Boolean).join('.');
    const refuse = refusalsTo(
      this.problems,
      byColumn(shape, ({ field }) => field),
      (field) => ({ path: pathOf(field), ...(entry?.line && { line: entry.line }) }),
    );
    const encoder = ROW_ENCODERS[this.format](shape, refuse);
    const normalAt = byColumn(shape, ({ options: { type, ...options } }) => type && normaliser({ type, ...options }));
    function valuesOf({ record, outer }: Entry): unknown[] {
      if (shape.isMatrix) return record as unknown[];
      return columns.map(({ plan, header }) => {
        if (plan === list) return record;
        const depth = ancestorsOf(list).indexOf(plan.owner);
        return valueIn([record, ...outer][depth] ?? record, plan) ?? own(record, header);
      });
    }
    const cell = (given: unknown, index: number) => {
      const normal = normalAt(index);
      const value = normal ? normal(given) : given === undefined || given === null ? null : plainJson(given);
      if (value === null && columns[index]?.plan.value?.options.required)
        report(
          this.problems,
          { code: 'required', message: 'Expected a value, found none.' },
          entry!,
          pathInRecord(columns[index].plan),
        );
      return value === NOT_OF_ITS_TYPE
        ? (refuse(index, typeof given === 'string' ? given : plainJson(given), { expected: normal!.expected }), null)
        : value;
    };
    return {
      head: encoder.head,
      rows: (entries) => entries.map((one) => encoder.row(valuesOf((entry = one)).map(cell))).join(''),
      end: () => encoder.end?.() ?? '',
    };
  }
}

/** A list, and the records that hold it, out to the root. */
const ancestorsOf = (list: Table['list']): Table['list'][] =>
  list.parent ? [list, ...ancestorsOf(list.owner)] : [list];

// The output formats, each as a writer for one file's data.
import { repeatedColumns } from '../layout/tables.ts';
import { isList } from '../layout/tree.ts';
import type { FieldPlan, Plan } from '../plan/plan.ts';
import { SpanRecord } from '../read/fast/span-record.ts';
import type { ProblemSink } from '../read/problems/problem.ts';
import type { Raw, Scope } from '../read/scope.ts';
import { ListSink, selectField } from '../read/sinks/list.ts';
import type { Format, TableFormat } from './formats.ts';
import { RecordCopier } from './json/bytes.ts';
import { Brackets, fieldJson, itemJson, objectJson, plainJson } from './json/text.ts';
import { JsonWriter } from './json/writer.ts';
import type { OutputBuffer } from './output-buffer.ts';
import { byColumn } from './table/column.ts';
import { refusalsTo, ROW_ENCODERS } from './table/encoders.ts';
import {
  chooseTable,
  fileColumn,
  outerFields,
  rowMaker,
  tableShapeOf,
  withFileColumn,
  type Table,
  type TableChoice,
} from './table/table.ts';
import type { Write, Writer } from './writer.ts';

export interface OutputOptions extends TableChoice {
  format: Format;
  /** In an output merged from several files, the name of this one. */
  file?: string;
  /** Overrules the export's key of this name. */
  fileColumn?: boolean;
  /** The length of the longest of their names. */
  fileWidth?: number;
}

export interface Output {
  /** What stands once at the top, however many files follow. */
  head: string;
  /** The table that the rows come from, if the format is flat. */
  table?: Table;
  writer: Writer;
}

/** @throws {LayoutError} if the layout has no such field or export. */
export function makeOutput(plan: Plan, options: OutputOptions, buffer: OutputBuffer, problems: ProblemSink): Output {
  const { write } = buffer;
  if (options.format === 'json') return { head: '', writer: jsonWriter(plan, options, buffer) };
  const table = chooseTable(plan, options);
  if (options.format !== 'ndjson') return tableOutput(table, options.format, options, write, problems);
  return { head: '', table, writer: ndjsonWriter(plan, table, { ...options, file: fileIn(table, options) }, buffer) };
}

/** The name for the `file` column, if there is to be one. */
function fileIn(table: Table, { file, fileColumn }: OutputOptions): string | undefined {
  return (fileColumn ?? table.options.fileColumn) === false ? undefined : file;
}

/** The columns of a table as they are written, and the values of an item under them. */
export function rowsOf(table: Table, options: OutputOptions) {
  const file = fileIn(table, options);
  const [shape, valuesOf] = [tableShapeOf(table), rowMaker(table)];
  if (file === undefined) return { shape, valuesOf };
  return {
    shape: withFileColumn(shape, options.fileWidth ?? file.length),
    valuesOf: (item: Raw, scope: Scope) => [file, ...valuesOf(item, scope)],
  };
}

/** Each line opens with what a table would repeat: the file's name, and the single values around the list. */
function ndjsonWriter(plan: Plan, table: Table, options: OutputOptions, buffer: OutputBuffer): Writer {
  const { list } = table;
  const line = itemWriter(plan, table, options);
  const outer = line.isWholeItem ? outerColumns(plan, table) : [];
  const keys = [...(line.keys ?? []), ...outer.map(({ header }) => header)];
  const file = options.file === undefined ? [] : [fileMember(options.file, keys)];
  // An item that is no object goes under its list's name, as in a table, or under "value" if only the file's name is
  // beside it.
  const ownKey = line.keys ? undefined : outer.length > 0 ? list.name : 'value';
  let current: { scope: Scope; lead: string; copier?: RecordCopier } | undefined;
  const writer = new ListSink(list, [...line.around, ...outer.map(({ plan }) => plan)], (item, scope) => {
    if (!current || (outer.length > 0 && current.scope !== scope)) {
      const member = ({ header, plan }: (typeof outer)[number]) =>
        `${JSON.stringify(header)}:${fieldJson(plan, scope.holding(plan).values, undefined)}`;
      current = { scope, lead: [...file, ...outer.map(member)].join(',') };
    }
    const { lead } = current;
    if (item instanceof SpanRecord)
      return (current.copier ??= new RecordCopier(list, buffer, undefined, { lead, tail: '\n' })).copy(item);
    const json = line.json(item, scope, undefined);
    buffer.write(`${lead === '' ? json : withMember(json, lead, ownKey)}\n`);
  });
  // A copier holds the outer values, so each outer record needs a new one. That pays only if the list is in no other list.
  const isCopied = buffer.takesBytes && line.isWholeItem && (outer.length === 0 || !list.owner.parent);
  writer.form = isCopied ? 'spans' : 'passed-on';
  return writer;
}

/** The list's own keys stay as they are, so an outer value of the same name gets its path, or a `_` in front. */
function outerColumns(plan: Plan, { list }: Table): { header: string; plan: FieldPlan }[] {
  const taken = new Set(list.value ? [list.name] : list.children.map(({ name }) => name));
  return (list.shape === 'matrix' ? [] : repeatedColumns(list.node)).map(({ node, header }) => {
    let free = taken.has(header) ? node.path.join('.') : header;
    while (taken.has(free)) free = `_${free}`;
    taken.add(free);
    return { header: free, plan: plan.of(node) };
  });
}

function jsonWriter(plan: Plan, options: OutputOptions, buffer: OutputBuffer): Writer {
  const { write } = buffer;
  const indent = options.file === undefined ? '' : '  ';
  const top = selectField(plan, options.select ?? '');
  if (options.export === undefined && top.owner.parent === undefined) return new JsonWriter(top, buffer, indent);
  // What lies inside a list, or an export, is one array over all the records.
  const table = chooseTable(plan, options);
  const { around, json } = itemWriter(plan, table, options);
  const brackets = new Brackets('[]', indent, true);
  const sink = new ListSink(table.list, around, (item, scope) =>
    write(brackets.next() + json(item, scope, brackets.inner)),
  );
  return withEnding(sink, (root) => write(root ? brackets.close() : 'null'));
}

export function withEnding(sink: ListSink, end: (root: Scope | undefined) => void): Writer {
  const finish = sink.finish.bind(sink);
  return Object.assign(sink, {
    finish(root: Scope | undefined) {
      finish(root);
      end(root);
    },
  });
}

/** An item as JSON: the selected part of it, the columns of the export that was asked for, or else the record itself. */
function itemWriter(plan: Plan, table: Table, choice: TableChoice) {
  const { list, columns, options } = table;
  const part = choice.select === undefined ? undefined : selectField(plan, choice.select);
  const hasColumns = choice.export !== undefined && options.columns !== undefined;
  const holder = part?.parent && !isList(part.node) ? part : list;
  const keys = hasColumns
    ? columns.map(({ header }) => header)
    : holder.value
      ? undefined
      : holder.children.map(({ name }) => name);
  const json = (item: Raw, scope: Scope, indent: string | undefined) => {
    if (!hasColumns)
      return holder !== list
        ? fieldJson(holder, item as Raw[], indent)
        : list.parent
          ? itemJson(list, item, indent)
          : objectJson(list, item as Raw[], indent);
    const brackets = new Brackets('{}', indent, false);
    const members = columns.map(({ header, plan }) => {
      const value =
        plan === list
          ? plainJson(item)
          : fieldJson(plan, plan.owner === list ? (item as Raw[]) : scope.holding(plan).values, undefined);
      return brackets.next(header) + value;
    });
    return members.join('') + brackets.close();
  };
  return { around: hasColumns ? outerFields(table) : [], keys, json, isWholeItem: !hasColumns && holder === list };
}

const fileMember = (file: string, keys: string[] = []) => `"${fileColumn(keys)}":${JSON.stringify(file)}`;

function withMember(json: string, member: string, ownKey: string | undefined): string {
  if (ownKey !== undefined || json === 'null') return `{${member},${JSON.stringify(ownKey ?? 'value')}:${json}}`;
  return json === '{}' ? `{${member}}` : `{${member},${json.slice(1)}`;
}

function tableOutput(
  table: Table,
  format: TableFormat,
  options: OutputOptions,
  write: Write,
  problems: ProblemSink,
): Output {
  const { shape, valuesOf } = rowsOf(table, options);
  let line: number | undefined;
  const place = (path: string) => (line === undefined ? { path } : { path, line });
  const encoder = ROW_ENCODERS[format](
    shape,
    refusalsTo(
      problems,
      byColumn(shape, ({ field }) => field),
      place,
    ),
  );
  const sink = new ListSink(table.list, outerFields(table), (item, scope, last) => {
    line = last?.line;
    write(encoder.row(valuesOf(item, scope)));
  });
  return { head: encoder.head, table, writer: withEnding(sink, () => write(encoder.end?.() ?? '')) };
}
